// Walks the box tree, and gives the pieces that each box shows.
import { split } from '../../../css/values.js';
import type { Block, Code, Rule } from '../../../model/document.js';
import type { BoxStyle } from '../../../model/looks.js';
import { getOrCreate } from '../../../model/maps.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import { spellContent } from '../../web/pages/survey.js';
import { bottomEdge, inPoints, intersect, TOLERANCE } from './areas.js';
import { arrange } from './bands.js';
import { findMeaning, readFrame, wrapInFrames } from './frames.js';
import { isDrawnMarker, readItem, wrapItem } from './items.js';
import { readJoinedLines, readLines } from './lines.js';
import { enterBox, keepOwnFields, readBlockStyle } from './looks.js';
import { isWords, listAnchors, someBox } from './members.js';
import { isPicture, readPicture } from './pictures.js';
import { isSolid, type Piece } from './pieces.js';
import { placeAbsolute } from './placed.js';
import { findContentArea, type Measured, type Scene, type Surround } from './scene.js';
import { writeStack } from './stack.js';
import { isGrid, readTable } from './tables.js';

export function readBox(box: Box, around: Surround): Piece[] {
  const { scene } = around;
  const measured = scene.find(box);
  // Fixed and running boxes are measured once the body has been read, for the header.
  if (!measured) return readMarks(box, around);
  if (box.style.opacity === 0 || isDrawnMarker(box)) return [];
  scene.losses.survey(box);
  noteStrings(box, scene);
  const outside = box.hasLines || box.flow === 'absolute' ? findPanel(measured.area, around) : around;
  const pieces = readShown(box, measured, outside);
  if (box.flow === 'floats') for (const piece of pieces) piece.floats = box.style.float === 'right' ? 'right' : 'left';
  const shown = box.flow === 'absolute' ? placeAbsolute(box, pieces, around) : pieces;
  return box.anchors ? [...readMarks(box, around), ...shown] : shown;
}

function readMarks(box: Box, surround: Surround): Piece[] {
  const area = surround.scene.find(box)?.area ?? { x: 0, y: 0, width: 0, height: 0 };
  return listAnchors(box, surround).map((anchor) => ({ kind: 'mark', area, block: { type: 'bookmark', ...anchor } }));
}

function noteStrings(box: Box, { strings }: Scene): void {
  if (box.style.stringSet === 'none') return;
  for (const assignment of split(box.style.stringSet, ',')) {
    const [name] = split(assignment);
    getOrCreate(strings, name, () => new Set()).add(spellContent(assignment.slice(name.length), box));
  }
}

/** Text that lies on an absolute panel has that behind it, and not its parent's background. */
function findPanel(area: Rectangle, surround: Surround): Surround {
  const panel = surround.scene.panels.findLast((each) => {
    const shared = intersect(each.area, area);
    return shared.width > area.width - TOLERANCE && shared.height > area.height - TOLERANCE;
  });
  return panel && surround.backdrop === panel.under ? { ...surround, backdrop: panel.color } : surround;
}

function readShown(box: Box, measured: Measured, outside: Surround): Piece[] {
  const { node, kind } = box;
  const block = node && 'type' in node ? node : undefined;
  if (kind === 'themed' || block?.type === 'mathBlock') {
    const { css: _, ...plain } = block as Block;
    return [{ kind: 'block', area: measured.area, block: plain }];
  }
  if (isPicture(box)) return readFigure(box, measured, outside.scene);
  const inside = enterBox(box, outside);
  if (isGrid(box)) return readTable(box, measured, inside, outside);
  const frame = readFrame(box, inside, outside);
  if (block?.type === 'rule') return readRule(frame, measured.area);
  const content = readContent(box, measured, inside);
  const hasMeaning = findMeaning(box) !== undefined && content.some(isSolid);
  const framed = frame || hasMeaning ? wrapInFrames(box, measured, frame ?? {}, content, inside) : content;
  const item = readItem(box);
  return item ? wrapItem(box, item, framed, findContentArea(measured), inside) : framed;
}

function readFigure(box: Box, measured: Measured, scene: Scene): Piece[] {
  const image = readPicture(box, scene);
  if (!image) return [];
  return [
    { kind: 'text', area: measured.area, fit: 'snug', block: { type: 'figure', image, style: { align: 'left' } } },
  ];
}

function readRule(frame: BoxStyle | undefined, area: Rectangle): Piece[] {
  const { background, borders } = frame ?? {};
  const top = background ? { width: inPoints(area.height), color: background } : (borders?.top ?? borders?.bottom);
  if (!top?.width) return [];
  const block: Rule = { type: 'rule', style: { borders: { top } } };
  return [{ kind: 'block', area, block }];
}

/** What lies inside the box's frame. */
export function readContent(box: Box, measured: Measured, surround: Surround): Piece[] {
  const { node } = surround;
  const columns = surround.scene.columns.get(box);
  const code = holdsCode(box) ? box : box.hasLines && box.children.find(holdsCode);
  if (code) return readCode(code, measured, surround);
  if (node?.type === 'heading' && node === box.node && !box.hasLines && countTextBlocks(box) > 1)
    return readJoinedLines(box, measured, surround);
  const pieces = box.hasLines ? readLines(box, measured, surround) : readChildren(box, measured, surround);
  if (!columns || columns.set.count === 1 || !pieces.some(isSolid)) return pieces;
  const { blocks } = writeStack(pieces, measured.area, surround.scene);
  const block: Block = { type: 'box', blocks, columns: columns.set.count, style: { gap: inPoints(columns.set.gap) } };
  return [{ kind: 'block', area: columns.area, block }];
}

function countTextBlocks(box: Box): number {
  if (box.flow === 'absolute') return 0;
  if (box.hasLines) return Number(someBox(box, isWords));
  return box.children.reduce((count, child) => count + countTextBlocks(child), 0);
}

function holdsCode({ node }: Box): boolean {
  return node !== undefined && 'type' in node && node.type === 'code';
}

/** `box` is the block, or the inline `code` element that fills it. */
function readCode(box: Box, measured: Measured, surround: Surround): Piece[] {
  const code = box.node as Code;
  if (box.style.visibility !== 'visible') return [];
  const { css: _, ...plain } = code;
  const style = { ...readBlockStyle(box.style, surround), ...keepOwnFields(code.style) };
  return [{ kind: 'text', area: findContentArea(measured), fit: 'wraps', block: { ...plain, style } }];
}

function readChildren(box: Box, measured: Measured, surround: Surround): Piece[] {
  const parts: Piece[][] = [];
  let previous: Box | undefined;
  for (const child of box.children) {
    const isInFlow = child.flow === 'in' && child.kind !== 'text';
    if (isInFlow && previous && box.kind !== 'row') parts.push(readBreak(previous, child, surround.scene));
    if (isInFlow) previous = child;
    if (child.kind !== 'text') parts.push(readBox(child, surround));
  }
  return arrange(parts, findContentArea(measured), box.style.direction);
}

/** Boxes hand their breaks up, so each lies between two siblings. The margin above the second is kept. */
function readBreak(before: Box, after: Box, scene: Scene): Piece[] {
  const forced = [before.breakAfter, after.breakBefore].find((kind) => kind !== undefined && kind !== 'avoid');
  const changesPage = after.parent?.kind === 'block' && before.endPage !== after.startPage;
  if (!forced && !changesPage) return [];
  const [first, second] = [scene.find(before), scene.find(after)];
  const isBeside =
    first && second && second.area.y < bottomEdge(first.area) - TOLERANCE && second.area.x !== first.area.x;
  if (!second || isBeside) return [];
  const area = { ...second.area, y: second.area.y - second.fragment.leadMargin, height: 0 };
  if (forced === 'column') return [{ kind: 'mark', area, block: { type: 'pageBreak', column: true } }];
  return [{ kind: 'mark', area, block: { type: 'pageBreak' }, pageName: after.startPage }];
}
