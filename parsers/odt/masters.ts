// Master pages, with their headers and footers (OpenDocument 1.3, part 3, section 16.9).
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import type { BoxStyle } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { rounded } from '../../src/model/units.js';
import { readBlocks } from '../../src/office/opendocument/text/body.js';
import type { TextReading } from '../../src/office/opendocument/text/reading.js';
import { type Properties, readDistance, readFrame, readLength } from '../../src/office/opendocument/values.js';
import { type Band, isShown, PageLayout } from './page-setup.js';

type Pages = 'all' | 'first' | 'left';

/** A footer of this height is filled by one line. */
const TALLEST_LINE = 18;
const BANDS = [
  ['header', 'firstHeader', 'evenHeader'],
  ['footer', 'firstFooter', 'evenFooter'],
] as const;

export class Master {
  readonly layout: PageLayout;
  /** That of the pages after its own first. */
  next: Master = this;
  readonly #element: XmlElement | undefined;
  readonly #reading: TextReading;
  readonly #bands = new Map<XmlElement, Block[]>();

  constructor(element: XmlElement | undefined, reading: TextReading) {
    this.#element = element;
    this.#reading = reading;
    this.layout = new PageLayout(element, reading.file);
  }

  /** For a section that starts with this master. `isAlone` says that it is known to end on its first page. */
  addFurniture(section: Section, isAlone: boolean, startsPage: boolean): void {
    const following = isAlone ? this : this.next;
    const alternates = following !== following.next && following.next.next === following;
    for (const [band, firstSlot, evenSlot] of BANDS) {
      const usual = (alternates ? following.next : following).#readBand(band, 'all');
      const first = this.#readBand(band, 'first') ?? this.#readBand(band, 'all');
      const even = alternates ? following.#readBand(band, 'all') : (following.#readBand(band, 'left') ?? usual);
      if (usual) section[band] = usual;
      if (startsPage && first !== usual) section[firstSlot] = first ?? [];
      if (even !== usual) section[evenSlot] = even ?? [];
    }
  }

  #readBand(band: Band, pages: Pages): Block[] | undefined {
    const name = pages === 'all' ? band : `${band}-${pages}`;
    const element = child(this.#element, `style:${name}`) ?? child(this.#element, `loext:${name}`);
    if (!isShown(element) || !isShown(child(this.#element, `style:${band}`))) return undefined;
    let blocks = this.#bands.get(element);
    if (!blocks) {
      const reading = this.#reading;
      const styles = reading.file.masterStyles;
      const settings = reading.settings(styles).on(undefined, this.layout.isRightToLeft);
      blocks = readBlocks(element.children, { ...reading.startStory(styles), isRunning: true }, settings);
      if (reading.context.looks) blocks = frameBand(blocks, band, this.layout.bandProperties(band));
      this.#bands.set(element, blocks);
    }
    return blocks;
  }
}

/** By name. The one under `undefined` is that of a document that names none. */
export function readMasters(elements: XmlElement[], reading: TextReading): Map<string | undefined, Master> {
  const masters = new Map(elements.map((element) => [element.attributes['style:name'], new Master(element, reading)]));
  for (const { attributes } of elements) {
    const master = masters.get(attributes['style:name']);
    if (master) master.next = masters.get(attributes['style:next-style-name'] ?? '') ?? master;
  }
  const [first] = masters.values();
  return masters.set(undefined, masters.get('Standard') ?? first ?? new Master(undefined, reading));
}

/** Gives a header its borders, its fill and its distance from the text, which a tall one may be allowed to use up. */
function frameBand(blocks: Block[], band: Band, properties: Properties): Block[] {
  const { background, borders, padding } = readFrame(properties);
  const hasLines = Object.values(borders ?? {}).some(({ width }) => width > 0);
  const side = band === 'header' ? 'bottom' : 'top';
  const distance = readDistance(properties[`fo:margin-${side}`]) ?? 0;
  const gap = properties['style:dynamic-spacing'] === 'true' ? 0 : distance;
  const height = (readDistance(properties['svg:height'] ?? properties['fo:min-height']) ?? 0) - distance;
  const style = compact<BoxStyle>({
    // A footer's text starts at its top.
    minHeight: band === 'footer' && height > TALLEST_LINE ? rounded(height) : undefined,
    background,
    borders: hasLines ? borders : undefined,
    padding: hasLines ? padding : undefined,
    indentLeft: readLength(properties['fo:margin-left']) || undefined,
    indentRight: readLength(properties['fo:margin-right']) || undefined,
  });
  const framed: Block[] = style
    ? [{ type: 'box', blocks, style: { ...style, spaceBefore: 0, spaceAfter: 0 } }]
    : blocks;
  if (gap === 0) return framed;
  const space: Block = { type: 'paragraph', runs: [], style: { lineHeight: { exact: gap }, spaceAfter: 0 } };
  return band === 'header' ? [...framed, space] : [space, ...framed];
}
