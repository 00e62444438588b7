import { clamp, signedTwips } from '../../src/layout/word-processor/looks.js';
import {
  LARGEST_START,
  type Level,
  type ListInstance,
  listLevels,
  type NumberingDefinitions,
} from '../../src/layout/word-processor/numbering.js';
import { escapeName, hexEscape } from './text.js';

const FORMATS = { decimal: 0, upperRoman: 1, lowerRoman: 2, upperLetter: 3, lowerLetter: 4, bullet: 23, none: 255 };
/** Word copes with about this many definitions. */
const MOST_DEFINITIONS = 2000;
const FOLLOWED_BY = { tab: 0, nothing: 2 };

/** The list table, and the overrides that paragraphs name. */
export function listTables(numbering: NumberingDefinitions): string {
  const { instances } = numbering;
  if (instances.length === 0) return '';
  // Few readers restart a list by its override, so each has a definition of its own while there is room.
  const { definitions, definitionIds } =
    instances.length > MOST_DEFINITIONS
      ? numbering.shareDefinitions()
      : {
          definitions: new Map(instances.map((list) => [list.id, list])),
          definitionIds: instances.map(({ id }) => id),
        };
  const lists = Array.from(definitions, ([id, instance]) => {
    return `{\\list\\listtemplateid${id}${listLevels(instance).map(spellLevel).join('')}{\\listname ;}\\listid${id}}\n`;
  });
  const overrides = instances.map((instance, index) => {
    const restarts =
      definitions.get(definitionIds[index]) === instance ? '\\listoverridecount0' : spellRestarts(instance);
    return `{\\listoverride\\listid${definitionIds[index]}${restarts}\\ls${instance.id}}\n`;
  });
  return `{\\*\\listtable\n${lists.join('')}}\n{\\*\\listoverridetable\n${overrides.join('')}}\n`;
}

function spellRestarts(instance: ListInstance): string {
  const levels = listLevels(instance).map(({ start }) => `{\\lfolevel\\listoverridestartat${startWord(start)}}`);
  return `\\listoverridecount${levels.length}${levels.join('')}`;
}

function startWord(start: number): string {
  return `\\levelstartat${clamp(start, 0, LARGEST_START)}`;
}

function spellLevel({ format, text, start, left, first }: Level): string {
  const kind = `\\levelnfc${FORMATS[format]}\\levelnfcn${FORMATS[format]}\\leveljc0\\leveljcn0`;
  const place = `\\fi${signedTwips(first)}\\li${signedTwips(left)}\\lin${signedTwips(left)}`;
  return `{\\listlevel${kind}\\levelfollow${FOLLOWED_BY[text ? 'tab' : 'nothing']}${startWord(start)}${spellPattern(text)}${place}}`;
}

/** The label's length comes first, and a number's place is the byte of its level. The second group lists those places. */
function spellPattern(pattern: string): string {
  const signs = pattern.match(/%[1-9]|[^\p{Cc}\p{Cs}\u2060]/gu) ?? [];
  let [label, places, length] = ['', '', 0];
  for (const sign of signs) {
    const isPlace = sign.length === 2 && sign[0] === '%';
    length += isPlace ? 1 : sign.length;
    label += isPlace ? hexEscape(Number(sign[1]) - 1) : escapeName(sign);
    if (isPlace) places += hexEscape(length);
  }
  return `{\\leveltext${hexEscape(Math.min(length, 0xff))}${label};}{\\levelnumbers${places};}`;
}
