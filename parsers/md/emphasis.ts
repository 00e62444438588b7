// Pairs `*`, `_` and `~~` by the algorithm in CommonMark's appendix. marked's own search for the end of a mark
// misreads marks that touch punctuation or each other, as in `*(see **this**)*`, and takes quadratic time.
import type { Token, Tokens } from 'marked';

const RUN = /^(?:\*+|_+|~+)/;
const SPACE = /[\t\n\f\r\p{Zs}]/u;
const PUNCTUATION = /[\p{P}\p{S}]/u;

export type Mark = 'em' | 'strong' | 's';

/** A row of equal signs. Once paired, it ends some marks, shows the signs that are left, and starts other marks. */
export interface Delimiter extends Tokens.Generic {
  type: 'delimiter';
  unused: number;
  /** Innermost first, both. */
  closes: Mark[];
  opens: Mark[];
}

interface Candidate {
  delimiter: Delimiter;
  canOpen: boolean;
  canClose: boolean;
}

export function readDelimiter(source: string): Delimiter | undefined {
  const raw = RUN.exec(source)?.[0];
  return raw === undefined ? undefined : { type: 'delimiter', raw, unused: raw.length, closes: [], opens: [] };
}

/** `outside` is the kind of character that stands around these tokens: a space for a line, a bracket for a link. */
export function pairDelimiters(tokens: Token[], outside: string): void {
  const openers: Candidate[] = [];
  /** For each kind of closer, how many openers at the bottom are known not to suit it. */
  const floors = new Map<string, number>();
  for (const [index, token] of tokens.entries()) {
    // One tilde is too common in prose to strike anything out.
    if (token.type !== 'delimiter' || token.raw === '~') continue;
    const before = [...(tokens[index - 1]?.raw ?? outside).slice(-2)].at(-1) as string;
    const [after] = tokens[index + 1]?.raw ?? outside;
    const candidate = classify(token as Delimiter, before, after);
    if (candidate.canClose) closeMarks(candidate, openers, floors);
    if (candidate.canOpen && hasSigns(candidate.delimiter)) openers.push(candidate);
  }
}

function classify(delimiter: Delimiter, before: string, after: string): Candidate {
  const isLeft = flanks(after, before);
  const isRight = flanks(before, after);
  if (delimiter.raw[0] !== '_') return { delimiter, canOpen: isLeft, canClose: isRight };
  return {
    delimiter,
    canOpen: isLeft && (!isRight || PUNCTUATION.test(before)),
    canClose: isRight && (!isLeft || PUNCTUATION.test(after)),
  };
}

function flanks(inner: string, outer: string): boolean {
  return !SPACE.test(inner) && (!PUNCTUATION.test(inner) || SPACE.test(outer) || PUNCTUATION.test(outer));
}

function hasSigns({ raw, unused }: Delimiter): boolean {
  return unused >= (raw[0] === '~' ? 2 : 1);
}

function closeMarks(closer: Candidate, openers: Candidate[], floors: Map<string, number>): void {
  const kind = `${closer.delimiter.raw[0]} ${closer.canOpen} ${closer.delimiter.raw.length % 3}`;
  while (hasSigns(closer.delimiter)) {
    const floor = floors.get(kind) ?? 0;
    let index = openers.length - 1;
    while (index >= floor && !suits(openers[index], closer)) index--;
    if (index < floor) {
      floors.set(kind, openers.length);
      return;
    }
    const { delimiter } = openers[index];
    pair(delimiter, closer.delimiter);
    // Marks cannot overlap, so the openers between the two stay text.
    openers.length = hasSigns(delimiter) ? index + 1 : index;
    for (const [other, height] of floors) floors.set(other, Math.min(height, openers.length));
  }
}

/** The "rule of three" keeps `*a**b*` from closing at the middle. */
function suits(opener: Candidate, closer: Candidate): boolean {
  const [start, end] = [opener.delimiter.raw, closer.delimiter.raw];
  if (start[0] !== end[0]) return false;
  if (start[0] === '~' || !(opener.canClose || closer.canOpen)) return true;
  return (start.length + end.length) % 3 !== 0 || start.length % 3 === 0;
}

function pair(opener: Delimiter, closer: Delimiter): void {
  const signs = Math.min(2, opener.unused, closer.unused);
  const emphasis = signs === 2 ? 'strong' : 'em';
  const mark = opener.raw[0] === '~' ? 's' : emphasis;
  opener.unused -= signs;
  closer.unused -= signs;
  opener.opens.push(mark);
  closer.closes.push(mark);
}
