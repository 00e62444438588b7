// Most authors mark code with a typewriter font and no style. An output without fonts would lose that.

import type { Context } from '../../contract/format.js';
import type { Block, Code, Heading, Paragraph, Run, Text } from '../../model/document.js';
import { textOfRuns } from '../../model/text.js';

const SIGNS_OF_CODE = /[{}=<>\\]|[a-z]_[a-z]|\w\(|^\$ /;
/** A line without those signs is prose from this many words on, even after code. */
const WORDS_OF_PROSE = 8;

export function isTypewritten(run: Run): run is Text {
  return run.type === 'text' && run.style?.typewriter === true;
}

/** Joins the typewritten lines of code among a section's own blocks. Empty lines between them stay. */
export function gatherCode(blocks: Block[], context: Context): Block[] {
  const gathered: Block[] = [];
  let open: { code: Code; styleName: string | undefined } | undefined;
  let emptyLines = 0;
  for (const block of blocks) {
    if (block.type === 'paragraph' && block.runs.every(isBlankText)) {
      emptyLines++;
      continue;
    }
    const last = gathered.at(-1);
    if (!isLineOfCode(block, last?.type === 'code')) gathered.push(block);
    else if (open && open.code === last && open.styleName === block.style?.name) {
      open.code.text += '\n'.repeat(1 + emptyLines) + textOfRuns(block.runs);
    } else {
      open = { code: { type: 'code', text: textOfRuns(block.runs) }, styleName: block.style?.name };
      gathered.push(open.code);
      context.notice('CODE_GUESSED', 'Lines in a typewriter font were read as code.');
    }
    emptyLines = 0;
  }
  return gathered;
}

/** Typewritten words among others are code. A whole line is not, where it reads as a letter or screenplay does. */
export function markCode(block: Heading | Paragraph): Run[] {
  const isProse = isTypewrittenLine(block) && countWords(block.runs) > 1 && !SIGNS_OF_CODE.test(textOfRuns(block.runs));
  if (isProse) return block.runs;
  return block.runs.map((run) => (isTypewritten(run) ? { ...run, style: { ...run.style, code: true } } : run));
}

function isLineOfCode(block: Block, followsCode: boolean): block is Paragraph {
  if (!isTypewrittenLine(block)) return false;
  const { runs } = block;
  const isPlain = runs.every((run) => run.type === 'lineBreak' || (run.type === 'text' && !run.link));
  return isPlain && (SIGNS_OF_CODE.test(textOfRuns(runs)) || (followsCode && countWords(runs) < WORDS_OF_PROSE));
}

function isTypewrittenLine(block: Block): block is Paragraph {
  if (block.type !== 'paragraph' || block.role || !block.runs.some(isTypewritten)) return false;
  return block.runs.every((run) => run.type !== 'text' || isTypewritten(run) || isBlankText(run));
}

function isBlankText(run: Run): boolean {
  return run.type === 'text' && run.text.trim() === '';
}

function countWords(runs: Run[]): number {
  return textOfRuns(runs).trim().split(/\s+/, WORDS_OF_PROSE).length;
}
