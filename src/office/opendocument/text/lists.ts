// Counts the items of lists, numbered paragraphs and headings (OpenDocument 1.3, part 3, section 5.3).
import type { XmlElement } from '../../../codecs/xml/element.js';
import { formatCount } from '../../../model/number-formats.js';
import { formatNumber } from '../../../model/numbering.js';
import { type Counters, nextMarker } from '../../text/list-counting.js';
import type { Marker } from '../../text/list-nesting.js';
import type { ParagraphFormat } from '../../word/formats.js';
import type { StyleSheet } from '../styles.js';
import { ListStyle } from './list-styles.js';

/** Where in a list a paragraph stands. */
export interface ListPlace {
  counters: Counters;
  /** Without one, the paragraph's style names it. */
  style: ListStyle | undefined;
  depth: number;
  /** The item's label is still to come. */
  awaitsLabel: boolean;
  /** The number that the item asks for. */
  start: number | undefined;
}

const NO_RESTARTS = new Set<number>();
const LETTERS = 26;

export class Lists {
  /** Those of the headings. */
  readonly outlineCounters: Counters = [];
  readonly #styles = new Map<XmlElement | undefined, ListStyle>();
  readonly #byId = new Map<string, Counters>();
  readonly #lastByStyle = new Map<string | undefined, Counters>();

  style(element: XmlElement | undefined, styles: StyleSheet): ListStyle {
    let style = this.#styles.get(element);
    if (!style) {
      style = new ListStyle(element, styles);
      this.#styles.set(element, style);
    }
    return style;
  }

  /** Gives nothing for a name that no style has. */
  styleNamed(name: string | undefined, styles: StyleSheet): ListStyle | undefined {
    if (!name) return undefined;
    const element = styles.definition('text:list-style', name) ?? styles.definition('text:outline-style', name);
    return element && this.style(element, styles);
  }

  /** The counters of an outermost list: new ones, or those of the list that it continues. */
  open({ attributes }: XmlElement): Counters {
    const { 'text:style-name': style, 'text:continue-list': earlier, 'xml:id': id } = attributes;
    const previous = attributes['text:continue-numbering'] === 'true' ? this.#lastByStyle.get(style) : undefined;
    const counters = this.#byId.get(earlier ?? '') ?? previous ?? [];
    if (id) this.#byId.set(id, counters);
    this.#lastByStyle.set(style, counters);
    return counters;
  }

  /** Those of a `text:numbered-paragraph`. */
  join({ attributes }: XmlElement): Counters {
    const id = attributes['text:list-id'] ?? `style ${attributes['text:style-name']}`;
    const counters = this.#byId.get(id) ?? [];
    this.#byId.set(id, counters);
    return counters;
  }
}

/** The first paragraph of an item is counted. The others, and those of a list's header, get an empty label. */
export function takeMarker(place: ListPlace, style: ListStyle, format: ParagraphFormat): Marker | undefined {
  const { counters, depth, start } = place;
  const { indentLeft: indent = 0, indentFirst = 0 } = format;
  if (!place.awaitsLabel) return { series: counters, depth, label: '', indent, indentFirst };
  place.awaitsLabel = false;
  if (start !== undefined) counters[depth] = start - 1;
  const marker = nextMarker({ levels: style.levels, counters, restarts: NO_RESTARTS }, depth, format);
  const repeatsLetters = style.level(depth).element?.attributes['style:num-letter-sync'] === 'true';
  // After z, Word's way is aa, bb. Here it is aa, ab, unless the style asks for Word's.
  if (marker?.number && marker.number > LETTERS && marker.numbering?.endsWith('Letter') && !repeatsLetters) {
    const { number, numbering, label } = marker;
    marker.label = label.replace(formatCount(number, numbering), formatNumber(number, numbering));
  }
  return marker;
}
