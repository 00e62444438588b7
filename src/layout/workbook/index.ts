// Lays a document out as a workbook: its sheets, their cells and their sizes. The spreadsheet formats only write it down.

import type { Context } from '../../contract/format.js';
import type { Document } from '../../model/document.js';
import { listHeadings } from '../../model/headings.js';
import { textRun } from '../../model/nodes.js';
import { resolveTheme } from '../../model/theme.js';
import { officeFamily } from '../../office/drawing/write-theme.js';
import { preparePictures } from '../../office/package/materials.js';
import type { WorkbookRenderOptions } from '../../office/sheets/options.js';
import { openOfficeFonts } from '../measure/fonts.js';
import { NoteNumbers } from '../simplify/unpaged.js';
import type { Book, Capacity, OpenSheet, RowWriter } from './book.js';
import { collectEntries, type Entry } from './lines.js';
import { SheetNames } from './names.js';
import { planSheets } from './plan.js';
import type { RowHeights } from './row-heights.js';
import { SheetFiller } from './sheets.js';
import type { Cell, Worksheet } from './worksheet.js';

/** A sheet that is complete, with all its cells. */
export interface HeldSheet {
  sheet: Worksheet;
  rows: Cell[][];
  heights: RowHeights;
}

export async function openBook(
  document: Document,
  options: WorkbookRenderOptions,
  capacity: Capacity,
  context: Context,
): Promise<Book> {
  const theme = resolveTheme(document);
  const hasAssets = Object.keys(document.assets).length > 0;
  return {
    document,
    capacity,
    context,
    theme,
    infersTypes: options.inferTypes !== false,
    fonts: await openOfficeFonts({ ...document, fonts: [] }, (font) => officeFamily(theme, font), context),
    pictures: hasAssets ? await preparePictures(document, context) : new Map(),
    footnotes: new NoteNumbers(document),
    headingIds: new Map(listHeadings(document).map(({ heading, id }) => [heading, id])),
    places: new Map(),
  };
}

/**
 * Gives the bytes of the sheets that are packed on the way. The text comes last, since programs that read a workbook
 * take its first sheet. Footnotes follow the text.
 */
export async function* fillSheets(book: Book, open: OpenSheet): AsyncGenerator<Uint8Array> {
  const names = new SheetNames();
  const plan = planSheets(book.document, names);
  for (const { name, entries, source } of plan.sheets)
    yield* new SheetFiller(name, names, book, open, source).add(entries);
  const { referenced } = book.footnotes;
  if (plan.sheets.length > 0 && plan.text.length + referenced.length === 0) return;
  const text = new SheetFiller(names.claim('Text', 'Text'), names, book, open);
  yield* text.add(plan.text);
  for (const { number, note } of referenced) yield* text.add(numbered(collectEntries(note.blocks), number));
}

/** For a format that must know all cells before it writes one. */
export async function holdSheets(book: Book): Promise<HeldSheet[]> {
  const filled = new Map<Worksheet, Cell[][]>();
  function open(sheet: Worksheet): RowWriter {
    const rows: Cell[][] = [];
    filled.set(sheet, rows);
    return { addRow: (cells) => rows.push(cells) };
  }
  // It packs nothing, and so runs to its end.
  await fillSheets(book, open).next();
  const held: HeldSheet[] = [];
  for (const [sheet, rows] of filled) {
    await book.context.checkpoint();
    held.push({ sheet, rows, heights: await sheet.fitRows() });
  }
  return held;
}

function numbered(entries: Entry[], number: number): Entry[] {
  const [first, ...rest] = entries;
  const label = textRun(`[${number}] `);
  if (first?.type === 'line') return [{ ...first, runs: [label, ...first.runs] }, ...rest];
  return [{ type: 'line', depth: 0, runs: [label] }, ...entries];
}
