// HTML and plain text that Outlook and Exchange have wrapped in RTF ([MS-OXRTFEX] 2.2.3).
import type { Context } from '../../src/contract/format.js';
import { reportCut } from './coverage.js';
import { Fonts } from './fonts.js';
import { readGroup } from './groups.js';
import { FONT_WORDS, setUpFonts } from './header.js';
import { CHARACTERS, type Scanner } from './scanner.js';

/** What holds within a group. */
interface State {
  font: number | undefined;
  /** The text is only there for readers of RTF. */
  isSuppressed: boolean;
  isInTag: boolean;
}

/** The word stands among the first, before any group. */
const WRAPPER = /^[^{]*\{\\rtf1[^{}]*?\\from(html1|text)\b/;
const HEADER_REACH = 256;
const SKIPPED = new Set('colortbl stylesheet info pict object fldinst listtext pntext header footer'.split(' '));
const TOKENS_PER_TURN = 20_000;

export function findWrappedFormat({ source }: Scanner): 'html' | 'text' | undefined {
  const kind = WRAPPER.exec(source.slice(0, HEADER_REACH))?.[1];
  if (kind === undefined) return undefined;
  return kind === 'text' ? 'text' : 'html';
}

/** The scanner is inside the outermost group, and stops at its end. */
export async function unwrap(scanner: Scanner, context: Context): Promise<string> {
  const unwrapper = new Unwrapper(scanner, context);
  for (let count = 1; unwrapper.readNext(); count++) if (count % TOKENS_PER_TURN === 0) await context.checkpoint();
  if (scanner.isAtEnd) reportCut(context);
  return unwrapper.text;
}

class Unwrapper {
  text = '';
  readonly #scanner: Scanner;
  readonly #context: Context;
  readonly #fonts: Fonts;
  readonly #outer: State[] = [];
  #state: State = { font: undefined, isSuppressed: false, isInTag: false };

  constructor(scanner: Scanner, context: Context) {
    this.#scanner = scanner;
    this.#context = context;
    this.#fonts = new Fonts(context);
  }

  /** Says whether there was a token. */
  readNext(): boolean {
    const scanner = this.#scanner;
    const token = scanner.next(1);
    if (token === 'open') this.#outer.push({ ...this.#state });
    else if (token === 'close') this.#state = this.#outer.pop() ?? this.#state;
    else if (token === 'break' && this.#isShown) this.text += '\n';
    else if (token === 'word') this.#readWord(scanner);
    else if (token === 'text' && this.#isShown)
      this.text += scanner.isEncoded ? this.#decode(scanner.text) : scanner.text;
    return token !== 'end';
  }

  get #isShown(): boolean {
    return this.#state.isInTag || !this.#state.isSuppressed;
  }

  /** Tags are in the document's code page, and text in that of its font. */
  #decode(bytes: string): string {
    const fonts = this.#fonts;
    return this.#state.isInTag ? fonts.decode(bytes) : fonts.decodeIn(fonts.get(this.#state.font), bytes);
  }

  #readWord(scanner: Scanner): void {
    const { name, value } = scanner;
    if (name === 'htmltag') this.#state.isInTag = true;
    else if (name === 'htmlrtf') this.#state.isSuppressed = value !== 0;
    else if (name === 'f' || name === 'plain') this.#state.font = name === 'f' ? value : undefined;
    else if (name === 'fonttbl') this.#fonts.addTable(readGroup(scanner, this.#context.limits));
    else if (FONT_WORDS.includes(name)) setUpFonts(this.#fonts, name, value);
    else if (scanner.isStarred || SKIPPED.has(name)) scanner.skipGroup();
    else if (this.#isShown) this.text += name === 'par' || name === 'line' ? '\n' : (CHARACTERS.get(name) ?? '');
  }
}
