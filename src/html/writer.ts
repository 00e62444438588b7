// Writes blocks as HTML, for a page and for the chapters of a book.
import { attribute } from '../codecs/html-markup.js';
import type { RenderContext } from '../contract/format.js';
import { NoteNumbers } from '../layout/simplify/unpaged.js';
import type { Code, Document, Heading } from '../model/document.js';
import { type Highlighter, loadHighlighter } from '../text/code/highlight.js';
import { loadMathWriter, type MathWriter } from '../text/mathml.js';
import type { StyleAttributes } from './looks.js';

/** What a page and a book write in different ways. */
export interface Dialect {
  /** It is XHTML, and keeps to the content models that a validator holds it to. */
  isXml: boolean;
  linksInNewTab: boolean;
  /** The address of each asset that can be shown. */
  pictures: Map<string, string>;
  headingIds: Map<Heading, string>;
  writeNoteReference(id: string, writer: Writer): string;
}

/** The state of one rendering. */
export interface Writer extends Dialect {
  document: Document;
  context: RenderContext;
  looks: StyleAttributes;
  notes: NoteNumbers;
  highlight: Highlighter;
  math: MathWriter;
  usedIds: Set<string>;
}

export async function openWriter(
  given: Omit<Writer, 'notes' | 'highlight' | 'math' | 'usedIds'>,
  highlights: boolean,
): Promise<Writer> {
  const { document, context } = given;
  return {
    ...given,
    notes: new NoteNumbers(document),
    highlight: highlights ? await loadHighlighter(document) : ({ text }: Code) => [{ text }],
    math: await loadMathWriter(document, context),
    usedIds: new Set(),
  };
}

/** An id is valid once in a page, so only its first use gets it. */
export function idAttribute(id: string | undefined, { usedIds }: Writer): string {
  if (!id || usedIds.has(id)) return '';
  usedIds.add(id);
  return attribute('id', id);
}

/** An element that has no content. */
export function voidTag(name: string, attributes: string, { isXml }: Writer): string {
  return `<${name}${attributes}${isXml ? '/' : ''}>`;
}
