// Small scans, made by drawing the top left corner of a page.
import { type Canvas, createCanvas, loadImage } from '@napi-rs/canvas';
import { convert } from 'refolio';
import { drawnPdf } from './drawn-pdf.js';

/** Pixels for each point. */
const SCAN_SCALE = 2.5;

/** `content` is what the functions of `drawn-pdf.ts` give. The size is in points. */
export async function scan(content: unknown[], width: number, height: number): Promise<Canvas> {
  const { bytes } = await convert(drawnPdf([content]), { to: 'png', render: { dpi: 72 * SCAN_SCALE } });
  const canvas = createCanvas(width * SCAN_SCALE, height * SCAN_SCALE);
  canvas.getContext('2d').drawImage(await loadImage(bytes), 0, 0);
  return canvas;
}

/** Clockwise about its middle. */
export function turned(picture: Canvas, degrees: number): Canvas {
  const isOnSide = Math.round(degrees / 90) % 2 !== 0;
  const [width, height] = isOnSide ? [picture.height, picture.width] : [picture.width, picture.height];
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.translate(width / 2, height / 2);
  context.rotate((degrees * Math.PI) / 180);
  context.drawImage(picture, -picture.width / 2, -picture.height / 2);
  return canvas;
}

export function recognise(picture: Canvas, parse = {}) {
  return convert(picture.toBuffer('image/png'), { to: 'md', parse: { ocr: true, ...parse } });
}

/** The cells of the pipe tables in some Markdown, row by row. */
export function rowsIn(markdown: string): string[][] {
  return markdown
    .split('\n')
    .filter((line) => line.startsWith('|') && !line.includes('---'))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

export const shade = (grey: number, x: number, y: number, width: number, height: number): string =>
  `q ${grey} g ${x} ${842 - y - height} ${width} ${height} re f Q`;
