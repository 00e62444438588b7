// Draws the paths of a chart or diagram again, as an SVG picture.

import { escapeXml } from '../../../src/codecs/xml/write.js';
import type { Asset, Image } from '../../../src/model/document.js';
import { rounded } from '../../../src/model/units.js';
import { storeAsset } from '../../../src/pictures/assets.js';
import { boxHeight, boxWidth, grown } from '../geometry.js';
import type { Box, Line, Path } from '../page.js';
import { COORDINATE_COUNTS, PATH_COMMANDS } from './shapes.js';

/** Points. A PDF draws a line of no width as thin as it can, and SVG not at all. */
const HAIRLINE = 0.25;
/** Ems from the middle of a line's box down to its baseline. */
const MIDDLE_TO_BASELINE = 0.28;

/** Without `assets`, only its place is kept. */
export function redraw(area: Box, paths: Path[], labels: Line[], assets: Record<string, Asset> | undefined): Image {
  const box = grown(area, 1);
  const [width, height] = [rounded(boxWidth(box)), rounded(boxHeight(box))];
  if (!assets) return { type: 'image', width, height };
  const frame = `width="${width}pt" height="${height}pt" viewBox="${rounded(box.left)} ${rounded(box.top)} ${width} ${height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${paths.map(pathElement).join('')}${labels.map(textElement).join('')}</svg>`;
  const asset = storeAsset(assets, { mediaType: 'image/svg+xml', bytes: new TextEncoder().encode(svg) });
  return { type: 'image', asset, width, height };
}

function pathElement({ data, matrix: [a, b, c, d, e, f], fill, stroke, lineWidth, opacity, evenOdd }: Path): string {
  let outline = '';
  for (let at = 0; at < data.length; ) {
    const command = data[at++];
    outline += PATH_COMMANDS[command];
    for (const end = at + COORDINATE_COUNTS[command]; at < end; at += 2) {
      outline += `${rounded(a * data[at] + c * data[at + 1] + e)} ${rounded(b * data[at] + d * data[at + 1] + f)} `;
    }
  }
  let paint = `fill="${fill ?? 'none'}"`;
  if (fill && opacity < 1) paint += ` fill-opacity="${rounded(opacity)}"`;
  if (evenOdd) paint += ' fill-rule="evenodd"';
  if (stroke)
    paint += ` stroke="${stroke}" stroke-width="${rounded(Math.max(HAIRLINE, lineWidth * Math.sqrt(Math.abs(a * d - b * c))))}"`;
  return `<path d="${outline.trimEnd()}" ${paint}/>`;
}

function textElement(line: Line): string {
  const { size, color, bold } = line.look;
  const angle = line.words[0].angle ?? 0;
  const [x, y] = [rounded((line.left + line.right) / 2), rounded((line.top + line.bottom) / 2)];
  const place = `x="${x}" y="${rounded(y + size * MIDDLE_TO_BASELINE)}"${angle ? ` transform="rotate(${angle} ${x} ${y})"` : ''}`;
  const look = `font-family="sans-serif" font-size="${size}" fill="${color}"${bold ? ' font-weight="bold"' : ''}`;
  return `<text ${place} text-anchor="middle" ${look}>${escapeXml(line.text)}</text>`;
}
