// How text lies in its shape.
import { child, isTrue, type XmlElement } from '../../../codecs/xml/element.js';
import type { Block, Box } from '../../../model/document.js';
import type { DrawnShape, TextFrame } from '../../../model/drawn-shape.js';
import type { BoxStyle, VerticalAlignment } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import { rounded, type Size } from '../../../model/units.js';
import { type Properties, readCount, readDistance, readLength, readSides } from '../values.js';
import type { ShapeStyle } from './shape-style.js';
import { DEGREES_PER_RADIAN, readAngle } from './transforms.js';

/** By the writing mode. */
const DIRECTIONS = new Map<unknown, TextFrame>([
  ['tb-rl', { rotation: 90, standing: 'eastAsian' }],
  ['tb', { rotation: 90, standing: 'eastAsian' }],
  ['tb-lr', { rotation: 90, standing: 'eastAsian' }],
  ['tb-rl90', { rotation: 90 }],
  ['bt-lr', { rotation: 270 }],
]);
const ANCHORS = new Map<unknown, VerticalAlignment>([
  ['middle', 'middle'],
  ['bottom', 'bottom'],
]);
/** For upright lines, the first of which is at the right. */
const UPRIGHT_ANCHORS = new Map<unknown, VerticalAlignment>([
  ['center', 'middle'],
  ['left', 'bottom'],
]);
/** LibreOffice's own limit. */
const MOST_COLUMNS = 16;

export function boxText(element: XmlElement, style: ShapeStyle, shape: DrawnShape, size: Size, blocks: Block[]): Box {
  const { graphic } = style;
  const mode = graphic['loext:writing-mode'] ?? style.flow['style:writing-mode'];
  const direction = DIRECTIONS.get(mode) ?? DIRECTIONS.get(graphic['style:writing-mode']);
  const [across, down] = ['horizontal', 'vertical'].map((way) => graphic[`draw:textarea-${way}-align`]);
  const verticalAlign = direction?.standing ? UPRIGHT_ANCHORS.get(across) : ANCHORS.get(down);
  const angle = (direction?.rotation ?? 0) + (shape.text?.rotation ?? 0) + readTextAngle(element);
  const text = compact<TextFrame>({
    rotation: rounded(((angle % 360) + 360) % 360) || undefined,
    standing: direction?.standing,
    centered: (direction?.standing ? down === 'middle' : across === 'center') || undefined,
    wraps: size.width > 0 && wraps(element, graphic) ? undefined : false,
    overflow: readOverflow(element, graphic, verticalAlign),
  });
  const padding = readSides(graphic, 'fo:padding', readDistance);
  const boxStyle: BoxStyle = { width: size.width, minHeight: size.height, ...compact({ padding, verticalAlign }) };
  const box: Box = { type: 'box', blocks, shape: text ? { ...shape, text } : shape, style: boxStyle };
  const { 'fo:column-count': count, 'fo:column-gap': gap } = style.element('style:columns')?.attributes ?? {};
  if (readCount(count) > 1)
    [box.columns, boxStyle.gap] = [Math.min(MOST_COLUMNS, readCount(count)), readDistance(gap) ?? 0];
  return box;
}

/** Clockwise. The text of a line runs along it. */
function readTextAngle(element: XmlElement): number {
  if (element.name !== 'draw:line' && element.name !== 'draw:measure') {
    return -readAngle(child(element, 'draw:enhanced-geometry')?.attributes['draw:text-rotate-angle']);
  }
  const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((end) => readLength(element.attributes[`svg:${end}`]) ?? 0);
  return Math.atan2(y2 - y1, x2 - x1) * DEGREES_PER_RADIAN;
}

/** Shapes of the older kinds never wrap their text. */
function wraps({ name }: XmlElement, graphic: Properties): boolean {
  if (name === 'draw:custom-shape') return graphic['fo:wrap-option'] === 'wrap';
  return (name === 'draw:frame' || name === 'draw:caption') && !isTrue(graphic['draw:auto-grow-width']);
}

/** A shape is stored at the size that it grew to. One that grows upwards too is left so, and its text spills evenly. */
function readOverflow({ name }: XmlElement, graphic: Properties, anchor: string | undefined): TextFrame['overflow'] {
  if (isTrue(graphic['style:shrink-to-fit']) || (graphic['draw:fit-to-size'] ?? 'false') !== 'false') return 'shrink';
  const grows = name === 'draw:frame' && graphic['draw:auto-grow-height'] !== 'false';
  return grows && anchor === undefined ? 'grow' : undefined;
}
