// Most authors mark code with a typewriter font and no style. An output without fonts would lose that.
import type { Run } from '../../src/model/document.js';
import { textOfRuns } from '../../src/model/text.js';

const MONOSPACE = /\bmono\b|courier|consol|menlo|monaco|\bcode\b|cascadia|typewriter/i;
const SIGNS_OF_CODE = /[{}=<>_$\\]|\w\(/;
/** A line without those signs is prose from this many words on. */
const WORDS_OF_PROSE = 8;

export function isMonospace(font: string | undefined): boolean {
  return font !== undefined && MONOSPACE.test(font);
}

/** Letters and scripts are set in Courier too. */
export function readsAsProse(runs: Run[]): boolean {
  const text = textOfRuns(runs).trim();
  return !SIGNS_OF_CODE.test(text) && text.split(/\s+/, WORDS_OF_PROSE).length >= WORDS_OF_PROSE;
}

export function unmarkCode(runs: Run[]): void {
  for (const run of runs) if (run.type === 'text') delete run.style?.code;
}
