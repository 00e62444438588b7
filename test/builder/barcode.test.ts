import { barcode, createDocument, renderToString } from 'refolio';
import { describe, expect, it } from 'vitest';

const markupOf = ({ bytes }) => new TextDecoder().decode(bytes);
const millimetres = (points) => (points * 25.4) / 72;

describe('a barcode', () => {
  it('gains its check digit, and may be grouped as an ISBN is', async () => {
    expect((await barcode('ean13', '978-0-306-40615')).alt).toBe('EAN-13 barcode: 9780306406157');
    expect((await barcode('ean8', '9638507')).alt).toBe('EAN-8 barcode: 96385074');
  });

  it('has the nominal width of its standard, with its quiet zones', async () => {
    expect(millimetres((await barcode('ean13', '5901234123457')).width)).toBeCloseTo(37.29, 1);
    expect(millimetres((await barcode('ean8', '96385074')).width)).toBeCloseTo(26.73, 1);
  });

  it('takes the size that is asked for, and a QR code stays square', async () => {
    expect(await barcode('code128', 'A1', { width: '2in', height: 50 })).toMatchObject({ width: 144, height: 50 });
    expect(await barcode('qr', 'A1', { width: 90, height: 60 })).toMatchObject({ width: 60, height: 60 });
  });

  it('grows with more error correction', async () => {
    const [low, high] = await Promise.all(
      ['L', 'H'].map((errorCorrection) => barcode('qr', 'x'.repeat(60), { errorCorrection })),
    );
    expect(high.width).toBeGreaterThan(low.width);
  });

  it('prints its value as text, unless told not to', async () => {
    expect(markupOf(await barcode('code128', '<b>&'))).toContain('>&lt;b&gt;&amp;</text>');
    expect(markupOf(await barcode('code128', 'A1', { text: false }))).not.toContain('<text');
  });

  it('goes into a document as a picture with alt text', async () => {
    const html = await renderToString(
      createDocument()
        .image(await barcode('qr', 'A1'))
        .build(),
      'html',
    );
    expect(html).toMatch(/<img [^>]*src="data:image\/svg\+xml/);
    expect(html).toContain('alt="QR code: A1"');
  });

  it.each([
    ['ean13', '5901234123450', {}, /should end in the check digit 7/],
    ['ean8', '12345', {}, /has 8 digits, or 7/],
    ['code128', '港', {}, /not in Latin-1/],
    ['code128', '', {}, /it is empty/],
    ['qr', 'x'.repeat(4000), {}, /it is too long/],
    ['qr', 42, {}, /value must be a string/],
    ['pdf417', 'a', {}, /type must be one of/],
    ['qr', 'a', { colour: 'red' }, /Did you mean "color"/],
    ['ean8', '9638507', { height: 5 }, /no room for its bars/],
  ])('refuses what a %s cannot hold (%#)', async (type, value, options, message) => {
    await expect(barcode(type, value, options)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });
});
