// The paragraphs of a cell, a comment or a header, as pieces of text.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import {
  readTextPieces,
  type SpaceRule,
  type StrayHandler,
  type TextPiece,
} from '../../src/office/opendocument/inline.js';

/** LibreOffice keeps a cell's white space as it is written. Only that which lays out the XML is none of the text. */
const INDENTATION = /\n[ \t]+/g;
const KEPT_SPACE: SpaceRule = { tidy: withoutIndentation, interrupt: () => undefined };
const BLOCKS = /^text:(?:p|h|list|list-item|list-header|section|numbered-paragraph)$/;

export function isTextBlock({ name }: XmlElement): boolean {
  return BLOCKS.test(name);
}

/** With a line end between two paragraphs. */
export function readPieces(parent: XmlElement, onStray: StrayHandler): TextPiece[] {
  return listParagraphs(parent).flatMap((paragraph, index) => {
    const pieces = readTextPieces(paragraph, KEPT_SPACE, onStray).filter(({ text, field }) => text || field);
    return index > 0 ? [{ text: '\n', spans: [] }, ...pieces] : pieces;
  });
}

function listParagraphs({ children }: XmlElement): XmlElement[] {
  return children
    .filter(isTextBlock)
    .flatMap((block) => (block.name === 'text:p' || block.name === 'text:h' ? block : listParagraphs(block)));
}

export function withoutIndentation(text: string): string {
  return text.includes('\n') ? text.replace(INDENTATION, ' ') : text;
}

export function joinPieces(pieces: TextPiece[]): string {
  return pieces.map(({ text }) => text).join('');
}
