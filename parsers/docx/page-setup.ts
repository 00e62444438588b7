// A section's paper, margins, columns and grid, with what the document's settings add to them.
import { child, childrenNamed, isTrue, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Compatibility, LineNumbers, PageBorders, PageSetup } from '../../src/model/looks.js';
import { compact, setKnown } from '../../src/model/nodes.js';
import { noteUnsupported } from '../../src/office/word/notices.js';
import { reportUnknownProperties } from './properties.js';
import type { Reading } from './reading.js';
import { childValue, integerValue, isOn, readBorder, SIDES, twips, VERTICAL_ALIGNMENTS } from './values.js';

/** US Letter with margins of an inch, which Word takes where a file says nothing. */
const USUAL = { width: 612, height: 792, margin: 72, distance: 36, columnGap: 36, tabInterval: 36 };
const MOST_COLUMNS = 45;
const WORD_2013 = 15;
/** The unit of a grid's `w:charSpace`. */
const PARTS_OF_POINT = 4096;
/** Any other kind of border is a row of small pictures. */
const LINE_KINDS = /^(nil|none|single|thick|thin|double(Wave)?$|dot|dash|triple|wave|threeD|outset|inset)/;
const STARTS = new Set(['oddPage', 'evenPage', 'nextColumn']);
const RESTARTS = new Map<unknown, LineNumbers['restart']>([
  ['newSection', 'section'],
  ['continuous', 'never'],
]);
const BORDERED_PAGES = new Map<unknown, PageBorders['pages']>([
  ['firstPage', 'first'],
  ['notFirstPage', 'notFirst'],
]);

export function readPageSetup(properties: XmlElement | undefined, reading: Reading): PageSetup {
  const size = child(properties, 'w:pgSz');
  const page: PageSetup = {
    width: Math.abs(twips(size, 'w:w') || USUAL.width),
    height: Math.abs(twips(size, 'w:h') || USUAL.height),
    ...readMargins(properties, reading),
    ...readColumns(child(properties, 'w:cols')),
  };
  const start = integerValue(child(properties, 'w:pgNumType'), 'w:start');
  if (start !== undefined && start >= 0) page.firstNumber = start;
  const type = childValue(properties, 'w:type') ?? '';
  if (STARTS.has(type)) page.startsOn = type as PageSetup['startsOn'];
  const tabInterval = twips(reading.setting('w:defaultTabStop'), 'w:val') ?? USUAL.tabInterval;
  if (tabInterval > 0 && tabInterval !== USUAL.tabInterval) page.tabInterval = tabInterval;
  setKnown(page, 'verticalAlign', VERTICAL_ALIGNMENTS.get(childValue(properties, 'w:vAlign')));
  setKnown(page, 'borders', readBorders(child(properties, 'w:pgBorders')));
  setKnown(page, 'lineNumbers', readLineNumbers(child(properties, 'w:lnNumType')));
  setKnown(page, 'grid', readGrid(child(properties, 'w:docGrid')));
  setKnown(page, 'compatibility', readCompatibility(reading));
  if (page.columns && isOn(child(properties, 'w:bidi'))) page.columnDirection = 'rtl';
  reportUnknownProperties(properties, reading);
  reportUnknownValues(properties, reading);
  return page;
}

function reportUnknownValues(properties: XmlElement | undefined, reading: Reading): void {
  const { context } = reading;
  if (childValue(properties, 'w:vAlign') === 'both') noteUnsupported('w:vAlign both', context);
  if (isOn(reading.setting('w:autoHyphenation'))) noteUnsupported('w:autoHyphenation', context);
  for (const { attributes } of child(properties, 'w:pgBorders')?.children ?? []) {
    if (isPictureBorder(attributes['w:val'])) noteUnsupported(`w:pgBorders ${attributes['w:val']}`, context);
  }
}

function isPictureBorder(kind: string | undefined): boolean {
  return kind !== undefined && !LINE_KINDS.test(kind);
}

/** Whether the file asks to be set as by Word 2010 or earlier, as one that says nothing does. */
export function isLegacy(reading: Reading): boolean {
  const settings = reading.setting('w:compat')?.children ?? [];
  const mode = settings.find(({ attributes }) => attributes['w:name'] === 'compatibilityMode');
  return (integerValue(mode) ?? 0) < WORD_2013;
}

function readCompatibility(reading: Reading): Compatibility | undefined {
  return compact<Compatibility>({
    legacy: isLegacy(reading) || undefined,
    addSpaces: reading.imitates('w:doNotUseHTMLParagraphAutoSpacing') || undefined,
    raggedBreaks: reading.imitates('w:doNotExpandShiftReturn') || undefined,
    gridInCells: reading.imitates('w:adjustLineHeightInTable') || undefined,
  });
}

function readMargins(properties: XmlElement | undefined, reading: Reading): PageSetup {
  const given = child(properties, 'w:pgMar');
  const read = (name: string, usual: number = USUAL.margin): number => Math.abs(twips(given, name) ?? usual);
  const margins = { top: read('w:top'), right: read('w:right'), bottom: read('w:bottom'), left: read('w:left') };
  const isMirrored = isOn(reading.setting('w:mirrorMargins'));
  const side = isOn(child(properties, 'w:rtlGutter')) ? 'right' : 'left';
  margins[isOn(reading.setting('w:gutterAtTop')) && !isMirrored ? 'top' : side] += read('w:gutter', 0);
  const page: PageSetup = {
    margins,
    headerDistance: read('w:header', USUAL.distance),
    footerDistance: read('w:footer', USUAL.distance),
  };
  if (isMirrored) page.mirrorMargins = true;
  const fixed = (['top', 'bottom'] as const).filter((edge) => (twips(given, `w:${edge}`) ?? 0) < 0);
  if (fixed.length > 0) page.fixedMargins = fixed;
  return page;
}

function readColumns(columns: XmlElement | undefined): PageSetup | undefined {
  const count = Math.min(MOST_COLUMNS, integerValue(columns, 'w:num') ?? 1);
  if (!columns || count <= 1) return undefined;
  const listed = childrenNamed(columns, 'w:col').map((column) => ({
    width: twips(column, 'w:w') ?? 0,
    gap: Math.abs(twips(column, 'w:space') ?? 0),
  }));
  const isListed = listed.length === count && listed.every(({ width }) => width > 0);
  const page: PageSetup = { columns: count, columnGap: Math.abs(twips(columns, 'w:space') ?? USUAL.columnGap) };
  if (isListed && !isTrue(columns.attributes['w:equalWidth'])) {
    page.columnGap = listed[0].gap;
    page.columnWidths = listed;
  }
  if (isTrue(columns.attributes['w:sep'])) page.columnRule = true;
  return page;
}

function readBorders(element: XmlElement | undefined): PageBorders | undefined {
  const lines: PageBorders['lines'] = {};
  const distances: PageBorders['distances'] = {};
  for (const line of element?.children ?? []) {
    const side = SIDES.get(line.name);
    const border = readBorder(line);
    if (!side || border.width === 0 || isPictureBorder(line.attributes['w:val'])) continue;
    lines[side] = border;
    distances[side] = numberAttribute(line, 'w:space') ?? 0;
  }
  if (!element || !compact(lines)) return undefined;
  const borders: PageBorders = { lines, distances };
  if (element.attributes['w:offsetFrom'] === 'page') borders.from = 'page';
  setKnown(borders, 'pages', BORDERED_PAGES.get(element.attributes['w:display']));
  return borders;
}

/** Word stores the number before the first. */
function readLineNumbers(element: XmlElement | undefined): LineNumbers | undefined {
  const every = integerValue(element, 'w:countBy') ?? 0;
  if (every <= 0) return undefined;
  const numbers: LineNumbers = { every, start: Math.max(0, integerValue(element, 'w:start') ?? 0) + 1 };
  setKnown(numbers, 'distance', twips(element, 'w:distance') || undefined);
  setKnown(numbers, 'restart', RESTARTS.get(element?.attributes['w:restart']));
  return numbers;
}

function readGrid(grid: XmlElement | undefined): PageSetup['grid'] {
  const type = grid?.attributes['w:type'] ?? 'default';
  if (type === 'default') return undefined;
  const linePitch = Math.max(0, twips(grid, 'w:linePitch') ?? 0);
  const characterSpacing = type === 'lines' ? 0 : (integerValue(grid, 'w:charSpace') ?? 0) / PARTS_OF_POINT;
  return compact({ linePitch: linePitch || undefined, characterSpacing: characterSpacing || undefined });
}
