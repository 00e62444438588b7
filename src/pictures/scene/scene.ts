// A vector picture with every style, unit and reference resolved: what painters take from SVG and metafiles.
import type { Asset } from '../../model/document.js';
import type { Matrix, Path, Point } from '../geometry/plane.js';
import type { Bitmap, Size } from '../raster/bitmap.js';

/** Its size and coordinates are pixels, with y running down. What lies outside it does not show. */
export interface Scene extends Size {
  root: SceneNode;
}

export type SceneNode = Group | Shape | Label | Picture;

export interface Group {
  type: 'group';
  children: SceneNode[];
  /** Also applies to the clip and the mask. */
  transform?: Matrix;
  opacity?: number;
  clip?: { path: Path; evenOdd?: boolean };
  /** The children show as far as this is bright. */
  mask?: SceneNode;
}

export interface Shape {
  type: 'shape';
  path: Path;
  evenOdd?: boolean;
  fill?: Ink;
  stroke?: Stroke;
}

/** Text on one line, from `x` on the baseline `y`. */
export interface Label {
  type: 'label';
  text: string;
  font: LabelFont;
  x: number;
  y: number;
  width: number;
  fill: Ink;
}

export interface LabelFont {
  /** Families in order of preference, with commas between them. */
  font: string;
  size: number;
  bold: boolean;
  italic: boolean;
  letterSpacing: number;
}

export type Measure = (text: string, font: LabelFont) => number;

export interface Picture {
  type: 'picture';
  image: Asset | Bitmap;
  /** Places the unit square that the picture fills. */
  transform: Matrix;
}

export interface Ink {
  /** A string is `#rrggbb`. */
  paint: string | Gradient | Tiling;
  opacity: number;
}

export interface Stroke extends Ink {
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miterLimit: number;
  dash: number[];
  dashOffset: number;
}

/** Its end colours go on for ever. */
export interface Gradient {
  type: 'gradient';
  /** Without a radius, the colours run from `from` to `to`; with one, from the point to a circle around `to`. */
  from: Point;
  to: Point;
  radius?: number;
  /** In order, with the first at 0 and the last at 1. */
  stops: Stop[];
  transform: Matrix;
}

export interface Stop {
  offset: number;
  color: string;
  opacity: number;
}

/** Repeats the part of `tile` that lies between the origin and the size. */
export interface Tiling extends Size {
  type: 'tiling';
  tile: SceneNode;
  transform: Matrix;
}

/** The children with the group's opacity worked in, unless they might show through each other. */
export function fadedAlone(children: SceneNode[], opacity: number): SceneNode[] | undefined {
  if (opacity === 1) return children;
  const [only] = children;
  if (children.length !== 1 || only.type !== 'shape' || (only.fill && only.stroke)) return undefined;
  const faded = <T extends Ink>(ink: T | undefined): T | undefined => ink && { ...ink, opacity: ink.opacity * opacity };
  return [{ ...only, fill: faded(only.fill), stroke: faded(only.stroke) }];
}
