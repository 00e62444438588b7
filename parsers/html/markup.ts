// Builds the tree as a browser does, within the limit on nesting.
import { type DefaultTreeAdapterMap, defaultTreeAdapter, html, Parser, Token, TokenizerMode } from 'parse5';
import { withUnixLineEnds } from '../../src/codecs/long-text.js';
import type { Context } from '../../src/contract/format.js';
import { enforceLimit, type Limits } from '../../src/contract/limits.js';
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
/** A tag without attributes, white space, or text without any character that the tokenizer would change. */
const PLAIN_TOKEN = /<\/?[a-z][a-z0-9]*>|[ \t\n]+|[^\s<&\0][^<&\0]*/y;
const RAW_TEXT = /[^<\0]+/y;

/** Elements that lose no structure when they are closed early. */
const WRAPPERS = new Set(
  'div span font center section article p b i u s em strong small big tt sub sup nobr a label'.split(' '),
);

/** The tokenizer builds each name anew, and strings that are the same object compare much faster. */
const KNOWN_TAGS = new Map<string, string>(Object.values(html.TAG_NAMES).map((name) => [name, name]));

export function internTag(name: string): string {
  return KNOWN_TAGS.get(name) ?? name;
}

const treeAdapter: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  createElement: (name, namespaceURI, attrs) => createElement(internTag(name), attrs, [], namespaceURI) as never,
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
  /** The least length of the next write. It grows inside a comment or a script, so that the writes stay few. */
  #step = 0;

  constructor(limits: Limits, isXml: boolean) {
    super({ treeAdapter });
    this.#limits = limits;
    this.#isXml = isXml;
    // Each write copies what the tokenizer still holds.
    this.tokenizer.preprocessor.bufferWaterline = 0;
  }

  /** The tokenizer steps through each character and makes a token of each word, so what is plain goes past it. */
  write(chunk: string): void {
    let position = 0;
    while (position < chunk.length) {
      const end = chunk.indexOf('>', position + this.#step) + 1 || chunk.length;
      this.tokenizer.write(chunk.slice(position, end), false);
      const isBetweenTags = this.tokenizer.state === TokenizerMode.DATA;
      this.#step = isBetweenTags ? 0 : this.#step * 2 + 1;
      position = this.#takeRawText(chunk, isBetweenTags ? this.#takePlainTokens(chunk, end) : end);
    }
  }

  /** Gives the position of the first character that it leaves. */
  #takePlainTokens(chunk: string, start: number): number {
    let position = start;
    this.tokenizer.flushCharacters();
    while (this.tokenizer.state === TokenizerMode.DATA) {
      PLAIN_TOKEN.lastIndex = position;
      if (!PLAIN_TOKEN.test(chunk)) break;
      const end = PLAIN_TOKEN.lastIndex;
      if (chunk[position] !== '<') this.#takeText(chunk.slice(position, end));
      else if (chunk[position + 1] === '/') this.#close(chunk.slice(position + 2, end - 1));
      else this.#open(chunk.slice(position + 1, end - 1));
      position = end;
    }
    return position;
  }

  /** Nothing in a style sheet is markup, up to the next `<`. Gives the position of the first character that it leaves. */
  #takeRawText(chunk: string, start: number): number {
    RAW_TEXT.lastIndex = start;
    if (this.tokenizer.state !== TokenizerMode.RAWTEXT || !RAW_TEXT.test(chunk)) return start;
    this.tokenizer.flushCharacters();
    this.#takeText(chunk.slice(start, RAW_TEXT.lastIndex));
    return RAW_TEXT.lastIndex;
  }

  #takeText(chars: string): void {
    const { CHARACTER, WHITESPACE_CHARACTER } = Token.TokenType;
    if (' \t\n'.includes(chars[0])) this.onWhitespaceCharacter({ type: WHITESPACE_CHARACTER, chars, location: null });
    else this.onCharacter({ type: CHARACTER, chars, location: null });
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

  #open(tagName: string): void {
    this.tokenizer.lastStartTagName = tagName;
    this.onStartTag(bareTag(Token.TokenType.START_TAG, tagName));
  }

  #close(tagName: string): void {
    this.onEndTag(bareTag(Token.TokenType.END_TAG, tagName));
  }
}

function bareTag(type: Token.TagToken['type'], name: string): Token.TagToken {
  const tagName = internTag(name);
  return {
    type,
    tagName,
    tagID: html.getTagID(tagName),
    selfClosing: false,
    ackSelfClosing: false,
    attrs: [],
    location: null,
  };
}

/** In what `isXml`, or says so itself, any element may close itself. */
export async function parseMarkup(source: string, context: Context, isXml = false): Promise<Markup> {
  const text = withUnixLineEnds(source);
  const parser = new BoundedParser(context.limits, isXml || /^\s*<\?xml/.test(text));
  for (let start = 0; start < text.length; start += CHUNK_LENGTH) {
    parser.write(text.slice(start, start + CHUNK_LENGTH));
    await context.checkpoint();
  }
  parser.tokenizer.write('', true);
  const root = (parser.document as unknown as Element).childNodes.find(isElement) as Element;
  root.parentNode = null;
  return { root, quirks: parser.document.mode === html.DOCUMENT_MODE.QUIRKS };
}
