// Builds the tree as a browser does, within the limit on nesting.
import { type DefaultTreeAdapterMap, defaultTreeAdapter, html, Parser, Token, TokenizerMode } from 'parse5';
import type { Context } from '../../src/support/format.js';
import { enforceLimit, type Limits } from '../../src/support/limits.js';
import { append, createElement, createText, type Element, isElement } from './tree.js';

export interface Markup {
  root: Element;
  /** Without a modern doctype, browsers lay a page out by older rules. */
  quirks: boolean;
}

/** No page is meant to be deeper than this. One that is has left tags open. */
const SLOPPY_DEPTH = 100;
/** Characters parsed between two checkpoints. */
const CHUNK_LENGTH = 2 ** 18;
/** After a tag: words without any character that the tokenizer would change. */
const PLAIN_TEXT = />[ \t\r\n]{0,80}([^\s<>&\0][^<&\r\0]{15,})/g;

/** Elements that lose no structure when they are closed early. */
const WRAPPERS = new Set(
  'div span font center section article p b i u s em strong small big tt sub sup nobr a label'.split(' '),
);

/** The tokenizer builds each name anew, and strings that are the same object compare much faster. */
const KNOWN_TAGS = new Map<string, string>(Object.values(html.TAG_NAMES).map((name) => [name, name]));

const treeAdapter: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  createElement: (name, namespaceURI, attrs) =>
    createElement(KNOWN_TAGS.get(name) ?? name, attrs, [], namespaceURI) as never,
  createCommentNode: (data) => ({ nodeName: '#comment', data, value: '', parentNode: null }),
  appendChild: (parent, child) => append(parent as never, child as never),
  insertText(parent, text): void {
    const last = parent.childNodes.at(-1);
    if (last && defaultTreeAdapter.isTextNode(last)) last.value += text;
    else append(parent as never, createText(text));
  },
};

class BoundedParser extends Parser<DefaultTreeAdapterMap> {
  readonly #limits: Limits;
  readonly #isXml: boolean;
  #hasNewContent = false;

  constructor(limits: Limits, isXml: boolean) {
    super({ treeAdapter });
    this.#limits = limits;
    this.#isXml = isXml;
    // Each write copies what the tokenizer still holds.
    this.tokenizer.preprocessor.bufferWaterline = 0;
  }

  /** The tokenizer makes a token of each word and each space, so running text goes past it in one piece. */
  write(chunk: string): void {
    let written = 0;
    for (const { 0: whole, 1: chars, index } of chunk.matchAll(PLAIN_TEXT)) {
      const start = index + whole.length - chars.length;
      this.tokenizer.write(chunk.slice(written, start), false);
      written = start;
      if (this.tokenizer.state !== TokenizerMode.DATA) continue;
      this.tokenizer.flushCharacters();
      this.onCharacter({ type: Token.TokenType.CHARACTER, chars, location: null });
      written += chars.length;
    }
    this.tokenizer.write(chunk.slice(written), false);
  }

  override onCharacter(token: Token.CharacterToken): void {
    this.#hasNewContent = true;
    super.onCharacter(token);
  }

  override onStartTag(token: Token.TagToken): void {
    if (WRAPPERS.has(token.tagName)) this.#closeForgottenTags();
    else if (token.tagName === 'img' || token.tagName === 'br') this.#hasNewContent = true;
    super.onStartTag(token);
    if (this.#isXml && token.selfClosing && !token.ackSelfClosing) {
      this.tokenizer.state = TokenizerMode.DATA;
      this.#close(token.tagName);
    }
    enforceLimit(this.#limits, 'nestingDepth', this.openElements.stackTop);
  }

  /** A tag left open on each line nests ever deeper, though its author meant neighbours. */
  #closeForgottenTags(): void {
    const deepest = Math.min(SLOPPY_DEPTH, this.#limits.nestingDepth / 2);
    if (!this.#hasNewContent) return;
    this.#hasNewContent = false;
    for (let depth = this.openElements.stackTop; depth > deepest; depth--) {
      const name = this.openElements.current?.nodeName ?? '';
      if (!WRAPPERS.has(name)) return;
      this.#close(name);
    }
  }

  #close(tagName: string): void {
    const tagID = html.getTagID(tagName);
    const type = Token.TokenType.END_TAG;
    this.onEndTag({ type, tagName, tagID, selfClosing: false, ackSelfClosing: false, attrs: [], location: null });
  }
}

export async function parseMarkup(text: string, context: Context): Promise<Markup> {
  const parser = new BoundedParser(context.limits, /^\s*<\?xml/.test(text));
  for (let start = 0; start < text.length; start += CHUNK_LENGTH) {
    parser.write(text.slice(start, start + CHUNK_LENGTH));
    await context.checkpoint();
  }
  parser.tokenizer.write('', true);
  const root = (parser.document as unknown as Element).childNodes.find(isElement) as Element;
  root.parentNode = null;
  return { root, quirks: parser.document.mode === html.DOCUMENT_MODE.QUIRKS };
}
