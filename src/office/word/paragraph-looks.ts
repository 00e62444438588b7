import type { Block, Run } from '../../model/document.js';
import type { BlockStyle, MarkerStyle } from '../../model/looks.js';
import { setKnown } from '../../model/nodes.js';
import { isSymbolFont } from '../../text/symbol-fonts.js';
import { isEmpty } from '../text/run-looks.js';
import { readAlignment, type WordLooks } from './looks.js';
import type { Line, Setting } from './paragraphs.js';

const MARKER_LOOKS = ['font', 'size', 'color', 'bold', 'italic', 'caps'] as const;

export type Styled = Block & { style?: BlockStyle };

/** A paragraph's look, in full and as the differences that its block carries. */
export interface ParagraphStyle {
  block: Styled;
  whole: BlockStyle;
  own: BlockStyle;
}

export function styleParagraph(block: Styled, setting: Setting, line: Line, looks: WordLooks): ParagraphStyle {
  if (!looks.isShown) return { block, whole: {}, own: bareStyle(block, setting, looks) };
  const { look, lettering } = setting.runStyles;
  const whole = looks.wholeLook(setting.format, look, lettering);
  // The lines of a paragraph are as tall as its text, or when it has none, as its mark.
  const runs = 'runs' in block ? block.runs : line.runs;
  const hasText = runs.some((run) => run.type === 'text');
  const mark = hasText ? undefined : setting.runStyles.traits(setting.readMark(), false).style;
  whole.size = mark?.size ?? hoist(runs, 'size') ?? look.size;
  whole.font = mark?.font ?? hoist(runs, 'font') ?? look.font;
  if (block.type === 'rule') return { block, whole, own: ruleStyle(whole) };
  const own = looks.ownStyle(whole, setting.style, findThemeRole(block));
  if (block.type === 'figure') own.align = whole.align;
  if (block.type === 'paragraph' && block.role === 'caption') looks.alignCaption(own, whole.align);
  line.addLooks?.(own);
  return { block, whole, own };
}

/** Markdown's tables show how their cells are aligned. */
function bareStyle(block: Styled, { style, format }: Setting, looks: WordLooks): BlockStyle {
  const own = looks.nameStyle(style, findThemeRole(block));
  const align = readAlignment(format.align, format.rightToLeft ?? false);
  if (align !== 'left') own.align = align;
  return own;
}

/** How a paragraph's bullet or number differs from its text, whose look is `whole`. */
export function styleMarker({ level, readMark, runStyles }: Setting, whole: BlockStyle): MarkerStyle {
  const format = runStyles.markerFormat(readMark(), level?.readFormat());
  const look = runStyles.markerLook(format);
  if (format.font && isSymbolFont(format.font)) look.font = format.font;
  const marker: MarkerStyle = {};
  for (const key of MARKER_LOOKS) if (look[key] !== whole[key]) setKnown(marker, key, look[key]);
  setKnown(marker, 'anchor', level?.anchor);
  if (level?.suffix === 'space' || level?.suffix === 'nothing') marker.followedBy = level.suffix;
  return marker;
}

function findThemeRole(block: Block): string | undefined {
  if (block.type === 'heading') return block.role ?? `heading${block.level}`;
  if (block.type === 'paragraph') return block.role;
  return block.type === 'code' ? 'code' : undefined;
}

/** Takes a value off the runs, if all their text has it. */
function hoist<Key extends 'size' | 'font'>(runs: Run[], key: Key): BlockStyle[Key] {
  const texts = runs.filter((run) => run.type === 'text' || run.type === 'field');
  const value = texts[0]?.style?.[key];
  if (value === undefined || texts.some(({ style }) => style?.[key] !== value || style?.code)) return undefined;
  for (const run of texts) {
    delete run.style?.[key];
    if (run.style && isEmpty(run.style)) delete run.style;
  }
  return value;
}

/** The font and the line height are those of the empty line above the border. */
function ruleStyle(whole: BlockStyle): BlockStyle {
  const { borders, padding, indentLeft, indentRight, font, size, lineHeight, spaceBefore, spaceAfter } = whole;
  const style: BlockStyle = { indentLeft, indentRight, font, size, lineHeight, spaceBefore, spaceAfter };
  if (borders?.bottom?.width) style.borders = { top: { ...borders.bottom } };
  if (padding?.bottom) style.padding = { bottom: padding.bottom };
  return style;
}
