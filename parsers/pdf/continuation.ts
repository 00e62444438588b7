// Rejoins the paragraphs that the end of a column or page has cut in two.
import { isMostlyRightToLeft } from './direction.js';
import { widthOf } from './geometry.js';
import { captionKind, endsSentence, markerOf, startsLowerCase } from './markers.js';
import { isCodeLine } from './paragraphs.js';
import { isText, type Part, type TextPart } from './parts.js';

/** So many pictures, tables, captions and notes may stand between the halves. */
const MOST_INTERRUPTIONS = 12;

export function withParagraphsJoined(parts: Part[]): Part[] {
  const joined: Part[] = [];
  let open: { whole: TextPart; tail: TextPart; at: number } | undefined;
  for (const part of parts) {
    if (part.kind === 'block') open = undefined;
    else if (isText(part) && !isAside(part, open?.tail)) {
      if (
        open &&
        joined.length - open.at <= MOST_INTERRUPTIONS &&
        continues(part, open.tail, joined.length > open.at + 1)
      ) {
        for (const line of part.lines) open.whole.lines.push(line);
        open.tail = part;
        continue;
      }
      open = part.level || part.isTagged ? undefined : { whole: part, tail: { ...part }, at: joined.length };
    }
    joined.push(part);
  }
  return joined;
}

function isAside(part: TextPart, tail: TextPart | undefined): boolean {
  return (
    part.role !== undefined ||
    captionKind(part.lines[0].text) !== undefined ||
    (tail !== undefined && part.look.size < tail.look.size * 0.93)
  );
}

function continues(part: TextPart, tail: TextPart, isInterrupted: boolean): boolean {
  const [first, last] = [part.lines[0], tail.lines[tail.lines.length - 1]];
  const { size } = tail.look;
  const isNewColumn =
    part.page === tail.page + 1 ||
    (part.page === tail.page && part.top < tail.bottom - size && part.column !== tail.column);
  if (!(isNewColumn || (isInterrupted && part.page === tail.page)) || part.level || part.isTagged) return false;
  if (
    Math.abs(part.look.size - size) > size * 0.05 ||
    markerOf(first.text) ||
    last.isEntry ||
    isCodeLine(first) ||
    isCodeLine(last)
  )
    return false;
  if (endsSentence(last.text) || last.text.length < 15) return false;
  if (startsLowerCase(first.text)) return true;
  const isReversed = isMostlyRightToLeft(last.text);
  const isFull =
    tail.lines.length > 1 &&
    (isReversed ? last.left - tail.left : tail.right - last.right) < size * 3 &&
    widthOf(tail) > widthOf(tail.column) * 0.75;
  const isIndented = (isReversed ? part.right - first.right : first.left - part.left) > size / 2;
  return isNewColumn && isFull && !isIndented && part.look === tail.look;
}
