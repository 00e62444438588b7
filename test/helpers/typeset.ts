// Writes a PDF and reads it back with pdf.js. Positions are points from a page's top left corner.
import { getDocument, OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { parse, render } from 'refolio';
import { onTestFinished } from 'vitest';
import { documentOf, paragraph } from './documents.js';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const styled = (block, style) => ({ ...block, style });
export const box = (blocks, style?, fields?) => ({ type: 'box', blocks, style, ...fields });
export const listOf = (items, fields?) => ({
  type: 'list',
  ordered: false,
  items: items.map((item) => ({ blocks: typeof item === 'string' ? [paragraph(item)] : item })),
  ...fields,
});

/** A paragraph with one word on each line: `a1`, `a2` and so on. */
export const linesOf = (name, count) =>
  paragraph(
    ...times(count, (index) => [{ type: 'lineBreak' }, `${name}${index + 1}`])
      .flat()
      .slice(1),
  );

/** Pages whose body runs from 20 to 280 across and holds exactly ten lines, each 20 high. */
export const CARD = { width: 300, height: 240, margins: { top: 20, right: 20, bottom: 20, left: 20 } };
const BARE = { font: 'Arial', size: 10, lineHeight: { exact: 20 } };

export const cards = (blocks, section?, fields?) =>
  documentOf([], { styles: { body: BARE }, sections: [{ page: CARD, blocks, ...section }], ...fields });

/** Takes a document, blocks or Markdown. */
export async function typeset(source, options = {}) {
  const given = typeof source === 'string' ? await parse(source, { from: 'md' }) : source;
  const warnings = [];
  const bytes = await render(Array.isArray(given) ? documentOf(given) : given, 'pdf', {
    render: { systemFonts: false, ...options },
    onWarning: (warning) => warnings.push(warning),
  });
  const pdf = await getDocument({ data: bytes.slice(), verbosity: 0 }).promise;
  onTestFinished(() => pdf.destroy());
  const pages = await Promise.all(times(pdf.numPages, async (index) => readPage(await pdf.getPage(index + 1))));
  const texts = pages.flatMap((page) => page.texts);
  const find = (text) => {
    const found = texts.find((each) => each.text === text) ?? texts.find((each) => each.text.includes(text));
    if (!found) throw new Error(`"${text}" is not in the PDF`);
    return found;
  };
  return { bytes, warnings, pdf, pages, texts, find, lines: pages.map((page) => page.lines) };
}

async function readPage(source) {
  const [, , width, height] = source.view;
  const { items } = await source.getTextContent();
  const texts = items
    .filter(({ str }) => str.trim())
    .map(({ str, transform: [a, b, , , x, y], width: length, fontName }) => ({
      text: str,
      page: source.pageNumber,
      x,
      y: height - y,
      right: x + length,
      size: Math.hypot(a, b),
      fontName,
    }));
  const rows = new Map();
  for (const { text, y } of texts) rows.set(Math.round(y), [...(rows.get(Math.round(y)) ?? []), text]);
  return { source, width, height, texts, lines: [...rows.values()].map((row) => row.join(' ')) };
}

/** The name of the font that draws a text, without its subset tag. */
export async function fontOf({ pages, find }, text) {
  const { page, fontName } = find(text);
  const { source } = pages[page - 1];
  await source.getOperatorList();
  return source.commonObjs.get(fontName).name.slice(7);
}

/** The bounds and colour of each path on a page. */
export async function shapesOf({ source }) {
  const { fnArray, argsArray } = await source.getOperatorList();
  const colors = {};
  const shapes = [];
  for (const [index, operator] of fnArray.entries()) {
    if (operator === OPS.setFillRGBColor) [colors.fill] = argsArray[index];
    if (operator === OPS.setStrokeRGBColor) [colors.stroke] = argsArray[index];
    if (operator !== OPS.constructPath) continue;
    const [paint, , bounds] = argsArray[index];
    const [left, top, right, bottom] = Array.from(bounds, (value) => Math.round(value * 10) / 10);
    shapes.push({ color: paint === OPS.stroke ? colors.stroke : colors.fill, left, top, right, bottom });
  }
  return shapes;
}
