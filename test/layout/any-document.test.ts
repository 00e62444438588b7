import { expect, test } from 'vitest';
import { documentOf, text } from '../helpers/documents.js';
import { solidPng } from '../helpers/pictures.js';
import { times, typeset } from '../helpers/typeset.js';

/** One ideograph, so that no line can cut it. */
const wordAt = (index) => String.fromCharCode(0x4e00 + index);

/** Makes a seeded document of every kind of block inside every other, in which each word is different. */
class Author {
  words = 0;
  notes = {};
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 2654435761);
  }

  below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  pick = (...choices) => choices[this.below(choices.length)];
  maybe = (make) => (this.below(5) === 0 ? make() : undefined);
  some = (most, make) => times(1 + this.below(most), make);
  phrase = (most) => `${this.some(most, () => wordAt(this.words++)).join(' ')} `;
  blocks = (depth) => this.some(depth === 0 ? 12 : 3, () => this.block(depth));

  style() {
    const sides = (value) => ({ top: value, right: value, bottom: value, left: value });
    return {
      size: this.maybe(() => this.pick(6, 14, 24)),
      align: this.maybe(() => this.pick('center', 'right', 'justify')),
      indentLeft: this.maybe(() => this.pick(-10, 20, 400)),
      indentFirst: this.maybe(() => this.pick(-18, 30)),
      spaceBefore: this.maybe(() => this.pick(0, 30, 900)),
      spaceAfter: this.maybe(() => this.pick(0, 30, 900)),
      padding: this.maybe(() => sides(this.pick(4, 30))),
      borders: this.maybe(() => sides({ width: 1 })),
      keepWithNext: this.maybe(() => true),
      keepTogether: this.maybe(() => true),
      pageBreakBefore: this.maybe(() => this.below(4) === 0),
    };
  }

  placement() {
    return {
      wrap: this.pick('around', 'around', 'topAndBottom', 'front', 'behind'),
      x: this.pick('left', 'right', 'center', 40, 700),
      y: this.maybe(() => this.pick(-20, 50, 900)),
      yFrom: this.maybe(() => this.pick('page', 'margin')),
    };
  }

  image() {
    const [width, height] = [this.pick(20, 200, '50%', 2000), this.pick(undefined, 30, 1500)];
    return { type: 'image', asset: 'red', width, height, placement: this.maybe(() => this.placement()) };
  }

  run(depth) {
    if (this.below(12) === 0) return this.image();
    if (depth > 2 || this.below(12) > 0) return text(this.phrase(this.pick(3, 10, 80)));
    const note = `note${this.words}-${this.below(1e6)}`;
    this.notes[note] = { kind: this.pick('footnote', 'footnote', 'endnote'), blocks: this.blocks(depth + 2) };
    return { type: 'noteReference', note };
  }

  table(depth) {
    const span = () => this.maybe(() => 2 + this.below(2));
    const cell = () => ({ blocks: this.blocks(depth + 2), colSpan: span(), rowSpan: span() });
    const row = () => ({ cells: this.some(3, cell), minHeight: this.maybe(() => this.pick(40, 900)) });
    return { type: 'table', rows: this.some(4, row), headerRows: this.below(2), style: this.maybe(() => this.style()) };
  }

  block(depth) {
    const inner = () => this.blocks(depth + 1);
    const style = this.below(2) ? this.style() : undefined;
    const sized = () => ({
      ...style,
      width: this.maybe(() => this.pick(60, '40%', 900)),
      minHeight: this.maybe(() => 300),
    });
    const leaves = [
      () => ({ type: 'paragraph', runs: this.some(3, () => this.run(depth)), style }),
      () => ({ type: 'paragraph', runs: this.some(3, () => this.run(depth)) }),
      () => ({ type: 'heading', level: 1 + this.below(3), runs: [text(this.phrase(4))] }),
      () => ({ type: 'code', text: this.some(8, () => this.phrase(4)).join('\n') }),
      () => this.pick({ type: 'pageBreak' }, { type: 'rule' }, { type: 'figure', image: this.image() }),
    ];
    const containers = [
      () => ({ type: 'list', ordered: false, items: this.some(3, () => ({ blocks: inner() })), style }),
      () => ({ type: 'quote', blocks: inner(), style }),
      () => ({ type: 'box', blocks: inner(), style: sized(), layout: this.pick(undefined, 'row') }),
      () => ({ type: 'box', blocks: inner(), style, columns: 2 }),
      () => ({ type: 'box', blocks: inner(), style: sized(), placement: this.placement() }),
      () => this.table(depth),
    ];
    return this.pick(...leaves, ...(depth < 3 ? containers : []))();
  }

  document() {
    const section = () => ({
      page: { height: this.pick(300, 840), columns: this.maybe(() => 2) },
      continuous: this.below(2) === 0,
      blocks: this.blocks(0),
    });
    const sections = this.some(2, section);
    const assets = { red: { mediaType: 'image/png', bytes: solidPng() } };
    const styles = this.below(2) ? { body: { size: 10 } } : undefined;
    return documentOf([], { sections, notes: this.notes, assets, styles });
  }
}

const SEEDS = times(12, (index) => index + 1);

test.each(SEEDS)('every word of random document %i is on a page', async (seed) => {
  const author = new Author(seed);
  const document = author.document();
  const { pages, texts } = await typeset(document);

  // pdf.js leaves out what lies off the page.
  const found = new Set(texts.map((each) => each.text).join(''));
  const missing = times(author.words, wordAt).filter((word) => !found.has(word));
  const outside = texts.filter(({ page, right, y }) => right > pages[page - 1].width + 1 || y > pages[page - 1].height);
  expect({ missing, outside }).toEqual({ missing: [], outside: [] });
});
