// Where an OfficeArt shape floats: by its anchor in the text, and by its own properties.
import { compact } from '../../model/nodes.js';
import { type Placement, type Wrapping, wrapsText } from '../../model/placement.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { flagProperty, numberProperty, pointsProperty, type ShapeProperties } from '../binary/art.js';
import { readLength } from '../binary/art-paint.js';
import { buildPlacement, toContour } from './anchors.js';

/** In the numbers of [MS-DOC] 2.9.253, which RTF has too. */
export interface ArtAnchor {
  /** 0 is the margin, 1 the page, and 2 the column or paragraph. */
  xFrom: number;
  yFrom: number;
  wrap: number;
  textSide: number;
  isBehind: boolean;
}

const POSITION = { xAlign: 0x38f, xFrom: 0x390, yAlign: 0x391, yFrom: 0x392 };
const WRAPPING = { contour: 0x383, left: 0x384, top: 0x385, right: 0x386, bottom: 0x387, flags: 0x3bf };
const BITS = { behind: 5, mayOverlap: 9, inCell: 15 };
const USUAL_DISTANCE = 114_300;
/** By DrawingML's names. */
const ORIGINS = { x: ['margin', 'page', 'text', 'character'], y: ['margin', 'page', 'text', 'line'] };
const ALIGNMENTS = {
  x: [undefined, 'left', 'center', 'right', 'inside', 'outside'],
  y: [undefined, 'top', 'center', 'bottom', 'inside', 'outside'],
};
const WRAPS = { topAndBottom: 1, none: 3, tight: 4, through: 5 };
const TEXT_SIDES = ['both', 'left', 'right'] as const;

/** Gives nothing for a shape that stands in the line, which Word lays over an empty picture there. */
export function readArtPlacement(
  anchor: ArtAnchor,
  properties: ShapeProperties,
  corner: Rectangle,
): Placement | undefined {
  const [x, y] = (['x', 'y'] as const).map((axis) => ({
    from: ORIGINS[axis][numberProperty(properties, POSITION[`${axis}From`], anchor[`${axis}From`])] ?? 'text',
    offset: corner[axis],
    align: ALIGNMENTS[axis][numberProperty(properties, POSITION[`${axis}Align`])],
  }));
  const kind = anchor.wrap;
  if (kind === WRAPS.none && x.from === 'character' && y.from === 'line' && !x.offset && !y.offset) return undefined;
  const isBehind = anchor.isBehind || flagProperty(properties, WRAPPING.flags, BITS.behind) === true;
  const placement = buildPlacement(nameWrap(kind, isBehind), x, y);
  if (flagProperty(properties, WRAPPING.flags, BITS.inCell) === false) placement.leavesCell = true;
  if (!wrapsText(placement)) return placement;
  const [left, right] = [WRAPPING.left, WRAPPING.right].map((id) => readLength(properties, id, USUAL_DISTANCE));
  const [top, bottom] = [WRAPPING.top, WRAPPING.bottom].map((id) => readLength(properties, id, 0));
  placement.wrapping = compact<Wrapping>({
    distance: { top, right, bottom, left },
    side: TEXT_SIDES[anchor.textSide],
    contour: kind >= WRAPS.tight ? toContour(pointsProperty(properties, WRAPPING.contour)) : undefined,
    through: kind === WRAPS.through || undefined,
    behind: isBehind || undefined,
    avoidsOthers: flagProperty(properties, WRAPPING.flags, BITS.mayOverlap) === false || undefined,
  });
  return placement;
}

function nameWrap(kind: number, isBehind: boolean): Placement['wrap'] {
  if (kind === WRAPS.none) return isBehind ? 'behind' : 'front';
  return kind === WRAPS.topAndBottom ? 'topAndBottom' : 'around';
}
