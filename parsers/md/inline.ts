import type { Token } from 'markdown-it';
import { linkTo, schemeOf } from '../../src/contract/addresses.js';
import type { Image, Link, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText, textRun } from '../../src/model/nodes.js';
import type { Reader } from './reader.js';
import { sortTags } from './tags.js';

/** A tag that is left for the HTML parser. */
export interface RawTag {
  type: 'rawTag';
  html: string;
}

export type Line = { runs: Run[]; hasRawHtml: false } | { runs: (Run | RawTag)[]; hasRawHtml: true };

const MAYBE_MARKUP = /[\n\\`*_~[<&$]/;
const STYLES = new Map<string, TextStyle>([
  ['strong', { bold: true }],
  ['em', { italic: true }],
  ['s', { strike: true }],
  ['u', { underline: true }],
  ['sub', { script: 'sub' }],
  ['sup', { script: 'super' }],
  ['mark', { highlight: '#ffff00' }],
]);

export function readRuns(text: string, reader: Reader): Line {
  if (!MAYBE_MARKUP.test(text) && !reader.options.autolinks) {
    return { runs: text ? [textRun(text)] : [], hasRawHtml: false };
  }
  const tokens = reader.tokenizer.inline(text);
  const hasRawHtml = text.includes('<') && sortTags(tokens);
  const line = new LineReader(reader);
  for (const token of tokens) line.read(token);
  return { runs: line.runs, hasRawHtml };
}

class LineReader {
  /** Holds a `RawTag` too wherever `sortTags` left one. */
  readonly runs: Run[] = [];
  readonly #reader: Reader;
  /** How often each mark is open. */
  readonly #depths = new Map<string, number>();
  #style: TextStyle | undefined;
  #link: Link | undefined;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  read(token: Token): void {
    const { runs } = this;
    switch (token.type) {
      case 'text':
      case 'text_special':
        this.#addText(token.content);
        break;
      case 'softbreak':
      case 'hardbreak':
        this.#endLine(token.type === 'hardbreak' || this.#reader.options.hardBreaks === true);
        break;
      case 'code_inline':
        appendText(runs, token.content, { ...this.#style, code: true }, this.#link);
        break;
      case 'link_open':
        this.#link = linkTo(attributeOf(token, 'href'), attributeOf(token, 'title'));
        break;
      case 'link_close':
        this.#link = undefined;
        break;
      case 'image':
        runs.push(readImage(token, this.#link, this.#reader));
        break;
      case 'note':
        runs.push({ type: 'noteReference', note: token.info });
        break;
      case 'math':
        runs.push({ type: 'math', tex: token.content });
        break;
      case 'anchor':
        runs.push({ type: 'anchor', id: token.info });
        break;
      case 'html_inline':
        (runs as (Run | RawTag)[]).push({ type: 'rawTag', html: token.content });
        break;
      default:
        this.#switchMark(token.type);
    }
  }

  /** A tag at the end of a line of source breaks the line once. */
  #endLine(isHard: boolean): void {
    if (isHard) this.runs.push({ type: 'lineBreak' });
    else if (this.runs.at(-1)?.type !== 'lineBreak') appendText(this.runs, '\n', this.#style, this.#link);
  }

  #addText(text: string): void {
    let written = 0;
    if (this.#reader.options.autolinks && !this.#link) {
      for (const { index, lastIndex, url } of this.#reader.tokenizer.addressesIn(text)) {
        appendText(this.runs, text.slice(written, index), this.#style);
        appendText(this.runs, text.slice(index, lastIndex), this.#style, { url });
        written = lastIndex;
      }
    }
    appendText(this.runs, text.slice(written), this.#style, this.#link);
  }

  #switchMark(type: string): void {
    const [mark, edge] = type.split('_');
    if (!STYLES.has(mark)) return;
    this.#depths.set(mark, Math.max(0, (this.#depths.get(mark) ?? 0) + (edge === 'open' ? 1 : -1)));
    this.#style = undefined;
    for (const [open, depth] of this.#depths) {
      if (depth > 0) this.#style = Object.assign(this.#style ?? {}, STYLES.get(open));
    }
  }
}

function attributeOf(token: Token, name: string): string {
  return String(token.attrGet(name) ?? '');
}

function readImage(token: Token, link: Link | undefined, reader: Reader): Image {
  const image: Image = { type: 'image' };
  const [src, title, alt] = [attributeOf(token, 'src'), attributeOf(token, 'title'), plainText(token)];
  if (schemeOf(src) === 'data') {
    if (reader.context.images) reader.deferred.push(() => storePicture(image, src, reader));
  } else if (src) image.src = src;
  if (alt) image.alt = alt;
  if (title) image.title = title;
  if (link) image.link = link;
  return image;
}

function plainText({ type, children, content }: Token): string {
  if (type === 'image') return (children ?? []).map(plainText).join('');
  if (type === 'math') return `$${content}$`;
  return type === 'softbreak' || type === 'hardbreak' ? ' ' : content;
}

async function storePicture(image: Image, address: string, { document, context }: Reader): Promise<void> {
  const { assetOfDataUrl, storeAsset } = await import('../../src/pictures/assets.js');
  const asset = assetOfDataUrl(address);
  if (asset?.mediaType.startsWith('image/')) image.asset = storeAsset(document.assets, asset);
  else context.warn('IMAGE_UNREADABLE', 'A "data:" address does not hold a picture.');
}
