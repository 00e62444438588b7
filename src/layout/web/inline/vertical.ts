// The height of a line, and where each of its parts stands (CSS 2, section 10.8).
import { resolve } from '../../../css/lengths.js';
import type { Box } from '../box.js';
import { resolveEdges } from '../edges.js';
import type { Engine } from '../engine.js';
import { position } from '../finish.js';
import type { Metrics } from '../fonts.js';
import { Fragment, moveAll, type Placed } from '../fragment.js';
import { scrolls } from '../style.js';
import type { LineInput, Part } from './line-box.js';

/** A part with the room that it and its content take around its own baseline. */
interface Measured extends Metrics {
  part: Part;
  inner: Measured[];
  /** From its parent's baseline down to its own, unless it keeps to an edge of the line. */
  drop: number | 'top' | 'bottom';
}

export function alignVertically(root: Part, input: LineInput, engine: Engine): Fragment {
  const atEdges: Measured[] = [];
  const line = measure(root, engine, atEdges);
  const isEmpty = !takesRoom(root);
  let { ascent, descent } = isEmpty || line.ascent === -Infinity ? { ascent: 0, descent: 0 } : line;
  for (const part of atEdges) {
    const more = Math.max(part.ascent + part.descent - ascent - descent, 0);
    if (part.drop === 'top') descent += more;
    else ascent += more;
  }
  const fragment = new Fragment('line', input.block, input.width, ascent + descent);
  if (!isEmpty) fragment.baseline = ascent;
  const setting = { input, engine, height: fragment.height };
  return fragment.hold(line.inner.map((part) => place(part, ascent, setting)));
}

function takesRoom({ parts }: Part): boolean {
  return parts.some((part) =>
    part.fragment ? part.fragment.kind !== 'placeholder' : part.width !== 0 || takesRoom(part),
  );
}

function measure(part: Part, engine: Engine, atEdges: Measured[]): Measured {
  const { ascent, descent } = measureOwn(part, engine);
  const measured: Measured = { part, inner: [], drop: 0, ascent, descent };
  for (const child of part.parts) {
    const inner = measure(child, engine, atEdges);
    measured.inner.push(inner);
    inner.drop = findDrop(inner, part.box, engine);
    if (typeof inner.drop !== 'number') atEdges.push(inner);
    else {
      measured.ascent = Math.max(measured.ascent, inner.ascent - inner.drop);
      measured.descent = Math.max(measured.descent, inner.descent + inner.drop);
    }
  }
  return measured;
}

const NO_ROOM: Metrics = { ascent: -Infinity, descent: -Infinity };

function measureOwn({ box, fragment, parts }: Part, engine: Engine): Metrics {
  if (fragment?.kind === 'placeholder') return NO_ROOM;
  if (fragment && fragment.kind !== 'text') {
    const ascent = fragment.edges.margin.top + findBaseline(fragment);
    return { ascent, descent: fragment.height + fragment.edges.marginDown - ascent };
  }
  // Without a modern doctype, only text gives a box the height of a line.
  if (engine.quirks && (fragment ? box.kind === 'break' : !parts.some(isText))) {
    if (fragment || !parts.some((part) => part.box.kind === 'break') || parts.length > 1) return NO_ROOM;
  }
  const face = box.style.lineHeight === 'normal' && fragment?.span?.font?.face;
  return face ? engine.fonts.measureNormalLine(face, box.style.fontSize) : engine.fonts.resolve(box.style).line;
}

function isText({ box }: Part): boolean {
  return box.kind === 'text';
}

/** Of an atomic box, from its top. */
function findBaseline({ box, height, edges, baseline, lastBaseline }: Fragment): number {
  const bottom = height + edges.margin.bottom;
  const { graphic, sign } = box.replacement ?? {};
  if (sign?.endsWith('checked')) return height;
  if (graphic?.depth) return bottom - (graphic.depth / graphic.height) * height;
  if (box.kind !== 'block') return baseline ?? bottom;
  return scrolls(box.style) && box.style.appearance === 'none' ? bottom : (lastBaseline ?? bottom);
}

function findDrop({ part, ascent, descent }: Measured, parent: Box, engine: Engine): Measured['drop'] {
  const { style, kind } = part.box;
  const align = style.verticalAlign;
  if (align === 'baseline' || kind === 'text' || ascent === -Infinity) return 0;
  if (align === 'top' || align === 'bottom') return align;
  const outer = engine.fonts.resolve(parent.style);
  if (align === 'sub') return parent.style.fontSize / 5 + 1;
  if (align === 'super') return -(parent.style.fontSize / 3 + 1);
  if (align === 'middle') return (ascent - descent - outer.xHeight) / 2;
  if (align === 'text-top') return ascent - outer.ascent;
  if (align === 'text-bottom') return outer.descent - descent;
  const { line } = engine.fonts.resolve(style);
  return -resolve(align, line.ascent + line.descent);
}

interface Setting {
  input: LineInput;
  engine: Engine;
  /** Of the line. */
  height: number;
}

/** In the line's coordinates. */
function place(measured: Measured, parentBaseline: number, setting: Setting): Placed {
  const { part, drop, ascent, descent } = measured;
  const baseline =
    typeof drop === 'number' ? parentBaseline + drop : { top: ascent, bottom: setting.height - descent }[drop];
  const { fragment, x, box } = part;
  if (!fragment) return placeInline(measured, baseline, setting);
  if (fragment.kind === 'placeholder') return placeAside(part, setting);
  if (fragment.kind !== 'text')
    return { fragment, x: x + fragment.edges.margin.left, y: baseline - findBaseline(fragment) };
  const font = setting.engine.fonts.resolve(box.style);
  fragment.height = fragment.reach = font.ascent + font.descent;
  fragment.baseline = font.ascent;
  return { fragment, x, y: baseline - font.ascent };
}

/** A block would have started a line of its own. */
function placeAside({ fragment, box, x }: Part, { input, height }: Setting): Placed {
  const placeholder = fragment as Fragment;
  if (box.style.display.startsWith('inline')) return { fragment: placeholder, x, y: 0 };
  const before = input.pieces.slice(
    0,
    input.pieces.findIndex((piece) => piece.box === box),
  );
  placeholder.width = input.inside.width;
  return {
    fragment: placeholder,
    x: -input.offset,
    y: before.some(({ kind }) => kind === 'word' || kind === 'atomic') ? height : 0,
  };
}

function placeInline({ part, inner }: Measured, baseline: number, setting: Setting): Placed {
  const { input, engine } = setting;
  const { box, lacksLeft, lacksRight } = part;
  const edges = resolveEdges(box, input.inside.width);
  const font = engine.fonts.resolve(box.style);
  const [left, right] = [lacksLeft ? 0 : edges.margin.left, lacksRight ? 0 : edges.margin.right];
  const [x, y] = [part.x + left, baseline - font.ascent - edges.inset.top];
  const fragment = new Fragment('box', box, part.width - left - right, font.ascent + font.descent + edges.down);
  fragment.edges = edges;
  fragment.lacksLeft = lacksLeft;
  fragment.lacksRight = lacksRight;
  const children = inner.map((child) => place(child, baseline, setting));
  fragment.hold(moveAll(children, -x, -y));
  return {
    fragment: position(fragment, { width: input.inside.width, height: input.inside.percentHeight }, engine),
    x,
    y,
  };
}
