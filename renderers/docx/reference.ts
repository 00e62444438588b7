// A Word file of the user's own. Its parts are copied as text, so that what refolio does not know survives too.

import { markedEncoding } from '../../src/codecs/encodings/decode.js';
import { child, childrenNamed, descendant, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { errorMessage, LimitError, OptionError } from '../../src/contract/errors.js';
import type { Limits } from '../../src/contract/limits.js';
import type { FurnitureKind, FurnitureType } from '../../src/layout/word-processor/furniture.js';
import type { PageSetup } from '../../src/model/looks.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';
import { OfficePackage } from '../../src/office/package/read.js';
import type { Part } from '../../src/office/package/write.js';
import { makeAsset } from '../../src/pictures/assets.js';
import type { DocxFile } from './file.js';
import { numberingElements, numberingXml } from './numbering.js';
import { storyRoot } from './parts.js';

const RELATIONSHIP_ATTRIBUTE = /\b(r:(?:id|embed|link|pict)|o:relid)="([^"]+)"/g;
/** The original of a picture with effects. The picture as it shows is stored too. */
const PICTURE_EFFECTS = /<a14:imgProps\b.*?<\/a14:imgProps>/gs;

export function openReference(bytes: Uint8Array, limits: Limits): ReferenceDocument {
  try {
    return new ReferenceDocument(bytes, limits);
  } catch (cause) {
    if (cause instanceof OptionError || cause instanceof LimitError) throw cause;
    throw unusable(errorMessage(cause).replace(/\..*/, ''), cause);
  }
}

function unusable(reason: string, cause?: unknown): OptionError {
  return new OptionError(`The reference document cannot be used (${reason}). Save it in Word as a .docx file.`, {
    cause,
  });
}

export class ReferenceDocument {
  /** The id of each style, by its name in lower case. */
  readonly styleIds: Map<string, string> = new Map();
  readonly firstFreeListId: number;
  readonly hasEvenPages: boolean;
  readonly hasFirstPage: boolean;
  readonly #office: OfficePackage;
  readonly #main: string;
  readonly #section: XmlElement | undefined;

  constructor(bytes: Uint8Array, limits: Limits) {
    this.#office = new OfficePackage(bytes, { limits });
    this.#main = this.#office.mainPart('word/document.xml');
    if (!this.#text(this.#related('styles'))?.includes(declareNamespaces('w').trim())) {
      throw unusable('it has no styles in the usual form');
    }
    for (const style of childrenNamed(this.#root('styles'), 'w:style')) {
      const [name, id] = [child(style, 'w:name')?.attributes['w:val'], style.attributes['w:styleId']];
      if (name && id) this.styleIds.set(name.toLowerCase(), id);
    }
    const lists = this.#root('numbering')?.children ?? [];
    const ids = lists.map((list) => numberAttribute(list, 'w:numId') ?? numberAttribute(list, 'w:abstractNumId') ?? 0);
    this.firstFreeListId = ids.reduce((most, id) => Math.max(most, id), 0) + 1;
    this.#section = descendant(this.#office.xml(this.#main), 'w:sectPr');
    this.hasEvenPages = isOn(child(this.#root('settings'), 'w:evenAndOddHeaders'));
    this.hasFirstPage = isOn(child(this.#section, 'w:titlePg'));
  }

  /** That of its first section. */
  get page(): PageSetup {
    const points = (element: string, name: string): number | undefined => {
      const value = numberAttribute(child(this.#section, element), `w:${name}`);
      return value === undefined ? undefined : Math.abs(value) / TWIPS_PER_POINT;
    };
    const [top, right, bottom, left] = ['top', 'right', 'bottom', 'left'].map((side) => points('w:pgMar', side));
    return {
      width: points('w:pgSz', 'w'),
      height: points('w:pgSz', 'h'),
      margins: { top, right, bottom, left },
      headerDistance: points('w:pgMar', 'header'),
      footerDistance: points('w:pgMar', 'footer'),
    };
  }

  get themeXml(): string | undefined {
    const theme = this.#related('theme');
    return theme && this.#office.relationships(theme).size === 0 ? this.#text(theme) : undefined;
  }

  stylesXml(added: string): string {
    return insertBefore(this.#text(this.#related('styles')) ?? '', /<\/w:styles>/, added);
  }

  /** Its styles may be numbered, so its lists stay. The schema wants all definitions before all instances. */
  copyNumbering(part: Part, file: DocxFile): void {
    const source = this.#related('numbering');
    const given = source && this.#relinked(source, part, file);
    if (!given?.includes('</w:numbering>')) {
      part.xml = numberingXml(file.numbering);
      return;
    }
    const { definitions, instances } = numberingElements(file.numbering);
    const withDefinitions = insertBefore(given, /<w:num |<w:numIdMacAtCleanup|<\/w:numbering>/, definitions);
    part.xml = insertBefore(withDefinitions, /<w:numIdMacAtCleanup|<\/w:numbering>/, instances);
  }

  /** The name of the part that has this header or footer. */
  furniture(kind: FurnitureKind, type: FurnitureType): string | undefined {
    const isUsed = type === 'first' ? this.hasFirstPage : this.hasEvenPages;
    const references = childrenNamed(this.#section, `w:${kind}Reference`);
    const reference = references.find(({ attributes }) => attributes['w:type'] === (isUsed ? type : 'default'));
    return this.#office.relationships(this.#main).get(reference?.attributes['r:id'] ?? '')?.target;
  }

  /** `lead` is runs to add, which are given a paragraph's end rather than a line of their own. */
  copyFurniture(source: string, kind: FurnitureKind, part: Part, lead: string, file: DocxFile): void {
    const xml = this.#relinked(source, part, file) ?? storyRoot(kind === 'header' ? 'hdr' : 'ftr', '<w:p/>');
    const run = lead.replace('<w:r>', `<w:r${declareNamespaces('v', 'o', 'w10')}>`);
    const end = /<\/w:p>\s*<\/w:hdr>/;
    part.xml =
      lead && end.test(xml) ? insertBefore(xml, end, run) : insertBefore(xml, /<\/w:hdr>/, run && `<w:p>${run}</w:p>`);
  }

  /** The part's text, with its pictures and links moved into the new file. */
  #relinked(source: string, part: Part, { office, context }: DocxFile): string | undefined {
    const relationships = this.#office.relationships(source);
    let isWhole = true;
    const text = this.#text(source)?.replace(PICTURE_EFFECTS, '');
    const xml = text?.replace(RELATIONSHIP_ATTRIBUTE, (_, attribute: string, id: string) => {
      const { type, target = '', external } = relationships.get(id) ?? {};
      if (external) return `${attribute}="${part.link(target, type)}"`;
      const bytes = type === 'image' ? this.#office.bytes(target) : undefined;
      isWhole &&= bytes !== undefined;
      return bytes ? `${attribute}="${part.relate('image', office.media(makeAsset(bytes)))}"` : '';
    });
    if (isWhole) return xml;
    context.warn(
      'OBJECT_SKIPPED',
      `The reference document's ${source} holds an object that cannot be copied, and was left out.`,
    );
    return undefined;
  }

  #related(type: string): string | undefined {
    return this.#office.related(this.#main, type);
  }

  #root(type: string): XmlElement | undefined {
    return this.#office.xml(this.#related(type));
  }

  /** Without the XML declaration. */
  #text(part: string | undefined): string | undefined {
    const bytes = this.#office.bytes(part);
    return bytes && new TextDecoder(markedEncoding(bytes)).decode(bytes).replace(/^\s*<\?xml[^>]*>\s*/, '');
  }
}

function isOn(element: XmlElement | undefined): boolean {
  return element !== undefined && !/^(0|false|off)$/.test(element.attributes['w:val'] ?? '');
}

function insertBefore(xml: string, place: RegExp, added: string): string {
  return xml.replace(place, (found) => added + found);
}
