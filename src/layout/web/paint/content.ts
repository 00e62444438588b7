// Text with its decorations, pictures, bullets and the signs of form controls.
import { type CssColor, mix } from '../../../css/color.js';
import { resolve } from '../../../css/lengths.js';
import { ellipsePath, type Point, polylinePath, type Rectangle, rotation } from '../../../pictures/geometry/plane.js';
import type { Span } from '../../inline/lines.js';
import { type Embedded, type Item, type LineItem, planTag } from '../../items.js';
import type { Box, Replacement } from '../box.js';
import type { Fragment } from '../fragment.js';
import { isUpright } from '../inline/line-box.js';
import type { Style } from '../style.js';
import { fitInside, fitRatio } from './backgrounds.js';
import { paintRule } from './borders.js';
import { type Canvas, findOutline } from './decoration.js';
import { allSides, clipped, fill, inset, stroke, trace } from './outlines.js';
import { paintTextShadows } from './text-shadows.js';

const UNTAGGED = planTag('Div', undefined);
const WHITE: CssColor = { hex: '#ffffff', alpha: 1 };
const CONTROL = { accent: { hex: '#0075ff', alpha: 1 }, line: { hex: '#767676', alpha: 1 }, radius: 2 };
const MOST_WAVES = 1000;
/** In shares of a check box. */
const TICK: Point[] = [
  [0.2, 0.5],
  [0.4, 0.7],
  [0.8, 0.25],
];

/** Text that shows its background, as with `background-clip: text`, has the mean of a gradient's colours. */
function findTextColor({ style, parent }: Box): CssColor {
  const color = style.webkitTextFillColor ?? style.color;
  if (color.alpha > 0) return color;
  if (!style.backgroundClip.includes('text'))
    return parent && parent.style.color === style.color ? findTextColor(parent) : color;
  const [image] = style.backgroundImage;
  const colors =
    image && image.kind !== 'url' ? image.stops.map((stop) => stop.color) : [style.backgroundColor ?? style.color];
  return colors.reduce((mean, next, index) => mix(next, mean, 1 / (index + 1)));
}

function toLine(span: Span<Embedded>, box: Box, x: number, y: number, ascent: number): LineItem {
  return { kind: 'line', x, y, ascent, descent: 0, spans: [span], rightToLeft: false, tag: box.tag ?? UNTAGGED };
}

export function paintText(fragment: Fragment, x: number, y: number, canvas: Canvas): Item[] {
  const { box, span, baseline = 0, width } = fragment;
  const { style, link, note } = box;
  if (!span || span.ink.size === 0) return [];
  const color = findTextColor(box);
  const top = canvas.snap({ x, y, width, height: 0 }).y;
  const ink = link || color.hex !== span.ink.color ? { ...span.ink, link, note, color: color.hex } : span.ink;
  // A field that is new after a leading spread gives each object a hidden class of its own in Node 20, which is slow.
  const line = toLine({ opacity: color.alpha, ...span, ink, width }, box, x, top + baseline, baseline);
  const middle = top + fragment.height / 2;
  const text: Item = isUpright(fragment)
    ? { kind: 'group', x: 0, y: 0, scale: 1, items: [line], matrix: rotation(-90, x + width / 2, middle) }
    : line;
  if (style.decorators.length + style.textShadow.length === 0) return [text];
  return [
    ...paintTextShadows(style.textShadow, span, x + span.x, top + baseline),
    text,
    ...style.decorators.flatMap((decorator) => paintDecorations(decorator, { x, y: top, width, height: baseline })),
  ];
}

/** `text` reaches down to the baseline. */
function paintDecorations(style: Style, text: Rectangle): Item[] {
  const width = Math.max(Math.floor(style.textDecorationThickness ?? style.fontSize / 10), 1);
  const baseline = text.y + text.height;
  const places: Record<string, number> = {
    underline: baseline + Math.round(style.textUnderlineOffset ?? Math.max(Math.ceil(style.fontSize / 20), 1)),
    overline: text.y - width,
    'line-through': Math.round(baseline - text.height / 3 - width / 2),
  };
  const kind = style.textDecorationStyle;
  const line = {
    width,
    color: style.textDecorationColor ?? style.color,
    style: kind === 'dotted' || kind === 'dashed' ? kind : ('solid' as const),
  };
  return style.textDecorationLine
    .filter((name) => name in places)
    .flatMap((name) => (kind === 'double' ? [places[name], places[name] + width + 1] : [places[name]]))
    .flatMap((y) =>
      kind === 'wavy'
        ? [paintWave({ ...text, y, height: width }, line.color)]
        : paintRule({ ...text, y, height: width }, line, true),
    );
}

function paintWave({ x, y, width, height }: Rectangle, color: CssColor): Item {
  const step = Math.max(3 * height, width / MOST_WAVES);
  const points = Array.from(
    { length: Math.floor(width / step) + 1 },
    (_, index): Point => [x + index * step, y + (index % 2) * step * 0.75],
  );
  return stroke(polylinePath(points, false), color, height);
}

export function paintReplaced(fragment: Fragment, x: number, y: number, canvas: Canvas): Item[] {
  const { box, edges, cutAbove, cutBelow } = fragment;
  const replacement = box.replacement as Replacement;
  const area = inset(findOutline(fragment, x, y, canvas), edges.inset);
  if (replacement.sign) return paintSign(replacement.sign, area, box);
  const { graphic, role = 'Figure', alt } = replacement;
  if (!graphic || area.width <= 0 || area.height <= 0) return [];
  const placed = fitObject(replacement, box.style, area);
  const object = {
    width: placed.width,
    ascent: placed.height,
    descent: 0,
    content: { kind: 'graphic', graphic, role, alt: cutAbove > 0 ? '' : alt } as const,
  };
  const ink = { ...canvas.fonts.resolve(box.style).ink, link: box.link };
  const span = {
    x: 0,
    width: placed.width,
    ink,
    font: undefined,
    words: [],
    object,
    stretch: 0,
    stretchesWords: false,
    isLeader: false,
  };
  let items: Item[] = [toLine(span, box, placed.x, placed.y + placed.height, placed.height)];
  if (area.radii || box.style.objectFit !== 'fill') items = clipped(items, trace(area));
  return cutAbove + cutBelow > 0
    ? clipped(items, trace({ x, y, width: fragment.width, height: fragment.height }))
    : items;
}

/** CSS Images 3, section 4.5. */
function fitObject(
  { width, height, ratio, keepsShape, graphic }: Replacement,
  { objectFit, objectPosition }: Style,
  area: Rectangle,
): Rectangle {
  if (objectFit === 'fill') return keepsShape && graphic ? fitInside(graphic.width / graphic.height, area) : area;
  let size = fitRatio(ratio, area, objectFit === 'cover' ? 'cover' : 'contain');
  if (width && height && (objectFit === 'none' || (objectFit === 'scale-down' && width < size.width)))
    size = { width, height };
  const [x, y] = [
    resolve(objectPosition[0], area.width - size.width),
    resolve(objectPosition[1], area.height - size.height),
  ];
  return { x: area.x + x, y: area.y + y, ...size };
}

function paintSign(sign: NonNullable<Replacement['sign']>, area: Rectangle, { style, tag }: Box): Item[] {
  const [x, y, radius] = [area.x + area.width / 2, area.y + area.height / 2, Math.min(area.width, area.height) / 2];
  const circle = (reach: number): ReturnType<typeof trace> => ellipsePath(x, y, reach, reach);
  if (sign === 'disc' || sign === 'square')
    return [{ ...fill(sign === 'disc' ? circle(radius) : trace(area), style.color), tag }];
  if (sign === 'circle') return [{ ...stroke(circle(radius), style.color, 1), tag }];
  const color = sign === 'checked' ? (style.accentColor ?? CONTROL.accent) : CONTROL.line;
  if (style.appearance === 'radio') {
    return [
      fill(circle(radius), WHITE),
      stroke(circle(radius - 0.5), color, 1),
      ...(sign === 'checked' ? [fill(circle(radius * 0.6), color)] : []),
    ];
  }
  const square = {
    x: x - radius,
    y: y - radius,
    width: 2 * radius,
    height: 2 * radius,
    radii: new Array(4).fill([CONTROL.radius, CONTROL.radius]),
  };
  const tick = polylinePath(
    TICK.map(([across, down]) => [square.x + across * square.width, square.y + down * square.height]),
    false,
  );
  return [
    fill(trace(square), color),
    sign === 'checked' ? stroke(tick, WHITE, radius / 3) : fill(trace(inset(square, allSides(1))), WHITE),
  ];
}

/** The arrow of a drop-down list. */
export function paintArrow({ width, height, edges, box }: Fragment, x: number, y: number): Item {
  const [middleX, middleY] = [x + width - edges.border.right - 8, y + height / 2];
  return stroke(
    polylinePath(
      [
        [middleX - 4, middleY - 2],
        [middleX, middleY + 2],
        [middleX + 4, middleY - 2],
      ],
      false,
    ),
    box.style.color,
    1.5,
  );
}
