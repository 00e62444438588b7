import { type Counters, LIST_DEPTHS, type ListInstance, type ListLevel } from '../../src/office/text/list-counting.js';
import { NUMBER_FORMATS } from '../../src/office/word/number-formats.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import { type Change, readChanges } from './changes.js';
import { changeCharacters } from './character-format.js';
import { stringAt, type WordFile } from './file.js';
import type { Font } from './fonts.js';

export interface Level extends ListLevel {
  /** The indents of its items. */
  paragraphChanges: Change[];
}

export type List = ListInstance<Level>;

const DEFINITION_SIZE = 28;
const LEVEL_SIZE = 28;
const INSTANCE_SIZE = 16;
const HAS_ONE_LEVEL = 1;
const LEVEL = { legal: 4, limitsRestart: 8 };
const OVERRIDES = { start: 0x10, level: 0x20 };
/** Word's own bound. It also bounds what one item can cost. */
const LONGEST_PATTERN = 255;

/** Steps through levels, which differ in length. */
class LevelCursor {
  readonly #data: Buffer;
  readonly #fonts: Font[];
  at: number;

  constructor(data: Buffer, at: number, fonts: Font[]) {
    this.#data = data;
    this.#fonts = fonts;
    this.at = at;
  }

  /** In the pattern, the characters 0 to 8 stand for the counts of the levels. */
  next(): Level | undefined {
    const level = this.#data.subarray(this.at);
    const characters = LEVEL_SIZE + level[25];
    const end = characters + level[24];
    if (!(end + 2 <= level.length)) return undefined;
    const text = stringAt(level, end);
    this.at += end + 2 + 2 * text.length;
    const format = NUMBER_FORMATS.get(level[4]) ?? 'decimal';
    const { font } = changeCharacters({ font: -1, size: 0 }, readChanges(level.subarray(characters, end)));
    const pattern = text.slice(0, LONGEST_PATTERN).replace(/[^\t-\uffff]/g, (depth) => `%${depth.charCodeAt(0) + 1}`);
    return {
      format,
      pattern: format === 'bullet' ? bulletText(pattern, this.#fonts[font]?.name) : pattern,
      start: Math.max(0, level.readInt32LE(0)),
      legal: (level[5] & LEVEL.legal) !== 0,
      restartedBy: level[5] & LEVEL.limitsRestart ? level[26] : undefined,
      paragraphChanges: readChanges(level.subarray(LEVEL_SIZE, characters)),
    };
  }
}

/** The instances that paragraphs name. Each has a fixed entry; what they override follows all the entries. */
export function readLists(file: WordFile, fonts: Font[]): List[] {
  const definitions = readDefinitions(file.part('lists', true), fonts);
  const part = file.part('listInstances');
  const count = part.length >= 4 ? Math.min(part.readUInt32LE(0), Math.floor((part.length - 4) / INSTANCE_SIZE)) : 0;
  const cursor = new LevelCursor(part, 4 + count * INSTANCE_SIZE, fonts);
  return Array.from({ length: count }, (_, index) => {
    const entry = part.subarray(4 + index * INSTANCE_SIZE);
    const { levels = [], counters = [] } = definitions.get(entry.readInt32LE(0)) ?? {};
    const list: List = { levels: [...levels], counters, restarts: new Set() };
    cursor.at += 4;
    for (let left = entry[12]; left > 0 && cursor.at + 8 <= part.length; left--) override(list, part, cursor);
    return list;
  });
}

function override(list: List, part: Buffer, cursor: LevelCursor): void {
  const start = Math.max(0, part.readInt32LE(cursor.at));
  const flags = part[cursor.at + 4];
  const depth = flags & 15;
  const inherited = list.levels[depth];
  cursor.at += 8;
  if (flags & OVERRIDES.level) list.levels[depth] = cursor.next() ?? inherited;
  else if (flags & OVERRIDES.start && inherited) list.levels[depth] = { ...inherited, start };
  if (flags & OVERRIDES.start) list.restarts.add(depth);
}

/** The levels of all definitions follow their entries, outside the length that the header gives. */
function readDefinitions(part: Buffer, fonts: Font[]): Map<number, { levels: List['levels']; counters: Counters }> {
  const definitions = new Map<number, { levels: List['levels']; counters: Counters }>();
  const end = part.length >= 2 ? 2 + part.readUInt16LE(0) * DEFINITION_SIZE : 0;
  const cursor = new LevelCursor(part, end, fonts);
  for (let at = 2; at + DEFINITION_SIZE <= Math.min(end, part.length); at += DEFINITION_SIZE) {
    const levels = Array.from({ length: part[at + 26] & HAS_ONE_LEVEL ? 1 : LIST_DEPTHS }, () => cursor.next());
    definitions.set(part.readInt32LE(at), { levels, counters: [] });
  }
  return definitions;
}
