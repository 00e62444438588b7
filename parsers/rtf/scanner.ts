// The syntax of RTF: groups, control words and text. Escapes and `\u` are resolved here, and code pages by the reader.
import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../../src/codecs/bytes.js';
import { markedEncoding } from '../../src/codecs/encodings/decode.js';
import type { Source } from '../../src/contract/format.js';
import { extendKey, keyOfName, type Spelling } from './vocabulary.js';

/** `data` is what `\bin` announces, and `break` a backslash at the end of a line, which ends the paragraph. */
export type Token = 'open' | 'close' | 'word' | 'text' | 'data' | 'break' | 'end';

/** The control words that stand for a character. */
export const CHARACTERS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    tab: '\t',
    emdash: '—',
    endash: '–',
    emspace: '\u2003',
    enspace: '\u2002',
    qmspace: '\u2005',
    bullet: '•',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    zwj: '\u200d',
    zwnj: '\u200c',
    zwbo: '\u200b',
    zwnbo: '\u2060',
    ltrmark: '\u200e',
    rtlmark: '\u200f',
  }),
);

/** By the sign after the backslash. Any other stands for itself. */
const SYMBOLS = new Map(Object.entries({ '~': '\u00a0', '-': '\u00ad', _: '\u2011', ':': '', '|': '' }));
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, STAR, MINUS, BACKSLASH, U, OPEN, CLOSE] = Buffer.from("\t\n\r '*-\\u{}");
const [BIN, UC] = ['bin', 'uc'].map(keyOfName);
const FIRST_UPPER = 0x80;
const LARGEST_VALUE = 2 ** 32;
const LAST_CODE_POINT = 0x10_ffff;
/** After this many plain characters, the rest is likely a picture, whose end is quicker to search for. */
const SHORT_STRETCH = 128;
const OPENING = /^[^{]*\{\s*(?=\\u?rtf)/;
const MARKUP = ['{', '}', '\\'];

/** It starts inside the outermost group, if the source has one. */
export function openScanner(source: Source): Scanner {
  const scanner = decodeSource(source);
  scanner.position = OPENING.exec(scanner.source)?.[0].length ?? 0;
  scanner.depth = scanner.position > 0 ? 1 : 0;
  return scanner;
}

/** Programs that know no better write UTF-8 as it is, and other bytes are hardly ever valid UTF-8. */
function decodeSource(source: Source): Scanner {
  if (source.text !== undefined) return new Scanner(source.text, true);
  const bytes = asBuffer(source.bytes);
  const isDecodable = !isAscii(bytes) && isUtf8(bytes) && !bytes.includes('\\bin');
  const encoding = markedEncoding(bytes)?.startsWith('utf-16') ? markedEncoding(bytes) : undefined;
  if (encoding || isDecodable) return new Scanner(new TextDecoder(encoding).decode(bytes), true);
  return new Scanner(bytes.toString('latin1'), false);
}

export class Scanner implements Spelling {
  readonly source: string;
  position = 0;
  /** How many groups are open. */
  depth = 0;
  nameStart = 0;
  nameLength = 0;
  key = 0;
  /** That of the last control word. One without a number has 1, which switches it on. */
  value = 1;
  /** It follows `\*`, and so starts a group that readers may pass over. */
  isStarred = false;
  text = '';
  /** The text has one character for each byte, and some of them depend on the code page. */
  isEncoded = false;
  /** Otherwise the source has one character for each byte. */
  readonly #isDecoded: boolean;
  /** How many characters follow each `\u` for older readers, and the depth from which that holds. */
  readonly #fallbacks = [{ depth: 0, length: 1 }];
  /** Where each of `MARKUP` was last found. */
  readonly #found = [-1, -1, -1];

  constructor(source: string, isDecoded: boolean) {
    this.source = source;
    this.#isDecoded = isDecoded;
  }

  /** That of the last control word. */
  get name(): string {
    return this.source.slice(this.nameStart, this.nameStart + this.nameLength);
  }

  get isAtEnd(): boolean {
    return this.position >= this.source.length;
  }

  /** A second scanner, for coming back to this place. */
  fork(): Scanner {
    const fork = new Scanner(this.source, this.#isDecoded);
    fork.position = this.position;
    fork.depth = this.depth;
    fork.#fallbacks[0].length = this.#fallbackLength;
    return fork;
  }

  /** Ends before the brace that would close the group at the depth `floor`. */
  next(floor: number): Token {
    const { source } = this;
    this.isStarred = false;
    while (this.position < source.length) {
      const code = source.charCodeAt(this.position);
      if (code === BACKSLASH) {
        const token = this.#readControl();
        if (token) return token;
      } else if (code === OPEN) {
        this.position++;
        this.depth++;
        return 'open';
      } else if (code === CLOSE) return this.depth > floor ? this.#close() : 'end';
      else if (code < SPACE && code !== TAB) this.position++;
      else return this.#readText();
    }
    return 'end';
  }

  /** Goes on to the brace that closes the present group. */
  skipGroup(): void {
    const { source } = this;
    let open = 0;
    for (this.#findMarkup(); !this.isAtEnd; this.#findMarkup()) {
      const code = source.charCodeAt(this.position);
      if (code === OPEN) open++;
      else if (code === CLOSE && open-- === 0) return;
      if (code !== BACKSLASH) this.position++;
      else if (!source.startsWith('bin', this.position + 1)) this.position += 2;
      else if (this.#readWord() === BIN && this.name === 'bin') this.#readData();
    }
  }

  /** What stands before the next brace or control word, as it is written. */
  readRaw(): string {
    const start = this.position;
    this.#findMarkup();
    return this.source.slice(start, this.position);
  }

  get #fallbackLength(): number {
    return this.#fallbacks[this.#fallbacks.length - 1].length;
  }

  #findMarkup(): void {
    const { source } = this;
    const end = Math.min(source.length, this.position + SHORT_STRETCH);
    let at = this.position;
    while (at < end && !isMarkup(source.charCodeAt(at))) at++;
    this.position = at;
    if (at < end || this.isAtEnd) return;
    for (const [index, sign] of MARKUP.entries()) {
      if (this.#found[index] >= at) continue;
      const found = source.indexOf(sign, at);
      this.#found[index] = found < 0 ? source.length : found;
    }
    this.position = Math.min(...this.#found);
  }

  #close(): Token {
    const fallbacks = this.#fallbacks;
    if (fallbacks.length > 1 && fallbacks[fallbacks.length - 1].depth >= this.depth) fallbacks.pop();
    this.position++;
    this.depth--;
    return 'close';
  }

  /** Gives nothing for what only the scanner needs to know. */
  #readControl(): Token | undefined {
    const code = this.source.charCodeAt(this.position + 1);
    if (isLetter(code) && !this.#isAtUnicode()) {
      const key = this.#readWord();
      if (key === BIN && this.name === 'bin') return this.#readData();
      if (key !== UC || this.name !== 'uc') return 'word';
      if (this.#fallbacks.length > 1 && this.#fallbacks.at(-1)?.depth === this.depth) this.#fallbacks.pop();
      this.#fallbacks.push({ depth: this.depth, length: this.value });
      return undefined;
    }
    if (!isStructural(code)) return this.#readText();
    this.position += 2;
    this.isStarred = code === STAR;
    return code === STAR ? undefined : 'break';
  }

  #isAtUnicode(): boolean {
    if (this.source.charCodeAt(this.position + 1) !== U) return false;
    const code = this.source.charCodeAt(this.position + 2);
    return code === MINUS || isDigit(code);
  }

  /** Gives its key. */
  #readWord(): number {
    const { source } = this;
    const start = this.position + 1;
    let at = start;
    let key = 0;
    for (let code = source.charCodeAt(at); isLetter(code); code = source.charCodeAt(++at)) key = extendKey(key, code);
    this.nameStart = start;
    this.nameLength = at - start;
    this.key = key;
    const isNegative = source.charCodeAt(at) === MINUS && isDigit(source.charCodeAt(at + 1));
    if (isNegative) at++;
    let value = isDigit(source.charCodeAt(at)) ? 0 : 1;
    for (; isDigit(source.charCodeAt(at)); at++)
      value = Math.min(LARGEST_VALUE, value * 10 + source.charCodeAt(at) - 0x30);
    this.value = isNegative ? 0 - value : value;
    this.position = source.charCodeAt(at) === SPACE ? at + 1 : at;
    return key;
  }

  /** Older versions of pandoc write `\bin` without a length before hexadecimal digits. */
  #readData(): Token | undefined {
    const start = this.position;
    if (this.value <= 0 || !isDigit(this.source.charCodeAt(this.nameStart + this.nameLength))) return undefined;
    this.position += this.value;
    this.text = this.source.slice(start, this.position);
    return 'data';
  }

  /** Reads on across escapes and line ends, since the two bytes of one character can be written either way. */
  #readText(): Token {
    const { source } = this;
    let holds: 'bytes' | 'unicode' | undefined;
    this.text = '';
    while (this.position < source.length) {
      const code = source.charCodeAt(this.position);
      const kind = this.#kindOfText(code);
      if (kind === undefined || (kind !== 'plain' && holds !== undefined && kind !== holds)) break;
      if (kind !== 'plain') holds = kind;
      if (code === BACKSLASH) this.text += this.#readEscape();
      else if (code < SPACE && code !== TAB) this.position++;
      else this.text += this.#readStretch(kind === 'plain' ? FIRST_UPPER : Number.POSITIVE_INFINITY);
    }
    this.isEncoded = holds === 'bytes';
    return 'text';
  }

  /** Gives nothing where the text ends. */
  #kindOfText(code: number): 'plain' | 'bytes' | 'unicode' | undefined {
    if (code >= FIRST_UPPER) return this.#isDecoded ? 'unicode' : 'bytes';
    if (code !== BACKSLASH) return isMarkup(code) ? undefined : 'plain';
    const sign = this.source.charCodeAt(this.position + 1);
    if (sign === QUOTE) return this.source.charCodeAt(this.position + 2) >= 0x38 ? 'bytes' : 'plain';
    if (isLetter(sign)) return this.#isAtUnicode() ? 'unicode' : undefined;
    if (isStructural(sign)) return undefined;
    return isMarkup(sign) ? 'plain' : 'unicode';
  }

  /** The characters below `bound` that stand for themselves. */
  #readStretch(bound: number): string {
    const { source, position: start } = this;
    let at = start + 1;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code < SPACE || code >= bound || isMarkup(code)) break;
    }
    this.position = at;
    return source.slice(start, at);
  }

  #readEscape(): string {
    const sign = this.source.charAt(this.position + 1);
    if (sign === 'u') return this.#readUnicode();
    this.position += 2;
    if (sign !== "'") return SYMBOLS.get(sign) ?? sign;
    const [high, low] = [
      hexDigit(this.source.charCodeAt(this.position)),
      hexDigit(this.source.charCodeAt(this.position + 1)),
    ];
    if (high < 0 || low < 0) return sign;
    this.position += 2;
    return String.fromCharCode(high * 16 + low);
  }

  #readUnicode(): string {
    this.#readWord();
    const code = this.value < 0 ? this.value & 0xffff : this.value;
    for (let left = this.#fallbackLength; left > 0 && this.#skipFallback(code); left--);
    return String.fromCodePoint(code > LAST_CODE_POINT ? 0xfffd : code);
  }

  /** Some programs leave the fallback out, so a control word is only taken for one if it is the same character. */
  #skipFallback(meant: number): boolean {
    const { source } = this;
    while (source.charCodeAt(this.position) === RETURN || source.charCodeAt(this.position) === LINE_FEED)
      this.position++;
    const start = this.position;
    const code = source.charCodeAt(start);
    if (code !== BACKSLASH) this.position += isMarkup(code) || this.isAtEnd ? 0 : 1;
    else if (isStructural(source.charCodeAt(start + 1))) return false;
    else if (!isLetter(source.charCodeAt(start + 1))) this.#readEscape();
    else {
      this.#readWord();
      if (CHARACTERS.get(this.name)?.charCodeAt(0) !== meant) this.position = start;
    }
    return this.position > start;
  }
}

function isMarkup(code: number): boolean {
  return code === BACKSLASH || code === OPEN || code === CLOSE;
}

/** After a backslash, a line end ends the paragraph, and a star marks a group. */
function isStructural(code: number): boolean {
  return code === STAR || code === LINE_FEED || code === RETURN;
}

function isLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a);
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function hexDigit(code: number): number {
  if (isDigit(code)) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}
