import type { Block, Box, Code, Figure, Heading, MathBlock, Paragraph, Quote, Run } from '../../src/model/document.js';
import type { BlockStyle, BoxStyle, Color } from '../../src/model/looks.js';
import { runsOfLines, textRun } from '../../src/model/nodes.js';
import { alertLabel } from '../../src/model/text.js';
import { startsRightToLeft } from '../../src/office/text/direction.js';
import { legibleColor } from './colors.js';
import type { Deck } from './deck.js';
import { LEVEL_INDENT, PARAGRAPH_SPACE, SIZES } from './design.js';
import { addList } from './lists.js';
import type { Panel, Piece, Span, TextPiece } from './pieces.js';
import { splitRuns } from './spans.js';
import { addTable } from './table-cells.js';
import { isVisible } from './topics.js';

/** What the containers of a block say about it. */
export interface Setting {
  deck: Deck;
  pieces: Piece[];
  /** What a plain paragraph here is like. */
  text: TextPiece;
  /** The size of text outside any list. */
  baseSize: number;
  listDepth: number;
  /** In a cell or on a notes page, where there are no tables or further boxes. */
  isConfined?: boolean;
  isInLane?: boolean;
  /** In a small frame or in a row that is not shown, where the alignment of text has lost its sense. */
  isUnaligned?: boolean;
  background?: Color;
}

/** However deep the nesting, text keeps most of the line. */
const DEEPEST_INDENT = 10 * LEVEL_INDENT;
const MOST_LANES = 4;
const CODE_PANEL = { background: 'shade', across: 14, down: 10 };

type Adder<T> = (block: T, setting: Setting) => void;

const ADDERS: { [T in Block as T['type']]: Adder<T> } = {
  paragraph: addParagraph,
  heading: addHeading,
  list: addList,
  quote: addQuote,
  code: addCode,
  table: addTable,
  figure: addFigure,
  box: addBox,
  mathBlock: addEquation,
  bookmark: ({ id }, { pieces }) => pieces.push({ type: 'target', id }),
  pageBreak: ({ column }, { pieces }) => column || pieces.push({ type: 'break' }),
  // Only a rule in the body's own flow parts slides.
  rule: () => {},
};

/** It names every field, so that all pieces have one shape, which keeps copying them fast. */
const PLAIN_TEXT: TextPiece = {
  type: 'text',
  runs: [],
  font: 'text',
  size: SIZES.body,
  level: 0,
  indent: 0,
  hanging: 0,
  spaceBefore: PARAGRAPH_SPACE,
  bold: undefined,
  italic: undefined,
  caps: undefined,
  color: undefined,
  align: undefined,
  isReversed: undefined,
  marker: undefined,
  keepWithNext: undefined,
  isEquation: undefined,
  panel: undefined,
};

export function makeSetting(deck: Deck, size: number, look?: Partial<TextPiece>): Setting {
  return { deck, pieces: [], text: { ...PLAIN_TEXT, size, ...look }, baseSize: size, listDepth: 0 };
}

export function withText(setting: Setting, look: Partial<TextPiece>): Setting {
  const text = { ...setting.text, ...look };
  text.indent = Math.min(text.indent, DEEPEST_INDENT);
  return { ...setting, text };
}

/** Adds to the setting's pieces, and gives them. */
export function flatten(blocks: Block[], setting: Setting): Piece[] {
  for (const block of blocks) (ADDERS[block.type] as Adder<Block>)(block, setting);
  return setting.pieces;
}

/** A picture cannot stand in a line, so it follows its paragraph. */
export function addRuns(runs: Run[], setting: Setting, look?: Partial<TextPiece>): void {
  const { spans, images, asides } = splitRuns(runs, setting);
  const { pieces } = setting;
  if (spans.some(isVisible)) pieces.push(textPiece(spans, setting, look));
  else for (const span of spans) if (span.type === 'anchor') pieces.push({ type: 'target', id: span.id });
  if (images.length > 0) pieces.push({ type: 'pictures', images });
  for (const aside of asides) pieces.push(aside);
}

export function textPiece(runs: Span[], { text }: Setting, look?: Partial<TextPiece>): TextPiece {
  const piece = { ...text, ...look, runs: runs.slice() };
  piece.isReversed ??= startsRightToLeft(runs);
  return piece;
}

/** Fonts, sizes and spacing are the deck's own. */
export function keptLook(style: BlockStyle | undefined, setting: Setting): Partial<TextPiece> | undefined {
  if (!style) return undefined;
  const { bold, italic, caps, align, isReversed, color } = setting.text;
  return {
    bold: style.bold ?? bold,
    italic: style.italic ?? italic,
    caps: style.caps ?? caps,
    align: style.align && style.align !== 'justify' && !setting.isUnaligned ? style.align : align,
    isReversed: style.direction ? style.direction === 'rtl' : isReversed,
    color: legibleColor(style.color, setting.background, setting.deck.theme) ?? color,
  };
}

export function captionLook({ baseSize, text }: Setting): Partial<TextPiece> {
  return { size: Math.min(baseSize, SIZES.caption), color: text.color ?? 'muted' };
}

function addParagraph({ runs, role, style }: Paragraph, setting: Setting): void {
  const look = keptLook(style, setting);
  const last = runs.at(-1);
  const leadsIn = last?.type === 'text' && /[:：]$/.test(last.text.trimEnd());
  if (role === 'caption') addCaption(runs, setting);
  else if (role === 'term') addRuns(runs, setting, { ...look, bold: true, keepWithNext: true });
  else addRuns(runs, setting, leadsIn ? { ...look, keepWithNext: true } : look);
}

function addHeading(heading: Heading, setting: Setting): void {
  const id = setting.deck.headingIds.get(heading);
  const runs: Run[] = id === undefined ? heading.runs : [{ type: 'anchor', id }, ...heading.runs];
  addRuns(runs, setting, { bold: true, color: setting.text.color ?? 'heading', spaceBefore: 0.8, keepWithNext: true });
}

function addQuote({ blocks, alert }: Quote, outer: Setting): void {
  const { text, isConfined, listDepth } = outer;
  const panel: Panel = alert ? { ...CODE_PANEL, bar: alert, across: 18 } : { bar: 'rule', across: 18, down: 2 };
  const place = isConfined || text.panel || listDepth > 0 ? { indent: text.indent + LEVEL_INDENT } : { panel };
  const setting = withText(outer, alert ? place : { ...place, color: text.color ?? 'muted' });
  if (alert) addRuns([textRun(alertLabel(alert))], setting, { bold: true, color: alert, keepWithNext: true });
  flatten(blocks, setting);
}

function addCode(code: Code, setting: Setting): void {
  const { deck, baseSize, isConfined, background } = setting;
  const runs = deck.materials.highlight(code).flatMap(({ text, color }) => {
    const shown = legibleColor(color, background, deck.theme);
    return runsOfLines(text, shown ? { color: shown } : undefined) as Span[];
  });
  const place = isConfined ? {} : { panel: { ...CODE_PANEL }, indent: 0, level: 0 };
  const size = Math.min(SIZES.code, baseSize * 0.9);
  setting.pieces.push(textPiece(runs, setting, { ...place, font: 'code', size, align: 'left', isReversed: false }));
}

function addEquation({ tex }: MathBlock, setting: Setting): void {
  const panel = setting.isConfined ? undefined : { across: 0, down: 0 };
  addRuns([{ type: 'math', tex }], setting, { panel, align: 'center', isEquation: true });
}

function addFigure({ image, caption = [] }: Figure, setting: Setting): void {
  addRuns([image], setting);
  addCaption(caption, setting);
}

/** One that follows a picture becomes part of it. */
function addCaption(runs: Run[], setting: Setting): void {
  const { pieces, isConfined } = setting;
  const picture = pieces.at(-1);
  const start = pieces.length;
  addRuns(runs, setting, captionLook(setting));
  const text = pieces[start];
  if (picture?.type !== 'pictures' || picture.caption || text?.type !== 'text' || isConfined) return;
  picture.caption = { ...text, align: 'center', indent: 0, level: 0 };
  pieces.splice(start, 1);
}

function addBox({ blocks, role, layout, style }: Box, outer: Setting): void {
  const indent = outer.text.indent + (role === 'definition' ? LEVEL_INDENT : 0);
  const setting = withText(outer, { ...keptLook(style, outer), indent });
  const isFree = !outer.isConfined && !outer.isInLane && !outer.text.panel && outer.listDepth === 0;
  if (role === 'speakerNotes') outer.pieces.push({ type: 'speakerNotes', blocks });
  else if (layout === 'row' && isFree && blocks.length > 1 && blocks.length <= MOST_LANES) {
    const lanes = blocks.map((block) => flatten([block], { ...setting, pieces: [], isInLane: true }));
    outer.pieces.push({ type: 'lanes', lanes });
  } else flatten(blocks, layout === 'row' || isTag(style) ? { ...setting, isUnaligned: true } : setting);
}

function isTag({ width, position, background, borders }: BoxStyle = {}): boolean {
  return typeof width === 'number' && position === undefined && (background ?? borders) !== undefined;
}
