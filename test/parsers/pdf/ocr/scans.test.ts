import { createCanvas } from '@napi-rs/canvas';
import { convert, parse } from 'refolio';
import { describe, expect, it } from 'vitest';
import { cells, grid, lines, text } from '../../../helpers/drawn-pdf.js';
import { recognise, rowsIn, scan, shade, turned } from '../../../helpers/scans.js';

const NOTE = [
  'The ferry leaves the north quay on the hour',
  'and reaches the island in forty minutes when',
  'the tide allows it.',
];
const FARES = [
  ['Ticket', 'Seats', 'Fare'],
  ['Adult', '1', '12.50'],
  ['Family', '4', '1,031.00'],
  ['Refund', '2', '-8.25'],
];
const EDGES = [20, 100, 160, 230];

const scanNote = () => scan(lines(20, 35, NOTE), 250, 90);

describe('a scan that is not upright', () => {
  it.each([90, 180, 270, 4, 267])('is read when it is turned by %i degrees', async (degrees) => {
    const result = await recognise(turned(await scanNote(), degrees));
    expect(result.text()).toBe(`${NOTE.join(' ')}\n`);
  });

  it('is turned as its camera says', async () => {
    const jpeg = turned(await scanNote(), 270).toBuffer('image/jpeg');
    const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
    const document = await parse(Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]), {
      parse: { ocr: true, positions: true },
    });
    const [left, top, right, bottom] = document.sections[0].blocks[0].source[0].box;
    expect(right - left).toBeGreaterThan((bottom - top) * 4);
  });

  it('gives places on the picture as it is shown', async () => {
    const picture = turned(await scan(lines(20, 30, NOTE), 250, 250), 90);
    const document = await parse(picture.toBuffer('image/png'), { parse: { ocr: true, positions: true } });
    const inDrawnPoints = document.sections[0].blocks[0].source[0].box.map((edge) => (edge * 250) / 595);
    for (const [index, edge] of [194, 20, 228, 219].entries())
      expect(Math.abs(inDrawnPoints[index] - edge)).toBeLessThan(4);
  });
});

describe('the lines of a scan', () => {
  it('stay whole where justification has stretched their spaces', async () => {
    const stretched = text(20, 42, 'and reaches the island when', { state: '17 Tw' });
    const picture = await scan(
      [text(20, 30, NOTE[0]), stretched, text(20, 54, 'the tide allows it, which is on nearly all days.')],
      250,
      70,
    );
    expect((await recognise(picture)).text()).toBe(
      `${NOTE[0]} and reaches the island when the tide allows it, which is on nearly all days.\n`,
    );
  });

  it('show a heading by its weight alone', async () => {
    const picture = await scan([text(20, 20, 'Summer sailings', { font: 'bold' }), lines(20, 40, NOTE)], 250, 80);
    expect((await recognise(picture)).text()).toBe(`# Summer sailings\n\n${NOTE.join(' ')}\n`);
  });

  it('are read from a picture that is taller than Tesseract takes', async () => {
    const note = await scanNote();
    const tall = createCanvas(note.width, 34_000);
    for (const top of [0, 33_700]) tall.getContext('2d').drawImage(note, 0, top);
    expect((await recognise(tall)).text()).toBe(`${NOTE.join(' ')}\n\n${NOTE.join(' ')}\n`);
  });
});

describe('a table in a scan', () => {
  it('is found by its rules, with its lone digits and signs, though it is tilted', async () => {
    const picture = turned(await scan([grid(EDGES, 20, 4), cells(EDGES, 20, FARES)], 250, 120), 2);
    expect(rowsIn((await recognise(picture)).text())).toEqual(FARES);
  });

  it('keeps the white print of a dark head, and the rows on a tint', async () => {
    const [head, ...body] = FARES;
    const grounds = [shade(0.2, 20, 20, 210, 20), shade(0.85, 20, 60, 210, 20)];
    const picture = await scan(
      [grounds, '1 g', cells(EDGES, 20, [head]), '0 g', cells(EDGES, 40, body, false)],
      250,
      120,
    );
    expect(rowsIn((await recognise(picture)).text())).toEqual(FARES);
  });

  it('keeps the amounts of a till receipt whole', async () => {
    const rows = [
      ['BREAD', '2', '1.60'],
      ['APPLES', '1', '3.82'],
      ['COFFEE', '3', '14.93'],
      ['CHEESE', '1', '7.15'],
    ];
    const printed = rows.map(([item, amount, price]) => item.padEnd(16) + amount + price.padStart(10));
    const picture = await scan(lines(20, 30, printed, { font: 'mono' }), 220, 90);
    expect(rowsIn((await recognise(picture)).text()).slice(-4)).toEqual(rows);
  });
});

describe('a scan that is hard to read', () => {
  it('warns, with its page', async () => {
    const picture = await scan([lines(20, 20, NOTE), lines(20, 56, NOTE)], 250, 100);
    const context = picture.getContext('2d');
    context.fillStyle = 'white';
    for (let x = 0; x < picture.width; x += 7) context.fillRect(x, 88, 3, 140);
    const { warnings } = await convert(picture.toBuffer('image/png'), { to: 'txt', parse: { ocr: true } });
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'OCR_UNCERTAIN', page: 1, loss: true }));
  });

  it('names an amount whose point may be a comma', async () => {
    const picture = await scan(
      lines(20, 20, ['Paid 1,200 in May and 3,450 in June,', 'then 2,875 in July and 4.310 in August.']),
      220,
      45,
    );
    const { warnings } = await recognise(picture);
    expect(warnings).toContainEqual(
      expect.objectContaining({ code: 'OCR_UNCERTAIN', message: expect.stringContaining('"4.310"') }),
    );
  });
});
