// A sheet's page style: its paper, its margins, how it is scaled, and its headers and footers.
import { child, childAt, type XmlElement } from '../../src/codecs/xml/element.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import { getOrCreate } from '../../src/model/maps.js';
import { compact } from '../../src/model/nodes.js';
import type { SheetPrint } from '../../src/model/sheet.js';
import { rounded } from '../../src/model/units.js';
import type { TextPiece } from '../../src/office/opendocument/inline.js';
import { type Properties, readDistance, readInteger, readShare, SIDES } from '../../src/office/opendocument/values.js';
import type { Font } from '../../src/office/sheets/cell-format.js';
import { fitToPages } from '../../src/office/sheets/print-setup.js';
import type { FurnitureSlot, Sheet } from '../../src/office/sheets/sheet.js';
import type { Book } from './book.js';
import { readPieces } from './cell-text.js';
import { readFont } from './styles.js';

type Edge = 'header' | 'footer';

/** LibreOffice's own: two centimetres, and three quarters of one for a header with its gap. */
const [USUAL_MARGIN, USUAL_FURNITURE] = [56.7, 21.26];
const SMALLEST_PAPER = 36;
/** What a character of a header's code may come to in the document. */
const BYTES_PER_CODE = 20;
const VARIANTS: Record<Edge, [suffix: string, slot: FurnitureSlot][]> = {
  header: [
    ['', 'header'],
    ['-left', 'evenHeader'],
    ['-first', 'firstHeader'],
  ],
  footer: [
    ['', 'footer'],
    ['-left', 'evenFooter'],
    ['-first', 'firstFooter'],
  ],
};
const REGIONS = { 'style:region-left': '&L', 'style:region-center': '&C', 'style:region-right': '&R' };
const FIELDS = new Map<string | undefined, string>([
  ['text:page-number', '&P'],
  ['text:page-count', '&N'],
  ['text:sheet-name', '&A'],
  ['text:title', '&F'],
  ['text:file-name', '&F'],
  ['text:date', '&D'],
  ['text:time', '&T'],
]);

export function readPageStyle(tableStyle: string | undefined, sheet: Sheet, book: Book): void {
  const { styles, masterStyles } = book.file;
  const name = styles.find('table', tableStyle)?.attribute('style:master-page-name');
  const master = masterStyles.definition('style:master-page', name || 'Default');
  const layout = masterStyles.definition('style:page-layout', master?.attributes['style:page-layout-name']);
  const page = masterStyles.readProperties(child(layout, 'style:page-layout-properties'));
  const [top, right, bottom, left] = SIDES.map((side) => readDistance(page[`fo:margin-${side}`]) ?? USUAL_MARGIN);
  const [above, below] = (['header', 'footer'] as const).map((edge) =>
    readFurniture(master, edge, sheet, book) ? measureFurniture(layout, edge) : 0,
  );
  readPaper(page, sheet);
  [sheet.print.headerDistance, sheet.print.footerDistance] = [top, bottom];
  if (!sheet.layout) return;
  sheet.layout.print.margins = { top: rounded(top + above), right, bottom: rounded(bottom + below), left };
  readPrintOptions(page, sheet.layout.print);
  if (book.context.output.fixedLayout && layout && hasPicture(layout)) {
    reportUnhandled(book.context, 'style:background-image', { location: sheet.name });
  }
}

function readPaper(page: Properties, { print }: Sheet): void {
  const [width = 0, height = 0] = [page['fo:page-width'], page['fo:page-height']].map(readDistance);
  const first = readInteger(page['style:first-page-number']);
  if (Math.min(width, height) >= SMALLEST_PAPER)
    print.size = { width: Math.min(width, height), height: Math.max(width, height) };
  print.landscape = print.size ? width > height : page['style:print-orientation'] === 'landscape';
  if (first !== undefined && first > 0) print.firstNumber = first;
}

function readPrintOptions(page: Properties, print: SheetPrint): void {
  const [across, down] = ['X', 'Y'].map((way) =>
    readInteger(page[`style:scale-to-${way}`] ?? page[`loext:scale-to-${way}`]),
  );
  const pages = readInteger(page['style:scale-to-pages']);
  const scale = readShare(page['style:scale-to']) ?? 0;
  // A total number of pages is nearly always meant to be one page across.
  if (pages) print.fit = fitToPages(1, pages);
  else if (across || down) print.fit = fitToPages(across ?? 0, down ?? 0);
  else if (scale > 0) print.scale = scale;
  const centering = page['style:table-centering'] ?? '';
  const printed = (page['style:print'] ?? '').split(' ');
  print.acrossFirst = page['style:print-page-order'] === 'ltr' || undefined;
  print.centered = compact({
    across: /horizontal|both/.test(centering) || undefined,
    down: /vertical|both/.test(centering) || undefined,
  });
  print.gridLines = printed.includes('grid') || undefined;
  print.headings = printed.includes('headers') || undefined;
}

/** A header lies inside the margin, and its height takes in the gap to the cells. */
function measureFurniture(layout: XmlElement | undefined, edge: Edge): number {
  const attributes = childAt(layout, `style:${edge}-style`, 'style:header-footer-properties')?.attributes;
  return readDistance(attributes?.['svg:height'] ?? attributes?.['fo:min-height']) ?? USUAL_FURNITURE;
}

function hasPicture({ name, attributes, children }: XmlElement): boolean {
  if (name !== 'style:background-image') return children.some(hasPicture);
  return Boolean(attributes['xlink:href']) || children.length > 0;
}

/** Says whether the pages have one. A variant that is switched off gives way to the usual one. */
function readFurniture(master: XmlElement | undefined, edge: Edge, sheet: Sheet, book: Book): boolean {
  for (const [suffix, slot] of VARIANTS[edge]) {
    const element = child(master, `style:${edge}${suffix}`) ?? child(master, `loext:${edge}${suffix}`);
    if (element && element.attributes['style:display'] !== 'false') {
      const code = getOrCreate(book.furniture, element, () => writeFurniture(element, sheet, book));
      sheet.print[slot] = code;
      sheet.textSize += code.length * BYTES_PER_CODE;
    } else if (suffix === '') return false;
  }
  return true;
}

/** In Excel's notation. Text outside the three regions is centred. */
function writeFurniture(element: XmlElement, { name: location }: Sheet, book: Book): string {
  const { styles, file, context } = book;
  const base = file.styles.properties('table-cell', 'Default', 'text');
  function writePiece({ text, spans, field }: TextPiece): [font: string, text: string] {
    const font = readFont(file.masterStyles.layOverSpans(base, spans));
    return [writeFont(font, styles.normalFont), FIELDS.get(field?.name) ?? text.replaceAll('&', '&&')];
  }
  function writeRegion(region: XmlElement | undefined, code: string): string {
    const pieces = region ? readPieces(region, ({ name }) => reportUnhandled(context, name, { location })) : [];
    if (!pieces.some(({ text, field }) => text.trim() || field)) return '';
    // The region's code sets the font back, and goes on with the same text.
    return pieces.map((piece) => code + writePiece(piece).join('')).join('');
  }
  const regions = Object.entries(REGIONS).map(([name, code]) => writeRegion(child(element, name), code));
  return writeRegion(element, '&C') + regions.join('');
}

/** The name comes last, since a digit after the size would be read as part of that. */
function writeFont(font: Font, normal: Font): string {
  const size = font.size === normal.size ? '' : `&${Math.round(font.size ?? 0)}`;
  const color = font.color && font.color !== '#000000' ? `&K${font.color.slice(1)}` : '';
  const script = font.script ? { super: '&X', sub: '&Y' }[font.script] : '';
  const name = font.name === normal.name ? '-' : font.name;
  const face = `${font.bold ? 'Bold ' : ''}${font.italic ? 'Italic' : ''}`;
  return `${size}${color}${font.underline ? '&U' : ''}${font.strike ? '&S' : ''}${script}&"${name},${face}"`;
}
