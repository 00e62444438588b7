import type { HostContext } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import type { Decode } from './events.js';
import type { MarkdownLexer } from './lexer.js';
import type { MarkdownParseOptions } from './options.js';
import type { StandIns } from './stand-ins.js';

/** The state of one reading. */
export interface Reader {
  document: Document;
  options: MarkdownParseOptions;
  context: HostContext;
  lexer: MarkdownLexer;
  standIns: StandIns;
  decode: Decode;
  /** Work that needs a module which few documents do. It runs in order, so inner blocks are done before outer ones. */
  deferred: (() => Promise<void>)[];
}
