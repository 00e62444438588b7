// The fill, line and shadow of a shape or frame.
import { isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type { Arrowhead, DrawnShape, Shadow, ShapeLine } from '../../../model/drawn-shape.js';
import type { Border, Sides } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import { rounded, type Size } from '../../../model/units.js';
import type { StyleSheet } from '../styles.js';
import {
  decodeName,
  type Properties,
  readColor,
  readDistance,
  readFrame,
  readInteger,
  readLength,
  readShare,
  SIDES,
} from '../values.js';
import { readFill, readOpacity } from './fills.js';
import { isLine } from './outlines.js';
import type { Scene } from './scene.js';
import { readViewBox } from './transforms.js';

/** LibreOffice's, where a style names none. */
const USUAL = { lineColor: '#3465a4', shadowColor: '#808080', shadowOffset: 5.67, markerWidth: 5.67 };
/** What a line without a width prints as, and what its dashes are measured by. */
const HAIRLINE = 0.25;
const HAIRLINE_DASH = 0.76;
/** The model sizes the heads of thinner lines as if they had this width. */
const LEAST_ARROW_BASE = 2;
const MOST_DOTS = 10;
/** A marker is any path. Its name tells which of the model's forms is nearest. */
const ARROW_FORMS: [name: RegExp, form: Arrowhead['form']][] = [
  [/oval|circle/i, 'oval'],
  [/diamond|square/i, 'diamond'],
  [/stealth|concave/i, 'stealth'],
  [/open|line|unfilled/i, 'arrow'],
];
const CAPS: ShapeLine['cap'][] = ['round', 'square'];
const JOINS: ShapeLine['join'][] = ['miter', 'bevel'];
const BORDER_DASHES = new Map<Border['line'], number[]>([
  ['dashed', [4, 2]],
  ['dotted', [1, 1]],
]);
const EDGES = { top: 'M0 0L1 0', right: 'M1 0L1 1', bottom: 'M0 1L1 1', left: 'M0 0L0 1' };
const EFFECTS: [property: string, name: string][] = [
  ['loext:glow-radius', 'glow'],
  ['loext:softedge-radius', 'soft edge'],
];

/** Unless their style says otherwise, shapes are filled and have a line, and frames are bare. */
export function readPaint(
  element: XmlElement,
  graphic: Properties,
  size: Size,
  { styles }: Pick<Scene, 'styles'>,
): DrawnShape {
  const isFrame = element.name === 'draw:frame';
  const usual = isFrame ? 'none' : 'solid';
  const paint = compact<DrawnShape>({
    fill: isLine(element) ? undefined : readFill(graphic, usual, size, styles),
    line: readLine(graphic, usual, styles),
    shadow: readShadow(graphic),
  });
  return { ...(isFrame && readFramePaint(graphic)), ...paint };
}

/** Whether it would show, told without working out how. */
export function isPainted({ name }: XmlElement, graphic: Properties): boolean {
  const usual = name === 'draw:frame' ? 'none' : 'solid';
  return [graphic['draw:fill'], graphic['draw:stroke']].some((kind = usual) => kind !== 'none');
}

/** The shape itself is drawn, so nothing is lost but a finish. */
export function reportEffects(geometry: XmlElement | undefined, graphic: Properties, { file, place }: Scene): void {
  if (!file.context.output.fixedLayout) return;
  const names = EFFECTS.filter(([property]) => readLength(graphic[property])).map(([, name]) => name);
  if (isTrue(geometry?.attributes['draw:extrusion'])) names.push('extrusion');
  if (isTrue(geometry?.attributes['draw:text-path'])) names.push('text path');
  for (const name of names) {
    file.context.notice('EFFECT_SKIPPED', `A shape is drawn without its effect "${name}".`, place);
  }
}

export function readLine(graphic: Properties, usual: string, styles: StyleSheet): ShapeLine | undefined {
  const kind = graphic['draw:stroke'] ?? usual;
  const opacity = readOpacity(graphic['svg:stroke-opacity']);
  if (kind === 'none' || opacity === 0) return undefined;
  const width = readDistance(graphic['svg:stroke-width']) ?? 0;
  const color = readColor(graphic['svg:stroke-color']) ?? USUAL.lineColor;
  const dashes = kind === 'dash' ? styles.definition('draw:stroke-dash', graphic['draw:stroke-dash']) : undefined;
  return {
    width,
    fill: { type: 'solid', color, ...compact({ opacity }) },
    ...compact({
      dash: dashes && readDashes(dashes.attributes, width),
      cap: CAPS.find((cap) => cap === graphic['svg:stroke-linecap']),
      join: JOINS.find((join) => join === graphic['draw:stroke-linejoin']),
      start: readArrowhead(graphic, 'draw:marker-start', width, styles),
      end: readArrowhead(graphic, 'draw:marker-end', width, styles),
    }),
  };
}

/** Two series of dots, each dot with the same gap after it. One without a length is as long as the line is wide. */
function readDashes(dashes: Properties, width: number): number[] | undefined {
  const unit = width || HAIRLINE_DASH;
  function measure(name: string): number {
    const points = readDistance(dashes[name]) ?? Math.max(0, readShare(dashes[name]) ?? 0) * unit;
    return rounded((points || unit) / Math.max(HAIRLINE, width));
  }
  const lengths = ['draw:dots1', 'draw:dots2'].flatMap((name) => {
    const count = Math.max(0, Math.min(MOST_DOTS, readInteger(dashes[name]) ?? 0));
    return Array.from({ length: count }, () => [measure(`${name}-length`), measure('draw:distance')]).flat();
  });
  return lengths.length > 0 ? lengths : undefined;
}

function readArrowhead(graphic: Properties, end: string, lineWidth: number, styles: StyleSheet): Arrowhead | undefined {
  const name = graphic[end];
  const marker = name ? styles.definition('draw:marker', name) : undefined;
  const points = readDistance(graphic[`${end}-width`]) ?? USUAL.markerWidth;
  if (!name || !marker) return undefined;
  const view = readViewBox(marker);
  const width = rounded(points / Math.max(LEAST_ARROW_BASE, lineWidth));
  const length = view && view.width >= 1 ? rounded((width * view.height) / view.width) : width;
  const form = ARROW_FORMS.find(([pattern]) => pattern.test(decodeName(name)))?.[1] ?? 'triangle';
  return width > 0 && length > 0 ? { form, width, length } : undefined;
}

function readShadow(graphic: Properties): Shadow | undefined {
  if (graphic['draw:shadow'] !== 'visible') return undefined;
  return {
    x: readLength(graphic['draw:shadow-offset-x']) ?? USUAL.shadowOffset,
    y: readLength(graphic['draw:shadow-offset-y']) ?? USUAL.shadowOffset,
    blur: readDistance(graphic['loext:shadow-blur']) ?? 0,
    color: readColor(graphic['draw:shadow-color']) ?? USUAL.shadowColor,
    // What lets light through casts less of a shadow.
    opacity: (readOpacity(graphic['draw:shadow-opacity']) ?? 1) * (readOpacity(graphic['draw:opacity']) ?? 1),
  };
}

/** The frames of a text document have the background, borders and shadow of a paragraph. */
function readFramePaint(graphic: Properties): DrawnShape {
  const { background, borders } = readFrame(graphic);
  const shape = borders ? describeBorders(borders) : {};
  const opacity = 1 - (readShare(graphic['style:background-transparency']) ?? 0);
  if (background && opacity > 0 && graphic['draw:fill'] === undefined) {
    shape.fill = { type: 'solid', color: background, ...(opacity < 1 && { opacity }) };
  }
  const words = graphic['style:shadow']?.split(/\s+/) ?? [];
  const [x, y] = words.flatMap((word) => readLength(word) ?? []);
  const color = words.map(readColor).find(Boolean) ?? USUAL.shadowColor;
  if (y !== undefined) shape.shadow = { x, y, blur: 0, color, opacity: 1 };
  return shape;
}

/** A shape has one line, so all sides that have a border take the first. */
function describeBorders(borders: Sides<Border>): DrawnShape {
  const drawn = SIDES.filter((side) => borders[side]?.width);
  const border = borders[drawn[0]];
  if (!border) return {};
  const line: ShapeLine = {
    width: border.width,
    fill: { type: 'solid', color: border.color ?? '#000000' },
    join: 'miter',
    ...compact({ dash: BORDER_DASHES.get(border.line), double: border.line === 'double' || undefined }),
  };
  if (drawn.length === SIDES.length) return { line };
  const edges = { data: drawn.map((side) => EDGES[side]).join(''), fill: 'none' } as const;
  return { line, outline: { paths: [{ data: 'M0 0L1 0L1 1L0 1Z', stroked: false }, edges] } };
}
