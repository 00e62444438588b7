// Page layouts and columns (OpenDocument 1.3, part 3, sections 16.5 and 17.12).
import { child, childAt, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Compatibility, LineNumbers, PageSetup } from '../../src/model/looks.js';
import { compact, setKnown } from '../../src/model/nodes.js';
import { rounded, sum } from '../../src/model/units.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import {
  NO_PROPERTIES,
  type Properties,
  readColor,
  readCount,
  readDistance,
  readFrame,
  readSides,
  SIDES,
} from '../../src/office/opendocument/values.js';
import { noteUnsupported } from '../../src/office/word/notices.js';

export type Band = 'header' | 'footer';
export type Columns = Pick<PageSetup, 'columns' | 'columnGap' | 'columnWidths' | 'columnRule'>;

/** A4, with LibreOffice's margins. */
const USUAL_PAGE = { width: 595.28, height: 841.89, margin: 56.69 };
const USUAL_TAB_INTERVAL = 35.43;
/** The model's limit. */
const MOST_COLUMNS = 45;
const BAND_SIDES = { header: 'top', footer: 'bottom' } as const;

export class PageLayout {
  readonly properties: Properties;
  readonly #file: OpenDocumentFile;
  readonly #master: XmlElement | undefined;
  readonly #layout: XmlElement | undefined;

  constructor(master: XmlElement | undefined, file: OpenDocumentFile) {
    this.#file = file;
    this.#master = master;
    this.#layout = file.masterStyles.definition('style:page-layout', master?.attributes['style:page-layout-name']);
    this.properties = file.masterStyles.readProperties(child(this.#layout, 'style:page-layout-properties'));
  }

  get isRightToLeft(): boolean {
    return this.properties['style:writing-mode']?.startsWith('rl') ?? false;
  }

  get hasColumns(): boolean {
    return readCount(this.#columns?.attributes['fo:column-count']) > 1;
  }

  get #columns(): XmlElement | undefined {
    return childAt(this.#layout, 'style:page-layout-properties', 'style:columns');
  }

  bandProperties(band: Band): Properties {
    const element = childAt(this.#layout, `style:${band}-style`, 'style:header-footer-properties');
    return this.#file.masterStyles.readProperties(element);
  }

  read(): PageSetup {
    const { properties } = this;
    const { margin: usual } = USUAL_PAGE;
    const page: PageSetup = {
      width: readDistance(properties['fo:page-width']) || USUAL_PAGE.width,
      height: readDistance(properties['fo:page-height']) || USUAL_PAGE.height,
      margins: {
        top: usual,
        right: usual,
        bottom: usual,
        left: usual,
        ...readSides(properties, 'fo:margin', readDistance),
      },
    };
    const usage = this.#layout?.attributes['style:page-usage'];
    if (usage === 'mirrored') page.mirrorMargins = true;
    if (this.#file.context.looks) this.#addLooks(page);
    for (const band of ['header', 'footer'] as const) this.#addBand(page, band);
    return Object.assign(page, readColumns(this.#columns, page));
  }

  /** A layout for right or left pages alone. */
  get startsOn(): PageSetup['startsOn'] {
    const usage = this.#layout?.attributes['style:page-usage'];
    if (usage === 'right') return 'oddPage';
    return usage === 'left' ? 'evenPage' : undefined;
  }

  /** The page's margin ends where a header starts, and the model's where the text does. */
  #addBand(page: PageSetup, band: Band): void {
    const { margins = {} } = page;
    const side = BAND_SIDES[band];
    const distance = margins[side] ?? 0;
    page[`${band}Distance`] = distance;
    if (!isShown(child(this.#master, `style:${band}`))) return;
    const properties = this.bandProperties(band);
    const exact = readDistance(properties['svg:height']);
    margins[side] = rounded(distance + (exact ?? readDistance(properties['fo:min-height']) ?? 0));
    if (exact) page.fixedMargins = [...(page.fixedMargins ?? []), side];
  }

  #addLooks(page: PageSetup): void {
    const { properties } = this;
    const { styles, masterStyles, context } = this.#file;
    const fill = {
      ...properties,
      ...masterStyles.find('drawing-page', this.#master?.attributes['draw:style-name'])?.stated('drawing-page'),
    };
    const background = readColor(fill['draw:fill'] === 'solid' ? fill['draw:fill-color'] : fill['fo:background-color']);
    if (background && background !== '#ffffff') page.background = background;
    if (/^(bitmap|gradient|hatch)$/.test(fill['draw:fill'] ?? '') && context.output.fixedLayout)
      context.warn('FORMAT_UNSUPPORTED', 'The picture or pattern behind the pages was left out.');
    if (properties['style:writing-mode']?.startsWith('tb')) this.#reportVerticalWriting();
    if (this.isRightToLeft) page.columnDirection = 'rtl';
    const interval = styles.defaultStyle('paragraph')?.stated('paragraph')['style:tab-stop-distance'];
    page.tabInterval = readDistance(interval) || USUAL_TAB_INTERVAL;
    page.compatibility = readCompatibility(this.#file);
    setKnown(page, 'lineNumbers', readLineNumbers(styles.definition('text:linenumbering-configuration')));
    setKnown(page, 'grid', readGrid(properties));
    addFrame(page, properties);
  }

  #reportVerticalWriting(): void {
    const { context } = this.#file;
    if (context.output.fixedLayout)
      context.warn('FORMAT_UNSUPPORTED', 'A section in vertical writing is set in level lines.');
    else noteUnsupported('style:writing-mode', context);
  }
}

export function isShown(band: XmlElement | undefined): band is XmlElement {
  return band !== undefined && band.attributes['style:display'] !== 'false';
}

/** The border and its padding lie inside the page's margins, and so does the gutter. */
function addFrame(page: PageSetup, properties: Properties): void {
  const { borders = {}, padding = {} } = readFrame(properties);
  const { margins = {} } = page;
  for (const side of SIDES)
    margins[side] = rounded((margins[side] ?? 0) + (padding[side] ?? 0) + (borders[side]?.width ?? 0));
  if (SIDES.some((side) => borders[side]?.width)) page.borders = { lines: borders, distances: padding, from: 'text' };
}

function readCompatibility(file: OpenDocumentFile): Compatibility {
  const compatibility: Compatibility = { writer: true };
  if (file.setting('AddParaTableSpacing') !== 'false') compatibility.addSpaces = true;
  if (file.setting('DoNotJustifyLinesWithManualBreak') === 'true') compatibility.raggedBreaks = true;
  return compatibility;
}

function readLineNumbers(configuration: XmlElement | undefined): LineNumbers | undefined {
  if (!configuration || configuration.attributes['text:number-lines'] === 'false') return undefined;
  const { attributes } = configuration;
  return compact<LineNumbers>({
    every: readCount(attributes['text:increment']),
    distance: readDistance(attributes['text:offset']),
    restart: attributes['text:restart-on-page'] === 'true' ? 'page' : 'never',
  });
}

function readGrid(properties: Properties): PageSetup['grid'] {
  if ((properties['style:layout-grid-mode'] ?? 'none') === 'none') return undefined;
  const heights = ['base', 'ruby'].map((part) => readDistance(properties[`style:layout-grid-${part}-height`]) ?? 0);
  return sum(heights) > 0 ? { linePitch: sum(heights) } : undefined;
}

/** Takes `style:columns`. It is empty for one column. */
export function readColumns(element: XmlElement | undefined, { width = 0, margins }: PageSetup): Columns {
  const attributes = element?.attributes ?? NO_PROPERTIES;
  const count = Math.min(readCount(attributes['fo:column-count']), MOST_COLUMNS);
  if (count < 2) return {};
  const stated = childrenNamed(element, 'style:column').map((column) => ({
    share: Number.parseFloat(column.attributes['style:rel-width'] ?? '') || 0,
    start: readDistance(column.attributes['fo:start-indent']) ?? 0,
    end: readDistance(column.attributes['fo:end-indent']) ?? 0,
  }));
  const gap = readDistance(attributes['fo:column-gap']);
  const columns: Columns = { columns: count, columnGap: gap ?? (stated[0]?.end ?? 0) + (stated[1]?.start ?? 0) };
  const separator = child(element, 'style:column-sep');
  if (separator && separator.attributes['style:style'] !== 'none') columns.columnRule = true;
  if (gap !== undefined || stated.length !== count) return columns;
  const unit = (width - (margins?.left ?? 0) - (margins?.right ?? 0)) / sum(stated.map(({ share }) => share));
  const widths = stated.map(({ share, start, end }, index) => ({
    width: rounded(share * unit - start - end),
    gap: rounded(end + (stated[index + 1]?.start ?? 0)),
  }));
  return widths.every((column) => column.width > 0) ? { ...columns, columnWidths: widths } : columns;
}
