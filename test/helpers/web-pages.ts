// Lays HTML out, and reads the page data back in CSS pixels from each page's top left corner.
import { createConverter, parse } from 'refolio';
import { expect } from 'vitest';
import { loadGraphics } from '../../renderers/pdf/graphics/index.js';
import { paginate } from '../../src/layout/pages/paginate.js';
import { settle } from '../../src/layout/setting.js';
import { resolveTheme } from '../../src/model/theme.js';
import { PdfFile } from '../../src/pdf/file/file.js';
import { openFonts } from '../../src/text/fonts/font-set.js';

/** An element with one of these attributes has that background, by which its box is found. */
const BOX_NAMES = { '#ff0000': 'a', '#00ff00': 'b', '#0000ff': 'c' };

/** Pages are 300 by 200. A letter is 6 wide, and a line is 20 high with its baseline at 12. */
const SHEET = `@page { size: 300px 200px; margin: 0 } body, p { margin: 0 } body { font: 10px/20px "Courier New" }
  table { border-spacing: 0 } td { padding: 0 } [a] { background: red } [b] { background: lime } [c] { background: blue }`;

/** Browsers round to whole pixels at points that no specification names. */
const TOLERANCE = 0.75;
const PIXELS_PER_POINT = 4 / 3;
const NUMBER = /(?<=[ ,×])-?\d+(?:\.\d+)?(?=[ ,×;]|$)/g;

export const webPage = (body) => `<!doctype html><style>${SHEET}</style><body>${body}`;
export const readPage = (body) => parse(webPage(body), { from: 'html' });

async function layOut(document) {
  const pages = [];
  async function render(_document, _options, context) {
    const options = { systemFonts: false };
    const fonts = await openFonts(document, options, context);
    const graphics = await loadGraphics(document, new PdfFile({}, options, context), undefined, context);
    const setting = await settle(
      { document, theme: resolveTheme(document, undefined), fonts, graphics, context },
      false,
    );
    pages.push(...(await paginate(setting, undefined)).pages);
    return '';
  }
  const format = { id: 'layout', fixedLayout: true, render };
  await createConverter({ formats: [format] }).render(document, 'layout');
  return pages;
}

function findBounds(path, place) {
  const points = path.filter((segment) => segment.length > 1).map((segment) => place(...segment.slice(-2)));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

const intersect = (one, other) => one.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, other[side]));

function placeInside({ x, y, scale, matrix: [a, b, c, d, e, f] = [1, 0, 0, 1, 0, 0] }, place) {
  return (u, v) => place(x + scale * (a * u + c * v + e), y + scale * (b * u + d * v + f));
}

function* listLetters(line, place) {
  for (const { x, words, ink, stretch } of line.spans) {
    let pen = line.x + x;
    for (const { glyphs, font } of words) {
      for (const { text, advance } of glyphs) {
        const start = place(pen, line.y);
        pen += (advance / font.face.unitsPerEm) * ink.size + (text === ' ' ? stretch : 0);
        if (text.trim()) yield { text, x: start[0], y: start[1], right: place(pen, line.y)[0] };
      }
    }
  }
}

function collect(items, place, clip, found) {
  for (const item of items) {
    if (item.kind === 'line') found.letters.push(...listLetters(item, place));
    if (item.kind === 'group') {
      const inner = placeInside(item, place);
      const clips = item.clip && !item.clip.evenOdd;
      collect(item.items, inner, clips ? intersect(clip, findBounds(item.clip.path, inner)) : clip, found);
    }
    const name = item.kind === 'shape' && BOX_NAMES[item.shape.fill?.paint];
    if (!name) continue;
    const bounds = findBounds(item.shape.path, (x, y) => place(item.x + x, item.y + y));
    const [x, y, right, bottom] = intersect(clip, bounds);
    if (right > x && bottom > y) found.boxes.push({ name, x, y, width: right - x, height: bottom - y });
  }
  return found;
}

const byPosition = (one, other) => Math.round(one.y - other.y) || one.x - other.x;

function joinLetters(letters) {
  const words = [];
  for (const letter of letters.toSorted(byPosition)) {
    const last = words.at(-1);
    if (last && Math.hypot(letter.x - last.right, letter.y - last.y) < 1)
      Object.assign(last, { text: last.text + letter.text, right: letter.right });
    else words.push({ ...letter });
  }
  return words;
}

/** Each page's named boxes and words. A word's `y` is its baseline. Takes a document, or the body of a page. */
export async function measure(source) {
  const pages = await layOut(typeof source === 'string' ? await readPage(source) : source);
  return pages.map(({ items }) => {
    const toPixels = (x, y) => [x * PIXELS_PER_POINT, y * PIXELS_PER_POINT];
    const { boxes, letters } = collect(items, toPixels, [0, 0, Infinity, Infinity], { boxes: [], letters: [] });
    boxes.sort((one, other) => one.name.localeCompare(other.name) || byPosition(one, other));
    return { boxes, words: joinLetters(letters) };
  });
}

/** Each page's words, from the top left. */
export const wordsOn = async (source) =>
  (await measure(source)).map(({ words }) => words.map(({ text }) => text).join(' '));

/** `expected` lists boxes as `[a] x,y width×height` and then words as `"word" x,baseline`, with ` | ` between pages. */
export async function expectLayout(source, expected) {
  const fix = (value) => value.toFixed(2);
  const pages = (await measure(source)).map(({ boxes, words }) =>
    [
      ...boxes.map(({ name, x, y, width, height }) => `[${name}] ${fix(x)},${fix(y)} ${fix(width)}×${fix(height)}`),
      ...words.map(({ text, x, y }) => `"${text}" ${fix(x)},${fix(y)}`),
    ].join('; '),
  );
  const wanted = expected.match(NUMBER) ?? [];
  const actual = pages.join(' | ').replace(NUMBER, (value) => {
    const near = wanted.shift();
    return Math.abs(value - near) <= TOLERANCE ? near : Math.round(value);
  });
  expect(actual).toBe(expected);
}
