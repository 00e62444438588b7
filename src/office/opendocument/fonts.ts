import { descendants, type XmlElement } from '../../codecs/xml/element.js';
import type { EmbeddedFont } from '../../model/document.js';
import { makeAsset, storeAsset } from '../../pictures/assets.js';
import type { OpenDocumentFile } from './file.js';
import { readFontName } from './text-looks.js';

/** Both parts of a zipped file declare the same fonts. */
export function readEmbeddedFonts(file: OpenDocumentFile): EmbeddedFont[] {
  const fonts = new Map<string, EmbeddedFont>();
  for (const face of file.styles.definitions('style:font-face')) {
    const family = readFontName({ 'fo:font-family': face.attributes['svg:font-family'] });
    if (!family) continue;
    for (const source of descendants(face, 'svg:font-face-uri')) {
      const bold = readTrait('font-weight', source, face) === 'bold';
      const italic = readTrait('font-style', source, face) === 'italic';
      const key = `${family} ${bold} ${italic}`;
      const bytes = fonts.has(key) ? undefined : file.data(source);
      if (!bytes?.length) continue;
      fonts.set(key, { family, asset: storeAsset(file.assets, makeAsset(bytes, 'font/ttf')), bold, italic });
    }
  }
  return [...fonts.values()];
}

function readTrait(name: string, source: XmlElement, face: XmlElement): string | undefined {
  return source.attributes[`loext:${name}`] ?? face.attributes[`svg:${name}`];
}
