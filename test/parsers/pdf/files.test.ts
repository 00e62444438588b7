import { convert, ParseError, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { drawnPdf, text } from '../../helpers/drawn-pdf.js';
import { outlineOf } from '../../helpers/outline.js';
import { formPdf, stream } from '../../helpers/raw-pdf.js';

const PAGES = ['Alpha.', 'Bravo.', 'Charlie.', 'Delta.'].map((word, index) => [text(72, 200 + index * 50, word)]);
const SCAN = ['q 595 0 0 842 0 0 cm BI /W 2 /H 2 /CS /G /BPC 8 /F /AHx ID 00ff8040> EI Q'];

const toText = (pdf, options = {}) => convert(pdf, { to: 'txt', parse: options });
const wordsOf = (result) => result.text().match(/\w+/g);
const written = async (markdown, render) => (await convert(markdown, { from: 'md', to: 'pdf', render })).bytes;

describe('choosing pages', () => {
  it('reads those that are named', async () => {
    expect(wordsOf(await toText(drawnPdf(PAGES), { pages: '1-2,4' }))).toEqual(['Alpha', 'Bravo', 'Delta']);
  });

  it('says how many there are when one is past the end', async () => {
    await expect(toText(drawnPdf(PAGES), { pages: '7' })).rejects.toThrow(/pages 1 to 4/);
  });
});

describe('a locked PDF', () => {
  it('tells a missing password from a wrong one, and opens with the right one', async () => {
    const pdf = await written('Secret', { password: 'tide' });
    await expect(toText(pdf)).rejects.toMatchObject({ code: 'PASSWORD_REQUIRED' });
    await expect(toText(pdf, { password: 'ebb' })).rejects.toMatchObject({ code: 'PASSWORD_INCORRECT' });
    expect(wordsOf(await toText(pdf, { password: 'tide' }))).toEqual(['Secret']);
  });

  it('opens without a password if it is locked only against editing', async () => {
    const pdf = await written('Open', { ownerPassword: 'tide' });
    expect(wordsOf(await toText(pdf))).toEqual(['Open']);
  });
});

describe('pages that cannot be read', () => {
  it('do not include blank ones', async () => {
    expect((await toText(drawnPdf([PAGES[0], []]))).warnings).toEqual([]);
  });

  it.each([
    ['does not inflate', stream('/Filter/FlateDecode', 'not deflated')],
    ['is missing', 'null'],
    ['stops short', stream('', 'BT /regular 10 Tf')],
  ])('cost only themselves when their content %s', async (_, content1) => {
    const result = await toText(drawnPdf(PAGES, { objects: { content1 } }));
    expect(wordsOf(result)).toEqual(['Alpha', 'Charlie', 'Delta']);
    expect(result.warnings).toMatchObject([{ code: 'PAGE_DAMAGED', page: 2, loss: true }]);
  });

  it('name the option for OCR when they are only a picture', async () => {
    const { warnings } = await toText(drawnPdf([PAGES[0], SCAN]));
    expect(warnings).toContainEqual(
      expect.objectContaining({ page: 2, loss: true, message: expect.stringContaining('ocr') }),
    );
  });

  it('are an error when there are no others', async () => {
    const failure = await toText(drawnPdf([SCAN])).catch((error) => error);
    expect(failure).toBeInstanceOf(ParseError);
    expect(failure).toMatchObject({ code: 'NO_READABLE_TEXT', message: expect.stringContaining('ocr') });
  });

  it('include those whose font has no Unicode map', async () => {
    const glyphs = '<</Type/Font /Subtype/CIDFontType2 /BaseFont/Odd /CIDSystemInfo @system /FontDescriptor @metrics>>';
    const file = {
      fonts: '/odd <</Type/Font /Subtype/Type0 /BaseFont/Odd /Encoding/Identity-H /DescendantFonts [@glyphs]>>',
      objects: {
        glyphs,
        system: '<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>',
        metrics: '<</Type/FontDescriptor /FontName/Odd /Flags 4>>',
      },
    };
    const page = ['BT /odd 10 Tf 72 700 Td <000100020003000400050006000700080011001200130014> Tj ET'];
    await expect(toText(drawnPdf([page], file))).rejects.toMatchObject({ code: 'NO_READABLE_TEXT' });
  });
});

describe('what a PDF holds beside its pages', () => {
  it('includes the values of form fields', async () => {
    expect((await toText(formPdf())).text()).toContain('Old');
  });

  it('includes metadata', async () => {
    const pdf = await written('---\ntitle: Tides\nauthor: Harbour Line\n---\n\nText', { tagged: false });
    expect((await parse(pdf)).metadata).toMatchObject({ title: 'Tides', author: 'Harbour Line' });
  });

  it('includes tags, which bring a document of our own back whole', async () => {
    const markdown = [
      '# Routes',
      'A **firm**, *slanted* and [linked](https://example.com/) line with a note[^1] and $x^2$.',
      '#### A deep heading',
      '3. Third\n   - Nested\n4. Fourth',
      '> Quoted',
      '```js\nif (late) {\n  wait();\n}\n```',
      '| Route | Share |\n| --- | --- |\n| North | 41% |\n| | 59% |',
      '[^1]: The note.',
    ].join('\n\n');
    expect(outlineOf(await parse(await written(markdown)))).toEqual(outlineOf(await parse(markdown, { from: 'md' })));
  });
});
