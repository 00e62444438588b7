import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, lines, markdownOfPages, PROSE, PROSE_TEXT, text } from '../../helpers/drawn-pdf.js';
import { stream } from '../../helpers/raw-pdf.js';

const hex = (characters: string): string => Buffer.from(characters, 'utf16le').swap16().toString('hex');

/** Declares a character for each code, which has two bytes where `digits` is 4. */
function toUnicode(characters: Record<number, string>, digits: number): string {
  const entries = Object.entries(characters).map(
    ([code, meaning]) => `<${Number(code).toString(16).padStart(digits, '0')}> <${hex(meaning)}>`,
  );
  const range = `1 begincodespacerange <${'0'.repeat(digits)}> <${'f'.repeat(digits)}> endcodespacerange`;
  return stream('', `begincmap ${range} ${entries.length} beginbfchar ${entries.join(' ')} endbfchar endcmap`);
}

function simpleFont(name: string, differences = '', characters?: Record<number, string>): object {
  const widths = `/FirstChar 0 /LastChar 255 /Widths [${'500 '.repeat(256)}]`;
  const encoding = `/Encoding <</BaseEncoding/WinAnsiEncoding /Differences [${differences}]>>`;
  return {
    fonts: `/S <</Type/Font /Subtype/Type1 /BaseFont/${name} ${widths} ${encoding} ${characters ? '/ToUnicode @map' : ''}>>`,
    objects: { map: toUnicode(characters ?? {}, 2) },
  };
}

function compositeFont(
  name: string,
  encoding: string,
  ordering: string,
  characters?: Record<number, string>,
): { fonts: string; objects: object } {
  const system = `/CIDSystemInfo <</Registry (Adobe) /Ordering (${ordering}) /Supplement 2>>`;
  const descriptor = `/FontDescriptor <</FontName/${name} /Flags 4>>`;
  const glyphs = `<</Type/Font /Subtype/CIDFontType0 /BaseFont/${name} ${system} ${descriptor} /DW 1000>>`;
  const mapping = `/Encoding/${encoding} ${characters ? '/ToUnicode @map' : ''}`;
  return {
    fonts: `/S <</Type/Font /Subtype/Type0 /BaseFont/${name} ${mapping} /DescendantFonts [${glyphs}]>>`,
    objects: { map: toUnicode(characters ?? {}, 4) },
  };
}

/** What a string in the file's own font reads as, after some ordinary words. */
async function readShown(shown: string, file: object): Promise<string> {
  const drawn = `BT 72 700 Td /regular 10 Tf (It reads as ) Tj /S 10 Tf ${shown} Tj ET`;
  return (await markdownOfPages([[drawn]], file)).replace('It reads as ', '');
}

async function convertPage(drawn: unknown[], file: object = {}): Promise<{ markdown: string; codes: string[] }> {
  const result = await convert(drawnPdf([drawn], file), { to: 'md', parse: { images: false } });
  return { markdown: result.text().trim(), codes: result.warnings.map(({ code }) => code) };
}

describe('the characters of a PDF', () => {
  it.each([
    ['Zapf Dingbats by code', '(37)', simpleFont('ABCDEF+Dingbats'), '✓✗'],
    ['Zapf Dingbats by name', '(AB)', simpleFont('F7', '65 /a19 /a23'), '✓✗'],
    ['Zapf Dingbats declared as digits', '(AB)', simpleFont('ZapfDingbats', '', { 65: '3', 66: '7' }), '✓✗'],
    ['Wingdings', '(\\374\\373\\376\\250)', simpleFont('Wingdings-Regular'), '✓✗☑☐'],
    ['Wingdings 2', '(PO)', simpleFont('Wingdings2'), '✓✗'],
    ['Wingdings by glyph number', '<00390038>', compositeFont('Wingdings', 'Identity-H', 'Identity'), '✓✗'],
    ['Symbol declared as Latin', '(m)', simpleFont('SymbolMT', '', { 109: 'm' }), 'μ'],
    ["TeX's tick", '(X)', simpleFont('MSAM10'), '✓'],
  ])('are the signs that are shown, in %s', async (_, shown, file, expected) => {
    expect(await readShown(shown, file)).toBe(expected);
  });

  it.each([
    ['declared as one letter', simpleFont('Serif', '65 /t_t', { 65: 't' })],
    ['declared as nothing', simpleFont('Serif', '65 /t_t.liga', { 65: '\0' })],
    ['declared as a private character', simpleFont('Serif', '65 /tt', { 65: '\ue04a' })],
    ['not declared', simpleFont('Serif', '65 /t_t')],
  ])('keep a ligature that is %s', async (_, file) => {
    expect(await readShown('(leAer)', file)).toBe('letter');
  });

  it("are bullets at the start of a line in LibreOffice's font of signs, and Greek within it", async () => {
    const file = simpleFont('OpenSymbol', '', { 108: '\uf06c' });
    const sign = { text: 'l', font: 'S' };
    const items = ['Waves of length ', 'Tides of length '].map((words, at) =>
      text(72, 100 + at * 14, [sign, ` ${words}`, sign]),
    );
    expect(await markdownOfPages([items], file)).toBe('- Waves of length λ\n- Tides of length λ');
  });

  it('are read from a font that gives one width to thousands of millions of glyphs', async () => {
    const file = compositeFont('Sans', 'Identity-H', 'Identity', { 1: 'a', 2: 'b' });
    const fonts = file.fonts.replace('/DW 1000', '/W [0 [500] 1 4000000000 500]');
    expect(await readShown('<00010002>', { ...file, fonts })).toBe('ab');
  });

  it("keep Calibri's ligatures, which have no names", async () => {
    const file = compositeFont('F1', 'Identity-H', 'Identity', { 286: 'e', 373: 'm' });
    expect(await readShown('<019f0175011e>', file)).toBe('time');
  });

  it('mark a glyph that is neither declared nor named', async () => {
    const file = compositeFont('F1', 'Identity-H', 'Identity', { 1: 'm', 2: 'e', 3: 'r' });
    const drawn = [lines(72, 100, PROSE), 'BT 72 600 Td /S 10 Tf <0041000100020003> Tj ET'];
    const { markdown, codes } = await convertPage(drawn, file);
    expect(markdown).toContain('\ufffdmer');
    expect(codes).toContain('TEXT_UNDECODABLE');
  });

  it('are the ordinary ones where two look alike, and keep their meaning', async () => {
    const declared = [...'\u2f08\u2ed1\uf90a\u037e\u2126\u2206\u2010²½'];
    const file = simpleFont('Serif', '', Object.fromEntries(declared.map((character, at) => [65 + at, character])));
    expect(await readShown('(ABCDEFGHI)', file)).toBe('\u4eba\u9577\u91d1;\u03a9\u0394-²½');
  });

  it('compose with their accents', async () => {
    expect(await readShown('(cafeA)', simpleFont('Serif', '', { 65: '\u0301' }))).toBe('caf\u00e9');
  });

  it('spell an acronym in small capitals, but not a name', async () => {
    const file = simpleFont('Serif', '97 /a.sc 100 /d.sc', { 97: 'a', 100: 'd' });
    expect(await readShown('(ada or Ada)', file)).toBe('ADA or Ada');
  });
});

describe('vertical writing in a PDF', () => {
  const COLUMNS = ['港を出た船は朝のうちに島へ着き、', '夕方には荷物を積んで町へ帰りまし', 'た。'];

  it('is read down and from the right, in a level font', async () => {
    const drawn = COLUMNS.flatMap((column, across) =>
      [...column].map((glyph, down) => `BT /S 12 Tf ${500 - 18 * across} ${750 - 12 * down} Td <${hex(glyph)}> Tj ET`),
    );
    expect(await markdownOfPages([drawn], compositeFont('Mincho', 'UniJIS-UCS2-H', 'Japan1'))).toBe(COLUMNS.join(''));
  });

  it('is read so in a vertical font', async () => {
    const drawn = COLUMNS.map((column, across) => `BT /S 12 Tf ${500 - 18 * across} 750 Td <${hex(column)}> Tj ET`);
    expect(await markdownOfPages([drawn], compositeFont('Mincho', 'UniJIS-UCS2-V', 'Japan1'))).toBe(COLUMNS.join(''));
  });
});

describe('text that a PDF does not show', () => {
  const OLD = 'Old wording';
  const SCAN = 'q 595 0 0 842 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID f0f0f0f0> EI Q';

  it.each([
    ['unpainted', text(72, 300, OLD, { state: '3 Tr' })],
    ['wholly transparent', text(72, 300, OLD, { state: '/Clear gs' })],
    ['white on the paper', text(72, 300, OLD, { state: '1 g' })],
    ['clipped away', `q 0 0 10 10 re W n ${text(72, 300, OLD)} Q`],
    ['off the page', text(700, 300, OLD)],
    ['under a white box', `${text(72, 300, OLD)} q 1 g 60 530 200 30 re f Q`],
    ['unpainted over a background', `${SCAN} ${text(72, 300, OLD, { state: '3 Tr' })}`],
  ])('is left out, with a notice, when it is %s', async (_, drawn) => {
    const { markdown, codes } = await convertPage([drawn, lines(72, 100, PROSE)], {
      resources: '/ExtGState <</Clear <</ca 0>>>>',
    });
    expect(markdown).toBe(PROSE_TEXT);
    expect(codes).toContain('HIDDEN_TEXT_SKIPPED');
  });

  it.each([
    ['the recognised text of a scan', [SCAN, lines(72, 100, PROSE, { state: '3 Tr' })]],
    ['white on a dark ground', ['60 700 500 60 re f', lines(72, 100, PROSE, { state: '1 g' })]],
    ['white on a picture that is not decoded', [SCAN.replace('BI', '0 g BI'), lines(72, 100, PROSE, { state: '1 g' })]],
    ['under a highlighter', [lines(72, 100, PROSE), 'q /Marker gs 1 1 0 rg 60 700 500 60 re f Q']],
  ])('is not taken for %s', async (_, drawn) => {
    const read = await convertPage(drawn, { resources: '/ExtGState <</Marker <</BM/Multiply>>>>' });
    expect(read.markdown).toBe(PROSE_TEXT);
    expect(read.codes).not.toContain('HIDDEN_TEXT_SKIPPED');
  });

  it('is not taken for the text of a scan that is painted as a pattern', async () => {
    const tile = stream(
      '/PatternType 1 /PaintType 1 /TilingType 1 /BBox [0 0 595 842] /XStep 595 /YStep 842 /Resources <<>>',
      SCAN,
    );
    const drawn = ['q /Pattern cs /Scan scn 0 0 595 842 re f Q', lines(72, 100, PROSE, { state: '3 Tr' })];
    const { markdown } = await convertPage(drawn, { resources: '/Pattern <</Scan @tile>>', objects: { tile } });
    expect(markdown).toContain(PROSE_TEXT);
  });

  it('is not taken for letters that a mask cuts out of paint', async () => {
    const mask = stream(
      '/Subtype/Form /BBox [0 0 595 842] /Group <</S/Transparency /CS/DeviceGray>>',
      text(72, 60, 'Summer timetable', { state: '1 g' }),
    );
    const file = { resources: '/ExtGState <</Cut <</SMask <</S/Luminosity /G @mask>>>>>>', objects: { mask } };
    const { markdown } = await convertPage(['q /Cut gs 1 0 0 rg 60 770 300 30 re f Q', lines(72, 100, PROSE)], file);
    expect(markdown).toContain('Summer timetable');
  });

  it('is not taken for a white figure on a black disc', async () => {
    const drawn = [
      text(72, 300, 'l', { font: 'S', size: 20 }),
      text(77, 297, '7', { state: '1 g' }),
      lines(72, 100, PROSE),
    ];
    expect((await convertPage(drawn, simpleFont('ZapfDingbats'))).markdown).toContain('7');
  });
});
