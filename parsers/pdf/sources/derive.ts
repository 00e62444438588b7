// Gives lists, quotes, tables and rows the places of what they hold, so that no stage needs to think of them.

import type { Block, Document, Table, TableRow } from '../../../src/model/document.js';
import { SIDE_SLOTS } from '../../../src/model/walk.js';
import type { Box } from '../page.js';
import { flatten, gather } from '../statistics.js';
import {
  groupByPage,
  joinedByColumn,
  joinedByPage,
  nearestFrame,
  type Stretch,
  toSourcePlace,
  toStretch,
  widened,
} from './stretches.js';

const HOLDERS = new Set(['list', 'quote', 'box', 'table']);

/** A row is on the page where its text starts, and an empty one on that of the row above. */
export function numberRows(table: Table): void {
  let { page } = table;
  for (const row of table.rows) {
    const first = row.cells.reduce((least, cell) => Math.min(least, cell.blocks[0]?.page ?? least), Infinity);
    page = row.page ?? (first === Infinity ? page : first);
    if (page) row.page = page;
  }
}

/** Of a block whose place no stage has noted, it is only known that it lies within its page. */
export function deriveSources(document: Document, pages: Map<number, Box>): void {
  const [firstPage] = pages.keys();
  const wholePage = (page: number = firstPage): Stretch[] => {
    const box = pages.get(page);
    return box ? [{ page, ...box }] : [];
  };
  const derive = (block: Block, otherwise: Stretch[]): Stretch[] => {
    if (block.source?.length && !HOLDERS.has(block.type)) return block.source.map(toStretch);
    const around = block.page === undefined || block.page === otherwise[0]?.page ? otherwise : wholePage(block.page);
    const found = findStretches(block, (inner) => derive(inner, around));
    const stretches = found.length > 0 ? found : around;
    block.source = stretches.map(toSourcePlace);
    return stretches;
  };
  for (const section of document.sections)
    for (const slot of ['blocks', ...SIDE_SLOTS] as const)
      for (const block of section[slot] ?? []) derive(block, wholePage(block.page));
  for (const note of Object.values(document.notes))
    for (const block of note.blocks) derive(block, wholePage(block.page));
}

function findStretches(block: Block, derive: (inner: Block) => Stretch[]): Stretch[] {
  const own = block.source?.map(toStretch) ?? [];
  switch (block.type) {
    case 'list':
      return joinedByColumn(block.items.flatMap((item) => item.blocks).flatMap(derive));
    case 'quote':
    case 'box':
      return widened(own, joinedByColumn(block.blocks.flatMap(derive)));
    case 'table':
      return deriveTable(block, own, derive);
    default:
      return own;
  }
}

/** `own` is what is known of the table itself: its frames, or only its caption. */
function deriveTable(table: Table, own: Stretch[], derive: (inner: Block) => Stretch[]): Stretch[] {
  const texts = table.rows.map((row) => joinedByPage(gather(row.cells, (cell) => gather(cell.blocks, derive))));
  const all = flatten(texts);
  const columns = joinedByColumn(all);
  const frames = own.length >= columns.length ? widened(own, all) : widened(columns, own);
  const byPage = groupByPage(frames);
  for (const [index, row] of table.rows.entries()) {
    const stretches = texts[index].length > 0 ? texts[index] : gapAt(row, index, texts, byPage);
    row.source = stretches.map((stretch) => {
      const { left, right } = nearestFrame(byPage, stretch) ?? stretch;
      return toSourcePlace({ ...stretch, left, right });
    });
  }
  return frames;
}

/** An empty row lies between its neighbours. */
function gapAt({ page }: TableRow, index: number, texts: Stretch[][], frames: Map<number, Stretch[]>): Stretch[] {
  const above = nearestText(texts, index, -1)?.find((stretch) => stretch.page === page);
  const below = nearestText(texts, index, 1)?.find((stretch) => stretch.page === page);
  const [first] = frames.values();
  const frame = (above && nearestFrame(frames, above)) ?? (frames.get(page ?? 0) ?? first)?.[0];
  if (!frame) return [];
  const top = above?.bottom ?? frame.top;
  return [{ ...frame, top, bottom: below && below.top >= top ? below.top : frame.bottom }];
}

function nearestText(texts: Stretch[][], from: number, step: number): Stretch[] | undefined {
  let index = from + step;
  while (texts[index]?.length === 0) index += step;
  return texts[index];
}
