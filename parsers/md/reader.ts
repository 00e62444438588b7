import type { Token } from 'markdown-it';
import type { HostContext } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import type { MarkdownParseOptions } from './options.js';
import type { Tokenizer } from './tokenizer.js';

/** The state of one reading. */
export interface Reader {
  document: Document;
  options: MarkdownParseOptions;
  context: HostContext;
  tokenizer: Tokenizer;
  /** The block tokens, and the index of the next one. */
  tokens: Token[];
  position: number;
  /** How many containers lie around the next token. */
  depth: number;
  /** Work that needs a module which few documents do. It runs in order, so inner blocks are done before outer ones. */
  deferred: (() => Promise<void>)[];
}
