// The deck's measures, in points. The master states them, and the layout of slides counts on them.
import type { Size } from '../../src/model/units.js';

export interface Area extends Size {
  x: number;
  y: number;
}

export const SLIDE: Size = { width: 960, height: 540 };

const MARGIN = 54;
const WIDTH: number = SLIDE.width - 2 * MARGIN;
export const LANE_GAP = 32;
const HALF: number = (WIDTH - LANE_GAP) / 2;

type AreaName = 'title' | 'body' | 'untitled' | 'left' | 'right' | 'footer' | 'number' | 'coverTitle' | 'coverText';

export const AREAS: Record<AreaName, Area> = {
  title: { x: MARGIN, y: 22, width: WIDTH, height: 62 },
  body: { x: MARGIN, y: 108, width: WIDTH, height: 386 },
  untitled: { x: MARGIN, y: 44, width: WIDTH, height: 450 },
  left: { x: MARGIN, y: 108, width: HALF, height: 386 },
  right: { x: MARGIN + HALF + LANE_GAP, y: 108, width: HALF, height: 386 },
  footer: { x: MARGIN, y: 504, width: WIDTH - 80, height: 20 },
  number: { x: MARGIN + WIDTH - 60, y: 504, width: 60, height: 20 },
  coverTitle: { x: 120, y: 110, width: 760, height: 170 },
  coverText: { x: 120, y: 312, width: 760, height: 150 },
};

export const SIZES = {
  cover: 44,
  divider: 36,
  title: 30,
  body: 20,
  code: 15,
  table: 16,
  caption: 14,
  speakerNotes: 12,
  footnote: 11,
  footer: 11,
} as const;

/** PowerPoint's lists have nine levels. */
export const LEVELS = 9;
export const LEVEL_INDENT = 24;
/** The space above a paragraph, as a share of its size. */
export const PARAGRAPH_SPACE = 0.5;
export const SHAPE_GAP = 14;
export const CELL_PADDING = { across: 8, down: 5 } as const;

/** Deeper items of a list are smaller, down to the third level. */
export function levelScale(level: number): number {
  return 1 - 0.1 * Math.min(level, 2);
}

/** Half the space of a paragraph keeps nested items close to the one that they belong to. */
export function levelSpace(level: number): number {
  return level === 0 ? PARAGRAPH_SPACE : PARAGRAPH_SPACE / 2;
}
