// The sixteen boxes in a page's margins (CSS Paged Media 3, section 5).

import { readArgument } from '../../../css/values.js';
import { isMarginBox } from '../../../model/boxed.js';
import type { CssBox, CssLook } from '../../../model/css.js';
import type { Block, Section } from '../../../model/document.js';
import { getOrCreate } from '../../../model/maps.js';
import { walk } from '../../../model/walk.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import { planTag } from '../../items.js';
import { autoMarginShare } from '../alignment.js';
import type { Box } from '../box.js';
import type { Builder } from '../build/builder.js';
import { Normaliser } from '../build/normalise.js';
import { resolveEdges, type Sides } from '../edges.js';
import type { Engine } from '../engine.js';
import type { Placed } from '../fragment.js';
import { contribute, resolveSize } from '../sizes.js';
import type { Style } from '../style.js';
import { type PageKind, pickMatching } from './sheets.js';

/** A page in pixels, with the running elements that it shows. */
export interface MarginPage {
  kind: PageKind;
  style: Style;
  width: number;
  height: number;
  margins: Sides;
  findRunning(argument: string): Box | undefined;
}

type Edge = keyof Sides;

const PLACES = { level: ['left', 'center', 'right'], upright: ['top', 'middle', 'bottom'] };
const VERTICAL_PLACES: Record<string, string> = { top: 'start', middle: 'center', bottom: 'end' };

function findSource({ css }: Block): CssBox {
  return (css as CssBox[])[0];
}

export class MarginBoxes {
  readonly #blocks: Block[];
  readonly #builder: Builder;
  readonly #engine: Engine;
  readonly #built = new Map<Style, Map<string, Box | null>>();

  constructor({ header = [], footer = [] }: Section, builder: Builder, engine: Engine) {
    this.#blocks = [...header, ...footer].filter(isMarginBox);
    this.#builder = builder;
    this.#engine = engine;
  }

  /** Positions count from the corner of the paper. */
  place(page: MarginPage): Placed[] {
    if (this.#blocks.length === 0) return [];
    const matching = pickMatching(this.#blocks, (block) => findSource(block).page as string, page.kind);
    const find = (name: string): Box | undefined =>
      this.#find(
        name,
        matching.filter((block) => findSource(block).tag === `@${name}`),
        page,
      );
    const { width, height, margins } = page;
    const [columns, rows] = [
      [0, margins.left, width - margins.right, width],
      [0, margins.top, height - margins.bottom, height],
    ];
    const cell = (column: number, row: number): Rectangle => ({
      x: columns[column],
      y: rows[row],
      width: columns[column + 1] - columns[column],
      height: rows[row + 1] - rows[row],
    });
    const edges: [Edge, Rectangle][] = [
      ['top', cell(1, 0)],
      ['left', cell(0, 1)],
      ['right', cell(2, 1)],
      ['bottom', cell(1, 2)],
    ];
    const corners = [
      ['top-left', 0, 0],
      ['top-right', 2, 0],
      ['bottom-left', 0, 2],
      ['bottom-right', 2, 2],
    ] as const;
    return [
      ...corners.flatMap(([name, column, row]) =>
        this.#placeIn(find(`${name}-corner`), cell(column, row), column === 0 ? 1 : 0, row === 0 ? 1 : 0),
      ),
      ...edges.flatMap(([edge, area]) => this.#placeEdge(edge, area, find)),
    ];
  }

  #find(name: string, blocks: Block[], page: MarginPage): Box | undefined {
    const look: CssLook = Object.assign({}, ...blocks.map((block) => findSource(block).look));
    if (!look.content || look.content === 'none') return undefined;
    const { id } = findSource(blocks.findLast((block) => findSource(block).look.content) as Block);
    const content = blocks.filter((block) => findSource(block).id === id);
    const key = [
      name,
      ...blocks.map((block) => findSource(block).id),
      ...listRunning(content).map((argument) => page.findRunning(argument)?.source?.id),
    ].join();
    return (
      getOrCreate(
        getOrCreate(this.#built, page.style, () => new Map()),
        key,
        () => this.#build(name, look, content, page),
      ) ?? undefined
    );
  }

  #build(name: string, look: CssLook, content: Block[], page: MarginPage): Box {
    const [edge, place, corner] = name.split('-');
    const isLevel = edge === 'top' || edge === 'bottom';
    const inward = place === 'left' ? 'right' : 'left';
    const usual = {
      'text-align': corner ? inward : (isLevel && place) || 'center',
      'vertical-align': isLevel ? 'middle' : place,
    };
    const own: CssLook = { ...usual, ...look, display: 'block' };
    const box = this.#builder.create(page.style, {
      ...own,
      'align-content': VERTICAL_PLACES[own['vertical-align']] ?? 'start',
    });
    box.source = findSource(content[0]);
    box.holdsAll = true;
    this.#builder.addBlocks(
      content.map((block) => ({ ...block, css: block.css?.slice(1) })),
      box,
      planTag('Div', undefined),
    );
    return new Normaliser(this.#builder, page.findRunning).normalise(box);
  }

  #placeEdge(edge: Edge, area: Rectangle, find: (name: string) => Box | undefined): Placed[] {
    const isLevel = edge === 'top' || edge === 'bottom';
    const boxes = PLACES[isLevel ? 'level' : 'upright'].map((place) => find(`${edge}-${place}`));
    const room = isLevel ? area.width : area.height;
    const sizes = shareRoom(
      boxes.map((box) => box && this.#measure(box, area, isLevel)),
      room,
    );
    return boxes.flatMap((box, index) => {
      const start = ((room - sizes[index]) * index) / 2;
      const part = isLevel
        ? { ...area, x: area.x + start, width: sizes[index] }
        : { ...area, y: area.y + start, height: sizes[index] };
      return this.#placeIn(box, part, Number(edge === 'left'), Number(edge === 'top'));
    });
  }

  #measure(box: Box, area: Rectangle, isLevel: boolean): Demand {
    const { style } = box;
    const edges = resolveEdges(box, area.width);
    const given = isLevel
      ? resolveSize(style.width, area.width, style, edges.across)
      : resolveSize(style.height, area.height, style, edges.down);
    const margins = isLevel ? edges.marginAcross : edges.marginDown;
    if (given !== undefined) return { min: given + margins, max: given + margins, isFixed: true };
    if (isLevel) return { ...contribute(box, this.#engine), isFixed: false };
    const height = this.#engine.layOut(box, { width: area.width, height: undefined }).height + margins;
    return { min: height, max: height, isFixed: false };
  }

  /** A box that is smaller than its room keeps to the page's content. */
  #placeIn(box: Box | undefined, area: Rectangle, shareX: number, shareY: number): Placed[] {
    if (!box) return [];
    const { style } = box;
    const { margin, marginAcross, marginDown } = resolveEdges(box, area.width);
    const fixedHeight = style.height === 'auto' ? Math.max(area.height - marginDown, 0) : undefined;
    // A percentage has been worked into the area's width already.
    const fixedWidth = typeof style.width === 'function' ? area.width - marginAcross : undefined;
    const fragment = this.#engine.layOut(box, { width: area.width, height: area.height, fixedWidth, fixedHeight });
    const x =
      area.x +
      margin.left +
      (area.width - marginAcross - fragment.width) * (autoMarginShare(style.marginLeft, style.marginRight) ?? shareX);
    const y =
      area.y +
      margin.top +
      (area.height - marginDown - fragment.height) * (autoMarginShare(style.marginTop, style.marginBottom) ?? shareY);
    return [{ fragment, x, y }];
  }
}

function listRunning(blocks: Block[]): string[] {
  const found: string[] = [];
  const note = ({ css }: { css?: CssBox[] }): void => {
    const argument = readArgument(css?.at(-1)?.look.content ?? '', 'element');
    if (argument) found.push(argument);
  };
  walk(blocks, { block: note, run: note });
  return found;
}

interface Demand {
  min: number;
  max: number;
  isFixed: boolean;
}

const NO_DEMAND: Demand = { min: 0, max: 0, isFixed: true };

/** Section 5.3.2: the sizes of an edge's three boxes. The middle one stays in the middle. */
function shareRoom([first = NO_DEMAND, middle, last = NO_DEMAND]: (Demand | undefined)[], room: number): number[] {
  if (!middle) {
    const [start, end] = shareBetween(first, last, room);
    return [start, 0, end];
  }
  const sides = {
    min: 2 * Math.max(first.min, last.min),
    max: 2 * Math.max(first.max, last.max),
    isFixed: first.isFixed && last.isFixed,
  };
  const [centre] = shareBetween(middle, sides, room);
  const [start, end] = [first, last].map(({ isFixed, min, max }) =>
    isFixed ? max : Math.max((room - centre) / 2, min),
  );
  return [start, centre, end];
}

function shareBetween(a: Demand, b: Demand, room: number): [number, number] {
  if (a.isFixed || b.isFixed) return [a.isFixed ? a.max : room - b.max, b.isFixed ? b.max : room - a.max];
  const fits = a.max + b.max <= room;
  const [baseA, baseB] = fits ? [a.max, b.max] : [a.min, b.min];
  const [weightA, weightB] = fits || baseA + baseB > room ? [baseA, baseB] : [a.max - a.min, b.max - b.min];
  const first = baseA + (room - baseA - baseB) * (weightA + weightB > 0 ? weightA / (weightA + weightB) : 0.5);
  return [first, room - first];
}
