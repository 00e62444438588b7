// One paragraph from the members of a block's lines, whatever boxes its words lie in.
import type { Image, Run } from '../../../model/document.js';
import type { TextLook } from '../../../model/looks.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import { bottomEdge, rightEdge, TOLERANCE, unite } from './areas.js';
import { findItem } from './items.js';
import { enterBox, readAlignment, readTextLook } from './looks.js';
import { holdsStructure, isContainer, isWords, listAnchors, listMembers, type Member, someBox } from './members.js';
import { isPicture, readPicture } from './pictures.js';
import { RunWriter } from './runs.js';
import type { Surround } from './scene.js';

/** A margin of this many pixels parts words as a space does. */
const LEAST_GAP = 2;
/** The width of a space that does not break, in ems. */
const SPACE_WIDTH = 0.28;
const MOST_SPACES = 200;
/** A float with no more text than this is a word's first letter. */
const LONGEST_INITIAL = 3;
const SIGNS = { checked: '☒', unchecked: '☐', disc: '•', circle: '◦', square: '▪' };
const RADIO_SIGNS = { ...SIGNS, checked: '◉', unchecked: '○' };

export class Sentence {
  readonly writer: RunWriter;
  /** The floats and absolute boxes that are no part of it. */
  readonly asides: Member[] = [];
  /** The bounds of what it shows. */
  ink: Rectangle | undefined;
  readonly #block: Box;
  readonly #room: Rectangle;
  readonly #isOneLine: boolean;
  /** What floats to the end of its only line. */
  readonly #closing: Member[] = [];
  readonly #isHeading: boolean;

  constructor(block: Box, surround: Surround, room: Rectangle, isOneLine: boolean) {
    const look: TextLook = readTextLook(block.style, surround);
    this.writer = new RunWriter(look, surround);
    this.#block = block;
    this.#room = room;
    this.#isOneLine = isOneLine;
    this.#isHeading = surround.node?.type === 'heading';
  }

  read(members: Member[]): Run[] {
    for (const member of members) this.#add(member);
    if (this.#closing.length > 0) this.writer.addTab({ position: rightEdge(this.#room), align: 'right' });
    for (const member of this.#closing.toReversed()) this.#addContainer(member);
    return this.writer.finish();
  }

  #add(member: Member): void {
    const { box, surround, edge } = member;
    if (edge) this.#addEdge(member);
    else if (box.kind === 'text') this.#addText(member);
    else if (box.flow === 'absolute') this.asides.push(member);
    else if (isPicture(box)) this.#addPicture(member);
    else if (box.flow === 'floats') this.#addFloat(member);
    else if (isContainer(box)) this.#addContainer(member);
    else if (box.kind === 'break') this.writer.breakLine();
    else if (box.kind === 'leader')
      this.writer.addTab({ position: rightEdge(this.#room), align: 'right', leader: 'dot' });
    else this.#addSign(box, surround);
  }

  #cover(box: Box, { scene }: Surround): void {
    const area = scene.find(box)?.area;
    if (area) this.ink = this.ink ? unite([this.ink, area]) : area;
  }

  #addText({ box, surround }: Member): void {
    const isListed = box.tag?.role === 'Lbl' && findItem(box) !== undefined;
    if (box.style.visibility !== 'visible' || isListed) return;
    this.writer.addText(box, surround);
    if (isWords(box)) this.#cover(box, surround);
  }

  #addEdge({ box, surround, edge }: Member): void {
    if (edge === 'start') {
      surround.scene.losses.survey(box);
      for (const { id } of listAnchors(box, surround)) this.writer.add({ type: 'anchor', id });
    }
    const edges = surround.scene.find(box)?.fragment.edges;
    if (!edges) return;
    const side = edge === 'start' ? 'left' : 'right';
    const isShaded = enterBox(box, surround).backdrop !== surround.backdrop;
    if (edges.margin[side] + (isShaded ? 0 : edges.inset[side]) >= LEAST_GAP) this.writer.leaveGap();
  }

  #addPicture({ box, surround }: Member): void {
    const image: Image | undefined = readPicture(box, surround.scene);
    if (!image) return;
    const margin = surround.scene.find(box)?.fragment.edges.margin;
    const floats = box.flow === 'floats' && (!this.#isOneLine || box.style.float === 'right');
    if (floats) image.placement ??= { wrap: 'around', x: box.style.float === 'right' ? 'right' : 'left', y: 0 };
    else this.#cover(box, surround);
    if (!floats && (margin?.left ?? 0) >= LEAST_GAP) this.writer.leaveGap();
    for (const { id } of listAnchors(box, surround)) this.writer.add({ type: 'anchor', id });
    this.writer.add(image);
    if (!floats && (margin?.right ?? 0) >= LEAST_GAP) this.writer.leaveGap();
  }

  /** A list draws its own markers and check boxes. */
  #addSign(box: Box, surround: Surround): void {
    const { replacement, style, tag } = box;
    if (!replacement?.sign) return;
    const item = findItem(box);
    const isListed = tag?.role === 'Lbl' ? item !== undefined : item?.list.items[item.index].checked !== undefined;
    if (isListed) return;
    this.writer.addWords((style.appearance === 'radio' ? RADIO_SIGNS : SIGNS)[replacement.sign], box, surround);
    this.writer.leaveGap();
    this.#cover(box, surround);
  }

  #addFloat(member: Member): void {
    const { box, surround } = member;
    const measured = surround.scene.find(box);
    const isWord = !holdsStructure(box) && measured !== undefined && countLines(box, surround) <= 1;
    const isInitial = box.style.float === 'left' && !someBox(box, ({ text }) => text.trim().length > LONGEST_INITIAL);
    if (!isWord || !(this.#isOneLine || isInitial)) this.asides.push(member);
    else if (box.style.float === 'right') this.#closing.push(member);
    else this.#addContainer(member);
  }

  #addContainer({ box, surround: outer }: Member): void {
    const { scene } = outer;
    const measured = scene.find(box);
    const surround = enterBox(box, outer);
    scene.losses.survey(box);
    for (const { id } of listAnchors(box, outer)) this.writer.add({ type: 'anchor', id });
    if (!measured) return;
    const { area, fragment } = measured;
    const { margin, inset } = fragment.edges;
    const isApart = box.style.width !== 'auto' || (!box.isInline && box.flow === 'in');
    const isLabel = this.#isLabel(box);
    if (isApart || margin.left + inset.left >= LEAST_GAP) this.writer.leaveGap();
    if (someBox(box, (inner) => isWords(inner) || inner.replacement !== undefined || isPicture(inner))) {
      if (!box.isInline && box.flow === 'in') this.#partFromLast(area);
      for (const member of listMembers(box, surround)) this.#add(member);
    } else this.#addBlank(box, surround, outer, area);
    if (box.isInline) this.#cover(box, outer);
    if (isLabel) this.writer.addTab({ position: rightEdge(area) + margin.right });
    else if (isApart || (margin.right + inset.right >= LEAST_GAP && box.flow === 'in')) this.writer.leaveGap();
  }

  /** A box of a set width at the start of a line makes a column of what follows it. */
  #isLabel(box: Box): boolean {
    const last = this.writer.runs.at(-1);
    const { style } = this.#block;
    const isSized = box.style.width !== 'auto' || box.style.minWidth !== 'auto';
    const startsLine = last === undefined || last.type === 'lineBreak';
    return (
      isSized && startsLine && style.direction === 'ltr' && readAlignment(style) === 'left' && someBox(box, isWords)
    );
  }

  /** The blocks of a heading keep their lines, and one at its far edge keeps its side. */
  #partFromLast(area: Rectangle): void {
    const { ink } = this;
    if (!ink || !this.#isHeading) return;
    const isBelow = area.y >= bottomEdge(ink) - area.height / 2;
    const isAtEnd = rightEdge(this.#room) - rightEdge(area) < TOLERANCE && area.x > this.#room.x + this.#room.width / 2;
    if (isBelow) {
      if (this.writer.runs.at(-1)?.type !== 'lineBreak') this.writer.breakLine();
    } else if (isAtEnd) this.writer.addTab({ position: rightEdge(this.#room), align: 'right' });
  }

  /** A box without content is a patch of colour, or a line to write on. */
  #addBlank(box: Box, surround: Surround, outer: Surround, area: Rectangle): void {
    const { borderBottomWidth, borderTopWidth, fontSize, visibility } = box.style;
    const underline = borderBottomWidth > 0 && (borderTopWidth === 0 || box.source?.tag === 'input');
    if (!box.isInline || visibility !== 'visible' || (!underline && surround.backdrop === outer.backdrop)) return;
    const count = Math.min(Math.ceil(area.width / Math.max(fontSize * SPACE_WIDTH, 1)), MOST_SPACES);
    this.writer.addWords('\u00a0'.repeat(count), box, surround, underline ? { underline } : undefined);
  }
}

/** Of the box and all blocks in it. */
export function countLines(box: Box, surround: Surround): number {
  if (!box.hasLines) return box.children.reduce((count, child) => count + countLines(child, surround), 0);
  const children = surround.scene.find(box)?.fragment.children ?? [];
  return children.filter(({ fragment }) => fragment.kind === 'line' && fragment.height > 0).length;
}
