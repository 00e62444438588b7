// Checks the order of a page's paragraphs against their wording.
import { boxWidth } from '../geometry.js';
import { isText, type PlacedPart, type TextPart } from '../parts.js';
import { isCodeLine } from '../prose/paragraphs.js';
import { endsSentence, startsLowerCase } from '../text/markers.js';

/** Of its paragraph's width. A shorter last line ends the paragraph, whatever its wording. */
const FULL_WIDTH = 0.9;
/** Characters. A paragraph that begins with a shorter line is a cell, a label or part of a formula. */
const SHORTEST_LINE = 30;

/** Whether one paragraph breaks off in mid-sentence, and another begins so, without the two being read in turn. */
export function hasTornSentence(parts: PlacedPart[], bodySize: number): boolean {
  const prose = parts.filter((part): part is TextPart => isText(part) && isProse(part, bodySize));
  const rest = prose.slice(1);
  const hasLooseEnd = rest.some((part, index) => breaksOff(prose[index]) && !goesOn(part));
  return hasLooseEnd && rest.some((part, index) => isFinished(prose[index]) && goesOn(part));
}

function isProse({ role, look, lines }: TextPart, bodySize: number): boolean {
  return (
    !role &&
    look.size === bodySize &&
    lines.length > 1 &&
    lines[0].text.length >= SHORTEST_LINE &&
    !isCodeLine(lines[0])
  );
}

function isFinished({ lines }: TextPart): boolean {
  return /[.!?]["”’)]?$/.test(lines[lines.length - 1].text);
}

function breaksOff(part: TextPart): boolean {
  const last = part.lines[part.lines.length - 1];
  return !endsSentence(last.text) && /[\p{L},-]$/u.test(last.text) && boxWidth(last) > boxWidth(part) * FULL_WIDTH;
}

/** What follows a displayed formula begins in lower case too. */
function goesOn({ lines: [{ text }] }: TextPart): boolean {
  return startsLowerCase(text) && !/^(?:where|in which|with|\p{Ll}{1,3}[.)]) /u.test(text);
}
