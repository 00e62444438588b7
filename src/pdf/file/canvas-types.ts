// What `onPage` is given. Positions count from the page's top left corner, and y runs down.
import type { Length } from '../../model/units.js';
import type { PdfDictionary, PdfObject, PdfStream, PdfText, PdfValue } from '../objects.js';
import type { ResourceKind } from './content.js';

/** Colours are written as in CSS. */
export interface CanvasTextStyle {
  /** Default: the theme's text font. */
  font?: string;
  /** Default: 11 points. */
  size?: number;
  color?: string;
  bold?: boolean;
  italic?: boolean;
  letterSpacing?: number;
  /** Which part of each line lies at `x`. Default: `left`. */
  align?: 'left' | 'center' | 'right';
  /** From one baseline to the next, as a multiple of the size. Default: 1.2. */
  lineHeight?: number;
  /** Marks it as page furniture, which screen readers skip. */
  decorative?: boolean;
}

/** A shape with neither a fill nor a stroke gets a black outline. */
export interface CanvasShapeStyle {
  fill?: string;
  stroke?: string;
  /** Default: 1 point. */
  lineWidth?: Length;
  /** Lengths that are drawn and skipped in turn. */
  dash?: number[];
  cap?: 'butt' | 'round' | 'square';
  join?: 'miter' | 'round' | 'bevel';
}

/** With one side given, the other follows. With both, the picture is fitted into that box and centred. */
export interface CanvasImageOptions {
  width?: Length;
  height?: Length;
  /** Default: the picture's own. One without any is marked as decoration. */
  alt?: string;
}

/** The parts apply to what is drawn from the last to the first: `matrix`, `scale`, `rotate`, `translate`. */
export interface CanvasTransform {
  translate?: [x: Length, y: Length];
  /** Degrees, clockwise. */
  rotate?: number;
  scale?: number | [x: number, y: number];
  matrix?: [a: number, b: number, c: number, d: number, e: number, f: number];
}

/** The file's objects before they are written. Nothing checks that what is put here is valid PDF. */
export interface PdfObjects {
  /** This page's dictionary, without its `Contents` and `Resources`, which are added later. */
  readonly page: PdfObject<PdfDictionary>;
  /** Entries for the catalogue. Each replaces the one that would have been written. */
  readonly catalog: PdfDictionary;
  /** A text string. A plain JavaScript string is a name. */
  text(text: string): PdfText;
  indirect<Value extends PdfValue>(value: Value): PdfObject<Value>;
  stream(dictionary: PdfDictionary, data: Uint8Array): PdfStream;
  /** Lists a resource for this page, and gives the name, with its slash, by which operators call it. */
  resource(kind: ResourceKind, value: PdfValue): string;
  /** Draws with content operators, in the canvas's coordinates. The graphics state is restored afterwards. */
  write(operators: string): void;
}

export interface PdfCanvas {
  /** From 1, whatever number the page shows. */
  readonly pageNumber: number;
  readonly pageCount: number;
  /** In points. */
  readonly width: number;
  readonly height: number;
  readonly objects: PdfObjects;
  /** `y` is the first baseline. Lines end only at `\n`. */
  text(text: string, x: Length, y: Length, style?: CanvasTextStyle): PdfCanvas;
  /** Of the longest line, in points. */
  textWidth(text: string, style?: CanvasTextStyle): number;
  line(x1: Length, y1: Length, x2: Length, y2: Length, style?: CanvasShapeStyle): PdfCanvas;
  rectangle(
    x: Length,
    y: Length,
    width: Length,
    height: Length,
    style?: CanvasShapeStyle & { radius?: Length },
  ): PdfCanvas;
  circle(x: Length, y: Length, radius: Length, style?: CanvasShapeStyle): PdfCanvas;
  /** `data` is in SVG's path syntax, in points. */
  path(data: string, style?: CanvasShapeStyle): PdfCanvas;
  /** Draws the bytes of a picture file, or what `barcode` and `chart` give, from its top left corner. */
  image(
    picture: Uint8Array | { bytes: Uint8Array; alt?: string },
    x: Length,
    y: Length,
    options?: CanvasImageOptions,
  ): PdfCanvas;
  /** Applies to what `draw` draws before it returns. */
  transform(transform: CanvasTransform, draw: () => void): PdfCanvas;
}
