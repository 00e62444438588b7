// `@font-face`: the fonts that the text uses travel with the document.

import { hasSignature } from '../../../src/codecs/bytes.js';
import type { ParseContext } from '../../../src/contract/format.js';
import { cascade } from '../../../src/css/cascade.js';
import type { Rules } from '../../../src/css/rules.js';
import { readArgument, split, unquote } from '../../../src/css/values.js';
import type { Document, EmbeddedFont } from '../../../src/model/document.js';
import { storeAsset } from '../../../src/pictures/assets.js';
import { resolveAddress } from '../addresses.js';
import { isBoldWeight, isItalicStyle } from '../style.js';

/** Only a font is taken in, or a sheet could carry off any file beside it by calling it one. */
const FONT_TYPES = new Map([
  ['\0\x01\0\0', 'font/ttf'],
  ['true', 'font/ttf'],
  ['OTTO', 'font/otf'],
  ['wOFF', 'font/woff'],
  ['wOF2', 'font/woff2'],
]);

/** `used` holds lists of families. */
export async function embedFonts(
  faces: Rules['fontFaces'],
  used: Set<string>,
  document: Document,
  context: ParseContext,
): Promise<void> {
  const families = new Set([...used].flatMap((list) => list.toLowerCase().split(', ')));
  const fonts: [font: EmbeddedFont, distance: number][] = [];
  for (const [face, base] of faces) {
    const { declared } = cascade(face.declarations, undefined);
    const family = unquote(declared.get('font-family') ?? '');
    if (!families.has(family.toLowerCase())) continue;
    const asset = await loadFont(declared.get('src') ?? '', base, document, context);
    if (!asset) continue;
    const [weight = 'normal'] = split(declared.get('font-weight') ?? '');
    const bold = isBoldWeight(weight) === true;
    const font = { family, asset, bold, italic: isItalicStyle(declared.get('font-style')) === true };
    fonts.push([font, Math.abs(Number(weight) - (bold ? 700 : 400)) || 0]);
  }
  // The model has two weights, and the faces nearest to them come first.
  if (fonts.length > 0) document.fonts = fonts.sort((a, b) => a[1] - b[1]).map(([font]) => font);
}

async function loadFont(
  sources: string,
  base: string | undefined,
  document: Document,
  context: ParseContext,
): Promise<string | undefined> {
  const urls = split(sources, ',').map((source) => readArgument(split(source)[0], 'url'));
  const addresses = urls.filter((url) => url !== undefined).map((url) => resolveAddress(unquote(url), base));
  let reason = 'it is not a font';
  for (const address of addresses) {
    const loaded = await context.loadResource(address);
    if ('refused' in loaded) {
      reason = loaded.refused;
      continue;
    }
    const type = [...FONT_TYPES].find(([signature]) => hasSignature(loaded.bytes, signature));
    if (type) return storeAsset(document.assets, { mediaType: type[1], bytes: loaded.bytes });
  }
  if (addresses.length > 0) {
    context.notice('FONT_NOT_LOADED', `A linked font was not loaded: ${reason}.`, {
      location: addresses[0].slice(0, 200),
    });
  }
  return undefined;
}
