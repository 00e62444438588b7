// Generators of valid documents, for property tests. Their text is full of what other formats take for markup.
import fc from 'fast-check';
import { solidPng } from './pictures.js';

/** The same cases on every run. `REFOLIO_SEED` and `REFOLIO_RUNS` search further. */
export const seeded = (runs) => ({
  seed: Number(process.env.REFOLIO_SEED ?? 1),
  numRuns: Number(process.env.REFOLIO_RUNS ?? runs),
});

const WORDS = ['ferry', 'Quay', 'a', 'x_y', '7', '10.', '1)', 'é', '港', 'שלום', '😀', 'www.example.com'];
const SIGNS = [...'*_`~$#>-+=|\\[]()!<&:."\'{}^@', '**', '~~', '---', '```', '$$', '[x]', '[^1]', '{#a}', '&amp;'];
const MARKUP = ['<b>', '</td>', '<!--', '<script>', '</style>', '" onclick="', '<img src=x onerror=y>', '=A1'];
const SPACES = ['  ', '\t', '\n', '\xa0', '    '];
const CONTROLS = ['\0', '\x07', '\r', '\f', '\x85', '\u2028', '\ufeff', '\u200b'];

const pick = (...values) => fc.constantFrom(...values);
const some = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const often = (arbitrary, weight) => ({ arbitrary, weight });

/** An object with all of `required`, and now and then each of `optional`. */
function node(required, optional = {}) {
  const absent = fc.constant(undefined);
  const fields = Object.entries(optional).map(([key, value]) => [key, fc.oneof(often(absent, 2), often(value, 1))]);
  return fc
    .record({ ...required, ...Object.fromEntries(fields) })
    .map((record) => Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)));
}

const typed = (type, required = {}, optional = {}) => node({ type: pick(type), ...required }, optional);

function textOf(isUnruly) {
  const pieces = [often(pick(...WORDS), 5), often(pick(' '), 3), often(pick(...SIGNS), 5), often(pick(...MARKUP), 1)];
  const spaces = isUnruly ? pick(...SPACES, ...CONTROLS) : pick(...SPACES);
  const joined = some(fc.oneof(...pieces, often(spaces, 1)), isUnruly ? 0 : 1, 5).map((parts) => parts.join(''));
  return isUnruly ? joined : joined.filter((text) => text.trim() !== '');
}

function looksOf(text) {
  const color = pick('#c00000', '#1F4E79', 'muted');
  const length = pick(0, 4, 12.5);
  const letters = { font: text, color, size: pick(9, 14) };
  const frame = { background: color, borders: node({}, { top: node({ width: pick(0.5, 2) }, { color }) }) };
  const align = pick('left', 'center', 'right');
  return {
    letters,
    align,
    block: node({}, { ...letters, ...frame, align, name: text, spaceAfter: length, indentLeft: length }),
    cell: node({}, { ...letters, ...frame, align }),
  };
}

function inlineOf(text, looks, isUnruly) {
  const yes = pick(true);
  const marks = { bold: yes, italic: yes, strike: yes, code: yes, script: pick('super', 'sub') };
  const style = node({}, isUnruly ? { ...marks, ...looks.letters, underline: yes, highlight: pick('#ffff00') } : marks);
  const safe = pick('https://example.com/', 'https://example.com/a_(b)?c=1&d=2', 'mailto:desk@example.com');
  const unsafe = pick('javascript:alert(1)', ' JaVa\tScript:alert(1)', 'data:text/html,<script>', 'vbscript:x');
  const link = isUnruly
    ? node({}, { url: fc.oneof(safe, unsafe, text), anchor: fc.oneof(pick('top'), text), tooltip: text })
    : node({ url: safe });
  const source = isUnruly ? { src: fc.oneof(unsafe, text), asset: pick('dot'), title: text, link } : {};
  const image = typed('image', isUnruly ? {} : { asset: pick('dot') }, { alt: text, ...source });
  const tex = pick('x', 'a^{2}+b', '\\frac{1}{2}');
  const formula = isUnruly ? fc.oneof(tex, text) : tex;
  const id = isUnruly ? fc.oneof(pick('top'), text) : pick('top', 'end');
  const run = fc.oneof(
    often(typed('text', { text }, { style, link }), 14),
    typed('lineBreak'),
    image,
    typed('noteReference', { note: pick('n') }),
    typed('anchor', { id }),
    typed('math', { tex: formula }),
    typed('field', { field: pick('page'), text: pick('3') }),
  );
  const words = typed('text', { text }, { style, link });
  const withWords = fc.tuple(some(run, 0, 2), words, some(run, 0, 2)).map((parts) => parts.flat());
  return { runs: isUnruly ? some(run, 0, 5) : withWords, words, image, formula, id };
}

function blocksOf(text, looks, { runs, image, formula, id }, isUnruly) {
  const extra = (fields) => (isUnruly ? { style: looks.block, ...fields } : {});
  const least = isUnruly ? 0 : 1;
  const paragraph = typed('paragraph', { runs }, extra({ role: pick('subtitle', 'caption', 'term') }));
  const leaves = [
    often(paragraph, 8),
    often(typed('heading', { level: pick(1, 2, 6), runs }, extra({ id })), 2),
    typed('code', { text }, { language: isUnruly ? fc.oneof(pick('js'), text) : pick('js') }),
    typed('figure', { image }, { caption: runs }),
    typed('mathBlock', { tex: formula }),
    typed('rule'),
    typed('pageBreak'),
    typed('bookmark', { id }),
  ];
  const around = (inner) => {
    const blocks = isUnruly ? some(inner, 0, 2) : fc.tuple(paragraph, some(inner, 0, 1)).map((parts) => parts.flat());
    const item = node({ blocks }, { checked: fc.boolean(), ...(isUnruly && { label: text }) });
    const spans = { colSpan: pick(2), rowSpan: pick(2), header: pick(true), style: looks.cell };
    const cell = node({ blocks }, isUnruly ? spans : {});
    const rows = some(node({ cells: some(cell, isUnruly ? 0 : 2, 2) }), least, 2);
    const listed = { ordered: fc.boolean(), items: some(item, least, 3) };
    const columns = some(node({}, { align: looks.align }), 0, 2);
    return fc.oneof(
      ...leaves,
      often(typed('list', listed, { start: pick(0, 9), loose: pick(true), ...extra({ bullet: text }) }), 3),
      typed('quote', { blocks }, { alert: pick('note', 'caution') }),
      often(typed('table', { rows }, { headerRows: pick(1), caption: runs, ...extra({ columns }) }), 2),
      typed('box', { blocks }, extra({ role: pick('textBox', 'speakerNotes', 'definition') })),
    );
  };
  return some(around(around(fc.oneof(...leaves))), least, 4);
}

function documents(isUnruly) {
  const text = textOf(isUnruly);
  const looks = looksOf(text);
  const inline = inlineOf(text, looks, isUnruly);
  const blocks = blocksOf(text, looks, inline, isUnruly);
  const noteBlocks = some(typed('paragraph', { runs: some(inline.words, 1, 2) }), 1, 2);
  const more = { keywords: some(text, 0, 2), language: text, custom: node({}, { tag: fc.oneof(text, fc.nat()) }) };
  const parts = {
    metadata: node({}, { title: text, author: text, ...(isUnruly && more) }),
    sections: some(node({ blocks }, isUnruly ? { name: text, kind: pick('sheet', 'slide') } : {}), 1, isUnruly ? 2 : 1),
    notes: node({ n: node({ kind: pick('footnote'), blocks: noteBlocks }) }),
    assets: fc.constant({ dot: { mediaType: 'image/png', bytes: solidPng() } }),
  };
  return node(
    parts,
    isUnruly ? { styles: fc.tuple(text, looks.block).map(([name, style]) => ({ [name]: style })) } : {},
  );
}

/** Every kind of node, with something to read in each. */
export const ordinaryDocument = documents(false);

/** Also with looks, empty nodes, ragged tables, controls, and addresses that could run a script. */
export const anyDocument = documents(true);
