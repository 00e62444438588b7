// Cuts Markdown that has no joints of its own, such as a formula or a long address.
import { greatestCount } from './joints.js';

/** After lines and words, in that order. A text with neither is cut between characters. */
const TEXT_JOINTS = [/(?<=\n)/, /(?<=\s)/];

export function cutText(text: string, fits: (text: string) => boolean, level = 0): string[] {
  if (fits(text.trimEnd())) return text.trim() ? [text.trimEnd()] : [];
  const isLast = level === TEXT_JOINTS.length;
  const parts = isLast ? [...text] : text.split(TEXT_JOINTS[level]);
  const pieces: string[][] = [];
  for (let start = 0; start < parts.length; ) {
    const joined = (count: number): string => parts.slice(start, start + count).join('');
    const count = greatestCount(parts.length - start, (tried) => fits(joined(tried).trimEnd())) || 1;
    pieces.push(isLast ? [joined(count).trimEnd()] : cutText(joined(count), fits, level + 1));
    start += count;
  }
  return pieces.flat();
}
