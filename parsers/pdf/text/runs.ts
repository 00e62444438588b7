// Joins lines into the runs of a paragraph.
import type { Link, Run } from '../../../src/model/document.js';
import type { BlockStyle, TextStyle } from '../../../src/model/looks.js';
import { appendText, sameFields } from '../../../src/model/nodes.js';
import type { Line, Look, Word } from '../page.js';
import { commonest, trimmed } from '../statistics.js';
import { inLogicalOrder, isMostlyRightToLeft, isRightToLeft } from './direction.js';
import { isSpaced } from './lines.js';
import type { Vocabulary } from './vocabulary.js';

/** What is known of the document as a whole. */
export interface Typography {
  /** The look of most of its text. */
  body: Look;
  vocabulary: Vocabulary;

  /** The tags say all: a hyphen at a line's end is part of the text, and a paragraph is only a paragraph. */
  isLiteral: boolean;
}

export interface RunOptions {
  /** Takes the main weight and slant for the look of the block, as in a heading, and not for emphasis. */
  isPlain?: boolean;
  /** Says before which lines the break is meant. */
  breaksBefore?(line: Line, above: Line): boolean;
}

/** A word, or with no word the space between two. */
interface Piece {
  text: string;
  word?: Word;
}

const SOFT_HYPHEN = '\u00ad';
/** Scripts that put no space between words, and so none at the end of a line. */
const UNSPACED = /[\u0e00-\u0eff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
const OPEN_ADDRESS = /(?:https?:|www\.)\S*[/._=&?#%-]$/;
/** Raised and lowered text is at most this share of its line's size. */
const LARGEST_SCRIPT = 0.9;
/** Ems from the baseline. */
const LEAST_RISE = 0.15;
const LEAST_DROP = 0.08;
/** TeX takes these from its italic font for mathematics, in which they are upright. */
const UPRIGHT_SIGNS = /^[.,/<>]$/;

function mainLook(lines: Line[]): Look {
  return commonest(
    lines,
    (line) => line.look,
    (line) => line.text.length,
  );
}

export function buildRuns(lines: Line[], typography: Typography, options: RunOptions = {}): Run[] {
  if (lines.length === 0) return [];
  const writer = new RunWriter(mainLook(lines), typography, options.isPlain === true);
  const isReversed =
    lines.some((line) => isRightToLeft(line.text)) && isMostlyRightToLeft(lines.map((line) => line.text).join(''));
  for (const [index, line] of lines.entries()) {
    const above = lines[index - 1];
    if (above && options.breaksBefore?.(line, above)) writer.runs.push({ type: 'lineBreak' });
    else if (above) writer.joinLines(above, line);
    for (const piece of splitIntoPieces(line, isReversed)) writer.write(piece, line);
  }
  return writer.finish();
}

function splitIntoPieces({ words, text }: Line, isReversed: boolean): Piece[] {
  const pieces: Piece[] = [];
  for (const [index, word] of words.entries()) {
    if (index > 0 && isSpaced(words[index - 1], word)) pieces.push({ text: ' ' });
    if (word.isEndPlain)
      pieces.push(
        { text: word.text.slice(0, -1), word },
        { text: word.text.slice(-1), word: { ...word, decoration: undefined } },
      );
    else pieces.push({ text: word.text, word });
  }
  return isReversed || isRightToLeft(text) ? inLogicalOrder(pieces, isReversed) : pieces;
}

class RunWriter {
  readonly runs: Run[] = [];
  readonly #look: Look;
  readonly #typography: Typography;
  readonly #isPlain: boolean;
  #owesSpace = false;

  constructor(look: Look, typography: Typography, isPlain: boolean) {
    this.#look = look;
    this.#typography = typography;
    this.#isPlain = isPlain;
  }

  joinLines(above: Line, line: Line): void {
    const last = this.runs.at(-1);
    const end = above.text.slice(-200);
    if (end.endsWith(SOFT_HYPHEN)) return;
    if (/\S[-‐]$/.test(end)) {
      // As in "pre- and post-war".
      this.#owesSpace = /^(?:and|or|und|oder) /.test(line.text);
      const drops =
        !this.#owesSpace && !this.#typography.isLiteral && this.#typography.vocabulary.dropsHyphen(end, line.text);
      if (drops && last?.type === 'text') last.text = last.text.slice(0, -1);
      return;
    }
    const isAddress = continuesAddress(above, line);
    this.#owesSpace =
      !isAddress && !/\S[—–/]$/.test(end) && !(UNSPACED.test(end.slice(-1)) && UNSPACED.test(line.text[0]));
  }

  write({ text, word }: Piece, line: Line): void {
    if (!word) this.#owesSpace = true;
    else if (word.footnote) {
      this.#owesSpace = false;
      this.#reference(word.footnote);
    } else if (word.image || word.formula !== undefined) {
      this.#space(undefined, undefined);
      this.runs.push(word.image ?? { type: 'math', tex: word.formula ?? '' });
    } else {
      const style = this.#resolveStyle(word, line);
      this.#space(style, word.link);
      appendText(this.runs, text.includes(SOFT_HYPHEN) ? withoutSoftHyphens(text, line) : text, style, word.link);
    }
    for (const note of word?.comments ?? []) this.#reference(note);
  }

  finish(): Run[] {
    return trimmed(this.runs.filter((run) => run.type !== 'text' || run.text !== ''));
  }

  /** Right-to-left text is written letter by letter, and a word's notes must still come once. */
  #reference(note: string): void {
    if (!this.runs.slice(-3).some((run) => run.type === 'noteReference' && run.note === note))
      this.runs.push({ type: 'noteReference', note });
  }

  /** A space has the marks that the words on both its sides share. */
  #space(style: TextStyle | undefined, link: Link | undefined): void {
    const last = this.runs.at(-1);
    if (this.#owesSpace && last?.type === 'text') {
      appendText(this.runs, ' ', sharedStyle(last.style, style), sameFields(last.link, link) ? link : undefined);
    } else if (this.#owesSpace && last) appendText(this.runs, ' ');
    this.#owesSpace = false;
  }

  #resolveStyle(word: Word, line: Line): TextStyle | undefined {
    const { look } = word;
    const main = this.#look;
    const style: TextStyle = {};
    if (look.bold && !(this.#isPlain && main.bold)) style.bold = true;
    const isItalic = look.italic && (line.look.italic || this.#typography.isLiteral || !UPRIGHT_SIGNS.test(word.text));
    if (isItalic && !(this.#isPlain && main.italic)) style.italic = true;
    if (
      look.monospace &&
      (this.#typography.isLiteral || !this.#typography.body.monospace) &&
      !word.link &&
      !(this.#isPlain && main.monospace)
    )
      style.code = true;
    if (word.decoration === 'strike') style.strike = true;
    if (word.decoration === 'underline' && !word.link && !this.#isPlain) style.underline = true;
    const script = detectScript(word, line);
    if (script) style.script = script;
    if (look !== main) addLooks(style, look, main);
    return Object.keys(style).length > 0 ? style : undefined;
  }
}

function continuesAddress(above: Line, line: Line): boolean {
  const end = above.text.slice(-200);
  const url = line.words[0].link?.url;
  if (url && url === above.words.at(-1)?.link?.url) {
    const joined = end.slice(end.lastIndexOf(' ') + 1) + line.text.split(' ', 1)[0].replace(/[.,;)]+$/, '');
    if (/[./]/.test(joined) && url.includes(joined.slice(-24))) return true;
  }
  return OPEN_ADDRESS.test(end) && /^[a-z\d]\S*[/.\d_-]|^[a-z\d]\S*$/.test(line.text);
}

/** Some programs map every hyphen to the soft one. Only at the end of a line does it mean a break. */
function withoutSoftHyphens(text: string, line: Line): string {
  return (line.text.endsWith(text) ? text.replace(/\u00ad$/, '') : text)
    .replace(/^\u00ad(?=\p{L})/u, '')
    .replaceAll(SOFT_HYPHEN, '-');
}

function addLooks(style: TextStyle, look: Look, main: Look): void {
  if (look.color !== main.color) style.color = look.color;
  if (style.code || style.script) return;
  if (look.family !== main.family && look.family) style.font = look.family;
  if (look.size !== main.size) style.size = look.size;
}

function sharedStyle(a: TextStyle | undefined, b: TextStyle | undefined): TextStyle | undefined {
  if (!a || !b) return undefined;
  const shared = Object.entries(a).filter(([key, value]) => b[key as keyof TextStyle] === value);
  return shared.length > 0 ? Object.fromEntries(shared) : undefined;
}

export function detectScript({ look, baseline, angle }: Word, line: Line): TextStyle['script'] {
  if (angle || look.size > line.look.size * LARGEST_SCRIPT) return undefined;
  const rise = (line.baseline - baseline) / line.look.size;
  if (rise > LEAST_RISE) return 'super';
  return rise < -LEAST_DROP ? 'sub' : undefined;
}

/** How a block of text looks. */
export function styleOfLines(lines: Line[]): { style?: BlockStyle } {
  if (lines.length === 0) return {};
  const { family, size, color } = mainLook(lines);
  const style: BlockStyle = family ? { size, font: family } : { size };
  // Light text stood on a dark ground, which is not carried over.
  if (color !== '#000000' && !/^#[c-f].[c-f].[c-f].$/.test(color)) style.color = color;
  return { style };
}

/** Takes a marker off the front of some runs. */
export function withoutStart(runs: Run[], marker: string): Run[] {
  const rest = [...runs];
  let owed = marker.length;
  for (let first = rest[0]; first?.type === 'text'; first = rest[0]) {
    const text = first.text.slice(owed).trimStart();
    owed = Math.max(0, owed - first.text.length);
    if (text) return [{ ...first, text }, ...rest.slice(1)];
    rest.shift();
  }
  return rest;
}
