// A metafile is a recording of calls to Windows' drawing interface. This takes those calls and builds a scene.
import type { Context } from '../../contract/format.js';
import {
  IDENTITY,
  type Matrix,
  matrixScale,
  multiply,
  type Path,
  type Point,
  type Rectangle,
  rectanglePath,
  scaling,
  transformPath,
  translation,
} from '../geometry/plane.js';
import { UnsupportedPicture } from '../report.js';
import type { Group, Measure, Scene, SceneNode } from '../scene/scene.js';
import type { ReadingTools } from '../svg/reading.js';
import type { MetafileHeader } from './headers.js';
import {
  BLACK,
  type Brush,
  brushToInk,
  DEFAULT_FONT,
  type Font,
  type GraphicsObject,
  makePen,
  type Pen,
  penToStroke,
  WHITE,
} from './objects.js';

type Clip = NonNullable<Group['clip']>;

/** What a metafile can save and restore. Its values are replaced, never changed. */
export interface DeviceState {
  mapMode: number;
  windowOrigin: Point;
  windowExtent: Point;
  viewportOrigin: Point;
  viewportExtent: Point;
  world: Matrix;
  pen: Pen;
  brush: Brush;
  font: Font;
  textColor: string;
  textAlign: number;
  background: string;
  /** Whether the background shows behind text and hatches. */
  opaque: boolean;
  evenOdd: boolean;
  clockwise: boolean;
  /** How a shape's colour mixes with what is below it. */
  mix: number;
  position: Point;
  /** In the scene's coordinates. */
  clips: Clip[];
}

export interface Painting {
  fill?: boolean;
  stroke?: boolean;
}

const ISOTROPIC = 7;
export const ANISOTROPIC = 8;
export const OUTLINED: Painting = { stroke: true };
export const FILLED: Painting = { fill: true };
export const FILLED_AND_OUTLINED: Painting = { fill: true, stroke: true };

/** For the mapping modes in which a unit is a fixed length, and y runs up. */
const UNITS_PER_INCH = new Map([
  [2, 254],
  [3, 2540],
  [4, 100],
  [5, 1000],
  [6, 1440],
]);
const [MIX_AND, MIX_NOTHING, MIX_COPY] = [9, 11, 13];
/** Counted in records and in tens of points. A detailed map needs a tenth of this. */
const BUDGET = 1_000_000;
const POINTS_PER_RECORD = 10;
const FAILURE_COST = 1000;
/** Clips nest in the scene, and the latest are the tightest. */
const MOST_CLIPS = 16;
/** The thinnest line is a pixel, or this share of a small picture. */
const HAIRLINE_SHARE = 1 / 600;

export class Device {
  readonly context: Context;
  readonly measure: Measure;
  /** From the recording device's pixels to the scene. */
  readonly base: Matrix;
  state: DeviceState = initialState();
  /** While it is set, shapes are gathered in it and not drawn. It is in the scene's coordinates. */
  path: Path | undefined;
  readonly #header: MetafileHeader;
  readonly #saved: DeviceState[] = [];
  readonly #root: SceneNode[] = [];
  #clipped: { clips: Clip[]; children: SceneNode[] } | undefined;
  #spent = 0;
  #pixels = 0;

  constructor(header: MetafileHeader, { context, measure }: ReadingTools) {
    const { size, frame } = header;
    if (!(size.width > 0 && size.height > 0 && Number.isFinite(frame.width * frame.height))) {
      throw new Error('it has no size');
    }
    this.context = context;
    this.measure = measure;
    this.#header = header;
    this.base = multiply(
      scaling(size.width / frame.width, size.height / frame.height),
      translation(-frame.x, -frame.y),
    );
  }

  get scene(): Scene {
    return { ...this.#header.size, root: { type: 'group', children: this.#root } };
  }

  /** From the coordinates in records to the scene. */
  get matrix(): Matrix {
    const { windowOrigin, viewportOrigin, world } = this.state;
    const [across, down] = this.#windowScale();
    const x = viewportOrigin[0] - windowOrigin[0] * across;
    const y = viewportOrigin[1] - windowOrigin[1] * down;
    return multiply(multiply(this.base, [across, 0, 0, down, x, y]), world);
  }

  /** A record that is damaged is left out, and the rest of the picture is drawn. */
  play(record: () => void): void {
    this.spend(1);
    try {
      record();
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      this.spend(FAILURE_COST);
      this.leaveOut('it is damaged');
    }
  }

  spend(amount: number): void {
    this.#spent += amount;
    if (this.#spent > BUDGET) throw new UnsupportedPicture('it has too many parts');
  }

  /** Gives the pixels of all bitmaps so far, which stay in memory together. */
  countPixels(pixels: number): number {
    this.#pixels += pixels;
    return this.#pixels;
  }

  leaveOut(reason: string): void {
    this.context.warn('IMAGE_INCOMPLETE', `A part of an EMF, WMF or SVM picture is left out, since ${reason}.`);
  }

  save(): void {
    this.#saved.push({ ...this.state });
  }

  /** A negative level counts back from the latest. */
  restore(level: number): void {
    const [state] = this.#saved.splice(level < 0 ? level : level - 1);
    this.state = state ?? this.state;
  }

  select(object: GraphicsObject | undefined): void {
    if (object?.kind === 'pen') this.state.pen = object;
    else if (object?.kind === 'brush') this.state.brush = object;
    else if (object) this.state.font = object;
  }

  draw(path: Path, painting: Painting): void {
    const placed = transformPath(path, this.matrix);
    if (!this.path) this.paint(placed, painting);
    else for (const segment of placed) this.path.push(segment);
    this.spend(path.length / POINTS_PER_RECORD);
  }

  /** Goes on from the current position, and leaves it at the end of `rest`. */
  drawOn(rest: Path): void {
    const isJoined = this.path !== undefined && this.path.length > 0;
    this.draw(isJoined ? rest : [['M', ...this.state.position], ...rest], OUTLINED);
    const last = rest.findLast((segment) => segment[0] !== 'Z');
    if (last) this.state.position = last.slice(-2) as Point;
  }

  moveTo(point: Point): void {
    this.state.position = point;
    if (this.path) this.draw([['M', ...point]], OUTLINED);
  }

  /** `path` is in the scene's coordinates. */
  paint(path: Path, painting: Painting, brush: Brush = this.state.brush): void {
    const { pen, evenOdd, opaque, background, mix } = this.state;
    const { width, height } = this.#header.size;
    const lineWidth = Math.max(
      pen.width * matrixScale(this.matrix),
      Math.min(1, Math.max(width, height) * HAIRLINE_SHARE),
    );
    const isClear = mix === MIX_AND && brush.color === WHITE;
    const fill = painting.fill && !isClear ? brushToInk(brush, opaque ? background : undefined) : undefined;
    const stroke = painting.stroke ? penToStroke(pen, lineWidth) : undefined;
    if (mix !== MIX_NOTHING && path.length > 1 && (fill || stroke))
      this.add({ type: 'shape', path, evenOdd, fill, stroke });
  }

  fillRectangle(area: Rectangle, brush: Brush = this.state.brush): void {
    const fill = brushToInk(brush, this.state.opaque ? this.state.background : undefined);
    if (fill) this.add({ type: 'shape', path: transformPath(rectanglePath(area), this.matrix), fill });
  }

  /** `path` is in the scene's coordinates. */
  clip(path: Path, mode: 'inside' | 'outside', evenOdd = false): void {
    const everything = rectanglePath({ x: 0, y: 0, ...this.#header.size });
    const inside: Clip = { path: path.length > 0 ? path : rectanglePath({ x: 0, y: 0, width: 0, height: 0 }), evenOdd };
    const clip = mode === 'inside' ? inside : { path: [...everything, ...path], evenOdd: true };
    this.state.clips = [...this.state.clips, clip].slice(-MOST_CLIPS);
  }

  clipRectangle(area: Rectangle, mode: 'inside' | 'outside'): void {
    this.clip(transformPath(rectanglePath(area), this.matrix), mode);
  }

  /** Neighbours under the same clips share their groups. */
  add(node: SceneNode): void {
    const { clips } = this.state;
    if (this.#clipped?.clips !== clips) {
      let children = this.#root;
      for (const clip of clips) {
        const group: Group = { type: 'group', children: [], clip };
        this.spend(clip.path.length / POINTS_PER_RECORD);
        children.push(group);
        children = group.children;
      }
      this.#clipped = { clips, children };
    }
    this.#clipped.children.push(node);
  }

  #windowScale(): Point {
    const { mapMode, windowExtent, viewportExtent } = this.state;
    const fixed = UNITS_PER_INCH.get(mapMode);
    if (fixed) return [this.#header.unitsPerInch / fixed, -this.#header.unitsPerInch / fixed];
    if (mapMode !== ISOTROPIC && mapMode !== ANISOTROPIC) return [1, 1];
    const [across, down] = [0, 1].map((axis) => viewportExtent[axis] / (windowExtent[axis] || 1));
    const even = Math.min(Math.abs(across), Math.abs(down));
    return mapMode === ISOTROPIC ? [Math.sign(across) * even, Math.sign(down) * even] : [across, down];
  }
}

function initialState(): DeviceState {
  return {
    mapMode: 1,
    windowOrigin: [0, 0],
    windowExtent: [1, 1],
    viewportOrigin: [0, 0],
    viewportExtent: [1, 1],
    world: IDENTITY,
    pen: makePen(0, 0, BLACK),
    brush: { kind: 'brush', color: WHITE },
    font: DEFAULT_FONT,
    textColor: BLACK,
    textAlign: 0,
    background: WHITE,
    opaque: true,
    evenOdd: true,
    clockwise: false,
    mix: MIX_COPY,
    position: [0, 0],
    clips: [],
  };
}
