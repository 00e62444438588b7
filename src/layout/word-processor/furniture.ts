// Headers, footers and the watermark that lies in the header.

import type { Block, Section } from '../../model/document.js';
import type { Watermark } from '../../model/looks.js';
import type { Size } from '../../model/units.js';
import { spellStory } from './blocks.js';
import type { Looks } from './looks.js';
import { type Page, textWidth } from './page.js';
import { type Scope, storyScope } from './scope.js';

export type FurnitureKind = 'header' | 'footer';
export type FurnitureType = 'default' | 'first' | 'even';

export const FURNITURE_KINDS: FurnitureKind[] = ['header', 'footer'];

const SLOTS = {
  header: { default: 'header', first: 'firstHeader', even: 'evenHeader' },
  footer: { default: 'footer', first: 'firstFooter', even: 'evenFooter' },
} as const;

const DEFAULT_OPACITY = 0.25;
/** The share of the room along its line that a watermark fills. */
const FILL = 0.7;
const LARGEST_SIZE = 140;
/** WordArt stretches its letters to fill the shape, and they are this share of the font size tall. */
const INK_HEIGHT = 0.75;

export function findFurniture(section: Section, kind: FurnitureKind, type: FurnitureType): Block[] | undefined {
  return section[SLOTS[kind][type]] ?? section[kind];
}

export function hasFirstPage({ firstHeader, firstFooter }: Section): boolean {
  return (firstHeader ?? firstFooter) !== undefined;
}

export function hasEvenPages({ evenHeader, evenFooter }: Section): boolean {
  return (evenHeader ?? evenFooter) !== undefined;
}

/** `lead` is what its first paragraph starts with. */
export function spellFurniture(blocks: Block[], kind: FurnitureKind, lead: string, page: Page, outer: Scope): string {
  return spellStory(blocks, storyScope(outer, 'furniture', textWidth(page), outer.job.styles.paragraph(kind)), lead);
}

/** Bold letters that are stretched over a shape in the middle of the page. */
export interface WatermarkShape extends Size {
  text: string;
  family: string;
  /** Six digits without `#`. */
  color: string | undefined;
  opacity: number;
  /** Whole degrees, clockwise. */
  rotation: number;
}

export function shapeWatermark(watermark: Watermark | undefined, page: Size, looks: Looks): WatermarkShape | undefined {
  const text = watermark?.text.replace(/\s+/g, ' ').trim();
  if (!watermark || !text) return undefined;
  const { opacity = DEFAULT_OPACITY, angle = (Math.atan2(page.height, page.width) * 180) / Math.PI } = watermark;
  const unitWidth = looks.fonts.measureText(text, { font: 'heading', bold: true });
  const radians = (angle * Math.PI) / 180;
  const room = Math.min(page.width / Math.abs(Math.cos(radians)), page.height / Math.abs(Math.sin(radians)));
  const size = watermark.size ?? Math.min(LARGEST_SIZE, (room * FILL) / Math.max(unitWidth, 1));
  return {
    text,
    family: looks.family('heading'),
    color: looks.color(watermark.color) ?? looks.color('muted'),
    opacity,
    width: size * unitWidth,
    height: size * INK_HEIGHT,
    rotation: Math.round(360 - (angle % 360)) % 360,
  };
}
