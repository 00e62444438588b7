import { RecordReader } from './records.js';

/** Of two that fit equally, the earlier wins: commas turn up in values far more often, as in `1,5;2,5`. */
const CANDIDATES = ['\t', ';', '|', ','];
/** Stands for the delimiter of a file with one column. No text that is read has it. */
export const NO_DELIMITER = '\0';
export const SAMPLE_LENGTH = 65_536;
const SAMPLE_LINES = 200;
const LEAST_TABLE_ROWS = 3;

/** `start` is the first `SAMPLE_LENGTH` characters of a file. */
export function detectDelimiter(start: string): string {
  const sample = firstLines(start);
  let best = { delimiter: NO_DELIMITER, score: 0 };
  for (const delimiter of CANDIDATES) {
    const score = sample.includes(delimiter) ? scoreDelimiter(sample, delimiter) : 0;
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter;
}

/** Empty lines do not count, and the sample does not end inside quotes if it can help it. */
function firstLines(text: string): string {
  const lines = text.split('\n');
  let filled = 0;
  let isQuoted = false;
  for (const [index, line] of lines.entries()) {
    if (line.split('"').length % 2 === 0) isQuoted = !isQuoted;
    if (line.trim() && !isQuoted && ++filled === SAMPLE_LINES) return lines.slice(0, index + 1).join('\n');
  }
  return text;
}

/** The right delimiter splits most rows, into the same number of fields, and leaves no quote astray. */
function scoreDelimiter(sample: string, delimiter: string): number {
  const reader = new RecordReader(() => [sample], delimiter, SAMPLE_LENGTH);
  const rows = [...reader.stretches()].flat().filter((row) => row.length > 1 || row[0].trim());
  const split = rows.filter((row) => row.length > 1);
  if (split.length === 0 || (rows[0].length === 1 && isOneColumn(rows, split, delimiter))) return 0;
  const counts = new Map<number, number>();
  for (const { length } of split) counts.set(length, (counts.get(length) ?? 0) + 1);
  const agreeing = Math.max(...counts.values());
  const cutQuotes = split.filter((row) => row.some((field) => field.endsWith('"') && field.includes(',"'))).length;
  const faults = Math.min(reader.faults + cutQuotes, rows.length);
  // A header row is the best witness, since names seldom hold another delimiter.
  const headerBonus = rows[0].length > 1 && counts.get(rows[0].length) === agreeing ? 0.25 : 0;
  return (split.length + agreeing - faults) / rows.length + headerBonus;
}

/** Under a lone name, these are punctuation in the values: a rare one, one before a space, or a decimal comma. */
function isOneColumn(rows: string[][], split: string[][], delimiter: string): boolean {
  if (split.length < rows.length / 3 && !endsInTable(rows, split)) return true;
  if (delimiter === '\t') return false;
  const isProse = split.every((row) => row.slice(1).every((field) => field[0] === ' '));
  if (isProse) return split.length < rows.length - 1 || split.every((row) => row.length === 2);
  return delimiter === ',' && split.every((row) => row.length === 2 && /^-?[\d.]+,\d+$/.test(row.join()));
}

/** A short table under many lines of text. */
function endsInTable(rows: string[][], split: string[][]): boolean {
  return split.length >= LEAST_TABLE_ROWS && rows.slice(-split.length).every((row) => row.length === split[0].length);
}
