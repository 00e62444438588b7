// Rejoins the paragraphs that the end of a column or page has cut in two.

import { boxWidth } from '../geometry.js';
import { isText, type Part, type TextPart } from '../parts.js';
import { isMostlyRightToLeft } from '../text/direction.js';
import { captionKind, endsMidPhrase, endsSentence, parseMarker, startsLowerCase } from '../text/markers.js';
import { isCodeLine } from './paragraphs.js';

/** So many pictures, tables, captions and notes may stand between the halves. */
const MOST_INTERRUPTIONS = 24;
/** Of the text's size. Smaller type is a note or a caption. */
const ASIDE_SIZE = 0.93;
/** The share by which the sizes of a paragraph's halves may differ. */
const SIZE_DRIFT = 0.05;
/** Characters. A shorter line was not ended by the margin. */
const SHORTEST_FULL_LINE = 15;
/** Ems that a full line leaves at a ragged margin. */
const WIDEST_RAG = 3;
/** Of its column's width. A narrower paragraph was not ended by the column's foot. */
const FULL_WIDTH = 0.75;

interface Open {
  whole: TextPart;
  /** Its last piece. */
  tail: TextPart;
  interruptions: number;
}

export function withParagraphsJoined(parts: Part[], bodySize: number): Part[] {
  let open: Open | undefined;
  return parts.filter((part) => {
    if (part.kind === 'block' || (isText(part) && endsParagraph(part))) open = undefined;
    else if (!isText(part) || isAside(part, open?.tail, bodySize)) {
      if (open) open.interruptions++;
    } else if (open && open.interruptions <= MOST_INTERRUPTIONS && continues(part, open.tail, open.interruptions > 0)) {
      for (const line of part.lines) open.whole.lines.push(line);
      open = { whole: open.whole, tail: part, interruptions: 0 };
      return false;
    } else open = { whole: part, tail: part, interruptions: 0 };
    return true;
  });
}

function endsParagraph({ isTagged, role }: TextPart): boolean {
  return isTagged === true || role === 'field' || role === 'address';
}

/** Small print is an aside only within a paragraph. After one, it is text in its own right, as references are. */
function isAside(part: TextPart, tail: TextPart | undefined, bodySize: number): boolean {
  if (part.role !== undefined || captionKind(part.lines[0].text) !== undefined) return true;
  return tail !== undefined && isUnfinished(tail) && part.look.size < Math.min(bodySize, tail.look.size) * ASIDE_SIZE;
}

function isUnfinished({ lines }: TextPart): boolean {
  const { text } = lines[lines.length - 1];
  return !endsSentence(text) && text.length >= SHORTEST_FULL_LINE;
}

function continues(part: TextPart, tail: TextPart, isInterrupted: boolean): boolean {
  const [first, last] = [part.lines[0], tail.lines[tail.lines.length - 1]];
  const { size } = tail.look;
  const isNewColumn =
    part.page === tail.page + 1 ||
    (part.page === tail.page && part.top < tail.bottom - size && part.column !== tail.column);
  const isNear = isInterrupted || (part.column !== tail.column && Math.abs(part.top - tail.bottom) < size);
  if (!(isNewColumn || (isNear && part.page === tail.page))) return false;
  if (!areHalves(part, tail) || (isInterrupted && isTitle(tail, part))) return false;
  if (startsLowerCase(first.text)) return true;
  if (tail.lines.length < 2 || part.look !== tail.look) return false;
  return endsMidPhrase(last.text) || (isNewColumn && meetsMargins(part, tail));
}

/** Whether both are running text of one size, and the earlier is unfinished. */
function areHalves(part: TextPart, tail: TextPart): boolean {
  const [first, last] = [part.lines[0], tail.lines[tail.lines.length - 1]];
  if (Math.abs(part.look.size - tail.look.size) > tail.look.size * SIZE_DRIFT) return false;
  if (parseMarker(first.text) || last.isEntry || isCodeLine(first) || isCodeLine(last)) return false;
  return isUnfinished(tail);
}

/** The line above a table or a picture does not go on in the note under it. */
function isTitle({ lines, look, right, column }: TextPart, next: TextPart): boolean {
  return lines.length === 1 && (look.bold !== next.look.bold || right < column.right - look.size * WIDEST_RAG);
}

/** Whether the last line runs to the end of its column, and the next starts without an indent. */
function meetsMargins(part: TextPart, tail: TextPart): boolean {
  const [first, last] = [part.lines[0], tail.lines[tail.lines.length - 1]];
  const { size } = tail.look;
  const isReversed = isMostlyRightToLeft(last.text);
  const rag = isReversed ? last.left - tail.left : tail.right - last.right;
  const indent = isReversed ? part.right - first.right : first.left - part.left;
  return rag < size * WIDEST_RAG && boxWidth(tail) > boxWidth(tail.column) * FULL_WIDTH && indent <= size / 2;
}
