// The text of a shape, or of a cell on a slide. Unlike that of a text document, it takes its looks from the shape.
import { child, type XmlElement } from '../../../codecs/xml/element.js';
import { reportUnhandled } from '../../../contract/unhandled.js';
import type { Block, Heading, Link, Paragraph, Run } from '../../../model/document.js';
import type { Alignment, BlockStyle, LineHeight, TabStop, TextLook } from '../../../model/looks.js';
import { isBlankRun } from '../../../model/text.js';
import { rounded } from '../../../model/units.js';
import { addPictureBullet } from '../../drawing/text/bullets.js';
import { ListNesting, type Marker } from '../../text/list-nesting.js';
import { layOver, type Style } from '../styles.js';
import { readLineHeight, readTabStops } from '../text/formats.js';
import { findListLevel, limitDepth } from '../text/list-styles.js';
import { isBold, isItalic } from '../text-looks.js';
import { NO_PROPERTIES, type Properties, readDistance, readInteger } from '../values.js';
import type { Scene } from './scene.js';
import type { TextDefaults } from './shape-style.js';
import { isRightToLeft, type ListPlace, Markers, readIndents } from './text-markers.js';
import { buildRuns, readLetters, readStretches } from './text-runs.js';

export interface TextSetting {
  defaults: TextDefaults;
  /** The colour behind the text, which decides an automatic one. */
  ground: string;
  /** The type of the placeholder that the text fills. */
  type?: string | undefined;
  /** The link of the whole shape. */
  link?: Link | undefined;
  /** In a cell, even an empty line takes room, and the bold of the table's template is no emphasis. */
  isCell?: boolean;
}

/** One paragraph, before it has its place among the lists. */
interface Line {
  runs: Run[];
  format: Properties;
  /** Those of its first characters, which its bullet takes too. */
  first: Properties;
  style: BlockStyle | undefined;
}

const ALIGNMENTS: Alignment[] = ['left', 'center', 'right', 'justify'];
const LEAST_LINES = 0.1;
/** For one that states no height, as a share of the text's size. */
const PICTURE_BULLET = 0.7;

/** Gives nothing for a text without words. */
export function readShapeText(content: XmlElement[], setting: TextSetting, scene: Scene): Block[] {
  return content.length > 0 ? new TextReader(setting, scene).read(content) : [];
}

class TextReader {
  readonly #setting: TextSetting;
  readonly #scene: Scene;
  readonly #blocks: Block[] = [];
  readonly #lists: ListNesting;
  readonly #markers: Markers;
  #heading: Heading | undefined;
  /** Its later paragraphs state how they differ from its first characters. */
  #headingStart: Properties | undefined;
  #hasText = false;
  /** The space after the paragraph before. Missing at the top, where none is left. */
  #spaceAbove: number | undefined;

  constructor(setting: TextSetting, scene: Scene) {
    this.#setting = setting;
    this.#scene = scene;
    this.#lists = new ListNesting(this.#blocks, scene.looks);
    this.#markers = new Markers(scene.styles);
  }

  read(content: XmlElement[]): Block[] {
    this.#readContent(content, this.#setting.defaults.listStyle, undefined);
    return this.#hasText || this.#setting.isCell ? this.#blocks : [];
  }

  /** `item` is the place of the first paragraph, where the elements are those of a list's item. */
  #readContent(elements: XmlElement[], listStyle: XmlElement | undefined, item: ListPlace | undefined): void {
    let place = item;
    for (const element of elements) {
      const { name } = element;
      if (name === 'text:number' || name === 'text:soft-page-break') continue;
      if (name === 'text:list') this.#readList(element, listStyle, item ? item.depth + 1 : 0);
      else if (name === 'text:p' || name === 'text:h' || name === 'loext:p') this.#addParagraph(element, place);
      else reportUnhandled(this.#scene.file.context, name, this.#scene.place);
      place &&= { ...place, isMarked: false };
    }
  }

  #readList(list: XmlElement, outer: XmlElement | undefined, nesting: number): void {
    const find = (name: string | undefined): XmlElement | undefined =>
      name ? this.#scene.styles.definition('text:list-style', name) : undefined;
    const depth = limitDepth(nesting);
    for (const { name, attributes, children } of list.children) {
      const listStyle = find(attributes['text:style-override']) ?? find(list.attributes['text:style-name']) ?? outer;
      const [level, start] = [findListLevel(listStyle, depth), readInteger(attributes['text:start-value'])];
      this.#readContent(children, listStyle, { depth, level, start, isMarked: name === 'text:list-item' });
    }
  }

  #addParagraph(paragraph: XmlElement, place: ListPlace | undefined): void {
    const line = this.#readLine(paragraph, place?.depth ?? 0);
    const { runs, style } = line;
    if (runs.every(isBlankRun)) {
      if (style) this.#lists.target.push({ type: 'paragraph', runs, style });
      return;
    }
    this.#hasText = true;
    if (this.#setting.type === 'title' && this.#scene.slide) this.#addTitle(line, this.#scene.slide.titleLevel);
    else this.#addToLists(line, place);
  }

  #readLine(paragraph: XmlElement, depth: number): Line {
    const { defaults, type, link, ground, isCell } = this.#setting;
    const scene = this.#scene;
    const own = scene.styles.find('paragraph', paragraph.attributes['text:style-name']);
    const format = layOver(defaults.at('paragraph', depth), own?.stated('paragraph') ?? NO_PROPERTIES);
    const inherited = layOver(defaults.at('text', depth), own?.stated('text') ?? NO_PROPERTIES);
    const stretches = readStretches(paragraph, inherited, scene);
    const start = stretches.find(({ text }) => text.trim()) ?? stretches.at(-1);
    const first = this.#headingStart ?? start?.properties ?? inherited;
    const handedDown = isCell ? defaults.at('text', depth) : NO_PROPERTIES;
    const muted = type === 'title' ? first : handedDown;
    const look = scene.looks
      ? { ...readLetters(first, ground), bold: isBold(muted), italic: isItalic(muted) }
      : undefined;
    const runs = buildRuns(stretches, { look, muted, link, ground });
    const style = look && this.#styleParagraph(format, look);
    if (style && stretches.some(({ text }) => text.includes('\t'))) style.tabs = listTabStops(own, style);
    return { runs, format, first, style };
  }

  /** Call it for each paragraph in turn. */
  #styleParagraph(format: Properties, look: TextLook): BlockStyle {
    const isReversed = isRightToLeft(format);
    const { indent, indentFirst } = readIndents(format, undefined);
    const end = readDistance(format['fo:margin-right']) ?? 0;
    const before = readDistance(format['fo:margin-top']) ?? 0;
    const style: BlockStyle = {
      ...look,
      kerning: true,
      ligatures: true,
      align: readAlignment(format),
      indentLeft: isReversed ? end : indent,
      indentRight: isReversed ? indent : end,
      indentFirst,
      spaceBefore: this.#combineSpaces(before),
      spaceAfter: 0,
      lineHeight: chooseLineHeight(format),
    };
    this.#spaceAbove = readDistance(format['fo:margin-bottom']) ?? 0;
    if (isReversed) style.direction = 'rtl';
    return style;
  }

  #combineSpaces(before: number): number {
    if (this.#spaceAbove === undefined) return 0;
    return this.#scene.slide?.addsSpaces ? rounded(this.#spaceAbove + before) : Math.max(this.#spaceAbove, before);
  }

  /** A slide has one heading, which has all the lines of its title. */
  #addTitle({ runs, style, first }: Line, level: Heading['level']): void {
    if (this.#heading) {
      this.#heading.runs.push({ type: 'lineBreak' });
      for (const run of runs) this.#heading.runs.push(run);
      return;
    }
    this.#headingStart = first;
    this.#heading = { type: 'heading', level, runs, ...(style && { style }) };
    this.#blocks.push(this.#heading);
  }

  #addToLists(line: Line, place: ListPlace | undefined): void {
    const { runs, format, style } = line;
    const indents = readIndents(format, place);
    const marker = place && this.#markers.next(place, indents);
    if (marker) this.#lists.addItem(marker);
    else this.#lists.returnToDepth((place?.depth ?? 0) - 1);
    const paragraph: Paragraph = { type: 'paragraph', runs };
    if (this.#setting.type === 'subTitle' && !marker) paragraph.role = 'subtitle';
    this.#lists.target.push(paragraph);
    if (!style) return;
    paragraph.style = style;
    style[style.direction === 'rtl' ? 'indentRight' : 'indentLeft'] = rounded(indents.indent - this.#lists.indent) || 0;
    style.indentFirst = marker ? 0 : indents.indentFirst;
    if (marker) this.#styleMarker(line, style, place, marker);
  }

  #styleMarker({ runs, first }: Line, style: BlockStyle, place: ListPlace, marker: Marker): void {
    const { file, place: where } = this.#scene;
    style.marker = { ...this.#markers.look(place, first), indent: marker.indentFirst };
    if (place.level?.name !== 'text:list-level-style-image') return;
    const stated = readDistance(child(place.level, 'style:list-level-properties')?.attributes['fo:height']);
    const height = stated || rounded((style.size ?? 1) * PICTURE_BULLET);
    addPictureBullet(runs, { type: 'image', ...file.picture(place.level, where) }, height, style);
  }
}

/** LibreOffice writes `start` for the left and `end` for the right, whatever the direction. */
function readAlignment({ 'fo:text-align': written }: Properties): Alignment {
  return ALIGNMENTS.find((align) => align === written) ?? (written === 'end' ? 'right' : 'left');
}

function chooseLineHeight(format: Properties): LineHeight {
  const height = readLineHeight(format) ?? { lines: 1 };
  return typeof height === 'object' && 'lines' in height
    ? { lines: Math.max(LEAST_LINES, rounded(height.lines)) }
    : height;
}

/** They count from the paragraph's indent. */
function listTabStops(own: Style | undefined, { indentLeft = 0 }: BlockStyle): TabStop[] {
  const stops = own?.propertyElement('paragraph', 'style:tab-stops');
  return stops ? [...readTabStops(stops, indentLeft).values()] : [];
}
