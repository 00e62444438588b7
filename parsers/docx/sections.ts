import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import { setKnown } from '../../src/model/nodes.js';
import type { FurnitureSlot } from '../../src/model/walk.js';
import { hexColor } from '../../src/office/drawing/colors.js';
import { Fields } from '../../src/office/word/fields.js';
import { BodyReader, endStory, readStory, type Story } from './body.js';
import { readPageSetup } from './page-setup.js';
import type { Reading } from './reading.js';
import { addNumbering } from './section-numbering.js';
import { childValue, isOn } from './values.js';

const SLOTS = new Map<string, FurnitureSlot>([
  ['w:headerReference default', 'header'],
  ['w:footerReference default', 'footer'],
  ['w:headerReference first', 'firstHeader'],
  ['w:footerReference first', 'firstFooter'],
  ['w:headerReference even', 'evenHeader'],
  ['w:footerReference even', 'evenFooter'],
]);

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
    const page = readPageSetup(properties, this.#reading);
    const section: Section = { convention: 'word', page, blocks };
    const type = childValue(properties, 'w:type');
    const previous = this.#sections.at(-1)?.page;
    const keepsPaper = previous?.width === page.width && previous?.height === page.height;
    if (keepsPaper && (type === 'continuous' || type === 'nextColumn')) section.continuous = true;
    this.#addFurniture(section, properties);
    setKnown(page, 'watermark', this.#reading.watermarks.get(this.#furnitureParts.get('header') ?? ''));
    for (const work of this.#reading.awaitingPage.splice(0)) work(page);
    addNumbering(section, properties, this.#reading);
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
