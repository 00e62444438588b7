// The text of a shape: one string, with lists of formats, links and fields that count its characters.
import type { Block, Link, Paragraph, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText, compact } from '../../src/model/nodes.js';
import type { ArtRecord } from '../../src/office/binary/art.js';
import { countBelow, type Lookup, makeLookup } from '../../src/office/sorted.js';
import { ListNesting } from '../../src/office/text/list-nesting.js';
import { symbolText } from '../../src/text/symbol-fonts.js';
import { Bullets } from './bullets.js';
import { type Format, readNumberings, readStretches, type Stretch } from './formats.js';
import { RECORD } from './records.js';
import type { Stage } from './slides.js';

const KINDS = { title: 0, body: 1, notes: 2, other: 4, subtitle: 5, coverTitle: 6 };
/** The kinds from this one on build on the body, but for the cover's title. */
const FIRST_DERIVED = 5;
const ON_CLICK = 0;
const PRIVATE_USE = /[\uf020-\uf0ff]/g;
const CONTROLS = /[^\t -\uffff]/g;

export function readTextKind(records: ArtRecord[]): number {
  return findBody(records, RECORD.textHeader)?.[0] ?? KINDS.other;
}

export function isTitle(kind: number): boolean {
  return kind === KINDS.title || kind === KINDS.coverTitle;
}

function findBody(records: ArtRecord[], type: number): Buffer | undefined {
  return records.find((record) => record.type === type)?.body;
}

/** `link` is that of the whole shape. Gives nothing for a text without words. */
export function readText(records: ArtRecord[], stage: Stage, link?: Link): Block[] {
  const text =
    findBody(records, RECORD.wideText)?.toString('utf16le') ?? findBody(records, RECORD.narrowText)?.toString('latin1');
  return text?.trim() ? new TextReader(text, records, stage, link).read() : [];
}

class TextReader {
  readonly #text: string;
  readonly #records: ArtRecord[];
  readonly #stage: Stage;
  readonly #kind: number;
  readonly #paragraphs: Lookup<Stretch>;
  readonly #characters: Lookup<Stretch>;
  readonly #links: Lookup<{ start: number; end: number; link: Link }>;
  readonly #shapeLink: Link | undefined;
  /** What the asterisk at a position stands for. */
  readonly #fields: Map<number, string>;
  /** Where a run must end. */
  readonly #stops: number[];

  constructor(text: string, records: ArtRecord[], stage: Stage, link: Link | undefined) {
    this.#text = text;
    this.#records = records;
    this.#stage = stage;
    this.#kind = readTextKind(records);
    this.#shapeLink = link;
    const { paragraphs, characters } = readStretches(findBody(records, RECORD.textFormats), text.length);
    const links = readLinks(records, stage);
    this.#paragraphs = makeLookup(paragraphs);
    this.#characters = makeLookup(characters);
    this.#links = makeLookup(links);
    this.#fields = readFields(records, stage);
    this.#stops = [
      ...characters.map(({ end }) => end),
      ...links.flatMap(({ start, end }) => [start, end]),
      ...[...this.#fields.keys()].flatMap((at) => [at, at + 1]),
    ].sort((a, b) => a - b);
  }

  read(): Block[] {
    if (isTitle(this.#kind)) return this.#readTitle();
    const blocks: Block[] = [];
    const lists = new ListNesting(blocks, false);
    const bullets = new Bullets(this.#stage.deck.fonts);
    const numberings = readNumberings(findBody(this.#records, RECORD.numberings));
    for (const { 0: line, index: start } of this.#text.matchAll(/[^\r\n]+/g)) {
      const { depth = 0, format: own } = this.#paragraphs(start) ?? {};
      const format = { ...this.#inherited(depth), ...own };
      const runs = line.trim() ? this.#readRuns(start, start + line.length, format, {}) : [];
      if (runs.length === 0) continue;
      const first = this.#characters(start)?.format;
      const marker = bullets.next({ ...format, ...first }, depth, numberings[first?.numbering ?? 0]);
      if (marker) lists.addItem(marker);
      else lists.returnToDepth(depth - 1);
      const paragraph: Paragraph = { type: 'paragraph', runs };
      lists.target.push(this.#kind === KINDS.subtitle && !marker ? { ...paragraph, role: 'subtitle' } : paragraph);
    }
    return blocks;
  }

  /** A slide has one heading, in which the lines of its title run on. Its bold and italic are looks. */
  #readTitle(): Block[] {
    const start = this.#text.length - this.#text.trimStart().length;
    const format = this.#inherited(0);
    const muted = { ...format, ...this.#characters(start)?.format };
    const runs = this.#readRuns(start, this.#text.trimEnd().length, format, muted);
    return [{ type: 'heading', level: this.#kind === KINDS.coverTitle ? 1 : 2, runs }];
  }

  #inherited(depth: number): Format {
    const { master } = this.#stage;
    const base = this.#kind === KINDS.coverTitle ? KINDS.title : KINDS.body;
    const [general, own] = [this.#kind >= FIRST_DERIVED ? base : -1, this.#kind].map((kind) => {
      const levels = master.get(kind);
      return levels?.[depth] ?? levels?.at(-1);
    });
    return { ...general, ...own };
  }

  #readRuns(start: number, end: number, inherited: Format, muted: Format): Run[] {
    const runs: Run[] = [];
    for (let at = start; at < end; ) {
      const stop = Math.min(end, this.#stops[countBelow(this.#stops, at + 1)] ?? end);
      const format = { ...inherited, ...this.#characters(at)?.format };
      const range = this.#links(at);
      const link = range && range.start <= at ? range.link : this.#shapeLink;
      const style = readMarks(format, muted, link !== undefined);
      const written = this.#fields.get(at) ?? this.#text.slice(at, stop);
      const lines = isTitle(this.#kind) ? [written.replace(/ ?[\v\r\n]+ ?/g, ' ')] : written.split('\v');
      for (const [index, line] of lines.entries()) {
        if (index > 0) runs.push({ type: 'lineBreak' });
        appendText(runs, this.#shown(line, format), style, link);
      }
      at = stop;
    }
    return runs;
  }

  #shown(text: string, { font = -1, symbolFont = -1 }: Format): string {
    const { fonts } = this.#stage.deck;
    const signs = text.replace(CONTROLS, '').replace(PRIVATE_USE, (sign) => symbolText(sign, fonts[symbolFont]));
    return symbolText(signs, fonts[font]);
  }
}

/** Each range follows its action. */
function readLinks(records: ArtRecord[], { deck }: Stage): { start: number; end: number; link: Link }[] {
  const links = records.flatMap(({ type, instance, body }, index) => {
    const link = type === RECORD.linkedRange && instance === ON_CLICK && deck.readLink(records[index - 1]?.body);
    return link ? [{ start: body.readInt32LE(0), end: body.readInt32LE(4), link }] : [];
  });
  return links.sort((a, b) => a.end - b.end);
}

/** The date of the day on which a deck is shown is not stored, and gives no text. */
function readFields(records: ArtRecord[], { page, furniture }: Stage): Map<number, string> {
  const texts = new Map<number, string>([
    [RECORD.slideNumber, String(page)],
    [RECORD.date, ''],
    [RECORD.furnitureDate, furniture.date],
    [RECORD.furnitureHeader, ''],
    [RECORD.furnitureFooter, furniture.footer],
  ]);
  const fields = records.filter(({ type }) => texts.has(type));
  return new Map(fields.map(({ type, body }) => [body.readInt32LE(0), texts.get(type) ?? '']));
}

function readMarks({ bold, italic, underline, raise }: Format, muted: Format, isLink: boolean): TextStyle | undefined {
  const script = raise && raise > 0 ? 'super' : 'sub';
  return compact<TextStyle>({
    bold: (bold && !muted.bold) || undefined,
    italic: (italic && !muted.italic) || undefined,
    underline: (underline && !isLink) || undefined,
    script: raise ? script : undefined,
  });
}
