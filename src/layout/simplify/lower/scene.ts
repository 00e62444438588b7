// Where layout has put each box.

import type { Code, Heading, Paragraph } from '../../../model/document.js';
import type { Size } from '../../../model/units.js';
import { type Rectangle, transformBounds } from '../../../pictures/geometry/plane.js';
import type { Setting } from '../../setting.js';
import type { Box } from '../../web/box.js';
import type { ColumnSet, Fragment } from '../../web/fragment.js';
import { findMatrix } from '../../web/paint/effects.js';
import { isTransformed } from '../../web/style.js';
import { shrink, unite } from './areas.js';
import type { Losses } from './losses.js';

export interface Measured {
  /** The border box. For text and inline boxes, the bounds of all their parts. */
  area: Rectangle;
  fragment: Fragment;
}

/** What the boxes around a box hand down to it. */
export interface Surround {
  scene: Scene;
  /** The opaque colour behind it. */
  backdrop: string;
  opacity: number;
  /** The block whose text its lines are. */
  node: Paragraph | Heading | Code | undefined;
}

/** The page's room for content, in pixels, and the corner of that room on the paper, in points. */
export interface PageArea extends Size {
  left: number;
  top: number;
}

export class Scene {
  readonly setting: Setting;
  readonly page: PageArea;
  readonly losses: Losses;
  /** For a box whose content is set in columns: the room that they take together. */
  readonly columns: Map<Box, { set: ColumnSet; area: Rectangle }> = new Map();
  /** The values that `string-set` gives each name. */
  readonly strings: Map<string, Set<string>> = new Map();
  /** Absolute boxes that are only a colour, on which the text of other boxes can lie. */
  readonly panels: { area: Rectangle; color: string; under: string }[] = [];
  readonly #measured = new Map<Box, Measured>();

  constructor(setting: Setting, page: PageArea, losses: Losses) {
    this.setting = setting;
    this.page = page;
    this.losses = losses;
  }

  find(box: Box): Measured | undefined {
    return this.#measured.get(box);
  }

  /** Notes the places of a fragment and of all that it holds. */
  measure(fragment: Fragment, left: number, top: number): void {
    const { kind, box, width, height, columns } = fragment;
    const area = { x: left + fragment.shiftX, y: top + fragment.shiftY, width, height };
    if (kind === 'box' && box.kind !== 'inline' && isTransformed(box.style)) moveAsTransformed(area, box);
    if (kind === 'box' || kind === 'text') this.#note(fragment, area);
    if (columns) {
      this.columns.set(columns.strip.box, { set: columns, area });
      this.measure(columns.strip, area.x, area.y);
      return;
    }
    for (const child of fragment.children)
      this.measure(child.fragment, area.x + child.x, area.y + child.y - fragment.scroll);
  }

  #note(fragment: Fragment, area: Rectangle): void {
    const { box } = fragment;
    const known = this.#measured.get(box);
    const isInParts = box.kind === 'text' || box.kind === 'inline' || fragment.cutAbove > 0;
    if (known && isInParts) known.area = unite([known.area, area]);
    else this.#measured.set(box, { area, fragment });
  }
}

/** The box keeps its size and stays upright, around the point to which its middle goes. */
function moveAsTransformed(area: Rectangle, { style }: Box): void {
  const bounds = transformBounds(area, findMatrix(style, area));
  area.x = bounds.x + (bounds.width - area.width) / 2;
  area.y = bounds.y + (bounds.height - area.height) / 2;
}

export function findContentArea({ area, fragment }: Measured): Rectangle {
  return shrink(area, fragment.edges.inset);
}
