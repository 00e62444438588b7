// Shapes as Office draws them. Lengths are points, angles are degrees clockwise, and opacities run from 0 to 1.
import { color, sides } from './look-shapes.js';
import type { Color, Sides } from './looks.js';
import {
  arrayShape,
  boolean,
  choice,
  either,
  number,
  object,
  positive,
  recordShape,
  type Shape,
  string,
  tagged,
} from './shape.js';

/**
 * On a `Box`, whose size is its style's `width` and `minHeight`, it lies under the blocks. On an `Image`, its outline
 * cuts the picture. An `Image` with a shape and no picture is a shape without text.
 */
export interface DrawnShape {
  /** Default: a rectangle. */
  outline?: PresetOutline | CustomOutline;
  /** A box's `style.background` wins over it. */
  fill?: Fill;
  line?: ShapeLine;
  shadow?: Shadow;
  /** About the middle, after the flips. */
  rotation?: number;
  flipH?: boolean;
  flipV?: boolean;
  text?: TextFrame;
  picture?: PictureFill;
  /** The box's blocks are shapes and pictures, each with a `placement` that is measured from its top left corner. */
  group?: boolean;
}

export interface PresetOutline {
  /** One of DrawingML's names, such as `roundRect`. */
  preset: string;
  /** The values of its handles by name, in DrawingML's units. */
  adjustments?: Record<string, number>;
}

export interface CustomOutline {
  paths: OutlinePath[];
  /** The share of each side that lies outside the text's rectangle. */
  textInsets?: Sides<number>;
}

export interface OutlinePath {
  /** SVG path data, where the shape reaches from 0 to 1 both ways. */
  data: string;
  /** Default: the shape's own fill. */
  fill?: 'none' | 'lighten' | 'lightenLess' | 'darken' | 'darkenLess';
  /** Default: true. */
  stroked?: boolean;
}

export type Fill = SolidFill | GradientFill | PatternFill;

export interface SolidFill {
  type: 'solid';
  color: Color;
  opacity?: number;
}

export interface GradientFill {
  type: 'gradient';
  /** In order, with offsets from 0 to 1. */
  stops: { offset: number; color: Color; opacity?: number }[];
  /** The way that the colours run, where 0 is to the right. */
  angle?: number;
  /** The angle or the centre's circles are those in a square, which is then stretched over the shape. */
  stretched?: boolean;
  /** The colours spread from this point, given as shares of the width and height, and have no angle. */
  center?: { x: number; y: number };
}

export interface PatternFill {
  type: 'pattern';
  /** One of DrawingML's names, such as `ltUpDiag` or `pct25`. */
  pattern: string;
  color: Color;
  background?: Color;
}

export interface ShapeLine {
  width: number;
  fill: Fill;
  /** Dashes and gaps in turn, as multiples of the width. */
  dash?: number[];
  /** Default: `butt`. */
  cap?: 'butt' | 'round' | 'square';
  /** Default: `round`. */
  join?: 'miter' | 'round' | 'bevel';
  double?: boolean;
  start?: Arrowhead;
  end?: Arrowhead;
}

export interface Arrowhead {
  form: 'triangle' | 'stealth' | 'diamond' | 'oval' | 'arrow';
  /** As multiples of the line's width. */
  width: number;
  length: number;
}

export interface Shadow {
  x: number;
  y: number;
  blur: number;
  color: Color;
  opacity: number;
}

/** How a box's blocks lie in its shape. Its style's `padding` and `verticalAlign` hold too. */
export interface TextFrame {
  /** On top of the shape's own: 90 for lines that run down, and 270 for lines that run up. */
  rotation?: number;
  /** In lines that run down: the letters that stand upright, one below another. */
  standing?: 'eastAsian' | 'all';
  /** The lines are centred as one block, whatever their own alignment. */
  centered?: boolean;
  /** The text stays level when the shape turns. */
  upright?: boolean;
  /** Default: true. */
  wraps?: boolean;
  /** For text that is taller than the shape. Default: it spills over. */
  overflow?: 'grow' | 'shrink' | 'cut';
  /** Boxes of one name are linked. The first holds the text, which flows on through the others. */
  chain?: { name: string; index: number };
}

/** How an image's picture lies in its shape. Without it, the picture is stretched over the whole. */
export interface PictureFill {
  /** The share of each side of the shape that the picture leaves free. A negative one reaches over. */
  insets?: Sides<number>;
  /** Repeats the picture at its own size times `scale`, from the point `x`, `y`. */
  tile?: { x: number; y: number; scale: { x: number; y: number } };
  opacity?: number;
  recolor?: Recoloring;
}

/** Changes to a picture's pixels, in the order of the fields. */
export interface Recoloring {
  /** Pixels of this colour become transparent. */
  transparent?: Color;
  /** From -1 to 1, like `contrast`. */
  brightness?: number;
  contrast?: number;
  /** Pixels at least this bright, from 0 to 1, become white, and the others black. */
  threshold?: number;
  /** The colours that black and white become. All other pixels lie between them, by their brightness. */
  tones?: { dark: Color; light: Color };
}

const point = object({ x: number, y: number }, ['x', 'y']);
const stop = object({ offset: number, color, opacity: number }, ['offset', 'color']);

export const fill: Shape = tagged<Fill>({
  solid: object<SolidFill>({ type: string, color, opacity: number }, ['color']),
  gradient: object<GradientFill>(
    { type: string, stops: arrayShape(stop), angle: number, stretched: boolean, center: point },
    ['stops'],
  ),
  pattern: object<PatternFill>({ type: string, pattern: string, color, background: color }, ['pattern', 'color']),
});

const arrowhead = object<Arrowhead>(
  { form: choice('triangle', 'stealth', 'diamond', 'oval', 'arrow'), width: positive, length: positive },
  ['form', 'width', 'length'],
);

export const shapeLine: Shape = object<ShapeLine>(
  {
    width: number,
    fill,
    dash: arrayShape(number),
    cap: choice('butt', 'round', 'square'),
    join: choice('miter', 'round', 'bevel'),
    double: boolean,
    start: arrowhead,
    end: arrowhead,
  },
  ['width', 'fill'],
);

const outlinePath = object<OutlinePath>(
  { data: string, fill: choice('none', 'lighten', 'lightenLess', 'darken', 'darkenLess'), stroked: boolean },
  ['data'],
);

const outline = either(
  'a preset or paths',
  object<PresetOutline>({ preset: string, adjustments: recordShape(number) }, ['preset']),
  object<CustomOutline>({ paths: arrayShape(outlinePath), textInsets: sides(number) }, ['paths']),
);

export const drawnShape: Shape = object<DrawnShape>({
  outline,
  fill,
  line: shapeLine,
  shadow: object<Shadow>({ x: number, y: number, blur: number, color, opacity: number }, [
    'x',
    'y',
    'blur',
    'color',
    'opacity',
  ]),
  rotation: number,
  flipH: boolean,
  flipV: boolean,
  text: object<TextFrame>({
    rotation: number,
    standing: choice('eastAsian', 'all'),
    centered: boolean,
    upright: boolean,
    wraps: boolean,
    overflow: choice('grow', 'shrink', 'cut'),
    chain: object({ name: string, index: number }, ['name', 'index']),
  }),
  picture: object<PictureFill>({
    insets: sides(number),
    tile: object({ x: number, y: number, scale: point }, ['x', 'y', 'scale']),
    opacity: number,
    recolor: object<Recoloring>({
      transparent: color,
      brightness: number,
      contrast: number,
      threshold: number,
      tones: object({ dark: color, light: color }, ['dark', 'light']),
    }),
  }),
  group: boolean,
});
