// The table of lists, and that of their uses, which paragraphs name by `\ls`.
import type { MarkerStyle } from '../../src/model/looks.js';
import { type Counters, LIST_DEPTHS, type ListInstance, type ListLevel } from '../../src/office/text/list-counting.js';
import { NUMBER_FORMATS } from '../../src/office/word/number-formats.js';
import type { MarkerSetting } from '../../src/office/word/paragraphs.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import { findGroup, findValue, type Group, listGroups, readText } from './groups.js';
import type { Paragraph } from './paragraph-format.js';
import type { Resources } from './stated.js';
import { readFormats } from './styles.js';

export interface Level extends ListLevel, MarkerSetting {
  /** The indents of its items. */
  paragraph: Paragraph;
}

export type List = ListInstance<Level>;

const SUFFIXES = ['tab', 'space', 'nothing'];
const ANCHORS: MarkerStyle['anchor'][] = [undefined, 'center', 'end'];
/** Word's own bounds. The first also bounds what one item can cost. */
const [LONGEST_PATTERN, LARGEST_START] = [255, 2 ** 31 - 1];

export class Lists {
  readonly #resources: Resources;
  readonly #definitions = new Map<number | undefined, { group: Group; levels?: Level[]; counters: Counters }>();
  readonly #uses = new Map<string, Group>();
  readonly #instances = new Map<string, List | undefined>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  addDefinitions(table: Group): void {
    for (const group of listGroups(table, 'list'))
      this.#definitions.set(findValue(group, 'listid'), { group, counters: [] });
  }

  addUses(table: Group): void {
    for (const group of listGroups(table, 'listoverride')) this.#uses.set(String(findValue(group, 'ls')), group);
    this.#instances.clear();
  }

  instance(id: string | undefined): List | undefined {
    if (id === undefined) return undefined;
    if (!this.#instances.has(id)) this.#instances.set(id, this.#readInstance(this.#uses.get(id)));
    return this.#instances.get(id);
  }

  #readInstance(use: Group | undefined): List | undefined {
    const definition = use && this.#definitions.get(findValue(use, 'listid'));
    if (!definition) return undefined;
    definition.levels ??= listGroups(definition.group, 'listlevel')
      .slice(0, LIST_DEPTHS)
      .map((level) => this.#readLevel(level));
    const list: List = { levels: [...definition.levels], counters: definition.counters, restarts: new Set() };
    for (const [depth, override] of listGroups(use, 'lfolevel').slice(0, LIST_DEPTHS).entries()) {
      const own = findGroup(override, 'listlevel');
      const level = own ? this.#readLevel(own) : list.levels[depth];
      const restarts = findValue(override, 'listoverridestartat') !== undefined;
      list.levels[depth] = level && restarts ? { ...level, start: readStart(override) ?? level.start } : level;
      if (restarts) list.restarts.add(depth);
    }
    return list;
  }

  #readLevel(level: Group): Level {
    const { fonts } = this.#resources;
    const { paragraph, run } = readFormats(level, this.#resources);
    const format = NUMBER_FORMATS.get(findValue(level, 'levelnfcn') ?? findValue(level, 'levelnfc') ?? 0) ?? 'decimal';
    const text = readText(findGroup(level, 'leveltext'), (bytes) => fonts.decodeIn(fonts.get(run.fontNumber), bytes));
    return {
      format,
      pattern: format === 'bullet' ? bulletText(readPattern(text), run.font) : readPattern(text),
      start: readStart(level) ?? 1,
      legal: !!findValue(level, 'levellegal'),
      restartedBy: findValue(level, 'levelnorestart') ? 0 : undefined,
      suffix: SUFFIXES[findValue(level, 'levelfollow') ?? 0] ?? 'tab',
      anchor: ANCHORS[findValue(level, 'leveljcn') ?? findValue(level, 'leveljc') ?? 0],
      readFormat: () => ({ ...run, complex: false }),
      paragraph,
    };
  }
}

function readStart(group: Group): number | undefined {
  const start = findValue(group, 'levelstartat');
  return start && Math.max(0, Math.min(LARGEST_START, start));
}

/** The first character is the length, and the characters 0 to 8 stand for the counts of the levels. */
function readPattern(text: string): string {
  const pattern = text
    .replace(/^ /, '')
    .slice(1, 1 + LONGEST_PATTERN)
    .replace(/;\s*$/, '');
  return pattern.replace(/[^\t-\uffff]/g, (depth) => `%${depth.charCodeAt(0) + 1}`);
}
