// Where marked's own rules give way: to our extensions, and to bounds on what a hostile text can cost.

import { Tokenizer, type Tokens } from 'marked';
import { linesFrom, startsNote } from './footnotes.js';
import { blockMath } from './math.js';

/** Brackets are searched again at each level, and none that is meant lies deeper than this. */
export const DEEPEST_INLINE = 20;
/** A line that ends the paragraph or table above it, if it turns out to start a formula or a note. */
const INTERRUPTION = /\n {0,3}(?:\$\$|\[\^[^\s[\]]{1,200}\]:)/;
/** How far below a paragraph's start such a line is sought. Each paragraph searches anew. */
const LONGEST_INTERRUPTED = 10_000;
/** Up to the next character that may start something else. Spaces before a line end may be a break. */
const TEXT = /^(?:`+| +|[\s\S])(?:[^\\<![`*_~$ ]+| (?! *\n| {8}))*/;
/** marked finds a link only if it has at most this many brackets inside each other. */
const KNOWN_BRACKETS = 3;
const LONGEST_LINK_TEXT = 1000;
/** An escape, code, backticks that open none, a tag, or a bracket that is in none of these. */
const LINK_TEXT_PART = /\\.|(`+)(?!`)[\s\S]*?(?<!`)\1(?!`)|`+|<\/?[a-z][^<>]*>|[[\]]/gi;
const MAYBE_ADDRESS = /(?<![\w@.+-])(?:(?:https?|ftp):\/\/|www\.|[\w.+-]{1,64}@)/gi;

/** marked reads a quotation again for each line that lacks its sign. */
const MOST_LAPSES = 200;
const QUOTED = /^ {0,3}>/;

export class ExtendedTokenizer extends Tokenizer {
  override blockquote(source: string): Tokens.Blockquote | undefined {
    return QUOTED.test(source) ? super.blockquote(source.slice(0, endOfBoundedQuote(source))) : undefined;
  }
  /** Bare addresses are text, unless `findAddresses` is asked. */
  override url(): undefined {
    return undefined;
  }

  override inlineText(source: string): Tokens.Text {
    const [raw] = TEXT.exec(source) as RegExpExecArray;
    return { type: 'text', raw, text: raw };
  }

  /** marked misses a link whose text is like `read(a[, b[, c[, d]]])`, or holds code with a backtick in it. */
  override link(source: string): Tokens.Link | Tokens.Image | undefined {
    const text = source[0] === '[' ? difficultLinkText(source) : undefined;
    if (text === undefined) return super.link(source);
    const link = super.link(`[${source.slice(1 + text.length, 2 * LONGEST_LINK_TEXT)}`);
    if (!link) return undefined;
    return { ...link, raw: source.slice(0, link.raw.length + text.length), tokens: this.lexer.inlineTokens(text) };
  }

  override lheading(source: string): Tokens.Heading | undefined {
    const heading = super.lheading(source);
    return heading && (findInterruption(source) ?? Infinity) < heading.raw.trimEnd().length ? undefined : heading;
  }

  override table(source: string): Tokens.Table | undefined {
    const table = super.table(source);
    const cut = table && findInterruption(source);
    return cut && cut < table.raw.length ? super.table(source.slice(0, cut)) : table;
  }

  *findAddresses(text: string): Generator<{ index: number; end: number; url: string }> {
    let end = 0;
    for (const { index } of text.matchAll(MAYBE_ADDRESS)) {
      const link = index < end ? undefined : super.url(text.slice(index));
      if (!link) continue;
      end = index + link.raw.length;
      yield { index, end, url: link.href };
    }
  }
}

function startsExtension(source: string): boolean {
  return blockMath(source) !== undefined || startsNote(source);
}

/** The place of the first line that starts a formula or a note, before any empty line. */
export function findInterruption(source: string): number | undefined {
  const [paragraph] = source.slice(0, LONGEST_INTERRUPTED).split('\n\n', 1);
  for (const { index } of paragraph.matchAll(new RegExp(INTERRUPTION, 'g'))) {
    if (startsExtension(source.slice(index + 1))) return index + 1;
  }
  return undefined;
}

/** Where a quotation is cut in two, because its lines go without their sign and back again too often. */
function endOfBoundedQuote(source: string): number | undefined {
  let lapses = 0;
  let wasQuoted = true;
  for (const { line, end } of linesFrom(source, 0)) {
    if (!line.trim()) break;
    const isQuoted = QUOTED.test(line);
    if (wasQuoted && !isQuoted && ++lapses > MOST_LAPSES) return end;
    wasQuoted = isQuoted;
  }
  return undefined;
}

/** The text in the brackets at the start, if an address follows and marked's pattern would not find its end. */
function difficultLinkText(source: string): string | undefined {
  let depth = 0;
  let isDifficult = false;
  for (const { 0: part, index } of source.slice(0, LONGEST_LINK_TEXT).matchAll(LINK_TEXT_PART)) {
    if (part === '[') depth++;
    if (depth > DEEPEST_INLINE) break;
    isDifficult ||= depth > KNOWN_BRACKETS || part[0] === '`';
    if (part !== ']') continue;
    const hasAddress = source[index + 1] === '(';
    if (--depth === 0) return hasAddress && isDifficult ? source.slice(1, index) : undefined;
    // A link or picture inside, which is for marked to judge.
    if (hasAddress) break;
  }
  return undefined;
}
