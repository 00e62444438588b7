import type { Numbering } from '../../model/looks.js';
import { bulletOfLevel } from '../../office/text/write.js';

/** Word's lists have nine levels. */
export const DEEPEST_LEVEL = 8;
export const LEVEL_INDENT = 22;
export const MARKER_ROOM = 16;
export const LARGEST_START = 32_767;

export interface Level {
  format: Numbering | 'bullet' | 'none';
  /** `%1` stands for the number of the first level, and so on. */
  text: string;
  start: number;
  left: number;
  first: number;
}

/** One count of items. A list shares it with those inside it, so that Tab moves an item between their levels. */
export interface ListInstance {
  id: number;
  /** Word counts by definition, so a list that starts while others are open needs one that none of them has. */
  openLists: number;
  /** The level at which it was started. */
  top: number;
  levels: (Level | undefined)[];
}

/** The list that a paragraph is in. */
export interface NumberingReference {
  instance: ListInstance;
  level: number;
  /** The indents that the list's level has by itself. */
  left: number;
  first: number;
  /** A further paragraph of an item has none. */
  marker?: Marker;
}

export interface Marker {
  label: string;
  value: number;
  startsList: boolean;
}

export class NumberingDefinitions {
  readonly instances: ListInstance[] = [];
  readonly #firstId: number;
  #continuation: ListInstance | undefined;

  /** `firstId` lies above the ids of a reference document's own lists. */
  constructor(firstId = 1) {
    this.#firstId = firstId;
  }

  start(level: number, definition: Level, openLists: number): ListInstance {
    const instance: ListInstance = { id: this.#firstId + this.instances.length, openLists, top: level, levels: [] };
    instance.levels[level] = definition;
    this.instances.push(instance);
    return instance;
  }

  /** For the further blocks of an item: part of the list, but without a marker. */
  continuation(level: number): NumberingReference {
    this.#continuation ??= this.start(0, { format: 'none', text: '', start: 1, left: LEVEL_INDENT, first: 0 }, 0);
    return referenceTo(this.#continuation, level);
  }

  /** Lists that look alike share a definition, since Word copes with only about two thousand. */
  shareDefinitions(): { definitions: Map<number, ListInstance>; definitionIds: number[] } {
    const ids = new Map<string, number>();
    const definitions = new Map<number, ListInstance>();
    const definitionIds = this.instances.map((instance) => {
      const key = JSON.stringify([instance.openLists, instance.levels]);
      const id = ids.get(key) ?? this.#firstId + ids.size;
      if (!ids.has(key)) definitions.set(id, instance);
      ids.set(key, id);
      return id;
    });
    return { definitions, definitionIds };
  }
}

export function referenceTo(instance: ListInstance, level: number): NumberingReference {
  const { left, first } = resolveLevel(instance, level);
  return { instance, level, left, first };
}

/** A level that no item uses follows the first, for items that are added in Word. */
export function resolveLevel({ levels, top }: ListInstance, level: number): Level {
  const known = levels[level];
  if (known) return known;
  const { format, left, first } = levels[top] as Level;
  const place = { start: 1, left: Math.max(LEVEL_INDENT, left + (level - top) * LEVEL_INDENT), first };
  if (format === 'none') return { format, text: '', ...place };
  if (format === 'bullet') return { format, text: bulletOfLevel(level), ...place };
  return { format: 'decimal', text: `%${level + 1}.`, ...place };
}

export function listLevels(instance: ListInstance): Level[] {
  return Array.from({ length: DEEPEST_LEVEL + 1 }, (_, level) => resolveLevel(instance, level));
}

/** Whether Word can count a list that has this number. */
export function isCountable(number: number): boolean {
  return number >= 0 && number <= LARGEST_START;
}
