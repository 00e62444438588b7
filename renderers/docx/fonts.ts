import { createHash } from 'node:crypto';
import { bufferOf, hasSignature } from '../../src/support/bytes.js';
import { declareNamespaces } from '../../src/support/xml/namespaces.js';
import { escapeXml } from '../../src/support/xml/write.js';
import { addPart } from './parts.js';
import type { Job } from './scope.js';

const FONT_TYPE = 'application/vnd.openxmlformats-officedocument.obfuscatedFont';
const FACES = ['embedRegular', 'embedBold', 'embedItalic', 'embedBoldItalic'];
const OBFUSCATED_BYTES = 32;

/** Embeds the fonts that travel with the document, and says whether there were any. */
export function embedFonts(job: Job): boolean {
  const families = trueTypeFamilies(job);
  if (families.size === 0) return false;
  const table = addPart(job, 'fontTable');
  let count = 0;
  const fonts = Array.from(families, ([family, faces]) => {
    const elements = faces.map((bytes, face) => {
      const key = createHash('sha256').update(bytes).digest().subarray(0, 16);
      const part = job.office.binaryPart(`word/fonts/font${++count}.odttf`, FONT_TYPE, obfuscated(bytes, key));
      return `<w:${FACES[face]} r:id="${table.relate('font', part)}" w:fontKey="${guidOf(key)}"/>`;
    });
    return `<w:font w:name="${escapeXml(job.looks.family(family))}">${elements.join('')}</w:font>`;
  });
  table.xml = `<w:fonts${declareNamespaces('w', 'r')}>${fonts.join('')}</w:fonts>`;
  return true;
}

/** Each family's files, at their places in `FACES`. */
function trueTypeFamilies({ document, context }: Job): Map<string, Uint8Array[]> {
  const families = new Map<string, Uint8Array[]>();
  for (const { family, asset, bold = false, italic = false } of document.fonts ?? []) {
    const { bytes } = document.assets[asset];
    if (bytes.length > OBFUSCATED_BYTES && (hasSignature(bytes, '\0\x01\0\0') || hasSignature(bytes, 'true'))) {
      const faces = families.get(family) ?? [];
      faces[Number(bold) + 2 * Number(italic)] = bytes;
      families.set(family, faces);
    } else
      context.notice('FONT_NOT_EMBEDDED', `Word embeds only TrueType files, so "${family}" must be installed to show.`);
  }
  return families;
}

/** Word wants the start of the file combined with the key's bytes, from the last to the first. */
function obfuscated(bytes: Uint8Array, key: Buffer): Uint8Array {
  const copy = Buffer.from(bufferOf(bytes));
  for (let index = 0; index < OBFUSCATED_BYTES; index++) copy[index] ^= key[key.length - 1 - (index % key.length)];
  return copy;
}

function guidOf(key: Buffer): string {
  return key
    .toString('hex')
    .toUpperCase()
    .replace(/(.{8})(.{4})(.{4})(.{4})(.*)/, '{$1-$2-$3-$4-$5}');
}
