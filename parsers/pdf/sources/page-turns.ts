// Says where in a block's text each further page begins.
import type { Code, Heading, Paragraph } from '../../../src/model/document.js';
import type { PageTurn } from '../../../src/model/source.js';
import { textOf } from '../../../src/model/text.js';
import type { Line } from '../page.js';

export type TextBlock = Paragraph | Heading | Code;

/** A turn is counted from the end and without spaces, since markers and indents come and go until the end. */
export interface Turn {
  page: number;
  charactersAfter: number;
}

/** A word that a later stage has made knows no page, and lies on that of its neighbours. */
export function pagesOfLines(lines: Line[], firstPage: number): number[] {
  let page = firstPage;
  return lines.map((line) => {
    page = line.words.find((word) => word.page)?.page ?? page;
    return page;
  });
}

export function findTurns(lines: Line[], pages: number[], write: (lines: Line[]) => string): Turn[] {
  const turns: Turn[] = [];
  let end = lines.length;
  let charactersAfter = 0;
  for (let index = lines.length - 1; index > 0; index--) {
    if (pages[index] === pages[index - 1]) continue;
    charactersAfter += write(lines.slice(index, end)).replace(/\s/g, '').length;
    turns.push({ page: pages[index], charactersAfter });
    end = index;
  }
  return turns;
}

/** `turns` run from the last to the first. */
export function placeTurns(block: TextBlock, turns: Turn[]): PageTurn[] {
  const text = textOf(block);
  let offset = text.length;
  let passed = 0;
  const placed = turns.map(({ page, charactersAfter }) => {
    while (offset > 0 && passed < charactersAfter) if (/\S/.test(text[--offset])) passed++;
    return { page, offset };
  });
  return placed.reverse();
}
