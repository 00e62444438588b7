// Says where each block and row stands in the file. The stages note what they know, and `complete` derives the rest.
import type { Block, Document } from '../../../src/model/document.js';
import type { SourcePlace } from '../../../src/model/source.js';
import { rounded } from '../../../src/model/units.js';
import { walk } from '../../../src/model/walk.js';
import { boxAround, intersection, transformedBox } from '../geometry.js';
import type { Box, Line, Matrix, Page, Word } from '../page.js';
import { deriveSources, numberRows } from './derive.js';
import { findTurns, pagesOfLines, placeTurns, type TextBlock, type Turn } from './page-turns.js';
import { joinedByColumn, type Stretch, toSourcePlace, toStretch } from './stretches.js';

interface Sourced {
  source?: SourcePlace[];
}

export class Sources {
  readonly #keepsBoxes: boolean;
  readonly #pages = new Map<number, Box>();
  readonly #toShown = new Map<number, Matrix>();
  readonly #turns = new Map<TextBlock, Turn[]>();
  /** A comment has no place in the text but that of the word which it is about. */
  readonly #commented = new Map<string, Stretch>();

  constructor(keepsBoxes: boolean) {
    this.#keepsBoxes = keepsBoxes;
  }

  addPage({ number, width, height, words, toShown }: Page): void {
    for (const word of words) {
      word.page = number;
      if (word.comments)
        for (const id of word.comments) this.#commented.set(id, { page: number, ...boxAround([word]) });
    }
    if (!this.#keepsBoxes) return;
    this.#pages.set(number, { left: 0, top: 0, right: width, bottom: height });
    if (toShown) this.#toShown.set(number, toShown);
  }

  /** The field for a block of words in any arrangement on one page. It is empty where boxes are not wanted. */
  ofText(things: (Line | Word)[], page: number): Sourced {
    if (!this.#keepsBoxes) return {};
    return this.ofBoxes([{ page, ...boxOfWords(things.flatMap((thing) => ('words' in thing ? thing.words : thing))) }]);
  }

  /** The field for a block that fills these boxes. */
  ofBoxes(boxes: Stretch[]): Sourced {
    return this.#keepsBoxes ? { source: boxes.map(toSourcePlace) } : {};
  }

  /** Gives a block its boxes, and notes where it runs over a page's end. `write` makes text as the block has it. */
  locate(block: TextBlock, lines: Line[], firstPage: number, write: (lines: Line[]) => string): void {
    const pages = pagesOfLines(lines, firstPage);
    const turns = findTurns(lines, pages, write);
    if (turns.length > 0) this.#turns.set(block, turns);
    if (!this.#keepsBoxes) return;
    const stretches = lines.map(({ words }, index) => ({ page: pages[index], ...boxOfWords(words) }));
    block.source = joinedByColumn(stretches).map(toSourcePlace);
  }

  /** Until this is called, boxes are in the coordinates of the pages as they were read. */
  complete(document: Document): void {
    for (const [block, turns] of this.#turns) block.pageTurns = placeTurns(block, turns);
    for (const [id, place] of this.#commented)
      for (const block of document.notes[id]?.blocks ?? [])
        Object.assign(block, { page: place.page }, this.ofBoxes([place]));
    walk(document, { block: (block) => block.type === 'table' && numberRows(block) });
    if (!this.#keepsBoxes) return;
    deriveSources(document, this.#pages);
    const places = new Set<SourcePlace>();
    const collect = ({ source = [] }: Sourced): void => {
      for (const place of source) places.add(place);
    };
    walk(document, {
      block(block: Block): void {
        collect(block);
        if (block.type === 'table') block.rows.forEach(collect);
      },
    });
    // In place, since a long table has hundreds of thousands.
    for (const place of places) Object.assign(place.box, this.#asShown(toStretch(place)));
  }

  #asShown(box: Stretch): SourcePlace['box'] {
    const { page } = box;
    const seen = intersection(box, this.#pages.get(page) ?? box);
    const matrix = this.#toShown.get(page);
    const { left, top, right, bottom } = matrix
      ? transformedBox(matrix, [seen.left, seen.top, seen.right, seen.bottom])
      : seen;
    return [rounded(Math.max(0, left)), rounded(Math.max(0, top)), rounded(right), rounded(bottom)];
  }
}

function boxOfWords(words: Word[]): Box {
  return boxAround(words.map((word) => word.extent ?? word));
}
