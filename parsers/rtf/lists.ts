// The table of lists, and that of their uses, which paragraphs name by `\ls`.
import type { Limits } from '../../src/contract/limits.js';
import type { MarkerStyle } from '../../src/model/looks.js';
import { type Counters, LIST_DEPTHS, type ListInstance, type ListLevel } from '../../src/office/text/list-counting.js';
import { NUMBER_FORMATS } from '../../src/office/word/number-formats.js';
import type { MarkerSetting } from '../../src/office/word/paragraphs.js';
import { bulletText } from '../../src/text/symbol-fonts.js';
import { complete, findGroup, findValue, type Group, listGroups, readText } from './groups.js';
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
  readonly #definitions = new Map<number | undefined, { levels: Group[]; counters: Counters }>();
  readonly #uses = new Map<string, { definition: number | undefined; overrides: Group[]; list?: List }>();
  readonly #levels = new Map<Group, Level>();
  readonly #limits: Limits;

  constructor(resources: Resources, limits: Limits) {
    this.#limits = limits;
    this.#resources = resources;
  }

  addDefinitions(table: Group): void {
    for (const group of listGroups(table, 'list'))
      this.#definitions.set(findValue(group, 'listid'), { levels: listGroups(group, 'listlevel'), counters: [] });
  }

  addUses(table: Group): void {
    for (const group of listGroups(table, 'listoverride'))
      this.#uses.set(String(findValue(group, 'ls')), {
        definition: findValue(group, 'listid'),
        overrides: listGroups(group, 'lfolevel'),
      });
  }

  /** Its levels are there down to `depth`. */
  instance(id: string | undefined, depth: number): List | undefined {
    const use = id === undefined ? undefined : this.#uses.get(id);
    const definition = use && this.#definitions.get(use.definition);
    if (!use || !definition) return undefined;
    use.list ??= { levels: [], counters: definition.counters, restarts: new Set() };
    const { list } = use;
    for (let next = list.levels.length; next <= Math.min(depth, LIST_DEPTHS - 1); next++) {
      const override = use.overrides[next];
      const level = this.#findLevel(findGroup(override, 'listlevel') ?? definition.levels[next]);
      const restarts = findValue(override, 'listoverridestartat') !== undefined;
      list.levels.push(level && restarts ? { ...level, start: readStart(override) ?? level.start } : level);
      if (restarts) list.restarts.add(next);
    }
    return list;
  }

  #findLevel(group: Group | undefined): Level | undefined {
    if (!group) return undefined;
    const level = this.#levels.get(group) ?? this.#readLevel(complete(group, this.#limits));
    this.#levels.set(group, level);
    return level;
  }

  #readLevel(level: Group): Level {
    const { fonts } = this.#resources;
    const { paragraph, run } = readFormats(level, this.#resources);
    const format = NUMBER_FORMATS.get(findValue(level, 'levelnfcn') ?? findValue(level, 'levelnfc') ?? 0) ?? 'decimal';
    const text = readText(findGroup(level, 'leveltext'), (bytes) => fonts.decodePattern(run.fontNumber, bytes));
    const pattern = readPattern(text);
    return {
      format,
      pattern: format === 'bullet' || !pattern.includes('%') ? bulletText(pattern, run.font) : pattern,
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
