// The looks of paragraphs and of the runs in them.
import type { Block } from '../../../src/model/document.js';
import type { BlockStyle, TextLook, TextStyle } from '../../../src/model/looks.js';
import { type Style, toRunStyle } from '../style.js';
import type { Computed } from './computed.js';
import { defined } from './frames.js';
import { readBorders } from './geometry.js';

const RUN_LOOKS = ['font', 'size', 'color', 'caps', 'letterSpacing'] as const satisfies (keyof TextLook)[];
/** Lines closer than this many ems are a trick of layout, and would print over each other. */
const TIGHTEST_LINES = 0.75;
/** The height of a capital, in lines of its own size. */
const LINES_PER_EM = 0.55;
const MOST_DROP_LINES = 10;

/** The marks of an element's text, and the looks in which it differs from the block that holds it. */
export function runStyleIn(style: Style, block: Computed): TextStyle | undefined {
  const { look, backdrop, linkUnderline } = style.css as Computed;
  const run: TextStyle = toRunStyle(style.marks) ?? {};
  for (const field of RUN_LOOKS) {
    if (look[field] !== block.look[field]) Object.assign(run, { [field]: look[field] });
  }
  if (style.marks?.bold === false && block.look.bold) run.bold = false;
  if (style.marks?.italic === false && block.look.italic) run.italic = false;
  if (backdrop !== block.backdrop) run.highlight = backdrop;
  if (style.display === 'inline') run.dropLines = countDropLines(style.css as Computed, block);
  // Raised and lowered text is made smaller by whatever shows it.
  if (run.script) run.size = undefined;

  if (style.display !== 'block' && isUnderlined(style.css as Computed)) run.underline = true;
  // Only a link in the theme's colour is underlined without being told.
  if (linkUnderline === false || run.color) run.underline ??= linkUnderline;
  return Object.keys(defined(run)).length > 0 ? run : undefined;
}

/** A large letter that floats is a drop capital, beside as many lines as it is high. */
function countDropLines({ declared, scale }: Computed, block: Computed): number | undefined {
  if (declared.get('float') !== 'left') return undefined;
  const lines = 1 + Math.round((scale.em / block.scale.em - 1) * LINES_PER_EM);
  return lines > 1 ? Math.min(lines, MOST_DROP_LINES) : undefined;
}

/** A border below a few words, and nowhere else. */
function isUnderlined(css: Computed): boolean {
  const borders = readBorders(css);
  return borders?.bottom !== undefined && borders.top === undefined;
}

export function readBlockStyle(block: Block, css: Computed): BlockStyle {
  const written = css.declared.get('direction');
  const direction = written === 'rtl' || written === 'ltr' ? written : undefined;
  const { align } = css;
  if (block.type === 'figure') return defined({ align: align === 'justify' ? 'left' : align });
  const indentFirst = css.indent && Math.abs(css.indent) < css.scale.pageWidth / 2 ? css.indent : undefined;
  return defined({ ...css.look, lineHeight: readLineHeight(block, css), align, direction, indentFirst });
}

function readLineHeight(block: Block, { lineHeight, scale, look }: Computed): BlockStyle['lineHeight'] {
  if (typeof lineHeight === 'number') return Math.max(lineHeight, TIGHTEST_LINES);
  if (!lineHeight || !('exact' in lineHeight)) return lineHeight;
  const runs = 'runs' in block ? block.runs : [];
  const isEmpty = runs.every((run) => run.type === 'text' && !run.text.trim());
  if (isEmpty && block.type !== 'code') return lineHeight;
  const exact = Math.max(lineHeight.exact, (look.size ?? scale.em) * TIGHTEST_LINES);
  const isTall = runs.some(
    (run) => run.type === 'image' || run.type === 'math' || (run.type === 'text' && (run.style?.size ?? 0) > exact),
  );
  if (isTall) return { atLeast: exact };
  // An exact line has its text near the bottom, as in Word, and CSS has it in the middle.
  const hasOneSize = runs.every((run) => run.type !== 'text' || run.style?.size === undefined);
  return hasOneSize && look.size ? Math.round((exact / look.size) * 1000) / 1000 : { exact };
}
