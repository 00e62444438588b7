import { namesInlineCode, type Role, roleAtLevel, roleOfName } from '../../src/office/word/style-roles.js';
import { type Change, readChanges } from './changes.js';
import { type CharacterFormat, changeCharacters } from './character-format.js';
import { stringAt } from './file.js';
import { changeParagraph, type ParagraphFormat } from './paragraph-format.js';

export interface Style {
  name: string;
  role: Role | undefined;
  isForParagraphs: boolean;
  isCode: boolean;
  paragraph: ParagraphFormat;
  characters: CharacterFormat;
  /** Those of a character style and its ancestors, which are laid over the style of a paragraph. */
  characterChanges: Change[][];
  /** Its own, for telling whether its indents beat those of its list. */
  paragraphChanges: Change[];
}

/** Word translates the names of its own styles in this format, but not their numbers. */
const BUILT_IN_NAMES = new Map([
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((level) => [level, `heading ${level}`] as const),
  [34, 'caption'],
  [62, 'Title'],
  [74, 'Subtitle'],
  [84, 'Block Text'],
  [98, 'HTML Code'],
  [101, 'HTML Preformatted'],
  [180, 'Quote'],
  [181, 'Intense Quote'],
]);
const FOR_PARAGRAPHS = 1;
const USUAL_SIZE = 10;
/** Word allows eleven. This also ends a ring of styles. */
const LONGEST_CHAIN = 16;

export class Styles {
  readonly normal: Style;
  readonly #definitions: Buffer[] = [];
  readonly #styles = new Map<number, Style>();
  readonly #nameOffset: number;
  readonly #root: Style;

  constructor(sheet: Buffer) {
    const headerSize = sheet.length > 0 ? sheet.readUInt16LE(0) : 0;
    this.#nameOffset = headerSize >= 4 ? sheet.readUInt16LE(4) : 0;
    for (let at = 2 + headerSize; at + 2 <= sheet.length; at += 2 + sheet.readUInt16LE(at)) {
      this.#definitions.push(sheet.subarray(at + 2, at + 2 + sheet.readUInt16LE(at)));
    }
    this.#root = {
      name: '',
      role: undefined,
      isForParagraphs: true,
      isCode: false,
      paragraph: { look: {} },
      characters: { font: headerSize >= 14 ? sheet.readUInt16LE(14) : 0, size: USUAL_SIZE },
      characterChanges: [],
      paragraphChanges: [],
    };
    this.normal = this.get(0);
  }

  get(number: number, depth = 0): Style {
    const definition = this.#definitions[number];
    if (!definition || definition.length < Math.max(6, this.#nameOffset + 2) || depth > LONGEST_CHAIN)
      return this.#root;
    const style =
      this.#styles.get(number) ?? this.#read(definition, this.get(definition.readUInt16LE(2) >> 4, depth + 1));
    this.#styles.set(number, style);
    return style;
  }

  /** A paragraph style has two lists of changes after its name, and a character style only the second. */
  #read(definition: Buffer, parent: Style): Style {
    const written = stringAt(definition, this.#nameOffset);
    const name = BUILT_IN_NAMES.get(definition.readUInt16LE(0) & 0xfff) ?? written.split(',')[0];
    const lists = readLists(definition.subarray(this.#nameOffset + 4 + 2 * written.length));
    const isForParagraphs = (definition[2] & 15) === FOR_PARAGRAPHS;
    // Word passes over a parent of the other kind.
    const base = isForParagraphs && !parent.isForParagraphs ? (this.normal ?? this.#root) : parent;
    const paragraphChanges = isForParagraphs && lists[0] ? readChanges(lists[0].subarray(2)) : [];
    const own = readChanges(lists[isForParagraphs ? 1 : 0] ?? Buffer.alloc(0));
    const { outlineLevel } = changeParagraph(this.#root.paragraph, paragraphChanges);
    return {
      name,
      role: roleOfName(name) ?? roleAtLevel(outlineLevel, base.role),
      isForParagraphs,
      isCode: base.isCode || namesInlineCode(name),
      paragraph: changeParagraph(base.paragraph, paragraphChanges),
      characters: changeCharacters(base.characters, own),
      characterChanges: [...base.characterChanges, own].slice(-LONGEST_CHAIN),
      paragraphChanges,
    };
  }
}

/** Each has its length in front, and starts at an even offset. */
function readLists(data: Buffer): Buffer[] {
  const lists: Buffer[] = [];
  for (let at = 0; at + 2 <= data.length && lists.length < 2; ) {
    const length = data.readUInt16LE(at);
    lists.push(data.subarray(at + 2, at + 2 + length));
    at += 2 + length + (length % 2);
  }
  return lists;
}
