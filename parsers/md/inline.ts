import { linkTo, readScheme } from '../../src/contract/addresses.js';
import type { Image, Link, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText, textRun } from '../../src/model/nodes.js';
import type { LineEvent } from './events.js';
import { flattenLine } from './events.js';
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

export function readRuns(source: string, reader: Reader): Line {
  const { standIns } = reader;
  const text = standIns.withBackslashes(source);
  if (!MAYBE_MARKUP.test(text) && !reader.options.autolinks) {
    return { runs: text ? [textRun(standIns.restore(text))] : [], hasRawHtml: false };
  }
  const events = flattenLine(reader.lexer.line(text), reader.decode);
  for (const event of events) {
    event.content = standIns.restore(event.content);
    event.href &&= standIns.restore(event.href);
    event.title &&= standIns.restore(event.title);
  }
  const hasRawHtml = text.includes('<') && sortTags(events);
  const line = new LineReader(reader);
  for (const event of events) line.read(event);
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

  read(event: LineEvent): void {
    const { runs } = this;
    switch (event.type) {
      case 'text':
      case 'escape':
        this.#addText(event.content);
        break;
      case 'softbreak':
      case 'br':
        this.#endLine(event.type === 'br' || this.#reader.options.hardBreaks === true);
        break;
      case 'codespan':
        appendText(runs, event.content, { ...this.#style, code: true }, this.#link);
        break;
      case 'link_open':
        this.#link = linkTo(event.href ?? '', event.title);
        break;
      case 'link_close':
        this.#link = undefined;
        break;
      case 'image':
        runs.push(readImage(event, this.#link, this.#reader));
        break;
      case 'note':
        runs.push({ type: 'noteReference', note: event.content });
        break;
      case 'math':
        runs.push({ type: 'math', tex: event.content });
        break;
      case 'anchor':
        runs.push({ type: 'anchor', id: event.content });
        break;
      case 'html':
        (runs as (Run | RawTag)[]).push({ type: 'rawTag', html: event.content });
        break;
      default:
        this.#switchMark(event.type);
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
      for (const { index, end, url } of this.#reader.lexer.findAddresses(text)) {
        appendText(this.runs, text.slice(written, index), this.#style);
        appendText(this.runs, text.slice(index, end), this.#style, { url });
        written = end;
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

function readImage(event: LineEvent, link: Link | undefined, reader: Reader): Image {
  const image: Image = { type: 'image' };
  const { href: src = '', title, content: alt } = event;
  if (readScheme(src) === 'data') {
    if (reader.context.images) reader.deferred.push(() => storePicture(image, src, reader));
  } else if (src) image.src = src;
  if (alt) image.alt = alt;
  if (title) image.title = title;
  if (link) image.link = link;
  return image;
}

async function storePicture(image: Image, address: string, { document, context }: Reader): Promise<void> {
  const { assetOfDataUrl, storeAsset } = await import('../../src/pictures/assets.js');
  const asset = assetOfDataUrl(address);
  if (asset?.mediaType.startsWith('image/')) image.asset = storeAsset(document.assets, asset);
  else context.warn('IMAGE_UNREADABLE', 'A "data:" address does not hold a picture.');
}
