// Takes the pages one by one, and makes a document of them. Only a few pages are held whole at a time.

import type { ParseContext } from '../../src/contract/format.js';
import type { Block, Document, Image, Link, Section } from '../../src/model/document.js';
import type { PageSetup } from '../../src/model/looks.js';
import { rounded } from '../../src/model/units.js';
import { walk } from '../../src/model/walk.js';
import { type Assembly, assembleBlocks } from './blocks.js';
import { findDoubts } from './doubts/find.js';
import { PLAIN_LOOK } from './extract/fonts.js';
import { withFieldsJoined } from './forms/fields.js';
import { Furniture, NEIGHBOURS } from './furniture/furniture.js';
import { Watermarks } from './furniture/watermark.js';
import { encloses, grown } from './geometry.js';
import { findSketches } from './graphics/drawings.js';
import { redraw } from './graphics/redraw.js';
import { markHeadings, type OutlineEntry } from './headings/headings.js';
import { layOut } from './layout.js';
import { type Destination, LinkTargets } from './link-targets.js';
import type { PdfParseOptions } from './options.js';
import type { Box, Line, Look, Page } from './page.js';
import { linesOfPart, type Part, type PlacedPart, type TextPart } from './parts.js';
import { withCaptions } from './prose/captions.js';
import { withParagraphsJoined } from './prose/continuation.js';
import { takeFootnotes } from './prose/footnotes.js';
import { LARGEST_BODY } from './prose/paragraphs.js';
import { Sources } from './sources/sources.js';
import { greatest, splitBefore, sum } from './statistics.js';
import { withTablesJoined } from './tables/joining.js';
import { taggedParts } from './tags/blocks.js';
import type { TaggedContent } from './tags/content.js';
import { reconcileHeadings } from './tags/headings.js';
import { inReadingOrder } from './tags/order.js';
import { compact } from './text/lines.js';
import { Vocabulary } from './text/vocabulary.js';

/** A larger size with this share of the commonest one's characters is the body, and the commonest is small print. */
const RIVAL_SIZE = 0.3;
/** Points by which the strokes of a drawing may reach past its area. */
const PATH_OVERHANG = 4;

export class Reading {
  readonly #document: Document;
  readonly #context: ParseContext;
  readonly #tags: TaggedContent | undefined;
  readonly #sources: Sources;
  readonly #furniture: Furniture;
  readonly #watermarks: Watermarks;
  readonly #vocabulary = new Vocabulary();
  /** How many characters have each look. */
  readonly #usage = new Map<Look, number>();
  readonly #waiting: Page[] = [];
  readonly #parts = new Map<number, Part[]>();
  readonly #notes = new Map<string, TextPart[]>();
  /** The assets of the pictures on pages that were withdrawn. */
  readonly #withdrawn = new Set<string>();
  #setup: PageSetup | undefined;

  constructor(document: Document, options: PdfParseOptions, context: ParseContext, tags?: TaggedContent) {
    this.#document = document;
    this.#context = context;
    this.#tags = tags;
    this.#furniture = new Furniture(context);
    this.#watermarks = new Watermarks(context);
    this.#sources = new Sources(options.positions === true);
  }

  add(page: Page): void {
    this.#sources.addPage(page);
    for (const words of splitBefore(page.words, (word, previous) => word.look !== previous.look)) {
      const [{ look }] = words;
      this.#usage.set(look, (this.#usage.get(look) ?? 0) + sum(words, (word) => word.text.length));
    }
    if (!this.#tags?.isOwn) this.#vocabulary.add(page.words);
    this.#furniture.notice(page);
    this.#setup ??= { width: rounded(page.width), height: rounded(page.height) };
    this.#watermarks.notice(page);
    this.#waiting.push(page);
    if (this.#waiting.length > NEIGHBOURS) this.#layOutNext();
  }

  layOutAll(): void {
    while (this.#waiting.length > 0) this.#layOutNext();
  }

  /** Takes back all that was read from a page that has been laid out, and gives its pictures. */
  withdraw(page: number): Image[] {
    const parts = this.#parts.get(page)?.filter((part) => part.kind !== 'block') ?? [];
    const lines = [...parts.flatMap(linesOfPart), ...(this.#tags?.forget(page) ?? [])];
    const holders = [...parts.filter((part) => part.kind === 'picture'), ...lines.flatMap((line) => line.words)];
    const pictures = holders.flatMap(({ image }) => image ?? []);
    for (const { asset } of pictures) if (asset) this.#withdrawn.add(asset);
    for (const [id, [first]] of this.#notes) if (first?.page === page) this.#notes.delete(id);
    this.#parts.set(page, []);
    return pictures;
  }

  /** Gives a withdrawn page its content. */
  insert(page: number, blocks: Block[]): void {
    this.#parts.set(
      page,
      blocks.map((block) => ({ kind: 'block', page, block })),
    );
  }

  finish(outline: OutlineEntry[] = [], links: Map<Link, Destination> = new Map()): Document {
    this.layOutAll();
    const [document, tags] = [this.#document, this.#tags];
    const isLiteral = tags?.isOwn === true;
    const assembly: Assembly = {
      body: this.#bodyLook(),
      vocabulary: this.#vocabulary,

      isLiteral,
      linkTargets: new LinkTargets(),
      sources: this.#sources,
    };
    const tagged = tags ? taggedParts(tags, assembly, document.notes) : [];
    const ordered = tags ? inReadingOrder(tagged, this.#parts, tags.tree, isLiteral) : [...this.#parts.values()].flat();
    const parts = withParagraphsJoined(withTablesJoined(ordered), assembly.body.size);
    if (tags && !isLiteral) reconcileHeadings(parts, assembly.body, outline);
    else markHeadings(parts, assembly.body, outline, (part) => !part.isTagged);
    const section: Section = {
      ...this.#furniture.slots(assembly),
      blocks: withCaptions(assembleBlocks(parts, assembly)),
    };
    const watermark = this.#watermarks.watermark();
    if (this.#setup) section.page = { ...this.#setup, ...(watermark && { watermark }) };
    for (const [id, paragraphs] of this.#notes)
      document.notes[id] = { kind: 'footnote', blocks: assembleBlocks(paragraphs, assembly) };
    document.sections = [section];
    assembly.linkTargets.resolve(links, document);
    this.#sources.complete(document);
    if (this.#withdrawn.size > 0) dropUnused(this.#withdrawn, document);
    return document;
  }

  /** The commonest look of the commonest size, unless that is small print which only just outweighs larger text. */
  #bodyLook(): Look {
    const sizes = new Map<number, number>();
    for (const [{ size }, amount] of this.#usage) sizes.set(size, (sizes.get(size) ?? 0) + amount);
    const most = greatest(sizes.values(), (amount) => amount) ?? 0;
    const common = [...sizes].filter(
      ([size, amount]) => amount === most || (amount > most * RIVAL_SIZE && size <= LARGEST_BODY),
    );
    const size = greatest(common, ([other]) => other)?.[0];
    return greatest(this.#usage, ([look, amount]) => (look.size === size ? amount : 0))?.[0] ?? PLAIN_LOOK;
  }

  #layOutNext(): void {
    const page = this.#waiting.shift() as Page;
    const body = this.#bodyLook();
    const assets = this.#context.images ? this.#document.assets : undefined;
    page.bodySize = body.size;
    this.#watermarks.strip(page);
    const isTagged = !page.isRecognised && this.#tags?.isSound(page) === true;
    this.#furniture.strip(page, isTagged, this.#tags?.isOwn === true);
    const tables = (isTagged && this.#tags?.take(page, { look: body, assets })) || [];
    const draw = (area: Box, labels: Line[]): Image =>
      redraw(
        area,
        page.paths.filter((path) => encloses(grown(area, PATH_OVERHANG), path)),
        labels,
        assets,
      );
    const sketches = findSketches(page);
    for (const box of sketches) page.pictures.push({ ...box, image: draw(box, []), mark: undefined });
    page.curves = page.curves.filter((curve) => !sketches.some((box) => encloses(box, curve)));
    const parts = withFieldsJoined(takeFootnotes([...tables, ...layOut(page)], page, this.#notes), page);
    this.#reportDoubts(page, parts);
    for (const part of parts) {
      if (part.kind === 'picture') part.image ??= draw(part, part.labels);
      for (const line of linesOfPart(part)) compact(line);
    }
    this.#parts.set(page.number, parts);
  }

  #reportDoubts(page: Page, parts: PlacedPart[]): void {
    const doubts = findDoubts(page, parts);
    if (doubts.length === 0) return;
    const message = `The structure of page ${page.number} may be misread: ${doubts.join('; ')}.`;
    this.#context.notice('STRUCTURE_UNCERTAIN', message, { page: page.number });
  }
}

function dropUnused(assets: Set<string>, document: Document): void {
  walk(document, { run: (run) => run.type === 'image' && run.asset && assets.delete(run.asset) });
  for (const id of assets) delete document.assets[id];
}
