import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { render } from 'refolio';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compress } from 'woff2-encoder';
import { bundledPath } from '../../src/codecs/bundled-files.js';
import { documentOf, paragraph, text } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { fontOf, typeset } from '../helpers/typeset.js';

const pathOf = (name) => bundledPath('fonts', name);
const inFont = (font, style?) => [paragraph(text('sample', { font, ...style }))];

/** Joins font files into a collection, in which tables are found from the start of the whole. */
function collectionOf(...names) {
  const header = Buffer.alloc(12 + 4 * names.length);
  header.write('ttcf\0\x01', 'latin1');
  header.writeUInt32BE(names.length, 8);
  const fonts = names.map((name) => readFileSync(pathOf(name)));
  let start = header.length;
  for (const [index, font] of fonts.entries()) {
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let at = 20; at < 12 + 16 * font.readUInt16BE(4); at += 16)
      font.writeUInt32BE(font.readUInt32BE(at) + start, at);
    start += font.length;
  }
  return Buffer.concat([header, ...fonts]);
}

function woffOf(font) {
  const count = font.readUInt16BE(4);
  const header = Buffer.alloc(44 + 20 * count);
  header.write('wOFF\0\x01', 'latin1');
  header.writeUInt16BE(count, 12);
  const parts = [header];
  for (let index = 0, end = header.length; index < count; index++) {
    const [tag, , start, length] = [0, 4, 8, 12].map((field) => font.readUInt32BE(12 + 16 * index + field));
    const table = font.subarray(start, start + length);
    const packed = deflateSync(table);
    const stored = packed.length < length ? packed : table;
    for (const [field, value] of [tag, end, stored.length, length].entries()) {
      header.writeUInt32BE(value, 44 + 20 * index + 4 * field);
    }
    parts.push(stored);
    end += stored.length;
  }
  return Buffer.concat(parts);
}

/** A copy of a font whose character map holds only one character. */
function fontWithOnly(codePoint) {
  const font = readFileSync(pathOf('Caladea-Regular.ttf'));
  const start = font.readUInt32BE(font.indexOf('cmap') + 8);
  const cmap = [1, 0x3000a, 12, 12 << 16, 28, 0, 1, codePoint, codePoint, 40];
  for (const [index, value] of cmap.entries()) font.writeUInt32BE(value, start + 4 * index);
  return font;
}

describe('bundled fonts', () => {
  test.each([
    ['Arial', {}, 'Arimo-Regular'],
    ['Times New Roman', { italic: true }, 'Tinos-Italic'],
    ['Courier New', { bold: true }, 'Cousine-Bold'],
    ['Calibri', { bold: true, italic: true }, 'Carlito-BoldItalic'],
    ['Cambria', {}, 'Caladea-Regular'],
    ['Unheard Of, serif', {}, 'Tinos-Regular'],
  ])('%s %o is set in %s, without remark', async (font, style, name) => {
    const result = await typeset(inFont(font, style));
    expect(await fontOf(result, 'sample')).toBe(name);
    expect(result.warnings).toEqual([]);
  });

  test('a family that is not at hand gets one of its kind, and a notice', async () => {
    const result = await typeset(inFont('Garamond'));
    expect(await fontOf(result, 'sample')).toBe('Tinos-Regular');
    expect(result.warnings).toMatchObject([{ code: 'FONT_SUBSTITUTED', loss: false }]);
  });

  test.each([
    ['Ωμέγα', 'Carlito'],
    ['Жук', 'Carlito'],
    ['بحر', 'NotoSansArabic'],
    ['ספר', 'NotoSansHebrew'],
    ['कमल', 'NotoSansDevanagari'],
    ['ไทย', 'NotoSansThai'],
    ['渡船', 'NotoSansHans'],
    ['ふね', 'NotoSansHans'],
    ['바다', 'NotoSansKR'],
    ['☎', 'DejaVuSans'],
    ['🚀', 'NotoEmoji'],
  ])('%s within a word falls back to %s', async (sample, family) => {
    const result = await typeset([paragraph(`a${sample}z`)]);
    expect(await fontOf(result, sample)).toContain(family);
    expect(result.warnings).toEqual([]);
  });

  test('characters that no font has are named in one warning, and can still be copied', async () => {
    const { warnings, lines } = await typeset([paragraph('aአማz')]);
    expect(warnings).toMatchObject([{ code: 'GLYPH_MISSING', loss: true }]);
    expect(warnings[0].message).toMatch(/"አ" \(U\+12A0\), "ማ" \(U\+121B\).*--font/);
    expect(lines[0][0].replaceAll(' ', '')).toBe('aአማz');
  });

  test('only the glyphs in use are embedded', async () => {
    const { bytes } = await typeset([paragraph('Tiếng Việt 渡船')]);
    expect(bytes.length).toBeLessThan(10_000);
  });
});

describe('registered fonts', () => {
  test.each([
    ['a TTF file', () => pathOf('Caladea-Regular.ttf'), 'Caladea-Regular'],
    ['the bytes of an OTF file', () => readFileSync(pathOf('NotoSansKR-Regular.otf')), 'NotoSansKR-Regular'],
    ['a WOFF file', () => woffOf(readFileSync(pathOf('Caladea-Regular.ttf'))), 'Caladea-Regular'],
    ['a WOFF2 file', () => compress(readFileSync(pathOf('NotoSansThai-Regular.ttf'))), 'NotoSansThai-Regular'],
    ['a collection', () => collectionOf('Caladea-Regular.ttf'), 'Caladea-Regular'],
  ])('%s serves the family that it is given', async (_, source, name) => {
    const result = await typeset(inFont('House'), { fonts: [{ source: await source(), family: 'House' }] });
    expect(await fontOf(result, 'sample')).toBe(name);
  });

  test('each face of a collection serves its own family', async () => {
    const fonts = [collectionOf('Caladea-Regular.ttf', 'NotoSansThai-Bold.ttf')];
    const result = await typeset(inFont('Noto Sans Thai', { bold: true }), { fonts });
    expect(await fontOf(result, 'sample')).toBe('NotoSansThai-Bold');
  });

  test("the machine's fonts are the last resort, unless they are switched off", async () => {
    const character = '\u{10fff0}';
    const font = fontWithOnly(character.codePointAt(0));
    const home = scratchFolder({
      '.fonts/private.ttf': font,
      'Library/Fonts/private.ttf': font,
      'Fonts/private.ttf': font,
    });
    vi.stubEnv('HOME', home).stubEnv('WINDIR', home);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await fontOf(await typeset([paragraph(character)], { systemFonts: true }), character)).toBe(
      'Caladea-Regular',
    );
    expect((await typeset([paragraph(character)])).warnings).toMatchObject([{ code: 'GLYPH_MISSING' }]);
  });

  test("a document's own font is used, and a damaged one is replaced with a notice", async () => {
    const carrying = (bytes) =>
      documentOf(inFont('House, Arial'), {
        fonts: [{ family: 'House', asset: 'house' }],
        assets: { house: { mediaType: 'font/ttf', bytes } },
      });
    const whole = readFileSync(pathOf('Caladea-Regular.ttf'));
    expect(await fontOf(await typeset(carrying(whole)), 'sample')).toBe('Caladea-Regular');
    const damaged = await typeset(carrying(whole.subarray(0, 400)));
    expect(await fontOf(damaged, 'sample')).toBe('Arimo-Regular');
    expect(damaged.warnings).toMatchObject([{ code: 'FONT_UNREADABLE', loss: false }]);
  });

  test.each([
    ['missing.ttf', /missing\.ttf cannot be used/],
    [Buffer.from('no font at all'), /fonts\[0\] cannot be used: it is not a TTF/],
  ])('a font that cannot be read is an error that names it', async (font, message) => {
    const rendering = render(documentOf([]), 'pdf', { render: { fonts: [font] } });
    await expect(rendering).rejects.toMatchObject({ code: 'INVALID_OPTION', message: expect.stringMatching(message) });
  });

  test('the bytes do not depend on what was converted before or alongside', async () => {
    const write = (words) => render(documentOf([paragraph(words)]), 'pdf');
    const alone = await write('jackdaws 船');
    const [, alongside] = await Promise.all([write('swadkcaj 渡 船'), write('jackdaws 船')]);
    expect(alongside).toEqual(alone);
  });
});
