import { allText, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import type { Link, Note, Section } from '../../src/model/document.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { reportEmptyDate } from '../../src/office/opendocument/inline.js';
import { Masters } from './masters.js';
import type { OdpParseOptions } from './options.js';

/** The fields whose text a slide chooses, with the attribute that names it. */
const DECLARED_FIELDS = new Map([
  ['presentation:header', 'presentation:use-header-name'],
  ['presentation:footer', 'presentation:use-footer-name'],
  ['presentation:date-time', 'presentation:use-date-time-name'],
]);
const DATE_FIELD = /^(presentation:date-time|text:date|text:time)$/;
/** What the body holds besides slides: declarations, and the settings of the show. */
const HARMLESS = /-decls?$|^presentation:settings$|^table:/;
/** What LibreOffice calls a slide that has no name of its own. */
const NUMBERED_SLIDE = /^(?:page|Slide )(\d+)$/;
/** Every slide repeats these texts. */
const LONGEST_FURNITURE = 1000;

/** What all slides of one file share while it is read. */
export class Deck {
  readonly file: OpenDocumentFile;
  readonly options: OdpParseOptions;
  /** The `draw:page` elements. */
  readonly pages: XmlElement[];
  readonly masters: Masters;
  readonly comments: Record<string, Note> = {};
  /** By the element's and the declaration's name. */
  readonly #declarations = new Map<string, string>();
  readonly #linked = new Set<number>();
  #numbers: Map<string, number> | undefined;

  constructor(file: OpenDocumentFile, body: XmlElement, options: OdpParseOptions) {
    this.file = file;
    this.options = options;
    this.pages = childrenNamed(body, 'draw:page');
    this.masters = new Masters(file);
    for (const element of body.children) {
      const { name, attributes } = element;
      if (name.endsWith('-decl')) {
        this.#declarations.set(
          `${name} ${attributes['presentation:name']}`,
          allText(element).slice(0, LONGEST_FURNITURE),
        );
      } else if (name !== 'draw:page' && !HARMLESS.test(name)) {
        reportUnhandled(file.context, name);
      }
    }
  }

  /** Gives nothing for a field that holds its own text. */
  readField(field: XmlElement, number: number): string | undefined {
    const { name } = field;
    const { attributes } = this.pages[number - 1];
    if (name === 'text:page-number') return String(number);
    if (name === 'text:page-count') return String(this.pages.length);
    if (name.endsWith(':page-name')) return (attributes['draw:name'] ?? '').replace(NUMBERED_SLIDE, 'Slide $1');
    const use = DECLARED_FIELDS.get(name);
    const declared = use && this.#declarations.get(`${name}-decl ${attributes[use]}`);
    if (DATE_FIELD.test(name) && (use ? declared : allText(field)) === '')
      reportEmptyDate(this.file.context, { page: number });
    return use && (declared ?? '');
  }

  /** A link can lead to a slide that is still to be read, so its target is marked at the end. */
  linkWithin(name: string): Link | undefined {
    this.#numbers ??= indexNames(this.pages);
    const number = this.#numbers.get(name) ?? Number(NUMBERED_SLIDE.exec(name)?.[1]);
    if (!this.pages[number - 1]) return undefined;
    this.#linked.add(number);
    return { anchor: `slide-${number}` };
  }

  markLinkTargets(slides: Map<number, Section>): void {
    for (const number of this.#linked) slides.get(number)?.blocks.unshift({ type: 'bookmark', id: `slide-${number}` });
  }
}

/** The number of the slide that each name is on. Those of slides win over those of shapes. */
function indexNames(pages: XmlElement[]): Map<string, number> {
  const numbers = new Map<string, number>();
  function add({ attributes: { 'draw:name': name } }: XmlElement, number: number): void {
    if (name && !numbers.has(name)) numbers.set(name, number);
  }
  for (const [index, page] of pages.entries()) add(page, index + 1);
  for (const [index, page] of pages.entries()) for (const shape of page.children) add(shape, index + 1);
  return numbers;
}
