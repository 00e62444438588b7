// Headers and footers.
import type { Block, Section } from '../../src/model/document.js';
import type { Part } from '../../src/office/package/write.js';
import { storyXml } from './blocks.js';
import { type Page, textWidth } from './page.js';
import { addPart, storyRoot } from './parts.js';
import type { ReferenceDocument } from './reference.js';
import { freshScope, type Job, type Scope } from './scope.js';
import { watermarkXml } from './watermark.js';

export type FurnitureKind = 'header' | 'footer';
export type FurnitureType = 'default' | 'first' | 'even';

const SLOTS = {
  header: { default: 'header', first: 'firstHeader', even: 'evenHeader' },
  footer: { default: 'footer', first: 'firstFooter', even: 'evenFooter' },
} as const;

export class Furniture {
  readonly #job: Job;
  readonly #reference: ReferenceDocument | undefined;
  /** What each kind and type showed in the section before, which a section keeps unless it says otherwise. */
  readonly #shown = new Map<string, string>();
  #count = 0;
  /** Word has one switch for the whole file. */
  readonly hasEvenPages: boolean;

  constructor(job: Job, reference: ReferenceDocument | undefined) {
    this.#job = job;
    this.#reference = reference;
    const hasOwn = job.document.sections.some((section) => section.evenHeader ?? section.evenFooter);
    this.hasEvenPages = hasOwn || reference?.hasEvenPages === true;
  }

  hasFirstPage(section: Section): boolean {
    if (section.firstHeader ?? section.firstFooter) return true;
    return this.#reference?.hasFirstPage === true && section === this.#job.document.sections[0];
  }

  /** The elements that open a section's `w:sectPr`. */
  references(section: Section, page: Page, scope: Scope): string {
    const types: FurnitureType[] = ['default'];
    if (this.hasFirstPage(section)) types.push('first');
    if (this.hasEvenPages) types.push('even');
    const kinds: FurnitureKind[] = ['header', 'footer'];
    return kinds.flatMap((kind) => types.map((type) => this.#referenceXml(section, kind, type, page, scope))).join('');
  }

  #referenceXml(section: Section, kind: FurnitureKind, type: FurnitureType, page: Page, scope: Scope): string {
    const own = section[SLOTS[kind][type]] ?? section[kind];
    const watermark = kind === 'header' ? page.watermark : undefined;
    const given = own ? undefined : this.#reference?.furniture(kind, type);
    const isBlank = !own?.length && !watermark?.text && !given;
    const key = isBlank ? '' : JSON.stringify([own, watermark, given, page.width]);
    if (key === (this.#shown.get(kind + type) ?? '')) return '';
    this.#shown.set(kind + type, key);
    const part = addPart(this.#job, kind, '', `${kind}${++this.#count}`);
    const lead = watermark ? watermarkXml(watermark, page, this.#job) : '';
    if (given) this.#reference?.copyFurniture(given, kind, part, lead, this.#job);
    else part.xml = this.#xml(own ?? [], kind, lead, { ...scope, width: textWidth(page) }, part);
    return `<w:${kind}Reference w:type="${type}" r:id="${this.#job.office.main.relate(kind, part)}"/>`;
  }

  #xml(blocks: Block[], kind: FurnitureKind, lead: string, outer: Scope, part: Part): string {
    const scope: Scope = {
      ...freshScope(outer, outer.width, this.#job.styles.paragraph(kind)),
      part,
      story: 'furniture',
    };
    return storyRoot(kind === 'header' ? 'hdr' : 'ftr', storyXml(blocks, scope, lead));
  }
}
