// The table of fonts, which also says in which code page the text in each is written.
import { codePageDecoder } from '../../src/codecs/encodings/code-pages.js';
import type { Context } from '../../src/contract/format.js';
import type { FontTable } from '../../src/office/word/looks.js';
import { isSymbolFont } from '../../src/text/symbol-fonts.js';
import { type Decode, type Group, LONGEST_NAME, readText } from './groups.js';

export interface Font {
  name: string;
  /** Without one, that of the document counts. */
  codePage: number | undefined;
  isSymbol: boolean;
}

const WESTERN = 1252;
/** What Word uses where a file names no font. */
const USUAL_FONT = 'Times New Roman';
/** By the number of `\fcharset`. Those for East Asia on the Mac have the double-byte characters of Windows. */
const CODE_PAGES = new Map([
  [0, WESTERN],
  [2, WESTERN],
  [77, 10_000],
  [78, 932],
  [79, 949],
  [80, 936],
  [81, 950],
  [83, 10_005],
  [84, 10_004],
  [85, 10_006],
  [86, 10_081],
  [87, 10_021],
  [88, 10_029],
  [89, 10_007],
  [128, 932],
  [129, 949],
  [130, 1361],
  [134, 936],
  [136, 950],
  [161, 1253],
  [162, 1254],
  [163, 1258],
  [177, 1255],
  [178, 1256],
  [179, 1256],
  [180, 1256],
  [181, 1255],
  [186, 1257],
  [204, 1251],
  [222, 874],
  [238, 1250],
  [254, 437],
  [255, 850],
]);
const LATIN_PAGES = new Set([WESTERN, 1250, 1254, 1257, 1258, 437, 850, 852, 10_000]);
/** Western words hardly ever have this many accented letters in a row. */
const OTHER_SCRIPT = /[\xc0-\xff]{3}/;
/** Word lists a font once more for each script, under a name that no system has. */
const SCRIPT_PAGES = new Map(
  Object.entries({
    CE: 1250,
    Cyr: 1251,
    Western: WESTERN,
    Greek: 1253,
    Tur: 1254,
    '(Hebrew)': 1255,
    '(Arabic)': 1256,
    Baltic: 1257,
    '(Vietnamese)': 1258,
  }),
);
const FIXED_PITCH = 1;
/** The code pages of Windows share these with Unicode only in the Western one. */
const UNLIKE_LATIN_1 = /[\x80-\x9f]/;

export class Fonts implements FontTable {
  /** That of the document. */
  codePage: number = WESTERN;
  /** The number of the font for text that names none. */
  usual = 0;
  readonly #context: Context;
  /** A file lists hundreds of fonts and uses a few, so each is read on its first use. */
  readonly #entries = new Map<number, Group['items']>();
  readonly #fonts = new Map<number, Font>();
  /** The generic family of each font that the file describes. */
  readonly #kinds = new Map<string, string>();
  readonly #decoders = new Map<number, ReturnType<typeof codePageDecoder>>();

  constructor(context: Context) {
    this.#context = context;
  }

  /** Entries have braces, or follow each other without. */
  addTable(table: Group): void {
    let entry: Group['items'] = [];
    for (const item of table.items) {
      if (item.kind === 'group' && item.items.some(isFontNumber)) this.#addEntry(item.items);
      else if (isFontNumber(item)) entry = this.#addEntry([item]);
      else entry.push(item);
    }
  }

  get(number: number = this.usual): Font {
    let font = this.#fonts.get(number);
    if (!font) {
      font = this.#readFont(this.#entries.get(number) ?? []);
      this.#fonts.set(number, font);
    }
    return font;
  }

  /** For text that is in no font, such as a title or the name of a style. */
  readonly decode: Decode = (bytes) => this.#decode(bytes, this.codePage);

  /** For the pattern of a list's level, which Word writes in the document's code page whatever its Western font is. */
  decodePattern(number: number | undefined, bytes: string): string {
    const font = this.get(number);
    return font.codePage === WESTERN && !font.isSymbol ? this.decode(bytes) : this.decodeIn(font, bytes);
  }

  decodeIn(font: Font, bytes: string): string {
    if (font.isSymbol) return bytes;
    // Generators call every font Western, whatever the document's code page is.
    if (font.codePage === WESTERN && !LATIN_PAGES.has(this.codePage) && OTHER_SCRIPT.test(bytes))
      font.codePage = undefined;
    return this.#decode(bytes, font.codePage ?? this.codePage);
  }

  resolve(font: string): string {
    return font;
  }

  families(font: string | undefined): string {
    // Characters in a symbol font have become Unicode, which that font does not have.
    if (!font || isSymbolFont(font)) return USUAL_FONT;
    const kind = this.#kinds.get(font);
    return kind ? `${font}, ${kind}` : font;
  }

  #addEntry(items: Group['items']): Group['items'] {
    const number = items.find(isFontNumber);
    if (number?.kind !== 'word') return items;
    this.#entries.set(number.value, items);
    this.#fonts.delete(number.value);
    return items;
  }

  #readFont(items: Group['items']): Font {
    const words = new Map(items.flatMap((item) => (item.kind === 'word' ? [[item.name, item.value]] : [])));
    const codePage = words.get('cpg') ?? CODE_PAGES.get(words.get('fcharset') ?? -1);
    // A name in the local script comes with the wrong character set too.
    const namePage = codePage === undefined || codePage === WESTERN ? this.codePage : codePage;
    const written = readText({ kind: 'group', name: '', items }, (bytes) => this.#decode(bytes, namePage));
    const listed = written.slice(0, LONGEST_NAME).split(';')[0].trim().replace(/^@/, '');
    const lastSpace = listed.lastIndexOf(' ');
    const scriptPage = lastSpace < 0 ? undefined : SCRIPT_PAGES.get(listed.slice(lastSpace + 1));
    const name = scriptPage ? listed.slice(0, lastSpace) : listed;
    if (words.has('fmodern') && (words.get('fprq') ?? FIXED_PITCH) === FIXED_PITCH) this.#kinds.set(name, 'monospace');
    else if (words.has('fswiss')) this.#kinds.set(name, 'sans-serif');
    return { name, codePage: codePage ?? scriptPage, isSymbol: isSymbolFont(name) };
  }

  #decode(bytes: string, codePage: number): string {
    if (codePage === WESTERN && !UNLIKE_LATIN_1.test(bytes)) return bytes;
    if (!this.#decoders.has(codePage)) this.#decoders.set(codePage, codePageDecoder(codePage));
    const text = this.#decoders.get(codePage)?.(Buffer.from(bytes, 'latin1'));
    if (text !== undefined && !text.includes('\ufffd')) return text;
    const fault =
      text === undefined
        ? 'which is not known, and was read as Western text'
        : 'and has bytes that are not valid there';
    this.#context.warn('ENCODING_INVALID', `Some text is in code page ${codePage}, ${fault}.`);
    return text ?? this.#decode(bytes, WESTERN);
  }
}

function isFontNumber(item: Group['items'][number]): boolean {
  return item.kind === 'word' && item.name === 'f';
}
