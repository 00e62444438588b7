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

/** `isFrameText` says that the blocks are those of a frame in a text document, which are set as its body is. */
export function boxText(
  element: XmlElement,
  style: ShapeStyle,
  shape: DrawnShape,
  size: Size,
  blocks: Block[],
  isFrameText: boolean,
): Box {
  const { graphic } = style;
  const mode = graphic['loext:writing-mode'] ?? style.flow['style:writing-mode'];
  const direction = DIRECTIONS.get(mode) ?? DIRECTIONS.get(graphic['style:writing-mode']) ?? {};
  const { verticalAlign, centered } = readAnchors(graphic, direction);
  const angle = (direction.rotation ?? 0) + (shape.text?.rotation ?? 0) + readTextAngle(element);
  const fitting: TextFrame = isFrameText
    ? { overflow: growsAsFrame(element, graphic) ? 'grow' : 'cut' }
    : {
        centered,
        wraps: size.width > 0 && wraps(element, graphic) ? undefined : false,
        overflow: readOverflow(element, graphic, verticalAlign),
      };
  const text = compact({ ...direction, rotation: rounded(((angle % 360) + 360) % 360) || undefined, ...fitting });
  const padding = readSides(graphic, 'fo:padding', readDistance);
  const box: Box = {
    type: 'box',
    blocks,
    convention: isFrameText ? 'word' : pickConvention(style),
    shape: text ? { ...shape, text } : shape,
    style: { width: size.width, minHeight: size.height, ...compact({ padding, verticalAlign }) },
  };
  addColumns(box, style.element('style:columns')?.attributes ?? {});
  return box;
}

/** Shapes that came from PowerPoint keep its way of spacing lines. */
function pickConvention({ flow }: ShapeStyle): Box['convention'] {
  return isTrue(flow['style:font-independent-line-spacing']) ? 'slides' : 'drawings';
}

function readAnchors(
  graphic: Properties,
  { standing }: TextFrame,
): Pick<BoxStyle & TextFrame, 'verticalAlign' | 'centered'> {
  const [across, down] = ['horizontal', 'vertical'].map((way) => graphic[`draw:textarea-${way}-align`]);
  if (standing) return { verticalAlign: UPRIGHT_ANCHORS.get(across), centered: down === 'middle' || undefined };
  return { verticalAlign: ANCHORS.get(down), centered: across === 'center' || undefined };
}

function addColumns(box: Box, columns: Properties): void {
  const count = Math.min(MOST_COLUMNS, readCount(columns['fo:column-count']));
  if (count === 1) return;
  box.columns = count;
  box.style = { ...box.style, gap: readDistance(columns['fo:column-gap']) ?? 0 };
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

function growsAsFrame(element: XmlElement, graphic: Properties): boolean {
  const hasLeastHeight = child(element, 'draw:text-box')?.attributes['fo:min-height'] !== undefined;
  return hasLeastHeight || element.attributes['svg:height'] === undefined || isTrue(graphic['draw:auto-grow-height']);
}

/** A shape is stored at the size that it grew to. One that grows upwards too is left so, and its text spills evenly. */
function readOverflow({ name }: XmlElement, graphic: Properties, anchor: string | undefined): TextFrame['overflow'] {
  if (isTrue(graphic['style:shrink-to-fit']) || (graphic['draw:fit-to-size'] ?? 'false') !== 'false') return 'shrink';
  const grows = name === 'draw:frame' && graphic['draw:auto-grow-height'] !== 'false';
  return grows && anchor === undefined ? 'grow' : undefined;
}
