// Keeps the text of tagged pages by its marks, until the tree is walked.
import type { Asset } from '../../../src/model/document.js';
import { addMarks, type Marks } from '../footnotes.js';
import { addTo, boxAround, boxWidth } from '../geometry.js';
import { buildLine, compact, groupIntoLines, sharesLine } from '../lines.js';
import { endsSentence, startsLowerCase } from '../markers.js';
import type { Box, Line, Look, Page, Path, Picture, Word } from '../page.js';
import type { TextPart } from '../parts.js';
import { redraw } from '../redraw.js';
import { count, greatest, splitBefore } from '../statistics.js';
import { applyDecorations, wordOfPicture } from '../words.js';
import { type Content, isGraphic, isInline, isTag, readHeadingLevel, type Tag } from './tree.js';

/** What a stretch of content lies in. */
interface Owner {
  block: Tag;
  graphic: Tag | undefined;
  cell: Tag | undefined;
}

/** The share of a page's text that its tags must hold to be believed. */
const SOUND_COVERAGE = 0.8;

export class TaggedContent {
  readonly tree: Tag;
  /** Written by refolio, so that nothing needs to be guessed. */
  readonly isOwn: boolean;
  readonly marks: Map<number, Marks> = new Map();
  /** For each page, the box around its text. */
  readonly areas: Map<number, Box> = new Map();
  hasHeadings = false;
  readonly #owners = new Map<number, Map<number, Owner>>();
  readonly #lines = new Map<number, Map<number, Line[]>>();
  readonly #rows = new Map<number, { left: number; right: number; size: number; isInCell: boolean }[]>();
  readonly #headerWords = new Set<string>();

  constructor(tree: Tag, isOwn: boolean) {
    this.tree = tree;
    this.isOwn = isOwn;
    this.#index(tree, { block: tree, graphic: undefined, cell: undefined });
  }

  linesAt({ page, mark }: Content): Line[] {
    return this.#lines.get(page)?.get(mark) ?? [];
  }

  /** The reach of the longest line of its page that starts where a paragraph does. Short lines show none. */
  measureTextWidth({ page, left, right, look }: TextPart): number {
    let measure = right;
    for (const line of this.#rows.get(page) ?? [])
      if (Math.abs(line.left - left) < 1 && line.size === look.size) measure = Math.max(measure, line.right);
    const area = this.areas.get(page);
    const isAddress =
      area &&
      this.isOwn &&
      measure - left < boxWidth(area) * 0.25 &&
      !this.#rows.get(page)?.some((line) => Math.abs(line.left - left) < 1 && line.isInCell);
    return isAddress ? measure + look.size * 12 : measure;
  }

  hasCellsOn(page: number): boolean {
    return [...(this.#owners.get(page)?.values() ?? [])].some((owner) => owner.cell);
  }

  /** Programs that tag without understanding make one tag of a whole page, or one of each line. */
  isSound(page: Page): boolean {
    const owners = this.#owners.get(page.number);
    if (!owners || this.isOwn) return owners !== undefined;
    const findOwner = (word: Word): Owner | undefined => owners.get(word.mark as number);
    const tagged = page.words.filter(findOwner);
    if (
      tagged.length <
      Math.max(count(page.words, (word) => word.mark !== 'artifact') * SOUND_COVERAGE, page.words.length / 2)
    )
      return false;
    if (count(tagged, (word) => findOwner(word)?.graphic !== undefined) > Math.max(50, tagged.length / 2)) return false;
    const blocks = splitBefore(
      tagged,
      (word, previous) => findOwner(word)?.block !== findOwner(previous)?.block,
    ).filter(([word]) => !findOwner(word)?.cell);
    if (blocks.length === 1 && blocks[0].length > 100)
      return new Set(blocks[0].map((word) => Math.round(word.look.size))).size === 1 && blocks[0].length < 300;
    const torn = count(
      blocks.slice(1),
      ([word], index) =>
        startsLowerCase(word.text) && blocks[index].length > 5 && !endsSentence(blocks[index].at(-1)?.text ?? ''),
    );
    return torn < Math.max(3, blocks.length * 0.25);
  }

  /** Takes what the tags hold off the page. `assets` is given where pictures are wanted. */
  take(page: Page, look: Look, assets: Record<string, Asset> | undefined): void {
    const owners = this.#owners.get(page.number) ?? new Map<number, Owner>();
    const isTagged = ({ mark }: Word | Picture | Path): boolean => owners.has(mark as number);
    applyDecorations(page.words, page.rules);
    const words = page.words.filter(isTagged);
    const marks: Marks = new Map();
    const lines = groupIntoLines(words);
    addMarks(lines, marks);
    this.#rows.set(
      page.number,
      lines.map(({ left, right, look: { size }, words: [first] }) => ({
        left,
        right,
        size,
        isInCell: owners.get(first.mark as number)?.cell !== undefined,
      })),
    );
    this.marks.set(page.number, marks);
    if (words.length > 0) this.areas.set(page.number, boxAround(words));
    for (const word of words)
      if (owners.get(word.mark as number)?.cell?.role === 'TH') this.#headerWords.add(word.text);
    const byMark = new Map<number, Word[]>();
    for (const word of this.#withGraphics(words, page, owners, look, assets)) addTo(byMark, word.mark as number, word);
    this.#lines.set(page.number, new Map([...byMark].map(([mark, own]) => [mark, compactLines(own)])));
    // An artifact may be a table's header drawn again or a row of dots, but also text that a program did not tag.
    page.words = page.words.filter(
      (word) =>
        !isTagged(word) &&
        !(word.mark === 'artifact' && (this.#headerWords.has(word.text) || !/[\p{L}\p{N}]/u.test(word.text))),
    );
    page.pictures = page.pictures.filter((picture) => !isTagged(picture));
    Object.assign(page, { paths: [], curves: [], fills: [], rules: [] });
    this.#owners.delete(page.number);
  }

  /** Pictures, drawings and formulas become words, so that they can stand in a line. */
  #withGraphics(
    words: Word[],
    page: Page,
    owners: Map<number, Owner>,
    look: Look,
    assets: Record<string, Asset> | undefined,
  ): Word[] {
    const findGraphicTag = ({ mark }: Word | Picture | Path): Tag | undefined => owners.get(mark as number)?.graphic;
    const drawings = new Map<Tag | undefined, Path[]>();
    for (const path of page.paths) if (findGraphicTag(path)) addTo(drawings, findGraphicTag(path), path);
    const wordAt = (picture: Omit<Picture, 'image'> & Partial<Picture>): Word => {
      const beside = greatest(
        words.filter((word) => sharesLine(word, picture)),
        (word) => -Math.abs(word.left - picture.left),
      );
      return wordOfPicture(picture, beside?.look ?? look, beside?.baseline);
    };
    const graphics: Word[] = [];
    const replaced = new Set<Tag | undefined>();
    for (const picture of page.pictures.filter(({ mark }) => owners.has(mark as number))) {
      const alt = findGraphicTag(picture)?.alt;
      graphics.push(wordAt({ ...picture, image: alt ? { ...picture.image, alt } : picture.image }));
      drawings.delete(findGraphicTag(picture));
    }
    for (const [tag, paths] of drawings) {
      const labels = words.filter((word) => findGraphicTag(word) === tag);
      const place = { ...boxAround([...paths, ...labels]), mark: paths[0].mark };
      const isFormula = tag?.role === 'Formula';
      if (isFormula && tag.alt && this.isOwn) graphics.push({ ...wordAt(place), formula: tag.alt });
      else if (!isFormula || labels.length === 0)
        graphics.push(
          wordAt({
            ...place,
            image: { ...redraw(place, paths, groupIntoLines(labels), assets), ...(tag?.alt && { alt: tag.alt }) },
          }),
        );
      if (this.isOwn && (isFormula || assets)) replaced.add(tag);
    }
    return [...graphics, ...words.filter((word) => !findGraphicTag(word) || !replaced.has(findGraphicTag(word)))];
  }

  #index(tag: Tag, outer: Owner): void {
    if (readHeadingLevel(tag) || tag.role === 'H') this.hasHeadings = true;
    const graphic = outer.graphic ?? (isGraphic(tag) ? tag : undefined);
    const cell = tag.role === 'TD' || tag.role === 'TH' ? tag : outer.cell;
    const owner = isInline(tag) ? outer : { block: tag, graphic, cell };
    for (const child of tag.children) {
      if (isTag(child)) this.#index(child, owner);
      else this.#owners.set(child.page, (this.#owners.get(child.page) ?? new Map()).set(child.mark, owner));
    }
  }
}

function compactLines(words: Word[]): Line[] {
  const lines = splitBefore(words, (word, previous) => !sharesLine(word, previous)).map((line) =>
    buildLine(line.sort((a, b) => a.left - b.left)),
  );
  for (const line of lines) compact(line);
  return lines;
}
