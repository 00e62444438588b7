import { attribute } from '../../src/codecs/html-markup.js';
import type { RenderContext } from '../../src/contract/format.js';
import type { NoteNumbers } from '../../src/layout/simplify/unpaged.js';
import type { Document, Heading } from '../../src/model/document.js';
import type { Highlighter } from '../../src/text/code/highlight.js';
import type { MathWriter } from '../../src/text/mathml.js';
import type { StyleAttributes } from './looks.js';
import type { HtmlRenderOptions } from './options.js';

/** The state of one rendering. */
export interface Writer {
  document: Document;
  options: HtmlRenderOptions;
  context: RenderContext;
  looks: StyleAttributes;
  notes: NoteNumbers;
  highlight: Highlighter;
  math: MathWriter;
  /** The `data:` address of each asset that a browser can show. */
  pictures: Map<string, string>;
  headingIds: Map<Heading, string>;
  usedIds: Set<string>;
}

/** An id is valid once in a page, so only its first use gets it. */
export function idAttribute(id: string | undefined, { usedIds }: Writer): string {
  if (!id || usedIds.has(id)) return '';
  usedIds.add(id);
  return attribute('id', id);
}
