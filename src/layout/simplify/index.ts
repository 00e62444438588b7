// Lowers a document to what its output can show. Parsers never do so, which is why a file has one meaning.

import type { Abilities, Context } from '../../contract/format.js';
import { hasCssBoxes } from '../../model/boxed.js';
import type { Document } from '../../model/document.js';
import type { PageOptions } from '../pages/print-options.js';
import { readThroughLooks } from './meaning.js';
import { withSlidesAsOutlines } from './slides.js';
import { withPinnedInBody } from './unpaged.js';
import { withoutCss } from './without-css.js';

/** Comes before `simplify`, for an output that shows looks but takes no CSS. `page` is the paper that the caller asks for. */
export async function lowerCssBoxes(
  document: Document,
  output: Abilities,
  context: Context,
  page?: PageOptions,
): Promise<Document> {
  if (output.takesCss || !output.showsLooks || !hasCssBoxes(document)) return document;
  return (await import('./lower/index.js')).lowerCss(document, output, context, page);
}

export function simplify(document: Document, output: Abilities, context: Context): Document {
  const plain = !output.showsLooks && hasCssBoxes(document) ? withoutCss(document) : document;
  const outlined = output.fixedLayout ? plain : withSlidesAsOutlines(plain);
  const flowing = output.hasPages ? outlined : withPinnedInBody(outlined);
  return output.showsLooks ? flowing : readThroughLooks(flowing, context);
}
