import type { Document, Heading } from '../../src/model/document.js';
import type { NoteNumbers } from '../../src/support/flow.js';
import type { RenderContext } from '../../src/support/format.js';
import type { Highlighter } from '../../src/support/highlight.js';
import { attribute } from '../../src/support/html-markup.js';
import type { MathWriter } from '../../src/support/mathml.js';
import type { Looks } from './looks.js';
import type { HtmlRenderOptions } from './options.js';

/** The state of one rendering. */
export interface Writer {
  document: Document;
  options: HtmlRenderOptions;
  context: RenderContext;
  looks: Looks;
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
