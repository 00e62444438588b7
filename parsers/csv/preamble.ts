// What stands before a file's records and is not made of fields: a block of comments, or the opening of a code fence.
import type { TextPieces } from '../../src/codecs/encodings/decode.js';
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import { NO_DELIMITER, SAMPLE_LENGTH } from './dialect.js';
import { isFilled, isValue, MOST_TITLES } from './layout.js';
import { RecordReader } from './records.js';
import { wholeLines } from './text-window.js';

/** A spreadsheet quotes a comment that holds its delimiter. Quotes that stay open are a field's, of several lines. */
const COMMENT = /^(?:"(?=.*"))?(?:#|\/\/|%(?=[\s%]))/;
const SPACED_MARK = /^"?(?:#+|\/\/|%+)(?:\s|$)/;
const FENCE = /^ {0,3}(`{3,}|~{3,}) ?[\w/-]*\s*$/;

export interface Fence {
  /** The lines down to the one that opens it, which is given as empty. */
  lines: string[];
  length: number;
  /** The backticks or tildes, which close it again. */
  mark: string;
}

/** A fence inside a quoted field is part of that value. `start` is the first characters of a file. */
export function findFence(start: string): Fence | undefined {
  const lines = start.split('\n', MOST_TITLES + 1);
  const at = lines.findIndex((line) => FENCE.test(line));
  const before = lines.slice(0, Math.max(0, at));
  if (at < 0 || before.some((line) => /[,;\t|]\S/.test(line)) || before.join().split('"').length % 2 === 0)
    return undefined;
  return {
    lines: [...before, ''],
    length: measureLines(lines.slice(0, at + 1)),
    mark: FENCE.exec(lines[at])?.[1] ?? '',
  };
}

/** With their line ends. */
export function measureLines(lines: string[]): number {
  return lines.reduce((length, line) => length + line.length + 1, 0);
}

/** The first lines, as far as they are empty or start as comments do. A file of nothing else has none. */
export function listMarkedLines(text: TextPieces, limits: Limits): string[] {
  const marked: string[] = [];
  for (const piece of wholeLines(text())) {
    for (const line of piece.replace(/\n$/, '').split('\n')) {
      if (isFilled(line) && !COMMENT.test(line)) return marked;
      enforceLimit(limits, 'tableCells', marked.push(line));
    }
  }
  return [];
}

/** Headers and values start with such marks too, as `#,Name` and `#ff0000,red` do. `below` is the text after them. */
export function countComments(marked: string[], below: string, delimiter: string): number {
  if (delimiter === NO_DELIMITER) {
    const filled = marked.filter(isFilled);
    return filled.length > 1 && filled.every((line) => SPACED_MARK.test(line)) ? marked.length : 0;
  }
  const [next = [''], afterNext = []] = splitLines(below, delimiter);
  const width = next.findLastIndex(isFilled) + 1;
  const isHeaderNext = !next.some(isValue) && afterNext.some(isValue);
  function isRecord(line: string): boolean {
    const fields = splitLine(line, delimiter);
    if (fields.length < Math.max(2, width) || !fields.slice(1).some(isFilled)) return false;
    const hasPunctuation = fields[1].startsWith(' ') && !next[1]?.startsWith(' ');
    const isProse = hasPunctuation || (SPACED_MARK.test(fields[0]) && /\p{L}/u.test(fields[0]));
    if (!isProse) return true;
    return fields.length === next.length && !isHeaderNext && (!hasPunctuation || next.some(isValue));
  }
  let count = marked.length;
  // Only one line can be a header, so any above it that reads as a comment is one.
  if (count > 0 && isRecord(marked[count - 1])) count--;
  while (count > 0 && count < marked.length && !SPACED_MARK.test(marked[count - 1]) && isRecord(marked[count - 1]))
    count--;
  return count;
}

/** Without the quotes and the empty fields that a spreadsheet adds. */
export function readComment(line: string, delimiter: string): string {
  const fields = line.startsWith('"') ? splitLine(line, delimiter) : line.split(delimiter);
  return fields
    .slice(0, fields.findLastIndex(isFilled) + 1)
    .join(delimiter)
    .trim();
}

function splitLine(line: string, delimiter: string): string[] {
  return splitLines(line, delimiter)[0] ?? [''];
}

/** Only the first stretch of records. */
function splitLines(text: string, delimiter: string): string[][] {
  return new RecordReader(() => [text], delimiter, SAMPLE_LENGTH).stretches().next().value ?? [];
}
