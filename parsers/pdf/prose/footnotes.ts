// Pairs the small print at the foot of a page with the raised marks in its text.
import { addTo, overlapX } from '../geometry.js';
import type { Line, Page, Word } from '../page.js';
import { isText, linesOfPart, type PlacedPart, type TextPart } from '../parts.js';
import { splitBefore } from '../statistics.js';
import { buildLine, isSpaced } from '../text/lines.js';
import { detectScript } from '../text/runs.js';
import { buildPart, isRaised } from './paragraphs.js';

const LABEL = /^(?:\d{1,3}(?!\d|[.,]\d)|[*∗†‡§]{1,3})/;
const GLUED_MARK = /(?:\p{Ll}{3}|\p{L}{2}[.,;:]|[)”’][.,;:]?)(\d{1,3})$/u;
/** Of the body's size. Notes are set at least half a point smaller. */
const SMALL_PRINT = 0.96;
const MARK = /^(?:\d{1,3}|[*∗†‡§]{1,3}|[ivx]{1,6})$/;

/** The raised numbers and signs that no note has claimed yet, by their text. */
export type Marks = Map<string, Word[]>;

export function addMarks(lines: Line[], marks: Marks): void {
  for (const line of lines) {
    for (const [index, word] of line.words.entries()) {
      if (index > 0 && word.look !== line.look && MARK.test(word.text) && detectScript(word, line) === 'super')
        addTo(marks, word.text, word);
    }
  }
}

/** A font's own superior figures have the size and baseline of the text, so only the note shows them to be marks. */
function addGluedMarks(lines: Line[], labels: string[], marks: Marks): void {
  const wanted = new Set(labels.filter((label) => !marks.has(label)));
  if (wanted.size === 0) return;
  for (const line of lines) {
    line.words = line.words.flatMap((word, index, words) => {
      // A mark that is a link is a word of its own.
      const before = index > 0 && !isSpaced(words[index - 1], word) ? words[index - 1].text : '';
      const label = GLUED_MARK.exec(before + word.text)?.[1];
      if (!label || !word.text.endsWith(label) || !wanted.delete(label)) return word;
      const mark = label === word.text ? word : { ...word, text: label, spaced: false, order: word.order + 1 };
      marks.set(label, [mark]);
      return mark === word ? word : [{ ...word, text: word.text.slice(0, -label.length) }, mark];
    });
  }
}

/** Gives the parts that are left, and puts each note's paragraphs into `notes`. */
export function takeFootnotes(parts: PlacedPart[], page: Page, notes: Map<string, TextPart[]>): PlacedPart[] {
  const small = new Set(findSmallPrint(parts.filter(isText), page));
  if (small.size === 0) return parts;
  const marks: Marks = new Map();
  // A caption or a table's source may be in small print too, and carry a mark.
  const first = parts.findIndex((part) => isText(part) && small.has(part) && readLabel(part.lines[0]));
  const body = parts.filter((part, index) => index < first || !(isText(part) && small.has(part))).flatMap(linesOfPart);
  addMarks(body, marks);
  addGluedMarks(
    body,
    [...small].flatMap((part) => part.lines.map(readLabel)),
    marks,
  );
  let open: TextPart[] | undefined;
  return parts.flatMap((part): PlacedPart[] => {
    if (!isText(part) || !small.has(part)) {
      open = undefined;
      return [part];
    }
    return splitBefore(part.lines, (line) => marks.has(readLabel(line))).flatMap((lines): TextPart[] => {
      const label = readLabel(lines[0]);
      const mark = marks.get(label)?.at(-1);
      if (mark) {
        marks.delete(label);
        mark.footnote = `note${notes.size + 1}`;
        open = [buildPart([...withoutLabel(lines[0], label), ...lines.slice(1)], part)];
        notes.set(mark.footnote, open);
        return [];
      }
      const piece = buildPart(lines, part);
      const above = open?.at(-1);
      if (label || !above || piece.top - above.bottom > piece.look.size || part.role)
        return [{ ...piece, role: part.role ?? (label ? 'footnote' : undefined) }];
      open?.push(piece);
      return [];
    });
  });
}

function readLabel(line: Line): string {
  return LABEL.exec(line.words[0].text)?.[0] ?? '';
}

/** No text of the body's size lies under it in its column. */
function findSmallPrint(texts: TextPart[], page: Page): TextPart[] {
  const isSmall = (text: TextPart): boolean => text.look.size < page.bodySize * SMALL_PRINT || isRaised(text.lines[0]);
  const body = texts.filter((text) => !text.role && text.lines.length > 1 && !isSmall(text));
  const isLast = (text: TextPart): boolean => !body.some((other) => other.top > text.top && overlapX(other, text) > 0);
  return texts.filter((text) => text.bottom >= page.height / 2 && isSmall(text) && isLast(text));
}

function withoutLabel(line: Line, label: string): Line[] {
  const [first, ...rest] = line.words;
  const text = first.text.slice(label.length).replace(/^[.)]/, '');
  if (text) return [buildLine([{ ...first, text }, ...rest])];
  return [buildLine(rest.length > 0 ? rest : [{ ...first, text }])];
}
