// The paragraphs of a cell, a comment or a header, as pieces of text.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { readCount } from '../../src/office/opendocument/values.js';

export interface TextPiece {
  text: string;
  /** The names of the styles of the spans around it, from the outermost. */
  spans: string[];
  link?: string | undefined;
  /** The field that last showed this text, such as `text:page-number`. */
  field?: string;
}

type Surroundings = Pick<TextPiece, 'spans' | 'link'>;

/** Hears of an element that is no text. */
export type StrayHandler = (element: XmlElement) => void;

/** More than a cell can show. */
const MOST_SPACES = 1024;
/** LibreOffice keeps a cell's white space as it is written. Only that which lays out the XML is none of the text. */
const INDENTATION = /\n[ \t]+/g;
const SPACINGS = new Map(Object.entries({ 'text:s': ' ', 'text:tab': '\t', 'text:line-break': '\n' }));
const BLOCKS = /^text:(?:p|h|list|list-item|list-header|section|numbered-paragraph)$/;
const UNSEEN = /^text:(?:ruby-text|number|hidden-.*|soft-page-break)$/;

export function isTextBlock({ name }: XmlElement): boolean {
  return BLOCKS.test(name);
}

/** With a line end between two paragraphs. */
export function readPieces(parent: XmlElement, onStray: StrayHandler): TextPiece[] {
  const pieces: TextPiece[] = [];
  let hasParagraph = false;
  function readBlocks(container: XmlElement): void {
    for (const block of container.children.filter(isTextBlock)) {
      if (block.name !== 'text:p' && block.name !== 'text:h') readBlocks(block);
      else {
        if (hasParagraph) pieces.push({ text: '\n', spans: [] });
        hasParagraph = true;
        readInline(block, { spans: [] });
      }
    }
  }
  function addText(text: string, around: Surroundings): void {
    if (text) pieces.push({ text: withoutIndentation(text), ...around });
  }
  function readInline(element: XmlElement, around: Surroundings): void {
    addText(element.text, around);
    for (const inner of element.children) {
      readElement(inner, around);
      addText(inner.tail, around);
    }
  }
  function readElement(element: XmlElement, around: Surroundings): void {
    const { name, attributes } = element;
    const spacing = SPACINGS.get(name);
    if (spacing) addText(spacing.repeat(Math.min(MOST_SPACES, readCount(attributes['text:c']))), around);
    else if (name === 'text:a') readInline(element, { ...around, link: attributes['xlink:href'] });
    else if (name === 'text:span')
      readInline(element, { ...around, spans: [...around.spans, attributes['text:style-name'] ?? ''] });
    else if (!name.startsWith('text:') || name === 'text:note') onStray(element);
    else if (UNSEEN.test(name)) return;
    else if (element.children.length > 0) readInline(element, around);
    else pieces.push({ text: element.text, ...around, field: name });
  }
  readBlocks(parent);
  return pieces;
}

export function withoutIndentation(text: string): string {
  return text.includes('\n') ? text.replace(INDENTATION, ' ') : text;
}

export function joinPieces(pieces: TextPiece[]): string {
  return pieces.map(({ text }) => text).join('');
}
