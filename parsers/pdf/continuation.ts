// Rejoins the paragraphs that the end of a column or page has cut in two.
import { isMostlyRightToLeft } from './direction.js';
import { boxWidth } from './geometry.js';
import { captionKind, endsSentence, parseMarker, startsLowerCase } from './markers.js';
import { isCodeLine } from './paragraphs.js';
import { isText, type Part, type TextPart } from './parts.js';

/** So many pictures, tables, captions and notes may stand between the halves. */
const MOST_INTERRUPTIONS = 12;

interface Open {
  whole: TextPart;
  /** Its last piece. */
  tail: TextPart;
  interruptions: number;
}

export function withParagraphsJoined(parts: Part[], bodySize: number): Part[] {
  let open: Open | undefined;
  return parts.filter((part) => {
    if (part.kind === 'block' || (isText(part) && part.isTagged)) open = undefined;
    else if (!isText(part) || isAside(part, Math.min(bodySize, open?.tail.look.size ?? 0))) {
      if (open) open.interruptions++;
    } else if (open && open.interruptions <= MOST_INTERRUPTIONS && continues(part, open.tail, open.interruptions > 0)) {
      for (const line of part.lines) open.whole.lines.push(line);
      open = { whole: open.whole, tail: part, interruptions: 0 };
      return false;
    } else open = { whole: part, tail: part, interruptions: 0 };
    return true;
  });
}

function isAside(part: TextPart, textSize: number): boolean {
  return part.role !== undefined || captionKind(part.lines[0].text) !== undefined || part.look.size < textSize * 0.93;
}

function continues(part: TextPart, tail: TextPart, isInterrupted: boolean): boolean {
  const [first, last] = [part.lines[0], tail.lines[tail.lines.length - 1]];
  const { size } = tail.look;
  const isNewColumn =
    part.page === tail.page + 1 ||
    (part.page === tail.page && part.top < tail.bottom - size && part.column !== tail.column);
  const isNear = isInterrupted || (part.column !== tail.column && Math.abs(part.top - tail.bottom) < size);
  if (!(isNewColumn || (isNear && part.page === tail.page))) return false;
  if (
    Math.abs(part.look.size - size) > size * 0.05 ||
    parseMarker(first.text) ||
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
    boxWidth(tail) > boxWidth(tail.column) * 0.75;
  const isIndented = (isReversed ? part.right - first.right : first.left - part.left) > size / 2;
  return isNewColumn && isFull && !isIndented && part.look === tail.look;
}
