// Most authors mark code with a typewriter font and no style. An output without fonts would lose that.

import type { Code, Run } from '../../src/model/document.js';
import { textOfRuns } from '../../src/model/text.js';
import { isPlainText } from '../../src/office/word/paragraph-kinds.js';

const MONOSPACE = /\bmono\b|courier|consol|menlo|monaco|\bcode\b|cascadia|typewriter/i;
const SIGNS_OF_CODE = /[{}=<>\\]|[a-z]_[a-z]|\w\(|^\$ /;
/** A line without those signs is prose from this many words on, even after code. */
const WORDS_OF_PROSE = 8;

export function isMonospace(font: string | undefined): boolean {
  return font !== undefined && MONOSPACE.test(font);
}

/**
 * Takes a line that is all in a typewriter font, as those of letters and screenplays are too. One that is no code loses
 * its marks. `place` is `nested` in a cell or a list, where a line of code stays a marked line.
 */
export function guessCode(runs: Run[], place: 'nested' | 'afterCode' | 'afterText'): Code | undefined {
  const text = textOfRuns(runs);
  const words = text.trim().split(/\s+/, WORDS_OF_PROSE).length;
  const isCode = SIGNS_OF_CODE.test(text) || (place === 'afterCode' && words < WORDS_OF_PROSE);
  if (isCode && place !== 'nested' && runs.every(isPlainText)) return { type: 'code', text };
  if (!isCode && words > 1) for (const run of runs) if (run.type === 'text') delete run.style?.code;
  return undefined;
}
