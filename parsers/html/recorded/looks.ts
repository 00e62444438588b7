// Turns what the cascade declared into the model's looks, one object for all that are equal.
import type { ParseContext } from '../../../src/contract/format.js';
import { findProperty } from '../../../src/css/properties.js';
import { replaceAddresses } from '../../../src/css/values.js';
import type { CssBox, CssLook } from '../../../src/model/css.js';
import type { Document } from '../../../src/model/document.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { storeAsset } from '../../../src/pictures/assets.js';
import { type Declarations, isForcedBreak, type Styled } from '../style.js';

const NOTHING: Declarations = new Map();
const PICTURE_PROPERTIES = ['background-image', 'list-style-image', 'content'];

/** A look with its content as text. Templates bring the same declarations again, so it outlives a document. */
interface Pattern {
  look: CssLook;
  content: string;
}

const patterns = new WeakMap<Declarations, Pattern>();

function toPattern(look: CssLook): Pattern {
  return { look, content: JSON.stringify(look) };
}

function pickLook(declared: Declarations): CssLook {
  // The model has no break between a table's rows.
  const isRow = /^table-.*(row|group)$/.test(declared.get('display') ?? '');
  const isNode = (property: string, value: string): boolean =>
    property === 'content' || (property.startsWith('break-') && isForcedBreak(value) && !isRow);
  return Object.fromEntries(
    [...declared].filter(([property, value]) => findProperty(property) && !isNode(property, value)),
  );
}

export class Looks {
  readonly #byContent = new Map<string, CssLook>();

  /** Generated text and forced breaks are nodes of the document, so they are left out unless `own` has them. */
  record(declared: Declarations = NOTHING, own?: CssLook): CssLook {
    const pattern = getOrCreate(patterns, declared, () => toPattern(pickLook(declared)));
    const { look, content } = own ? toPattern({ ...pattern.look, ...own }) : pattern;
    // The document gets a copy, which its owner may change.
    return getOrCreate(this.#byContent, content, () => ({ ...look }));
  }

  recordVariants({ declared, variants }: Styled): CssBox['variants'] {
    return variants.map(({ container, declared: changed }) => {
      const differences = [...changed].filter(([property, value]) => declared.get(property) !== value);
      return { container, look: this.record(new Map(differences)) };
    });
  }

  /** Puts the id of an asset in place of each address. */
  async loadPictures(document: Document, context: ParseContext): Promise<void> {
    const uses = [...this.#byContent.values()].flatMap((look) =>
      PICTURE_PROPERTIES.filter((property) => look[property]?.includes('url(')).map((property) => ({ look, property })),
    );
    const ids = new Map<string, string>();
    for (const { look, property } of uses)
      replaceAddresses(look[property], (address) => ids.set(address, '').get(address) as string);
    const addresses = context.images && context.looks ? [...ids.keys()] : [];
    const results = await Promise.all(addresses.map((address) => context.loadResource(address)));
    for (const [index, loaded] of results.entries()) {
      if ('bytes' in loaded && loaded.mediaType.startsWith('image/'))
        ids.set(addresses[index], storeAsset(document.assets, loaded));
      else {
        const reason = 'refused' in loaded ? loaded.refused : 'it is not a picture';
        const place = { location: addresses[index].slice(0, 200) };
        context.warn('CSS_PICTURE_MISSING', `A picture that a style sheet names was not loaded: ${reason}.`, place);
      }
    }
    for (const { look, property } of uses)
      look[property] = replaceAddresses(look[property], (address) => `url(${ids.get(address)})`);
  }
}
