// `@font-face`: the fonts that the text uses travel with the document.

import type { ParseContext } from '../../../src/contract/format.js';
import { cascade } from '../../../src/css/cascade.js';
import type { Rules } from '../../../src/css/rules.js';
import { readArgument, split, unquote } from '../../../src/css/values.js';
import type { Asset, Document, EmbeddedFont } from '../../../src/model/document.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { storeAsset } from '../../../src/pictures/assets.js';
import { sniffFontType } from '../../../src/pictures/media-types.js';
import { resolveAddress } from '../addresses.js';
import { isItalicStyle } from '../style.js';

const UNREADABLE_FORMAT = /^(embedded-opentype|svg)$/i;
const UNREADABLE_FILE = /^[^?#]*\.(eot|svgz?)([?#]|$)/i;
const WEIGHT = { least: 1, regular: 400, leastBold: 600, bold: 700, most: 1000 };
const NAMED_WEIGHTS = new Map([
  ['normal', WEIGHT.regular],
  ['bold', WEIGHT.bold],
]);
const CODE_POINT_RANGE = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i;
const LAST_CODE_POINT = 0x10ffff;

/** `used` holds lists of families. */
export async function embedFonts(
  faces: Rules['fontFaces'],
  used: Set<string>,
  document: Document,
  context: ParseContext,
): Promise<void> {
  const families = new Set([...used].flatMap((list) => list.toLowerCase().split(', ')));
  const fonts: EmbeddedFont[] = [];
  // A sheet names a variable font's file once for each weight.
  const loaded = new Map<string, Promise<string | undefined>>();
  for (const [face, base] of faces) {
    const { declared } = cascade(face.declarations, undefined);
    const family = unquote(declared.get('font-family') ?? '');
    if (!families.has(family.toLowerCase())) continue;
    const sources = declared.get('src') ?? '';
    const asset = await getOrCreate(loaded, `${base} ${sources}`, () => loadFont(sources, base, document, context));
    if (!asset) continue;
    const italic = isItalicStyle(declared.get('font-style')) === true;
    const ranges = readRanges(declared.get('unicode-range') ?? '');
    fonts.push({ family, asset, ...readWeights(declared.get('font-weight') ?? ''), italic, ...(ranges && { ranges }) });
  }
  const known = new Set(document.fonts?.map((font) => JSON.stringify(font)));
  const added = fonts.filter((font) => !known.has(JSON.stringify(font)));
  if (added.length > 0) document.fonts = [...(document.fonts ?? []), ...added];
}

/** A face that declares no weight gets none, which leaves a variable font all of its own. */
function readWeights(value: string): Pick<EmbeddedFont, 'bold' | 'weights'> {
  const bounds = split(value.toLowerCase()).map((word) => NAMED_WEIGHTS.get(word) ?? Number(word));
  const isValid = bounds.every((weight) => weight >= WEIGHT.least && weight <= WEIGHT.most);
  if (!isValid || bounds.length === 0 || bounds.length > 2) return {};
  const [least, most] = [Math.min(...bounds), Math.max(...bounds)];
  const bold = least >= WEIGHT.leastBold;
  const isPlain = least === most && (least === WEIGHT.regular || least === WEIGHT.bold);
  return isPlain ? { bold } : { bold, weights: [least, most] };
}

/** One invalid range voids the whole list, which then stands for all of Unicode. */
function readRanges(value: string): EmbeddedFont['ranges'] {
  const ranges: [number, number][] = [];
  for (const range of value.split(',')) {
    const [, start = '', end = start] = CODE_POINT_RANGE.exec(range.trim()) ?? [];
    const first = Number.parseInt(start.replaceAll('?', '0'), 16);
    const last = Math.min(LAST_CODE_POINT, Number.parseInt(end.replaceAll('?', 'f'), 16));
    if (!(first <= last) || (first === 0 && last === LAST_CODE_POINT)) return undefined;
    ranges.push([first, last]);
  }
  return ranges;
}

/** The addresses in a `src`, and whether each may be a font that can be read. */
function listSources(sources: string): { url: string; isReadable: boolean }[] {
  return split(sources, ',').flatMap((source) => {
    const [first = '', hint = ''] = split(source);
    const [argument, format] = [readArgument(first, 'url'), readArgument(hint, 'format')];
    if (argument === undefined) return [];
    const url = unquote(argument);
    const isUnreadable = format ? UNREADABLE_FORMAT.test(unquote(format)) : UNREADABLE_FILE.test(url);
    return [{ url, isReadable: !isUnreadable }];
  });
}

async function loadFont(
  sources: string,
  base: string | undefined,
  document: Document,
  context: ParseContext,
): Promise<string | undefined> {
  const listed = listSources(sources);
  let reason = listed.some(({ isReadable }) => isReadable) ? 'it is not a font' : 'EOT and SVG fonts cannot be read';
  const addresses = listed.filter(({ isReadable }) => isReadable).map(({ url }) => resolveAddress(url, base));
  for (const address of addresses) {
    const loaded = await context.loadResource(address);
    if ('refused' in loaded) {
      reason = loaded.refused;
      continue;
    }
    // Only a font is taken in, or a sheet could carry off any file beside it by calling it one.
    const mediaType = sniffFontType(loaded.bytes);
    if (mediaType) return storeFont({ mediaType, bytes: loaded.bytes }, document);
  }
  if (listed.length > 0) {
    context.notice('FONT_NOT_LOADED', `A linked font was not loaded: ${reason}.`, {
      location: (addresses[0] ?? resolveAddress(listed[0].url, base)).slice(0, 200),
    });
  }
  return undefined;
}

/** Each chapter of a book names the same files, whose ids take long to work out. */
function storeFont(font: Asset, { assets, fonts }: Document): string {
  return fonts?.find(({ asset }) => assets[asset]?.bytes === font.bytes)?.asset ?? storeAsset(assets, font);
}
