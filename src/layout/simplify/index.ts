// Lowers a document to what its output can show. Parsers never do so, which is why a file has one meaning.

import type { Abilities, Context } from '../../contract/format.js';
import { hasCssBoxes } from '../../model/boxed.js';
import type { Document } from '../../model/document.js';
import { readThroughLooks } from './meaning.js';
import { withSlidesAsOutlines } from './slides.js';
import { withPinnedInBody } from './unpaged.js';
import { withoutCss } from './without-css.js';

export function simplify(document: Document, output: Abilities, context: Context): Document {
  const plain = !output.showsLooks && hasCssBoxes(document) ? withoutCss(document) : document;
  const outlined = output.fixedLayout ? plain : withSlidesAsOutlines(plain);
  const flowing = output.hasPages ? outlined : withPinnedInBody(outlined);
  return output.showsLooks ? flowing : readThroughLooks(flowing, context);
}
