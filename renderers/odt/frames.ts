// Pictures, text boxes and formulas, which all lie in frames.

import { linkAddress } from '../../src/contract/addresses.js';
import { isDrawn, SIDES } from '../../src/layout/word-processor/looks.js';
import type { PlacedPicture, TextBox } from '../../src/layout/word-processor/markup.js';
import type { Image } from '../../src/model/document.js';
import type { Placement } from '../../src/model/placement.js';
import { describeUprighting, unturnedSize } from '../../src/office/drawing/write-pictures.js';
import { type Attributes, element, linkAttributes, points } from '../../src/office/opendocument/write/markup.js';
import { describePicture, pictureXml } from '../../src/office/opendocument/write/pictures.js';
import { sideLengths } from '../../src/office/opendocument/write/properties.js';
import { toFlatColor } from '../../src/pictures/shapes/inks.js';
import { nextName, type OdtFile } from './file.js';
import type { RunWriter } from './runs.js';

const USUAL_DISTANCE = { bottom: 4.5, left: 9, right: 9 };
const LEAST_HEIGHT = 1;
const ACROSS = {
  margins: 'page-content',
  leftMargin: 'page-start-margin',
  insideMargin: 'page-start-margin',
  rightMargin: 'page-end-margin',
  outsideMargin: 'page-end-margin',
  character: 'char',
};
const DOWN = { page: 'page', margin: 'page-content', paragraph: 'paragraph' };
const HEIGHTS = { top: 'top', center: 'middle', bottom: 'bottom', inside: 'top', outside: 'bottom' };
const MIRRORED_SIDES = { left: 'inside', center: 'center', right: 'outside' };
const TEXT_SIDES = { both: 'parallel', left: 'left', right: 'right' };
const IN_LINE = { 'style:vertical-pos': 'top', 'style:vertical-rel': 'baseline', 'fo:margin': '0pt' };
const UNFRAMED = { 'fo:border': 'none', 'fo:padding': '0pt' };

export function pictureFrameXml(
  image: Image,
  { picture, size, placement }: PlacedPicture,
  file: OdtFile,
  runs: RunWriter,
): string {
  const { rotation = 0, flipH = false, flipV = false, line } = image.shape ?? {};
  const upright = describeUprighting(picture);
  const degrees = (rotation + upright.degrees * (flipH === flipV ? 1 : -1)) % 360;
  const border = line && file.properties.border({ width: line.width, color: toFlatColor(line.fill) });
  const mirrors = [flipV && 'vertical', flipH !== upright.isFlipped && 'horizontal'].filter(Boolean).join(' ');
  const look = {
    ...(placement ? placeAttributes(placement) : IN_LINE),
    ...UNFRAMED,
    ...(border && { 'fo:border': border }),
    ...describePicture(image, picture),
    'draw:stroke': degrees ? 'none' : undefined,
    'draw:fill': degrees ? 'none' : undefined,
    'style:mirror': mirrors || undefined,
  };
  const frame = unturnedSize(size, picture);
  const attributes = {
    ...frameAttributes(degrees ? 'Drawing' : 'Graphics', look, placement, file),
    'svg:width': points(frame.width),
    'svg:height': points(frame.height),
    'draw:transform': degrees ? turn(degrees, frame.width, frame.height, placement) : undefined,
  };
  const xml = element('draw:frame', attributes, pictureXml(image, picture, file.office));
  const address = image.link && linkAddress(image.link, file.context) && runs.address(image.link);
  return address ? element('draw:a', { ...linkAttributes(address), 'office:title': image.link?.tooltip }, xml) : xml;
}

/** About its middle. OpenDocument's angles run counter-clockwise. */
function turn(degrees: number, width: number, height: number, placement: Placement | undefined): string {
  const x = (typeof placement?.x === 'number' ? placement.x : 0) + width / 2;
  const y = (placement?.y ?? 0) + height / 2;
  const radians = ((-degrees * Math.PI) / 180).toFixed(6);
  return `translate (${points(-width / 2)} ${points(-height / 2)}) rotate (${radians}) translate (${points(x)} ${points(y)})`;
}

/** It grows with its text. */
export function textBoxXml({ content, style, placement }: TextBox, file: OdtFile): string {
  const fill = file.properties.color(style.background);
  const borders = Object.fromEntries(
    SIDES.map((side) => [side, isDrawn(style.borders?.[side]) ? style.borders[side] : { width: 0 }]),
  );
  const look = {
    ...placeAttributes(placement),
    'draw:fill': fill ? 'solid' : 'none',
    'draw:fill-color': fill,
    'fo:background-color': fill ?? 'transparent',
    'style:background-transparency': fill ? undefined : '100%',
    ...file.properties.borders(borders),
    ...sideLengths('fo:padding', { top: 0, right: 0, bottom: 0, left: 0, ...style.padding }),
    'draw:textarea-vertical-align': style.verticalAlign,
  };
  const attributes = {
    ...frameAttributes('Frame', look, placement, file),
    'svg:width': points(Math.max(1, style.width)),
  };
  const height = points(Math.max(LEAST_HEIGHT, style.minHeight ?? 0));
  return element('draw:frame', attributes, element('draw:text-box', { 'fo:min-height': height }, content));
}

/** It has no size, since LibreOffice would stretch the formula to one. */
export function formulaFrameXml(content: string, file: OdtFile): string {
  const look = { 'style:vertical-pos': 'middle', 'style:vertical-rel': 'text', 'fo:margin': '0pt', ...UNFRAMED };
  return element('draw:frame', frameAttributes('Formula', look, undefined, file), content);
}

/** Without a named style it is a drawing to LibreOffice, which leaves room for a turn only to those. */
function frameAttributes(
  kind: 'Graphics' | 'Drawing' | 'Frame' | 'Formula',
  look: Attributes,
  placement: Placement | undefined,
  file: OdtFile,
): Attributes {
  const properties = element('style:graphic-properties', look);
  const names = {
    'draw:style-name': file.automatic.style('graphic', properties, {
      'style:parent-style-name': kind === 'Drawing' ? undefined : kind,
    }),
    'draw:name': nextName(file, kind === 'Graphics' ? 'Image' : kind),
  };
  if (!placement) return { ...names, 'text:anchor-type': 'as-char' };
  const { x, y = 0, yAlign, order } = placement;
  return {
    ...names,
    'text:anchor-type': 'char',
    'svg:x': typeof x === 'number' ? points(x) : undefined,
    'svg:y': yAlign ? undefined : points(y),
    'draw:z-index': order === undefined ? undefined : Math.max(0, Math.round(order)),
  };
}

function placeAttributes(placement: Placement): Attributes {
  const { x = 'left', xFrom, xArea, mirrored, yFrom = 'paragraph', yAlign, wrap, wrapping, leavesCell } = placement;
  const side = typeof x === 'string' && mirrored ? MIRRORED_SIDES[x] : x;
  const from = xFrom === 'page' ? 'page' : 'paragraph';
  return {
    'style:horizontal-pos': typeof side === 'number' ? 'from-left' : side,
    'style:horizontal-rel': xArea ? ACROSS[xArea] : from,
    'style:vertical-pos': yAlign ? HEIGHTS[yAlign] : 'from-top',
    'style:vertical-rel': DOWN[yFrom],
    'style:wrap': chooseWrap(placement),
    'style:run-through': wrap === 'behind' || wrapping?.behind ? 'background' : 'foreground',
    'style:flow-with-text': !leavesCell && yFrom === 'paragraph' && wrap !== 'front' && wrap !== 'behind',
    'draw:wrap-influence-on-position': 'once-concurrent',
    ...sideLengths('fo:margin', { top: 0, right: 0, bottom: 0, left: 0, ...(wrapping?.distance ?? USUAL_DISTANCE) }),
  };
}

function chooseWrap({ wrap, wrapping }: Placement): string {
  if (wrap !== 'around') return wrap === 'topAndBottom' ? 'none' : 'run-through';
  if (!wrapping) return 'parallel';
  return wrapping.side ? TEXT_SIDES[wrapping.side] : 'dynamic';
}
