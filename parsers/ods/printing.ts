// All that only a printed sheet shows. It is loaded for an output that prints sheets.
import { child, childrenNamed, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Color } from '../../src/model/looks.js';
import { readAreas, translateFormula, translateReference } from '../../src/office/opendocument/references.js';
import { readColor } from '../../src/office/opendocument/values.js';
import { type Calculation, CellValues } from '../../src/office/sheets/cell-values.js';
import { applyConditionalFormats } from '../../src/office/sheets/conditional.js';
import type { Place } from '../../src/office/sheets/formula.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import { addSparklines, SPARKLINE_MARKS, type SparklineGroup } from '../../src/office/sheets/sparklines.js';
import type { Book } from './book.js';
import { readConditionalFormats } from './conditional.js';
import { USUAL_CELL } from './sheet-frame.js';

interface ReadSheet {
  /** Its element, without the columns and rows. */
  table: XmlElement;
  lastFormatted: Place;
  /** When the workbook was last saved. */
  saved: string | undefined;
}

export function readPrinting({ table, lastFormatted, saved }: ReadSheet, sheet: Sheet, book: Book): void {
  const { layout } = sheet;
  if (!layout) return;
  layout.columnWidth = USUAL_CELL.width;
  layout.leastRowHeight = USUAL_CELL.height;
  const areas = readAreas(table.attributes['table:print-ranges']);
  if (areas.length > 0) layout.print.areas = areas;
  const calculation: Calculation = {
    findCells: (name) => (name === sheet.name ? sheet.cells : book.values.findSheet(name)),
    findName: (name) => findName(table, name) ?? findName(book.body, name),
    saved,
  };
  let values: CellValues | undefined;
  function findValues(): CellValues {
    values ??= new CellValues(sheet.cells, calculation, lastFormatted);
    return values;
  }
  applyConditionalFormats(readConditionalFormats(table, sheet, book.styles), sheet, findValues, book.context);
  const groups = childrenNamed(child(table, 'calcext:sparkline-groups'), 'calcext:sparkline-group');
  addSparklines(groups.map(readSparklineGroup), sheet, findValues, book.context);
}

/** The formula of a name of the sheet's own, or of the workbook's. */
function findName(owner: XmlElement, name: string): string | undefined {
  const names = child(owner, 'table:named-expressions')?.children ?? [];
  const found = names.find(({ attributes }) => attributes['table:name']?.toLowerCase() === name.toLowerCase());
  const { 'table:cell-range-address': range, 'table:expression': expression } = found?.attributes ?? {};
  return range ? translateReference(range) : expression && translateFormula(expression);
}

function readSparklineGroup(group: XmlElement): SparklineGroup {
  const read = (name: string): string | undefined => group.attributes[`calcext:${name}`];
  const findColor = (name: string): Color | undefined => readColor(read(`color-${name}`));
  const lines = childrenNamed(child(group, 'calcext:sparklines'), 'calcext:sparkline').flatMap(({ attributes }) => {
    const [source, [range]] = [attributes['calcext:data-range'], readAreas(attributes['calcext:cell-address'])];
    return source && range ? { source: translateReference(source), range } : [];
  });
  const ends = ['min', 'max'].map((end) => {
    const kind = read(`${end}-axis-type`);
    if (kind === 'custom') return numberAttribute(group, `calcext:manual-${end}`) ?? 0;
    return kind === 'group' ? kind : undefined;
  });
  return {
    type: read('type') ?? 'line',
    lines,
    emptyIsZero: (read('display-empty-cells-as') ?? 'zero') === 'zero',
    ends,
    color: findColor('series'),
    marks: new Map(SPARKLINE_MARKS.filter((name) => read(name) === 'true').map((name) => [name, findColor(name)])),
  };
}
