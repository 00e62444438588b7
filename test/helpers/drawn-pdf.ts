// Untagged A4 pages, drawn piece by piece as other programs draw them. `y` counts down from the top.
import { convert } from 'refolio';
import { rawPdf, stream } from './raw-pdf.js';

const HEIGHT = 842;
const FONTS = { regular: 'Helvetica', bold: 'Helvetica-Bold', italic: 'Helvetica-Oblique', mono: 'Courier' };
const FONT_ENTRIES = Object.entries(FONTS).map(
  ([name, base]) => `/${name} <</Type/Font /Subtype/Type1 /BaseFont/${base} /Encoding/WinAnsiEncoding>>`,
);

const literal = (words) => `(${words.replace(/[()\\]/g, '\\$&').replaceAll('•', '\\225')})`;

/** Pieces that follow one another on a line: strings, or `{ text, font, size, rise }`. */
export function text(x, y, pieces, { font = 'regular', size = 10, state = '' } = {}) {
  const shown = [pieces].flat().map((piece) => {
    const part = { font, size, rise: 0, ...(typeof piece === 'string' ? { text: piece } : piece) };
    return `/${part.font} ${part.size} Tf ${part.rise} Ts ${literal(part.text)} Tj`;
  });
  return `q BT ${state} ${x} ${HEIGHT - y} Td ${shown.join(' ')} ET Q`;
}

export const lines = (x, y, all, look = {}) => all.map((line, index) => text(x, y + index * 12, line, look));

export const rule = (x0, y0, x1, y1) => `0.5 w ${x0} ${HEIGHT - y0} m ${x1} ${HEIGHT - y1} l S`;

/** Each row's cells at the given left edges, 20 points apart. The first row is bold, unless `hasHeader` is false. */
export function cells(edges, y, rows, hasHeader = true) {
  return rows.flatMap((row, index) => {
    const font = hasHeader && index === 0 ? 'bold' : 'regular';
    return row.map((cell, column) => text(edges[column] + 4, y + 14 + index * 20, cell, { font }));
  });
}

export function grid(edges, y, rowCount) {
  const levels = Array.from({ length: rowCount + 1 }, (_, index) => y + index * 20);
  return [
    ...levels.map((level) => rule(edges[0], level, edges.at(-1), level)),
    ...edges.map((x) => rule(x, y, x, levels.at(-1))),
  ];
}

/** Each page is a list of what the functions above give. `entries` holds further entries for each page. */
export function drawnPdf(pages, { entries = [], resources = '', fonts = '', catalog = '', objects = {} } = {}) {
  const contents = pages.map((page, index) => [`content${index}`, stream('', page.flat(2).join('\n'))]);
  const common = `/MediaBox [0 0 595 ${HEIGHT}] /Resources <</Font <<${FONT_ENTRIES.join(' ')} ${fonts}>> ${resources}>>`;
  return rawPdf({
    pages: contents.map(([name], index) => `${common} /Contents @${name} ${entries[index] ?? ''}`),
    catalog,
    objects: { ...Object.fromEntries(contents), ...objects },
  });
}

export async function markdownOfPages(pages, file = {}, parse = {}) {
  return (await convert(drawnPdf(pages, file), { to: 'md', parse })).text().trimEnd();
}

/** Running text, which gives a page its body size and its measure. */
export const PROSE = [
  'The ferry leaves the north quay on the hour and reaches the island in forty minutes when the',
  'tide allows it, which is on most days between the first week of April and the end of October,',
  'and a smaller boat takes over in winter.',
];
export const PROSE_TEXT = PROSE.join(' ');
