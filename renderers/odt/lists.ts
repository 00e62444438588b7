// OpenDocument's lists nest, so they are built up again from the levels of their paragraphs.

import {
  type Level,
  type ListInstance,
  listLevels,
  type NumberingReference,
} from '../../src/layout/word-processor/numbering.js';
import { type Attributes, attributesXml, element, points } from '../../src/office/opendocument/write/markup.js';
import type { OdtFile } from './file.js';
import { numberFormat } from './runs.js';

/** A list's style is known only once the lists inside it are written. */
export type Piece = string | (() => string);

interface OpenList {
  instance: ListInstance;
  hasItem: boolean;
}

/** A bullet must be one character. */
const NO_BULLET = '\u200b';
const PLACES = /%[1-9](?:\.%[1-9])*/;

/** The lists that are open in one story. */
export class ListNesting {
  readonly #file: OdtFile;
  readonly #pieces: Piece[];
  readonly #open: OpenList[] = [];
  readonly #styleNames = new Map<ListInstance, string>();
  /** The outermost lists that were begun. A table ends one, and the next item takes it up again. */
  readonly #begun = new Set<ListInstance>();

  constructor(file: OdtFile, pieces: Piece[]) {
    this.#file = file;
    this.#pieces = pieces;
  }

  /** Opens and closes what the next paragraph needs. Says whether it lies in its list. */
  enter(reference: NumberingReference | undefined): boolean {
    if (!reference || (!reference.marker && this.#open.length <= reference.level)) {
      this.close();
      return false;
    }
    const { instance, level, marker } = reference;
    const staysOpen = !marker || (!marker.startsList && this.#open[level]?.instance === instance);
    this.close(staysOpen ? level + 1 : level);
    if (!marker) return true;
    while (this.#open.length < level) {
      this.#openList(instance);
      this.#openItem();
    }
    if (!staysOpen) this.#openList(instance);
    const definition = instance.levels[level];
    const isCounted = !staysOpen && definition?.format !== 'bullet' && marker.value >= 0;
    const restarts = isCounted && (marker.startsList ? marker.value !== 1 : level > 0);
    this.#openItem(restarts ? marker.value : undefined);
    return true;
  }

  close(depth = 0): void {
    while (this.#open.length > depth) {
      this.#open.pop();
      this.#pieces.push('</text:list-item></text:list>');
    }
  }

  #openList(instance: ListInstance): void {
    const outer = this.#open.at(-1);
    let links: Attributes = {};
    if (!outer) links = { [this.#begun.has(instance) ? 'text:continue-list' : 'xml:id']: `list${instance.id}` };
    if (!outer) this.#begun.add(instance);
    this.#open.push({ instance, hasItem: false });
    if (outer?.instance === instance) this.#pieces.push('<text:list>');
    else
      this.#pieces.push(
        () => `<text:list${attributesXml({ ...links, 'text:style-name': this.#styleName(instance) })}>`,
      );
  }

  #openItem(start?: number): void {
    const list = this.#open[this.#open.length - 1];
    const end = list.hasItem ? '</text:list-item>' : '';
    this.#pieces.push(`${end}<text:list-item${attributesXml({ 'text:start-value': start })}>`);
    list.hasItem = true;
  }

  #styleName(instance: ListInstance): string {
    const name =
      this.#styleNames.get(instance) ??
      this.#file.automatic.add('text:list-style', 'L', {}, listLevels(instance).map(levelXml).join(''));
    this.#styleNames.set(instance, name);
    return name;
  }
}

function levelXml(level: Level, index: number): string {
  const { format, text, left, first } = level;
  const alignment = element('style:list-level-label-alignment', {
    'text:label-followed-by': text ? 'listtab' : 'nothing',
    'text:list-tab-stop-position': text ? points(left) : undefined,
    'fo:text-indent': points(first),
    'fo:margin-left': points(left),
  });
  const mode = { 'text:list-level-position-and-space-mode': 'label-alignment' };
  const place = element('style:list-level-properties', mode, alignment);
  const bullet = literal(text) || NO_BULLET;
  if (format === 'bullet' && [...bullet].length === 1 && /^\P{Cc}$/u.test(bullet)) {
    return element('text:list-level-style-bullet', { 'text:level': index + 1, 'text:bullet-char': bullet }, place);
  }
  return element('text:list-level-style-number', { 'text:level': index + 1, ...labelAttributes(level) }, place);
}

function labelAttributes({ format, text, start }: Level): Attributes {
  const places = PLACES.exec(text);
  if (!places) return { 'style:num-format': '', 'style:num-suffix': literal(text) };
  const shown = places[0].split('.').length;
  return {
    'style:num-prefix': literal(text.slice(0, places.index)) || undefined,
    'style:num-suffix': literal(text.slice(places.index + places[0].length)) || undefined,
    'style:num-format': numberFormat(format),
    'text:start-value': start > 1 ? start : undefined,
    'text:display-levels': shown > 1 ? shown : undefined,
  };
}

function literal(text: string): string {
  return text.replaceAll('%\u2060', '%');
}
