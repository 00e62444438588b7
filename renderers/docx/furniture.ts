// Headers and footers.
import {
  FURNITURE_KINDS,
  type FurnitureKind,
  type FurnitureType,
  findFurniture,
  hasEvenPages,
  hasFirstPage,
  shapeWatermark,
  spellFurniture,
} from '../../src/layout/word-processor/furniture.js';
import type { Page } from '../../src/layout/word-processor/page.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { Section } from '../../src/model/document.js';
import { type DocxFile, writeInPart } from './file.js';
import { addPart, storyRoot } from './parts.js';
import type { ReferenceDocument } from './reference.js';
import { watermarkXml } from './watermark.js';

export class Furniture {
  readonly #file: DocxFile;
  readonly #reference: ReferenceDocument | undefined;
  /** What each kind and type showed in the section before, which a section keeps unless it says otherwise. */
  readonly #shown = new Map<string, string>();
  #count = 0;
  /** Word has one switch for the whole file. */
  readonly hasEvenPages: boolean;

  constructor(file: DocxFile, reference: ReferenceDocument | undefined) {
    this.#file = file;
    this.#reference = reference;
    const hasOwn = file.document.sections.some(hasEvenPages);
    this.hasEvenPages = hasOwn || reference?.hasEvenPages === true;
  }

  hasFirstPage(section: Section): boolean {
    if (hasFirstPage(section)) return true;
    return this.#reference?.hasFirstPage === true && section === this.#file.document.sections[0];
  }

  /** The elements that open a section's `w:sectPr`. */
  references(section: Section, page: Page, scope: Scope): string {
    const types: FurnitureType[] = ['default'];
    if (this.hasFirstPage(section)) types.push('first');
    if (this.hasEvenPages) types.push('even');
    return FURNITURE_KINDS.flatMap((kind) =>
      types.map((type) => this.#referenceXml(section, kind, type, page, scope)),
    ).join('');
  }

  #referenceXml(section: Section, kind: FurnitureKind, type: FurnitureType, page: Page, scope: Scope): string {
    const own = findFurniture(section, kind, type);
    const watermark = kind === 'header' ? page.watermark : undefined;
    const given = own ? undefined : this.#reference?.furniture(kind, type);
    const isBlank = !own?.length && !watermark?.text && !given;
    const key = isBlank ? '' : JSON.stringify([own, watermark, given, page.width]);
    if (key === (this.#shown.get(kind + type) ?? '')) return '';
    this.#shown.set(kind + type, key);
    const part = addPart(this.#file, kind, '', `${kind}${++this.#count}`);
    const shape = shapeWatermark(watermark, page, this.#file.looks);
    const lead = shape ? watermarkXml(shape, this.#file) : '';
    if (given) this.#reference?.copyFurniture(given, kind, part, lead, this.#file);
    else {
      const content = writeInPart(this.#file, part, () => spellFurniture(own ?? [], kind, lead, page, scope));
      part.xml = storyRoot(kind === 'header' ? 'hdr' : 'ftr', content);
    }
    return `<w:${kind}Reference w:type="${type}" r:id="${this.#file.office.main.relate(kind, part)}"/>`;
  }
}
