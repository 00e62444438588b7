// Stacks shapes down a slide, and goes on to the next when it is full.

import type { NumberedNote } from '../../src/layout/simplify/unpaged.js';
import type { Block } from '../../src/model/document.js';
import type { Deck } from './deck.js';
import { type Area, SHAPE_GAP } from './design.js';
import { footnoteLines } from './footnotes.js';
import { heightOfLines, type Line } from './lines.js';
import type { PictureShape } from './picture-rows.js';
import type { Aside, Panel } from './pieces.js';
import type { Slice, TablePlan } from './table-layout.js';

export interface TextShape extends Area {
  type: 'text';
  lines: Line[];
  panel?: Panel;
}

export interface TableShape extends Area {
  type: 'table';
  plan: TablePlan;
  slices: Slice[];
}

export type Shape = TextShape | TableShape | PictureShape;

/** What one slide shows under its title. */
export interface Content {
  shapes: Shape[];
  /** With the lines that it takes at the foot. */
  footnotes: Map<NumberedNote, Line[]>;
  targets: string[];
  speakerNotes: Block[][];
  hasLanes?: boolean;
}

/** More notes than this go to the end of the deck. */
const TALLEST_FOOT = 110;

export class Stack {
  readonly contents: Content[] = [];
  readonly area: Area;
  readonly deck: Deck;
  /** The bottom of the last shape. */
  #bottom = 0;
  #foot = 0;
  /** Targets wait for what they mark, which may start the next slide. */
  #targets: string[] = [];

  constructor(area: Area, deck: Deck) {
    this.area = area;
    this.deck = deck;
    this.nextSlide();
  }

  get current(): Content {
    return this.contents[this.contents.length - 1];
  }

  get isEmpty(): boolean {
    return this.current.shapes.length === 0;
  }

  /** Where a further shape would start. */
  get top(): number {
    return this.isEmpty ? this.area.y : this.#bottom + SHAPE_GAP;
  }

  /** The height that is left for a further shape. */
  get room(): number {
    return this.#end - this.top;
  }

  /** How much the last shape may still grow. */
  get spare(): number {
    return this.#end - this.#bottom;
  }

  get #end(): number {
    return this.area.y + this.area.height - this.#foot;
  }

  nextSlide(): void {
    this.contents.push({ shapes: [], footnotes: new Map(), targets: [], speakerNotes: [] });
    this.#bottom = this.area.y;
    this.#foot = 0;
  }

  /** Starts a slide, unless this one has the room or is still empty. */
  ensure(height: number): void {
    if (height > this.room && !this.isEmpty) this.nextSlide();
  }

  add<T extends Shape>(shape: T): T {
    this.current.shapes.push(shape);
    this.grow(shape, 0);
    return shape;
  }

  grow(shape: Shape, height: number): void {
    shape.height += height;
    this.#bottom = Math.max(this.#bottom, shape.y + shape.height);
    this.placeTargets();
  }

  addAside(aside: Aside): void {
    if (aside.type === 'target') this.#targets.push(aside.id);
    else this.current.speakerNotes.push(aside.blocks);
  }

  placeTargets(): void {
    if (this.#targets.length === 0) return;
    for (const id of this.#targets.splice(0)) this.current.targets.push(id);
  }

  /** The room that the line's notes would like at the foot. */
  measureFootHeight({ runs }: Line): number {
    let height = 0;
    for (const span of runs) {
      if (span.type === 'text' && span.note) height += heightOfLines(footnoteLines(span.note, this.deck));
    }
    return height && Math.min(height + SHAPE_GAP, TALLEST_FOOT);
  }

  /** Gives the slide the targets and notes of a line that has been placed on it. */
  attach({ runs }: Line): void {
    for (const span of runs) {
      if (span.type === 'anchor') this.current.targets.push(span.id);
      else if (span.type === 'text' && span.note) this.addFootnote(span.note);
    }
  }

  /** One that does not fit is left for the end of the deck. */
  addFootnote(note: NumberedNote): void {
    const lines = footnoteLines(note, this.deck);
    const height = heightOfLines(lines) + (this.#foot === 0 ? SHAPE_GAP : 0);
    if (lines.length === 0 || height > this.spare || this.#foot + height > TALLEST_FOOT) return;
    this.current.footnotes.set(note, lines);
    this.#foot += height;
  }
}
