import createMarkdownIt, { type Env, type MarkdownIt, type StateBlock, type Token } from 'markdown-it';
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
import { type NoteLabels, noteDefinition, noteReference } from './footnotes.js';
import { blockMath, inlineMath } from './math.js';

export interface Environment extends Env {
  limits: Limits;
  notes: NoteLabels;
}

/** Brackets are searched again at each level, and no link lies deeper than this. Deeper ones are read as text. */
const DEEPEST_BRACKETS = 20;
const INTERRUPTS = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };

let shared: MarkdownIt | undefined;

function create(): MarkdownIt {
  const parser = createMarkdownIt({ html: true });
  // Addresses stay as typed. Whether one is safe is for each renderer to say.
  parser.validateLink = (): boolean => true;
  parser.normalizeLink = (address: string): string => address;
  parser.normalizeLinkText = parser.normalizeLink;
  parser.block.ruler.before('table', 'depth', checkDepth);
  parser.block.ruler.before('table', 'note', noteDefinition, INTERRUPTS);
  parser.block.ruler.before('table', 'math', blockMath, INTERRUPTS);
  parser.inline.ruler.before('link', 'note', noteReference);
  parser.inline.ruler.before('escape', 'math', inlineMath);
  return parser;
}

/** A list and its item are two levels of tokens, and one of blocks. */
function checkDepth(state: StateBlock): boolean {
  enforceLimit((state.env as Environment).limits, 'nestingDepth', state.level / 2);
  return false;
}

/** Splits one document into blocks, and then the text of each block on demand, so that few tokens live at once. */
export class Tokenizer {
  readonly #parser: MarkdownIt;
  readonly #environment: Environment;
  #text = '';
  #lines: string[] | undefined;

  constructor(limits: Limits) {
    shared ??= create();
    this.#parser = shared;
    this.#environment = { limits, notes: new Map() };
  }

  blocks(text: string): Token[] {
    const tokens: Token[] = [];
    this.#text = text;
    // At its own limit markdown-it drops the rest without a word, so `checkDepth` throws instead.
    this.#parser.options.maxNesting = Number.POSITIVE_INFINITY;
    this.#parser.block.parse(text.replaceAll('\0', '\ufffd'), this.#parser, this.#environment, tokens);
    return tokens;
  }

  inline(text: string): Token[] {
    const tokens: Token[] = [];
    this.#parser.options.maxNesting = DEEPEST_BRACKETS;
    this.#parser.inline.parse(text, this.#parser, this.#environment, tokens);
    return tokens;
  }

  /** The source line on which a block token starts. */
  firstLineOf({ map }: Token): string {
    this.#lines ??= this.#text.split('\n');
    return map ? this.#lines[map[0]] : '';
  }

  /** Resolves backslashes and entities. */
  unescape(text: string): string {
    return this.#parser.utils.unescapeAll(text);
  }

  addressesIn(text: string): { index: number; lastIndex: number; url: string }[] {
    return this.#parser.linkify.match(text) ?? [];
  }

  unusedNotes(): string[] {
    return [...this.#environment.notes].filter(([, note]) => !note.isUsed).map(([label]) => label);
  }
}
