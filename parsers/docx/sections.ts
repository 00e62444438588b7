import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import type { PageSetup } from '../../src/model/looks.js';
import type { FurnitureSlot } from '../../src/model/walk.js';
import { hexColor } from '../../src/office/drawing/theme.js';
import { parseNumbering } from '../../src/office/text/list-counting.js';
import { Fields } from '../../src/office/word/fields.js';
import { BodyReader, endStory, readStory, type Story } from './body.js';
import { snapToGrid } from './line-grid.js';
import type { Reading } from './reading.js';
import { childValue, integerValue, isOn, setKnown, twips } from './values.js';

const SLOTS = new Map<string, FurnitureSlot>([
  ['w:headerReference default', 'header'],
  ['w:footerReference default', 'footer'],
  ['w:headerReference first', 'firstHeader'],
  ['w:footerReference first', 'firstFooter'],
  ['w:headerReference even', 'evenHeader'],
  ['w:footerReference even', 'evenFooter'],
]);

/** US Letter with margins of an inch, which Word takes where a file says nothing. */
const USUAL = { width: 612, height: 792, margin: 72, distance: 36, columnGap: 36 };
const MOST_COLUMNS = 45;

/** Word states a section's properties at its end: in its last paragraph, or for the last section after that. */
export class Sections {
  readonly #reading: Reading;
  readonly #story: Story;
  readonly #body: BodyReader;
  readonly #sections: Section[] = [];
  /** The parts of the headers and footers in force: a section takes over those that it does not name. */
  readonly #furnitureParts = new Map<FurnitureSlot, string | undefined>();
  readonly #furniture = new Map<string | undefined, Block[]>();

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#story = { reading, part: reading.main, fields: new Fields() };
    this.#body = new BodyReader(this.#story, reading.styles.defaults, (properties) =>
      this.#end(this.#body.take(), properties),
    );
  }

  add(element: XmlElement): void {
    this.#body.add(element);
  }

  finish(background: XmlElement | undefined): Section[] {
    const rest = this.#body.take();
    if (rest.length > 0 || this.#sections.length === 0) this.#end(rest, undefined);
    endStory(this.#story);
    const color = hexColor(background?.attributes['w:color']);
    if (color && color !== '#ffffff' && isOn(this.#reading.setting('w:displayBackgroundShape'))) {
      for (const { page } of this.#sections) if (page) page.background = color;
    }
    return this.#sections;
  }

  #end(blocks: Block[], properties: XmlElement | undefined): void {
    const page = readPageSetup(properties);
    const section: Section = { page, blocks };
    const type = childValue(properties, 'w:type');
    const previous = this.#sections.at(-1)?.page;
    const keepsPaper = previous?.width === page.width && previous?.height === page.height;
    if (keepsPaper && (type === 'continuous' || type === 'nextColumn')) section.continuous = true;
    this.#addFurniture(section, properties);
    setKnown(page, 'watermark', this.#reading.watermarks.get(this.#furnitureParts.get('header') ?? ''));
    for (const work of this.#reading.awaitingPage.splice(0)) work(page);
    snapToGrid(this.#reading.awaitingGrid.splice(0), child(properties, 'w:docGrid'));
    this.#sections.push(section);
  }

  #addFurniture(section: Section, properties: XmlElement | undefined): void {
    const { office, main } = this.#reading;
    const parts = this.#furnitureParts;
    for (const { name, attributes } of properties?.children ?? []) {
      const slot = SLOTS.get(`${name} ${attributes['w:type'] ?? 'default'}`);
      if (slot) parts.set(slot, office.relationships(main).get(attributes['r:id'] ?? '')?.target);
    }
    if (parts.size === 0) return;
    const slots: FurnitureSlot[] = ['header' as const, 'footer' as const].filter((slot) => parts.has(slot));
    if (isOn(child(properties, 'w:titlePg'))) slots.push('firstHeader', 'firstFooter');
    const hasEven = parts.has('evenHeader') || parts.has('evenFooter');
    if (hasEven && isOn(this.#reading.setting('w:evenAndOddHeaders'))) slots.push('evenHeader', 'evenFooter');
    for (const slot of slots) section[slot] = this.#readFurniture(parts.get(slot));
  }

  #readFurniture(part: string | undefined): Block[] {
    let blocks = this.#furniture.get(part);
    if (!blocks) {
      blocks = readStory(this.#reading.office.xml(part)?.children ?? [], this.#reading, part ?? '');
      this.#furniture.set(part, blocks);
    }
    return blocks;
  }
}

function readPageSetup(properties: XmlElement | undefined): PageSetup {
  const size = child(properties, 'w:pgSz');
  const margins = child(properties, 'w:pgMar');
  // A negative margin is one that a tall header does not push the text away from.
  const margin = (name: string, usual: number = USUAL.margin): number => Math.abs(twips(margins, name) ?? usual);
  const page: PageSetup = {
    width: Math.abs(twips(size, 'w:w') || USUAL.width),
    height: Math.abs(twips(size, 'w:h') || USUAL.height),
    margins: {
      top: margin('w:top'),
      right: margin('w:right'),
      bottom: margin('w:bottom'),
      left: margin('w:left') + margin('w:gutter', 0),
    },
    headerDistance: margin('w:header', USUAL.distance),
    footerDistance: margin('w:footer', USUAL.distance),
  };
  const columns = child(properties, 'w:cols');
  const count = Math.min(MOST_COLUMNS, integerValue(columns, 'w:num') ?? 1);
  if (count > 1) {
    page.columns = count;
    page.columnGap = Math.abs(
      twips(child(columns, 'w:col'), 'w:space') ?? twips(columns, 'w:space') ?? USUAL.columnGap,
    );
  }
  const numbers = child(properties, 'w:pgNumType');
  const start = integerValue(numbers, 'w:start');
  if (start !== undefined && start >= 0) page.firstNumber = start;
  setKnown(page, 'numbering', parseNumbering(numbers?.attributes['w:fmt']));
  return page;
}
