// Joins the pieces of a title that space or a change of type has parted.
import { boxAround, overlapX, sharesEdge } from '../geometry.js';
import { isText, type Part, type TextPart, textOfPart } from '../parts.js';
import { endsMidPhrase, endsSentence, sectionDepth } from '../text/markers.js';
import { MOST_LINES } from './looks.js';

// In ems of the later piece.
/** Between the lines of one title. */
const WIDEST_LEADING = 0.5;
/** Under a line that breaks off in mid-phrase. */
const WIDEST_BREAK = 1.2;
/** Under a chapter's number. */
const WIDEST_DROP = 3;
/** Sizes whose ratio is nearer to 1 are those of one title. */
const SAME_SIZE = 0.9;

const CHAPTER_NUMBER = /^(?:\d{1,2}|[IVX]{1,5})\.?$/;

/** Changes `parts` and `headings`. What the outline names is known to be whole. */
export function joinTitles(parts: Part[], headings: Set<TextPart>, listed: Map<TextPart, number>): void {
  let kept = 0;
  for (const part of parts) {
    const above = parts[kept - 1];
    const isPair = isText(part) && isText(above) && headings.has(part) && !listed.has(above) && isUnder(part, above);
    if (isPair && (numbers(above, part) || (headings.has(above) && !listed.has(part) && goesOn(part, above)))) {
      Object.assign(part, boxAround([above, part]), { lines: [...above.lines, ...part.lines] });
      headings.delete(above);
      parts[kept - 1] = part;
    } else parts[kept++] = part;
  }
  parts.length = kept;
}

function isUnder(part: TextPart, above: TextPart): boolean {
  return part.page === above.page && part.top > above.top && overlapX(part, above) > 0 && !above.isTagged;
}

/** A bare number above a title, and as large. */
function numbers(above: TextPart, title: TextPart): boolean {
  const { size } = title.look;
  return (
    CHAPTER_NUMBER.test(textOfPart(above)) &&
    above.look.size >= size * SAME_SIZE &&
    title.top - above.bottom < size * WIDEST_DROP &&
    sharesEdge(above, title)
  );
}

function goesOn(part: TextPart, above: TextPart): boolean {
  const [start, rest] = [textOfPart(above), textOfPart(part)];
  const sizes = [above.look.size, part.look.size];
  if (Math.min(...sizes) < Math.max(...sizes) * SAME_SIZE || above.lines.length + part.lines.length > MOST_LINES)
    return false;
  if (sectionDepth(rest) > 0) return false;
  const gap = (part.top - above.bottom) / part.look.size;
  if (endsMidPhrase(start)) return gap < WIDEST_BREAK;
  return above.look === part.look && gap < WIDEST_LEADING && !endsSentence(start) && sharesEdge(above, part);
}
