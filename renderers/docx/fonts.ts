import { createHash } from 'node:crypto';
import { asBuffer, hasSignature } from '../../src/codecs/bytes.js';
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { EmbeddedFont } from '../../src/model/document.js';
import type { Part } from '../../src/office/package/write.js';
import type { DocxFile } from './file.js';
import { addPart } from './parts.js';

const FONT_TYPE = 'application/vnd.openxmlformats-officedocument.obfuscatedFont';
const FACES = ['embedRegular', 'embedBold', 'embedItalic', 'embedBoldItalic'];
const OBFUSCATED_BYTES = 32;
const LATIN_LETTER = 'a'.charCodeAt(0);
/** Word's classes of font, by the family that stands in. */
const CLASSES = new Map([
  ['Times New Roman', 'roman'],
  ['Arial', 'swiss'],
  ['Courier New', 'modern'],
]);

/** Names the fonts' stand-ins and embeds those that travel with the document. Says whether it embedded any. */
export function addFontTable(file: DocxFile): boolean {
  const embedded = trueTypeFamilies(file);
  const { standIns } = file.looks;
  if (embedded.size + standIns.size === 0) return false;
  const table = addPart(file, 'fontTable');
  const fonts = [...new Set([...embedded.keys(), ...standIns.keys()])].map((family, index) => {
    const faces = embedded.get(family)?.map((bytes, face) => faceXml(bytes, face, index, table, file)) ?? [];
    return `<w:font w:name="${escapeXml(family)}">${standInXml(standIns.get(family))}${faces.join('')}</w:font>`;
  });
  table.xml = `<w:fonts${declareNamespaces('w', 'r')}>${fonts.join('')}</w:fonts>`;
  return embedded.size > 0;
}

function standInXml(standIn: string | undefined): string {
  return standIn ? `<w:altName w:val="${standIn}"/><w:family w:val="${CLASSES.get(standIn) ?? 'auto'}"/>` : '';
}

function faceXml(bytes: Uint8Array, face: number, family: number, table: Part, { office }: DocxFile): string {
  const key = createHash('sha256').update(bytes).digest().subarray(0, 16);
  const name = `word/fonts/font${family * FACES.length + face + 1}.odttf`;
  const part = office.binaryPart(name, FONT_TYPE, obfuscated(bytes, key));
  return `<w:${FACES[face]} r:id="${table.relate('font', part)}" w:fontKey="${keyToGuid(key)}"/>`;
}

/** Each family's files, at their places in `FACES`. */
function trueTypeFamilies({ document, context, looks }: DocxFile): Map<string, Uint8Array[]> {
  const families = new Map<string, Uint8Array[]>();
  // The last of a style stays.
  const fonts = (document.fonts ?? []).toSorted((a, b) => rateFace(a) - rateFace(b));
  for (const { family, asset, bold = false, italic = false } of fonts) {
    const { bytes } = document.assets[asset];
    if (bytes.length > OBFUSCATED_BYTES && (hasSignature(bytes, '\0\x01\0\0') || hasSignature(bytes, 'true'))) {
      const faces = families.get(looks.family(family)) ?? [];
      faces[Number(bold) + 2 * Number(italic)] = bytes;
      families.set(looks.family(family), faces);
    } else
      context.notice('FONT_NOT_EMBEDDED', `Word embeds only TrueType files, so "${family}" must be installed to show.`);
  }
  return families;
}

/** Word takes one file for a style. The best has Latin letters, and is of the style's own weight. */
function rateFace({ ranges, weights }: EmbeddedFont): number {
  const hasLatin = ranges?.some(([first, last]) => first <= LATIN_LETTER && last >= LATIN_LETTER) ?? true;
  return 2 * Number(hasLatin) + Number(weights === undefined);
}

/** Word wants the start of the file combined with the key's bytes, from the last to the first. */
function obfuscated(bytes: Uint8Array, key: Buffer): Uint8Array {
  const copy = Buffer.from(asBuffer(bytes));
  for (let index = 0; index < OBFUSCATED_BYTES; index++) copy[index] ^= key[key.length - 1 - (index % key.length)];
  return copy;
}

function keyToGuid(key: Buffer): string {
  return key
    .toString('hex')
    .toUpperCase()
    .replace(/(.{8})(.{4})(.{4})(.{4})(.*)/, '{$1-$2-$3-$4-$5}');
}
