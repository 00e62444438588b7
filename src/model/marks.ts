// Runs are flat, while HTML and Markdown nest their marks. The nesting is derived here.
import type { Link, Run } from './document.js';
import type { TextStyle } from './looks.js';
import { sameFields } from './nodes.js';

/** Of two marks that cover the same text, the earlier goes outside. */
const MARKS = ['link', 'highlight', 'underline', 'strike', 'bold', 'italic', 'super', 'sub'] as const;
export type Mark = (typeof MARKS)[number];

const [LINK, HIGHLIGHT, UNDERLINE, STRIKE, BOLD, ITALIC, SUPER, SUB] = MARKS.map((_, index) => 1 << index);

export const MARK_TAGS: Record<Mark, string> = {
  link: 'a',
  highlight: 'mark',
  underline: 'u',
  strike: 'del',
  bold: 'strong',
  italic: 'em',
  super: 'sup',
  sub: 'sub',
};

/** Where a mark starts or ends. `link` and `style` are those of its first run. */
export interface Edge {
  type: 'open' | 'close';
  mark: Mark;
  link: Link | undefined;
  style: TextStyle | undefined;
}

/** A run that can carry marks. The runs between two of them get only the marks that go on across. */
interface Carrier {
  index: number;
  marks: number;
  /** The marks that go on from the carrier before. */
  continued: number;
  link: Link | undefined;
  style: TextStyle | undefined;
}

/**
 * The runs, with edges between them that nest properly. A longer mark goes outside a shorter one, and a link is never
 * cut in two. With `skipSpaces`, a run of white space carries no marks of its own.
 */
export function nestMarks(runs: Run[], skipSpaces = false): (Run | Edge)[] {
  if (!runs.some(isMarked)) return runs;
  const carriers = findCarriers(runs, skipSpaces);
  const nested: (Run | Edge)[] = [];
  const open: { rank: number; edge: Edge }[] = [];
  const ends = MARKS.map(() => 0);
  let written = 0;

  function closeFrom(depth: number): void {
    while (open.length > depth) {
      const { mark, link, style } = (open.pop() as (typeof open)[number]).edge;
      nested.push({ type: 'close', mark, link, style });
    }
  }

  for (let position = 0; position < carriers.length; position++) {
    const { index, marks, continued, link, style } = carriers[position];
    updateEnds(ends, carriers, position);
    const mustReach = marks & ~continued & LINK ? ends[0] : 0;
    const ending = open.findIndex(({ rank }) => !(continued & (1 << rank)) || ends[rank] < mustReach);
    if (ending >= 0) closeFrom(ending);
    while (written < index) nested.push(runs[written++]);
    const starting = open.reduce((rest, { rank }) => rest & ~(1 << rank), marks);
    for (const rank of longestFirst(starting, ends)) {
      const edge: Edge = { type: 'open', mark: MARKS[rank], link, style };
      open.push({ rank, edge });
      nested.push(edge);
    }
    nested.push(runs[written++]);
  }
  closeFrom(0);
  while (written < runs.length) nested.push(runs[written++]);
  return nested;
}

function isMarked(run: Run): boolean {
  return runLink(run) !== undefined || markBits(runStyle(run)) !== 0;
}

export function runLink(run: Run | undefined): Link | undefined {
  return run?.type === 'text' || run?.type === 'image' ? run.link : undefined;
}

function runStyle(run: Run): TextStyle | undefined {
  return run.type === 'text' || run.type === 'field' ? run.style : undefined;
}

function markBits(style: TextStyle | undefined): number {
  if (!style) return 0;
  let marks = 0;
  if (style.bold) marks |= BOLD;
  if (style.italic) marks |= ITALIC;
  if (style.strike) marks |= STRIKE;
  if (style.underline) marks |= UNDERLINE;
  if (style.highlight) marks |= HIGHLIGHT;
  if (style.script) marks |= style.script === 'super' ? SUPER : SUB;
  return marks;
}

function findCarriers(runs: Run[], skipSpaces: boolean): Carrier[] {
  const carriers: Carrier[] = [];
  let continuing = 0;
  for (let index = 0; index < runs.length; index++) {
    const run = runs[index];
    const link = runLink(run);
    const previous = carriers.at(-1);
    if (run.type !== 'lineBreak' && run.type !== 'math' && !(link && sameFields(link, previous?.link))) {
      continuing &= ~LINK;
    }
    if (!carriesMarks(run, skipSpaces)) continue;
    const style = runStyle(run);
    // A link is underlined anyway.
    const marks = link ? (markBits(style) | LINK) & ~UNDERLINE : markBits(style);
    if (style?.highlight !== previous?.style?.highlight) continuing &= ~HIGHLIGHT;
    carriers.push({ index, marks, continued: marks & continuing, link, style });
    continuing = marks;
  }
  return carriers;
}

function carriesMarks(run: Run, skipSpaces: boolean): boolean {
  if (run.type === 'text') return !skipSpaces || run.style?.code === true || run.text.trim() !== '';
  return run.type === 'field' || runLink(run) !== undefined;
}

/** Notes, for each mark that starts at this carrier, the position of the last carrier that it covers. */
function updateEnds(ends: number[], carriers: Carrier[], position: number): void {
  const starting = carriers[position].marks & ~carriers[position].continued;
  for (let rank = 0; starting >> rank; rank++) {
    if (!(starting & (1 << rank))) continue;
    let end = position;
    while (end + 1 < carriers.length && carriers[end + 1].continued & (1 << rank)) end++;
    ends[rank] = end;
  }
}

function longestFirst(marks: number, ends: number[]): number[] {
  const ranks: number[] = [];
  for (let rank = 0; marks >> rank; rank++) if (marks & (1 << rank)) ranks.push(rank);
  return ranks.length > 1 ? ranks.sort((a, b) => ends[b] - ends[a]) : ranks;
}
