import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { unzipSync } from 'fflate';
import { barcode, createDocument, render, save } from 'refolio';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';
import { DRAWINGS, expectColors } from '../helpers/drawings.js';
import { scratchFolder } from '../helpers/folders.js';
import { dib, longs, words } from '../helpers/metafiles.js';
import { solidPng } from '../helpers/pictures.js';
import { libreOffice, run } from '../helpers/programs.js';

const [RED, BLUE, WHITE] = ['#ff0000', '#0000ff', '#ffffff'];
const HALVES = { '15 50': RED, '85 50': BLUE };

/** Red on the left and blue on the right. */
function halves(format) {
  const canvas = createCanvas(32, 32);
  const pen = canvas.getContext('2d');
  for (const [index, color] of [RED, BLUE].entries()) {
    pen.fillStyle = color;
    pen.fillRect(index * 16, 0, 16, 32);
  }
  return canvas.encodeSync(format, 100);
}

function turnedJpeg(orientation) {
  const exif = words('Exif\0\0II', 42, longs(8), 1, 0x112, 3, longs(1, orientation, 0));
  return Buffer.concat([Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2]), exif, halves('jpeg').subarray(2)]);
}

/** One block of pure cyan, inverted as Adobe's programs store it: each channel is a flat value without detail. */
function cyanJpeg() {
  const segment = (marker, ...bytes) => [0xff, marker, 0, bytes.length + 2, ...bytes];
  const channels = (...fields) => [1, 2, 3, 4].flatMap((id) => [id, ...fields]);
  const oneCode = (table, value) => segment(0xc4, table, 1, ...Array(15).fill(0), value);
  const bits = ['01111111', '11111110', '11111110', '11111110'].map((value) => `0${value}0`).join('');
  return Buffer.from([
    ...[0xff, 0xd8],
    ...segment(0xee, ...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, 0),
    ...segment(0xdb, 0, ...Array(64).fill(8)),
    ...segment(0xc0, 8, 0, 8, 0, 8, 4, ...channels(0x11, 0)),
    ...oneCode(0, 8),
    ...oneCode(0x10, 0),
    ...segment(0xda, 4, ...channels(0), 0, 63, 0),
    ...bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)),
    ...[0xff, 0xd9],
  ]);
}

const { header, bits } = dib([[RED, BLUE]]);
/** Two pixels, of which the second is transparent. */
const GIF = Buffer.from(
  '4749463839610200010080' + '0000ff00000000ff' + '21f9040100000100' + '2c000000000200010000' + '0202440a003b',
  'hex',
);

const PIXEL_PICTURES = {
  'a PNG': [halves('png'), HALVES],
  'a PNG with alpha': [solidPng(4, 4, [255, 0, 0, 128]), { '50 50': '#ff8080' }],
  'a JPEG': [halves('jpeg'), HALVES],
  'a JPEG that was taken sideways': [turnedJpeg(6), { '50 15': RED, '50 85': BLUE }],
  'a JPEG that was taken upside down': [turnedJpeg(3), { '85 50': RED, '15 50': BLUE }],
  'a CMYK JPEG': [cyanJpeg(), { '50 50': '#00aeef' }],
  'a WebP': [halves('webp'), HALVES],
  'a BMP': [words('BM', longs(0, 0, 54), header, bits), HALVES],
  'a GIF with transparency': [GIF, { '15 50': RED, '85 50': WHITE }],
};

/** In the order of the pages. */
function picturesOf(path, ...flags) {
  const folder = scratchFolder();
  run('pdftoppm', ...flags, path, join(folder, 'page'));
  return readdirSync(folder).map((name) => join(folder, name));
}

const scanned = (...pictures) =>
  run('zbarimg', '--quiet', '--nodbus', ...pictures)
    .trim()
    .split('\n')
    .sort();

describe('a picture in a PDF, as poppler shows it', () => {
  it.each(Object.entries({ ...PIXEL_PICTURES, ...DRAWINGS }))('is right for %s', async (_name, [bytes, colors]) => {
    const path = join(scratchFolder(), 'picture.pdf');
    const builder = createDocument().page({ size: '200 x 200', margins: 0 }).style('body', { spaceAfter: 0 });
    await save(builder.image(bytes, { width: 100, height: 100, style: { align: 'left' } }).build(), path, {
      strict: true,
    });
    run('qpdf', '--check', path);
    const pixels = readFileSync(picturesOf(path, '-r', '72')[0]).subarray(-200 * 200 * 3);
    expectColors((x, y) => pixels.subarray((y * 200 + x) * 3, (y * 200 + x + 1) * 3), colors);
  });
});

describe('barcodes, as zbar reads them', () => {
  const CODES = [
    ['ean13', '5901234123457', 'EAN-13'],
    ['ean8', '96385074', 'EAN-8'],
    ['code128', 'INV-2025/^0042 b', 'CODE-128'],
    ['qr', 'https://example.com/?a=1&b=^2', 'QR-Code'],
    ['qr', 'Fähre ^ 港', 'QR-Code'],
  ];
  const EXPECTED = CODES.map(([, value, name]) => `${name}:${value}`).sort();

  async function sheet() {
    const builder = createDocument();
    for (const [type, value] of CODES) builder.image(await barcode(type, value));
    return builder.build();
  }

  it('scan from a PDF page', async () => {
    const path = join(scratchFolder(), 'codes.pdf');
    await save(await sheet(), path, { strict: true });
    expect(scanned(...picturesOf(path, '-r', '200', '-gray'))).toEqual(EXPECTED);
  });

  it('scan from a Word file that LibreOffice prints', async () => {
    const path = join(scratchFolder(), 'codes.docx');
    await save(await sheet(), path, { strict: true });
    expect(scanned(...picturesOf(libreOffice(path, 'pdf'), '-r', '200', '-gray'))).toEqual(EXPECTED);
  });

  it('scan from the PNGs that older versions of Word show', async () => {
    const folder = scratchFolder();
    const pictures = Object.entries(unzipSync(await render(await sheet(), 'docx'))).filter(([name]) =>
      name.endsWith('.png'),
    );
    for (const [index, [, bytes]] of pictures.entries()) writeFileSync(join(folder, `${index}.png`), bytes);
    expect(scanned(...readdirSync(folder).map((name) => join(folder, name)))).toEqual(EXPECTED);
  });

  it('scan from a web page in Chromium', async () => {
    const folder = scratchFolder();
    await save(await sheet(), join(folder, 'codes.html'), { strict: true });
    const flags = ['--headless', '--no-sandbox', '--force-device-scale-factor=2', '--window-size=600,1100'];
    run(
      'chromium',
      ...flags,
      `--user-data-dir=${folder}`,
      `--screenshot=${folder}/codes.png`,
      join(folder, 'codes.html'),
    );
    expect(scanned(join(folder, 'codes.png'))).toEqual(EXPECTED);
  });

  it('scan from each of the sample labels', () => {
    const path = join(scratchFolder(), 'labels.pdf');
    run(process.execPath, join(ROOT, 'samples/labels.mjs'), path);
    const codes = scanned(...picturesOf(path, '-r', '200', '-gray'));
    expect(codes).toHaveLength(40);
    expect(codes).toEqual(expect.arrayContaining(['CODE-128:HL-2060', 'QR-Code:https://example.com/parcels/HL-2041']));
  });
});
