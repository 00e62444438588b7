// marked's lexer, with our extensions and within our limits.

import { getDefaults, Lexer, type Token, type Tokens } from 'marked';
import type { Limits } from '../../src/contract/limits.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { readDelimiter } from './emphasis.js';
import { Notes } from './footnotes.js';
import { blockMath, inlineMath } from './math.js';
import { DEEPEST_INLINE, ExtendedTokenizer, findInterruption } from './tokenizer.js';

const NOTHING = /(?!)/g;
/** What marked hides from its own search for emphasis, which never runs. */
const NO_MASKS = { reflinkSearch: NOTHING, blockSkip: NOTHING, anyPunctuationOutsideCode: NOTHING };
const NO_EXTENSIONS = { renderers: {}, childTokens: {} };

/** Splits one document into blocks, and then the text of each block on demand, so that few tokens live at once. */
export class MarkdownLexer extends Lexer {
  readonly notes: Notes;
  readonly #limits: Limits;
  readonly #tokenizer: ExtendedTokenizer;
  #blockDepth = 0;
  #inlineDepth = 0;
  /** The cells of the table that is being read, or else the lines of the paragraph. */
  #textsInBlock = 0;

  constructor(limits: Limits) {
    const notes = new Notes();
    const tokenizer = new ExtendedTokenizer();
    super({ ...getDefaults(), tokenizer });
    this.notes = notes;
    this.#limits = limits;
    this.#tokenizer = tokenizer;
    const { block, inline, other } = tokenizer.rules;
    // marked knows no empty task, so `blocks.ts` finds the boxes. Backslashes in addresses wait for `Decode`.
    tokenizer.rules = {
      block,
      inline: { ...inline, ...NO_MASKS, anyPunctuation: NOTHING },
      other: { ...other, listIsTask: NOTHING },
    };
  }

  blocks(text: string): Token[] {
    const startBlock = /\$\$|\[\^/.test(text) ? [findInterruption] : undefined;
    this.options.extensions = { ...NO_EXTENSIONS, block: [(source) => this.#extendedBlock(source)], startBlock };
    const tokens = this.blockTokens(text.replaceAll('\0', '\ufffd'), []);
    this.inlineQueue = [];
    this.options.extensions = {
      ...NO_EXTENSIONS,
      inline: [(source) => readDelimiter(source) ?? inlineMath(source) ?? this.notes.reference(source)],
    };
    return tokens;
  }

  line(text: string): Token[] {
    Object.assign(this.state, { inLink: false, inRawBlock: false, linkEmitted: false });
    return this.inlineTokens(text);
  }

  findAddresses(text: string): ReturnType<ExtendedTokenizer['findAddresses']> {
    return this.#tokenizer.findAddresses(text);
  }

  override blockTokens<List extends Token[]>(source: string, tokens?: List, isClipped?: boolean): List {
    enforceLimit(this.#limits, 'nestingDepth', this.#blockDepth++);
    const found = super.blockTokens(source, tokens, isClipped);
    this.#blockDepth--;
    return found as List;
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    if (this.#inlineDepth >= DEEPEST_INLINE) return [{ type: 'text', raw: source, text: source }];
    this.#inlineDepth++;
    const found = super.inlineTokens(source, tokens);
    this.#inlineDepth--;
    return found;
  }

  /** marked calls this for each cell, also for those with which it pads a short row. */
  override inline(source: string, tokens?: Token[]): Token[] {
    enforceLimit(this.#limits, 'tableCells', this.#textsInBlock++);
    return super.inline(source, tokens);
  }

  /** marked asks this first, at the start of every block. */
  #extendedBlock(source: string): Tokens.Generic | undefined {
    this.#textsInBlock = 0;
    return blockMath(source) ?? this.notes.definition(source, (text) => this.#noteBlocks(text));
  }

  #noteBlocks(text: string): Token[] {
    const { top } = this.state;
    this.state.top = true;
    const tokens = this.blockTokens(text, []);
    this.state.top = top;
    return tokens;
  }
}
