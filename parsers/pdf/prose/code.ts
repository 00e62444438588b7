// Gives text in a typewriter font its indents and empty lines back.
import { boxWidth } from '../geometry.js';
import type { Line } from '../page.js';
import { median } from '../statistics.js';
import { isSpaced } from '../text/lines.js';

/** Bounds the spaces and empty lines that a wide gap can become. */
const MOST_BLANKS = 200;
/** Ems from line to line. A smaller step is to a raised piece, and a larger one passes an empty line. */
const NARROWEST_PITCH = 0.8;
const WIDEST_PITCH = 1.6;
/** A gap that falls short of a whole blank by this share still counts as one. */
const SHORTFALL = 0.3;

export function codeText(lines: Line[]): string {
  const words = lines.flatMap((line) => line.words).filter((word) => word.text);
  const advance = median(words.map((word) => boxWidth(word) / word.text.length)) || 1;
  const steps = lines.slice(1).map((line, index) => line.baseline - lines[index].baseline);
  const size = lines[0]?.look.size ?? 0;
  const pitch = steps.reduce(
    (least, step) => (step > size * NARROWEST_PITCH ? Math.min(least, step) : least),
    size * WIDEST_PITCH,
  );
  const margin = lines.reduce((least, line) => Math.min(least, line.left), Infinity);
  const blanks = (amount: number, least: number): number =>
    Math.min(MOST_BLANKS, Math.max(least, Math.floor(amount + SHORTFALL)));
  let text = '';
  for (const [index, line] of lines.entries()) {
    if (index > 0) text += '\n'.repeat(blanks(steps[index - 1] / pitch, 1));
    for (const [at, word] of line.words.entries()) {
      const previous = line.words[at - 1];
      const gap = (word.left - (previous?.right ?? margin)) / advance;
      text += ' '.repeat(blanks(gap, previous && !word.look.monospace && isSpaced(previous, word) ? 1 : 0)) + word.text;
    }
  }
  return text;
}
