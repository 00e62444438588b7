import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Numbering } from '../../src/model/looks.js';
import { bulletOfLevel } from '../../src/office/text/write.js';
import { clamp, indentXml } from './properties.js';
import type { NumberingReference } from './story.js';

/** Word's lists have nine levels. */
export const DEEPEST_LEVEL = 8;
export const LEVEL_INDENT = 22;
export const MARKER_ROOM = 16;
const LARGEST_START = 32_767;

export interface Level {
  format: Numbering | 'bullet' | 'none';
  /** `%1` stands for the number of the first level, and so on. */
  text: string;
  start: number;
  left: number;
  first: number;
}

/** One `w:num`. A list shares it with those inside it, so that Tab moves an item between their levels. */
export interface ListInstance {
  id: number;
  /** Word counts by definition, so a list that starts while others are open needs one that none of them has. */
  openLists: number;
  /** The level at which it was started. */
  top: number;
  levels: (Level | undefined)[];
}

export class NumberingDefinitions {
  readonly #instances: ListInstance[] = [];
  readonly #firstId: number;
  #continuation: ListInstance | undefined;

  /** `firstId` lies above the ids of a reference document's own lists. */
  constructor(firstId = 1) {
    this.#firstId = firstId;
  }

  get isEmpty(): boolean {
    return this.#instances.length === 0;
  }

  start(level: number, definition: Level, openLists: number): ListInstance {
    const instance: ListInstance = { id: this.#firstId + this.#instances.length, openLists, top: level, levels: [] };
    instance.levels[level] = definition;
    this.#instances.push(instance);
    return instance;
  }

  /** For the further blocks of an item: part of the list, but without a marker. */
  continuation(level: number): NumberingReference {
    this.#continuation ??= this.start(0, { format: 'none', text: '', start: 1, left: LEVEL_INDENT, first: 0 }, 0);
    return referenceTo(this.#continuation, level);
  }

  /** Lists that look alike share a definition, since Word copes with only about two thousand. */
  elements(): { definitions: string; instances: string } {
    const ids = new Map<string, number>();
    let definitions = '';
    let instances = '';
    for (const instance of this.#instances) {
      const key = JSON.stringify([instance.openLists, instance.levels]);
      if (!ids.has(key)) {
        ids.set(key, this.#firstId + ids.size);
        definitions += definitionXml(instance, ids.get(key) as number);
      }
      instances += instanceXml(instance, ids.get(key) as number);
    }
    return { definitions, instances };
  }

  xml(): string {
    const { definitions, instances } = this.elements();
    return `<w:numbering${declareNamespaces('w')}>${definitions}${instances}</w:numbering>`;
  }
}

export function referenceTo(instance: ListInstance, level: number): NumberingReference {
  const { left, first } = resolveLevel(instance, level);
  return { xml: `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${instance.id}"/></w:numPr>`, left, first };
}

/** A level that no item uses follows the first, for items that are added in Word. */
function resolveLevel({ levels, top }: ListInstance, level: number): Level {
  const known = levels[level];
  if (known) return known;
  const { format, left, first } = levels[top] as Level;
  const place = { start: 1, left: Math.max(LEVEL_INDENT, left + (level - top) * LEVEL_INDENT), first };
  if (format === 'none') return { format, text: '', ...place };
  if (format === 'bullet') return { format, text: bulletOfLevel(level), ...place };
  return { format: 'decimal', text: `%${level + 1}.`, ...place };
}

function definitionXml(instance: ListInstance, id: number): string {
  const levels = Array.from({ length: DEEPEST_LEVEL + 1 }, (_, index) =>
    levelXml(resolveLevel(instance, index), index),
  );
  // Word takes definitions with the same `w:nsid` for one when text is pasted between files.
  const unique = (0x5e000000 + id).toString(16).toUpperCase();
  return (
    `<w:abstractNum w:abstractNumId="${id}"><w:nsid w:val="${unique}"/><w:multiLevelType w:val="multilevel"/>` +
    `${levels.join('')}</w:abstractNum>`
  );
}

function levelXml({ format, text, start, left, first }: Level, index: number): string {
  return (
    `<w:lvl w:ilvl="${index}"><w:start w:val="${clamp(start, 0, LARGEST_START)}"/><w:numFmt w:val="${format}"/>` +
    `${text ? '' : '<w:suff w:val="nothing"/>'}<w:lvlText w:val="${escapeXml(text)}"/><w:lvlJc w:val="left"/>` +
    `<w:pPr>${indentXml(left, undefined, first)}</w:pPr></w:lvl>`
  );
}

function instanceXml(instance: ListInstance, definitionId: number): string {
  const { format, start } = resolveLevel(instance, instance.top);
  const override = `<w:startOverride w:val="${clamp(start, 0, LARGEST_START)}"/>`;
  const restart =
    format === 'bullet' || format === 'none'
      ? ''
      : `<w:lvlOverride w:ilvl="${instance.top}">${override}</w:lvlOverride>`;
  return `<w:num w:numId="${instance.id}"><w:abstractNumId w:val="${definitionId}"/>${restart}</w:num>`;
}

/** Whether Word can count a list that has this number. */
export function isCountable(number: number): boolean {
  return number >= 0 && number <= LARGEST_START;
}
