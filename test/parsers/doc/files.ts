// Word files put together from the few paragraphs that a test needs.
import { compoundFile, joined, u8, u16, u32, wide, zeros } from '../../helpers/compound-files.js';

const PAGE = 512;
const TEXT_START = 2 * PAGE;
const STORIES = ['body', 'footnote', 'furniture', 'macro', 'comment', 'endnote', 'bodyBox'];

export const change = (code, ...value) => joined(u16(code), value);
export const on = (code) => change(code, u8(1));
export const counted = (text) => joined(u16(text.length), wide(text));
/** Positions, and then the data of each stretch between them. */
export const stretches = (positions, ...data) => joined(u32(...positions), data);

/** Each run is a text, or a text and its changes. */
export const paragraph = (runs, { style = 0, changes = [], mark = '\r', markChanges = [] } = {}) => ({
  runs: [
    ...(Array.isArray(runs) ? runs : [runs]).map((run) => (typeof run === 'string' ? [run] : run)),
    [mark, ...markChanges],
  ],
  changes: joined(u16(style), changes),
});

/** `builtIn` is Word's number for one of its own styles. */
export function style(name, { builtIn = 0xffe, base = 0xfff, paragraphs = [], characters = [], kind = 1 } = {}) {
  const padded = (list) => joined(u16(list.length), list, zeros(list.length % 2));
  const lists = [kind === 1 ? padded(joined(u16(0), paragraphs)) : [], padded(joined(characters))];
  const body = joined(u16(builtIn, kind | (base << 4)), zeros(6), counted(name), u16(0), lists);
  return joined(u16(body.length), body);
}

/** Each stretch gets a page of its own. */
function page(start, end, entrySize, stored) {
  const bytes = joined(u32(start, end), u8(16), zeros(23), stored, zeros(PAGE)).subarray(0, PAGE);
  bytes.fill(0, 9, 8 + entrySize)[PAGE - 1] = 1;
  return bytes;
}

function paragraphPage(start, end, changes) {
  const length = changes.length % 2 ? u8((changes.length + 1) / 2) : u8(0, changes.length / 2);
  return page(start, end, 13, joined(length, changes));
}

/** `parts` are further parts of the table stream, by their places in the header. */
export function doc(
  stories,
  { styles = [], parts = {}, data = zeros(0), narrow = false, version = 0xc1, flags = 0 } = {},
) {
  const byName = Array.isArray(stories) ? { body: stories } : stories;
  const textOf = (paragraphs = []) => paragraphs.flatMap(({ runs }) => runs.map(([text]) => text)).join('');
  const paragraphs = STORIES.flatMap((name) => byName[name] ?? []);
  const text = textOf(paragraphs);
  const pages = { runs: [], paragraphs: [] };
  let at = TEXT_START;
  for (const { runs, changes } of paragraphs) {
    const start = at;
    for (const [characters, ...own] of runs) {
      const end = at + characters.length * (narrow ? 1 : 2);
      pages.runs.push(page(at, end, 1, joined(u8(joined(own).length), own)));
      at = end;
    }
    pages.paragraphs.push(paragraphPage(start, at, changes));
  }
  const firstPage = Math.ceil(at / PAGE);
  const index = (list, first) => joined(zeros(4 * list.length + 4), u32(...list.map((_, place) => first + place)));
  const pieces = stretches([0, text.length], u16(0), u32(narrow ? 0x4000_0000 + 2 * TEXT_START : TEXT_START), u16(0));
  const all = {
    1: joined(u16(18, styles.length + 1, 10), zeros(14), style('Normal', { builtIn: 0 }), styles),
    12: index(pages.runs, firstPage),
    13: index(pages.paragraphs, firstPage + pages.runs.length),
    33: joined(u8(2), u32(pieces.length), pieces),
    ...parts,
  };
  const main = zeros(firstPage * PAGE);
  u16(0xa5ec, version, 0, 0, 0, flags).copy(main);
  u32(...STORIES.map((name) => textOf(byName[name]).length)).copy(main, 76);
  main.writeUInt16LE(93, 152);
  main.write(text, TEXT_START, narrow ? 'latin1' : 'utf16le');
  let offset = 0;
  for (const [place, { length }] of Object.entries(all)) {
    u32(offset, length).copy(main, 154 + 8 * Number(place));
    offset += length;
  }
  return compoundFile({
    WordDocument: joined(main, pages.runs, pages.paragraphs),
    '0Table': joined(Object.values(all)),
    Data: data,
  });
}
