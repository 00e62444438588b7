// What the changes on a paragraph or a run come to, once styles and lists have had their say.
import type { BlockStyle, TextStyle } from '../../src/model/looks.js';
import { compact } from '../../src/model/nodes.js';
import { type Role, roleAtLevel } from '../../src/office/word/style-roles.js';
import { type Change, readChanges } from './changes.js';
import { CHARACTER_STYLE, type CharacterFormat, changeCharacters } from './character-format.js';
import type { List } from './lists.js';
import { changeParagraph, PARAGRAPH_STYLE, type ParagraphFormat } from './paragraph-format.js';
import type { Reading } from './reading.js';
import type { Style } from './styles.js';

export interface ParagraphSetting {
  style: Style;
  role: Role | undefined;
  format: ParagraphFormat;
  list: List | undefined;
  /** How many tables it lies in. */
  depth: number;
  /** The mark that ends a row carries the row's format among these. */
  changes: Change[];
  look: BlockStyle;
}

export interface RunSetting {
  format: CharacterFormat;
  style: TextStyle | undefined;

  font: string | undefined;
  isOmitted: boolean;
}

export class Settings {
  readonly #reading: Reading;
  readonly #paragraphs = new Map<string, ParagraphSetting>();
  readonly #runs = new Map<Style, Map<string, RunSetting>>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  paragraph(changes: string): ParagraphSetting {
    const setting = this.#paragraphs.get(changes) ?? this.#readParagraph(Buffer.from(changes, 'latin1'));
    this.#paragraphs.set(changes, setting);
    return setting;
  }

  run(changes: string, style: Style): RunSetting {
    const known = this.#runs.get(style) ?? new Map<string, RunSetting>();
    const setting = known.get(changes) ?? this.#readRun(readChanges(Buffer.from(changes, 'latin1')), style);
    this.#runs.set(style, known.set(changes, setting));
    return setting;
  }

  #readParagraph(bytes: Buffer): ParagraphSetting {
    const { file, styles, lists, looks } = this.#reading;
    const changes = readChanges(bytes.subarray(2), file.data);
    file.spend(changes.length);
    const style = styles.get((lastValue(changes, PARAGRAPH_STYLE) ?? bytes).readUInt16LE(0));
    let format = changeParagraph(style.paragraph, changes);
    const list = lists[(format.list ?? 0) - 1];
    const level = list?.levels[format.listDepth ?? 0];
    // A list's indents beat those of the style, unless it is the style that names the list.
    const ofStyle = format.list === style.paragraph.list ? style.paragraphChanges : [];
    if (level) format = changeParagraph(style.paragraph, [level.paragraphChanges, ofStyle, changes].flat());
    const ownLevel = format.outlineLevel === style.paragraph.outlineLevel ? undefined : format.outlineLevel;
    const role = style.role?.kind === 'heading' ? style.role : roleAtLevel(ownLevel, style.role);
    const depth = format.inTable ? Math.max(1, format.tableDepth ?? 1) : 0;
    return { style, role, format, list, depth, changes, look: looks.ofParagraph(format, style, role) };
  }

  #readRun(changes: Change[], { characters: inherited, role }: Style): RunSetting {
    const { file, styles, fonts, looks, options } = this.#reading;
    file.spend(changes.length);
    const number = lastValue(changes, CHARACTER_STYLE)?.readUInt16LE(0);
    const named = number === undefined ? undefined : styles.get(number);
    const format = changeCharacters((named?.characterChanges ?? []).reduce(changeCharacters, inherited), changes);
    // The bold and italic of a heading or a quotation are looks, not emphasis.
    const muted = role ? inherited : undefined;
    const marks: TextStyle = {
      bold: (format.bold && !muted?.bold) || undefined,
      italic: (format.italic && !muted?.italic) || undefined,
      strike: format.strike || undefined,
      script: format.script,
      code: named?.isCode || undefined,
      ...looks.ofRun(format, inherited),
    };
    const style = compact({ ...marks, underline: format.underline || undefined });
    const isUndone = options.trackedChanges === 'reject' ? format.inserted : format.deleted;
    const isOmitted = Boolean(format.hidden || isUndone);
    return { format, style, font: fonts[format.font]?.name, isOmitted };
  }
}

export function lastValue(changes: Change[], code: number): Buffer | undefined {
  return changes.findLast(([other]) => other === code)?.[1];
}
