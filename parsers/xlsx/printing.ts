// All that only a printed sheet shows. It is loaded for an output that prints sheets.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { parseArea } from '../../src/office/sheets/addresses.js';
import { type Calculation, CellValues } from '../../src/office/sheets/cell-values.js';
import { applyConditionalFormats } from '../../src/office/sheets/conditional.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import { addSparklines } from '../../src/office/sheets/sparklines.js';
import { type Book, findName } from './book.js';
import { readConditionalFormats } from './conditional.js';
import { readMeasures, readPrint, readPrintNames } from './page-setup.js';
import { readSparklines } from './sparklines.js';
import { listTableAreas } from './table-styles.js';

/** `place` counts the workbook's sheets from 0. */
export function readPrinting(root: XmlElement, tables: XmlElement[], place: number, sheet: Sheet, book: Book): void {
  const { layout } = sheet;
  if (!layout) return;
  readMeasures(root, layout, book);
  readPrint(root, layout.print);
  readPrintNames(layout.print, place, book);
  for (const table of tables) {
    const range = parseArea(table.attributes.ref ?? '');
    for (const area of range ? listTableAreas(table, range, sheet.cells.at(-1)?.row ?? 0, book) : [])
      layout.areas.push(area);
  }
  const calculation: Calculation = {
    findCells: (name) => (name === sheet.name ? sheet.cells : book.values.findSheet(name)),
    findName: (name) => findName(book, name, place),
    saved: book.saved,
  };
  let values: CellValues | undefined;
  function findValues(): CellValues {
    values ??= new CellValues(sheet.cells, calculation, layout?.blanks.last);
    return values;
  }
  applyConditionalFormats(readConditionalFormats(root, book.styles), sheet, findValues, book.context);
  addSparklines(readSparklines(root, book.styles), sheet, findValues, book.context);
}
