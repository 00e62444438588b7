// Asterisks and tildes are read as emphasis only between the right neighbours. Elsewhere a tag takes their place.
import { MARK_TAGS, type Mark } from '../../src/model/marks.js';

/** A mark, with the indexes of its two edges among the written parts of a line. */
export interface Span {
  mark: Mark;
  open: number;
  close: number;
}

export const DELIMITERS: Partial<Record<Mark, string>> = { bold: '**', italic: '*', strike: '~~' };

const SPACE = /^\s?$/;
/** CommonMark counts symbols as punctuation and GitHub does not, so each test takes the stricter view. */
const MAYBE_PUNCTUATION = /[\p{P}\p{S}\ud800-\udfff]/u;
const PUNCTUATION = /[\p{P}$+<=>^`|~]/u;

/** `spans` are in the order in which they open, and their edges hold delimiters. Those that would fail get tags. */
export function settleEmphasis(parts: string[], spans: Span[]): void {
  const edges = new Map<number, Span>();
  for (const span of spans) edges.set(span.open, span).set(span.close, span);
  // A tag is punctuation to the delimiters around it, so one change can call for another.
  for (let changed = true; changed; ) {
    changed = false;
    let crowded = -1;
    for (const span of spans) {
      if (!edges.has(span.open)) continue;
      if (isReadBack(parts, edges, span, span.open < crowded)) {
        if (parts[span.open][0] === '*' && rowEnd(parts, edges, span.open, 1) > span.open) crowded = span.close;
        continue;
      }
      parts[span.open] = `<${MARK_TAGS[span.mark]}>`;
      parts[span.close] = `</${MARK_TAGS[span.mark]}>`;
      edges.delete(span.open);
      edges.delete(span.close);
      changed = true;
    }
  }
}

/** The last part, in one direction, of the row of like delimiters that this one belongs to. */
function rowEnd(parts: string[], edges: Map<number, Span>, index: number, step: number): number {
  let end = index;
  while (edges.has(end + step) && parts[end + step][0] === parts[index][0]) end += step;
  return end;
}

/** `isCrowded`: the span lies in one that opened with three asterisks, which any delimiter that can close will close. */
function isReadBack(parts: string[], edges: Map<number, Span>, span: Span, isCrowded: boolean): boolean {
  const first = rowEnd(parts, edges, span.open, -1);
  const followsClosing = edges.get(first)?.close === first;
  if (followsClosing) return false;
  const before = parts[first - 1]?.at(-1) ?? '';
  const start = parts[rowEnd(parts, edges, span.open, 1) + 1][0];
  const end = parts[rowEnd(parts, edges, span.close, -1) - 1].at(-1) ?? '';
  const after = parts[rowEnd(parts, edges, span.close, 1) + 1]?.[0] ?? '';
  const canClose = !SPACE.test(before) && (!PUNCTUATION.test(before) || MAYBE_PUNCTUATION.test(start));
  if (isCrowded && first === span.open && canClose) return false;
  return flanks(start, before) && flanks(end, after);
}

function flanks(inside: string, outside: string): boolean {
  return SPACE.test(outside) || !MAYBE_PUNCTUATION.test(inside) || PUNCTUATION.test(outside);
}
