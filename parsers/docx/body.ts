// Reads the block-level content of the body, a cell, a note, a header or a text box.

import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block } from '../../src/model/document.js';
import { chosenContent } from '../../src/office/package/read.js';
import { nextMarker } from '../../src/office/text/list-counting.js';
import { Fields } from '../../src/office/word/fields.js';
import { findAnchors } from '../../src/office/word/paragraph-kinds.js';
import { addParagraph } from '../../src/office/word/paragraphs.js';
import { StyledFlow } from '../../src/office/word/styled-flow.js';
import { unwrap } from './coverage.js';
import type { Reading } from './reading.js';
import { Line } from './runs.js';
import { joinsNext, resolveSetting, type Setting } from './settings.js';
import type { Surroundings } from './styles.js';
import { readTable } from './tables.js';
import { childValue } from './values.js';

/** Word's name for a stretch of text with fields of its own. */
export interface Story {
  reading: Reading;
  /** The part whose relationships its links and pictures use. */
  part: string;
  fields: Fields;
}

export class BodyReader {
  readonly #story: Story;
  readonly #surroundings: Surroundings;
  readonly #onSectionEnd: ((properties: XmlElement) => void) | undefined;
  #flow: StyledFlow;
  /** Content that belongs to the paragraph to come. */
  #carried: Line | undefined;
  #carriedSetting: Setting | undefined;

  constructor(story: Story, surroundings: Surroundings, onSectionEnd?: (properties: XmlElement) => void) {
    this.#story = story;
    this.#surroundings = surroundings;
    this.#onSectionEnd = onSectionEnd;
    this.#flow = new StyledFlow(story.reading.bookmarks);
  }

  add(element: XmlElement): void {
    switch (element.name) {
      case 'w:p':
        this.#addParagraph(element);
        break;
      case 'w:tbl':
        this.#flushCarried();
        this.#addTable(element);
        break;
      case 'w:sectPr':
        this.#onSectionEnd?.(element);
        break;
      case 'w:bookmarkStart':
        this.#carried ??= new Line(this.#story);
        this.#carried.addBookmark(element);
        break;
      case 'w:altChunk':
        this.#flushCarried();
        for (const block of this.#story.reading.mergedFiles.take(element, this.#story)) this.#flow.addTable(block);
        break;
      case 'w:r':
      case 'w:hyperlink':
      case 'w:fldSimple':
      case 'm:oMath':
      case 'm:oMathPara':
        this.#addParagraph({ ...element, children: [element] });
        break;
      case 'w:sdt':
        for (const inner of this.#story.reading.controls.content(element)) this.add(inner);
        break;
      case 'mc:AlternateContent':
        for (const inner of chosenContent(element)) this.add(inner);
        break;
      default:
        if (this.#story.reading.omitted.includes(element.name)) break;
        for (const inner of unwrap(element, this.#story)) this.add(inner);
    }
  }

  /** The blocks since the last call. */
  take(): Block[] {
    this.#flushCarried();
    const blocks = this.#flow.finish();
    if (this.#onSectionEnd) this.#flow = new StyledFlow(this.#story.reading.bookmarks);
    return blocks;
  }

  #addTable(element: XmlElement): void {
    const table = readTable(element, this.#story);
    if (table) this.#flow.addTable(table);
  }

  #addParagraph(paragraph: XmlElement): void {
    const properties = child(paragraph, 'w:pPr');
    const setting = resolveSetting(properties, this.#surroundings, this.#story.reading);
    const line = this.#carried ?? new Line(this.#story);
    const isJoined = joinsNext(setting, this.#story.reading);
    line.read(paragraph, setting.runStyles);
    this.#carried = isJoined ? line : undefined;
    this.#carriedSetting = isJoined ? setting : undefined;
    if (isJoined) return;
    const section = child(properties, 'w:sectPr');
    const isBlank = line.runs.length + line.interruptions.length + line.asides.length === 0;
    if (!(section && isBlank)) this.#addLine(line, setting);
    if (!section || !this.#onSectionEnd) return;
    this.#onSectionEnd(section);
    // The kind of break is stated by the next section, which is mostly like this one.
    if (childValue(section, 'w:type') !== 'continuous') this.#story.reading.pages.addBreak();
  }

  #addLine(line: Line, setting: Setting): void {
    const { list, level, format } = setting;
    addParagraph(line, setting, list && level && nextMarker(list, level.depth, format), this.#flow, this.#story);
  }

  #flushCarried(): void {
    const line = this.#carried;
    if (!line) return;
    const anchors = findAnchors(line.runs);
    const hasContent = line.runs.length + line.interruptions.length + line.asides.length > anchors.length;
    if (this.#carriedSetting && hasContent) this.#addLine(line, this.#carriedSetting);
    else this.#flow.addAnchors(anchors);
    this.#carried = undefined;
    this.#carriedSetting = undefined;
  }
}

/** What a content control, custom XML or a tracked change holds, be it paragraphs, rows or cells. */
export function wrappedContent(element: XmlElement, reading: Reading): XmlElement[] {
  if (element.name === 'mc:AlternateContent') return chosenContent(element);
  if (element.name === 'w:sdt') return reading.controls.content(element);
  return element.name.endsWith('Pr') || reading.omitted.includes(element.name) ? [] : element.children;
}

export function readBlocks(elements: XmlElement[], story: Story, surroundings: Surroundings): Block[] {
  const reader = new BodyReader(story, surroundings);
  for (const element of elements) reader.add(element);
  return reader.take();
}

export function readStory(elements: XmlElement[], reading: Reading, part: string): Block[] {
  const story = { reading, part, fields: new Fields() };
  const blocks = readBlocks(elements, story, reading.styles.defaults);
  endStory(story);
  return blocks;
}

export function endStory({ reading, part, fields }: Story): void {
  if (!fields.hasSwallowedText) return;
  const message = 'A field is never closed, so the text after its start counts as its instruction and was left out.';
  reading.context.warn('FIELD_UNCLOSED', message, { location: part });
}
