// Frames, shapes and controls in a text.
import { allText, child, descendant, type XmlElement } from '../../src/codecs/xml/element.js';
import type { WarningPlace } from '../../src/contract/warnings.js';
import type { Block, Image, Run } from '../../src/model/document.js';
import { runsOfLines } from '../../src/model/nodes.js';
import { isDrawing, type ObjectReaders, readDrawing } from '../../src/office/opendocument/drawing/index.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { readBlocks } from '../../src/office/opendocument/text/body.js';
import type { Story, TextHost } from '../../src/office/opendocument/text/reading.js';
import { readLength } from '../../src/office/opendocument/values.js';
import { arrange, type Drawing } from '../../src/office/word/pieces.js';
import { listControls, readControlText } from './controls.js';
import { findAnchorType, readPlacement } from './placement.js';
import type { PageCounter } from './sections.js';

export class Drawings implements TextHost {
  readonly #file: OpenDocumentFile;
  readonly #readers: ObjectReaders;
  readonly #pages: PageCounter;
  readonly #controls: Map<string, XmlElement>;

  constructor(file: OpenDocumentFile, body: XmlElement, readers: ObjectReaders, pages: PageCounter) {
    this.#file = file;
    this.#readers = readers;
    this.#pages = pages;
    this.#controls = listControls(child(body, 'office:forms'));
  }

  place(): WarningPlace {
    return { page: this.#pages.current };
  }

  draw(element: XmlElement, story: Story): (Run | Block)[] {
    if (element.name === 'draw:a') return this.#drawLinked(element, story);
    const { attributes } = element;
    const properties = story.styles.properties('graphic', attributes['draw:style-name'], 'graphic');
    const isControl = element.name === 'draw:control';
    if (isControl && (findAnchorType(element, properties) ?? 'as-char') === 'as-char')
      return this.#readControl(element);
    const drawing = isControl ? this.#drawControl(element) : this.#readDrawing(element, story);
    return arrange({ ...drawing, placement: readPlacement(element, properties, drawing) });
  }

  #drawLinked(element: XmlElement, story: Story): (Run | Block)[] {
    const link = story.reading.links.read(element);
    const items = element.children.filter(isDrawing).flatMap((inner) => this.draw(inner, story));
    story.reading.bookmarks.addLink(link);
    return items.map((item) => (item.type === 'image' && link ? { ...item, link } : item));
  }

  #readDrawing(element: XmlElement, story: Story): Drawing & { x: number; y: number } {
    const { reading, styles } = story;
    const inner = { ...reading.startStory(styles), isRunning: story.isRunning };
    return readDrawing(element, {
      file: this.#file,
      readers: this.#readers,
      styles,
      // The fill behind a text decides which of its shading is a highlight.
      looks: reading.context.looks || !child(element, 'draw:image'),
      place: this.place(),
      readTextBox: (content, ground) =>
        readBlocks(content.flatMap(partFromCaption), inner, reading.settings(styles).on(ground)),
    });
  }

  #readControl({ attributes }: XmlElement): Run[] {
    const control = this.#controls.get(attributes['draw:control'] ?? '');
    return control ? runsOfLines(readControlText(control)) : [];
  }

  #drawControl(element: XmlElement): Drawing & { x: number; y: number } {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(
      (name) => readLength(element.attributes[`svg:${name}`]) ?? 0,
    );
    const runs = this.#readControl(element);
    const blocks: Block[] = [{ type: 'paragraph', runs, style: { spaceAfter: 0 } }];
    const item: Image | Block = { type: 'box', role: 'textBox', blocks, style: width > 0 ? { width } : {} };
    return { x, y, width, height, pieces: runs.length > 0 ? [{ item, frame: { x: 0, y: 0, width, height } }] : [] };
  }
}

/** LibreOffice captions a picture by anchoring it in the caption's paragraph, in a frame around the two. */
function partFromCaption(paragraph: XmlElement): XmlElement[] {
  const isCaption = paragraph.name === 'text:p' && descendant(paragraph, 'text:sequence') !== undefined;
  const frame = isCaption ? findFirst(paragraph) : undefined;
  if (frame?.name !== 'draw:frame') return [paragraph];
  const caption = leaveOut(paragraph, frame);
  const next = findFirst(caption);
  const picture = { ...frame, attributes: { ...frame.attributes, 'text:anchor-type': 'as-char' }, tail: '' };
  return [
    { name: 'text:p', attributes: {}, text: '', tail: '', children: [picture] },
    next?.name === 'text:line-break' ? leaveOut(caption, next) : caption,
  ];
}

/** The element that a line starts with, through any spans. Gives nothing where it starts with text. */
function findFirst({ text, children }: XmlElement): XmlElement | undefined {
  if (text.trim()) return undefined;
  for (const element of children) {
    const found = element.name === 'text:span' ? findFirst(element) : element;
    if (found || allText(element).trim() || element.tail.trim()) return found;
  }
  return undefined;
}

/** An empty span takes its place, and keeps the text after it. */
function leaveOut(element: XmlElement, unwanted: XmlElement): XmlElement {
  if (element === unwanted) return { name: 'text:span', attributes: {}, text: '', tail: element.tail, children: [] };
  const isLine = element.name === 'text:p' || element.name === 'text:span';
  return isLine ? { ...element, children: element.children.map((inner) => leaveOut(inner, unwanted)) } : element;
}
