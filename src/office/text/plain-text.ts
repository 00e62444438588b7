// Lines of plain text as blocks. Empty lines part paragraphs, and nothing else is markup.
import type { Block } from '../../model/document.js';
import { textParagraph } from '../../model/nodes.js';

/** A gap that lines up a column, or the edge of a drawn box. */
const ALIGNED = /\S {3,}\S|[\u2500-\u257f]|\+--|--\+/;

/** `reflow` joins the lines of each paragraph. */
export function readLines(lines: string[], reflow = false): Block[] {
  return splitIntoParagraphs(lines).map((paragraph) => buildBlock(paragraph, reflow));
}

function splitIntoParagraphs(all: string[]): string[][] {
  const paragraphs: string[][] = [];
  let lines: string[] | undefined;
  for (const untrimmed of all) {
    const line = untrimmed.trimEnd();
    if (!line) lines = undefined;
    else if (lines) lines.push(line);
    else {
      lines = [line];
      paragraphs.push(lines);
    }
  }
  return paragraphs;
}

/** Lines that were laid out with spaces make sense only in a font of one width. */
function buildBlock(lines: string[], reflow: boolean): Block {
  const aligned = lines.length > 1 ? lines.filter((line) => ALIGNED.test(line)).length : 0;
  if (aligned > 1 && aligned >= lines.length / 2) return { type: 'code', text: lines.join('\n') };
  return textParagraph(reflow ? lines.map((line) => line.trimStart()).join(' ') : lines.join('\n'));
}
