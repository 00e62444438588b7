// Writes the glyphs that a document uses as a composite font (ISO 32000-1, 9.7).

import { asBuffer } from '../../../src/codecs/bytes.js';
import { RenderError } from '../../../src/contract/errors.js';
import { type PdfDictionary, PdfObject, PdfStream, PdfText, type PdfValue } from '../../../src/pdf/objects.js';
import type { Face } from '../../../src/text/fonts/face.js';
import { subsetTrueType } from '../../../src/text/fonts/subset-truetype.js';
import { subsetCff } from '../../../src/text/fonts/subsetter.js';
import { readFaces } from '../../../src/text/fonts/tables.js';
import { type Character, type Encoding, hexOfText, hexOfUnit } from './encoding.js';

const FLAGS = { fixedPitch: 1, symbolic: 4, italic: 64 };
/** The most that one block of a CMap may hold. */
const ENTRIES_PER_BLOCK = 100;

export function embedFont(encoding: Encoding): void {
  try {
    encoding.object.value = buildFont(encoding);
  } catch (cause) {
    const message = `The font "${encoding.face.family}" is damaged and cannot be embedded. Use another copy of it.`;
    throw new RenderError('RENDER_FAILED', message, { cause });
  }
}

function buildFont(encoding: Encoding): PdfDictionary {
  const { face, isCff } = encoding;
  const characters = encoding.characters.toSorted((a, b) => a.code - b.code);
  const name = `${subsetTag(characters)}+${face.postScriptName}`;
  const descendant = {
    Type: 'Font',
    Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: { Registry: new PdfText('Adobe'), Ordering: new PdfText('Identity'), Supplement: 0 },
    FontDescriptor: new PdfObject({ ...describe(face), FontName: name, ...embedProgram(encoding) }),
    W: listWidths(characters, face),
    CIDToGIDMap: isCff ? undefined : 'Identity',
  };
  return {
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: name,
    Encoding: 'Identity-H',
    DescendantFonts: [new PdfObject(descendant)],
    ToUnicode: new PdfStream({}, Buffer.from(writeUnicodeMap(characters))),
  };
}

/** Six capitals that differ between subsets, so that a program that merges files keeps them apart. */
function subsetTag(characters: Character[]): string {
  let hash = 0;
  for (const { glyph } of characters) hash = (hash * 31 + glyph + 1) % 26 ** 6;
  const letters = Array.from({ length: 6 }, (_, place) => 65 + (Math.floor(hash / 26 ** place) % 26));
  return String.fromCharCode(...letters);
}

function describe(face: Face): PdfDictionary {
  const thousandths = (units: number): number => Math.round((units * 1000) / face.unitsPerEm);
  const [head, metrics, post] = [face.table('head') as Buffer, face.table('OS/2'), face.table('post')];
  const ascent = Math.round(face.ascent * 1000);
  return {
    Type: 'FontDescriptor',
    Flags: FLAGS.symbolic | (face.monospaced ? FLAGS.fixedPitch : 0) | (face.italic ? FLAGS.italic : 0),
    FontBBox: [36, 38, 40, 42].map((at) => thousandths(head.readInt16BE(at))),
    ItalicAngle: post && post.length >= 8 ? post.readInt16BE(4) : 0,
    Ascent: ascent,
    Descent: -Math.round(face.descent * 1000),
    CapHeight: metrics && metrics.length >= 90 ? thousandths(metrics.readInt16BE(88)) : ascent,
    FontWeight: face.bold ? 700 : 400,
    StemV: face.bold ? 140 : 80,
  };
}

/** A TrueType glyph's code is its number in the subset. */
function embedProgram({ face, characters, isCff, cids }: Encoding): PdfDictionary {
  const glyphs = characters.map(({ glyph }) => glyph);
  if (!isCff) {
    const subset = subsetTrueType(face, glyphs);
    return { FontFile2: new PdfStream({ Length1: subset.length }, subset) };
  }
  // A CID-keyed font finds its glyphs by its charset, so they can be renumbered, which saves much in one so large.
  const subset = asBuffer(subsetCff(face, glyphs, cids !== undefined));
  const [table] = readFaces((offset, length) => subset.subarray(offset, offset + length));
  return { FontFile3: new PdfStream({ Subtype: 'CIDFontType0C' }, table('CFF ') as Buffer) };
}

function listWidths(characters: Character[], face: Face): PdfValue[] {
  const entries: PdfValue[] = [];
  let run: number[] = [];
  for (const [index, { code, glyph }] of characters.entries()) {
    if (code - 1 !== characters[index - 1]?.code) {
      run = [];
      entries.push(code, run);
    }
    run.push(Math.round(face.glyphAdvance(glyph) * 100_000) / 100);
  }
  return entries;
}

function writeUnicodeMap(characters: Character[]): string {
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ];
  for (let start = 0; start < characters.length; start += ENTRIES_PER_BLOCK) {
    const block = characters.slice(start, start + ENTRIES_PER_BLOCK);
    lines.push(`${block.length} beginbfchar`);
    for (const { code, text } of block) {
      lines.push(`<${hexOfUnit(code)}> <${hexOfText(text)}>`);
    }
    lines.push('endbfchar');
  }
  lines.push('endcmap CMapName currentdict /CMap defineresource pop end end');
  return lines.join('\n');
}
