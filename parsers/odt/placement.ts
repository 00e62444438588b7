// Where frames and shapes are anchored, and how text wraps round them (OpenDocument 1.3, part 3, section 20).
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { compact } from '../../src/model/nodes.js';
import { type Placement, type Wrapping, wrapsText } from '../../src/model/placement.js';
import { type Properties, readDistance, readInteger, readSides } from '../../src/office/opendocument/values.js';
import { buildPlacement, CONTOUR_SIZE, toContour } from '../../src/office/word/anchors.js';

/** By DrawingML's names. All others are measured from the column and the paragraph. */
const ACROSS_FROM = new Map<string | undefined, string>([
  ['page', 'page'],
  ['page-content', 'margin'],
  ['page-start-margin', 'leftMargin'],
  ['page-end-margin', 'rightMargin'],
  ['char', 'character'],
]);
const DOWN_FROM = new Map<string | undefined, string>([
  ['page', 'page'],
  ['page-content', 'margin'],
  ['page-content-top', 'topMargin'],
  ['page-content-bottom', 'bottomMargin'],
]);
const TEXT_SIDES = new Map<string | undefined, Wrapping['side']>([
  ['parallel', 'both'],
  ['left', 'left'],
  ['right', 'right'],
]);

export function findAnchorType({ attributes }: XmlElement, properties: Properties): string | undefined {
  return attributes['text:anchor-type'] ?? properties['text:anchor-type'];
}

/** Gives nothing for what stands in the line, as does a frame that names no anchor. */
export function readPlacement(
  element: XmlElement,
  properties: Properties,
  { x, y }: { x: number; y: number },
): Placement | undefined {
  const anchor = findAnchorType(element, properties) ?? 'as-char';
  if (anchor === 'as-char') return undefined;
  const findOrigin = (names: typeof ACROSS_FROM, stated: string | undefined): string =>
    names.get(stated) ?? (anchor === 'page' ? 'page' : 'paragraph');
  const level = properties['style:vertical-pos'];
  const across = findOrigin(ACROSS_FROM, properties['style:horizontal-rel']);
  const down = findOrigin(DOWN_FROM, properties['loext:vertical-rel'] ?? properties['style:vertical-rel']);
  const placement = buildPlacement(
    readWrap(properties),
    { from: across, offset: x, align: properties['style:horizontal-pos'] },
    {
      from: down,
      offset: level === undefined || level === 'from-top' ? y : 0,
      align: level === 'middle' ? 'center' : level,
    },
  );
  placement.order = readInteger(element.attributes['draw:z-index']) ?? 0;
  if (wrapsText(placement)) placement.wrapping = readWrapping(element, properties) ?? {};
  return placement;
}

function readWrap(properties: Properties): Placement['wrap'] {
  const wrap = properties['style:wrap'] ?? 'run-through';
  if (wrap === 'run-through') return properties['style:run-through'] === 'background' ? 'behind' : 'front';
  return wrap === 'none' ? 'topAndBottom' : 'around';
}

function readWrapping(element: XmlElement, properties: Properties): Wrapping | undefined {
  const followsContour = properties['style:wrap-contour'] === 'true';
  return compact<Wrapping>({
    distance: readSides(properties, 'fo:margin', readDistance),
    side: TEXT_SIDES.get(properties['style:wrap']),
    contour: followsContour ? readContour(child(element, 'draw:contour-polygon')) : undefined,
    behind: properties['style:run-through'] === 'background' || undefined,
  });
}

function readContour(polygon: XmlElement | undefined): Wrapping['contour'] {
  const readNumbers = (name: string): number[] =>
    polygon?.attributes[name]
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const [, , width, height] = readNumbers('svg:viewBox');
  return toContour(
    readNumbers('draw:points').map((value, index) => (value * CONTOUR_SIZE) / (index % 2 ? height : width)),
  );
}
