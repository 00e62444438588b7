// A block's lines as a paragraph, or as boxes side by side where they hold no sentence.
import { resolve } from '../../../css/lengths.js';
import type { Run } from '../../../model/document.js';
import type { BlockStyle } from '../../../model/looks.js';
import { isBlankRun } from '../../../model/text.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { Box } from '../../web/box.js';
import { inPoints, rightEdge, spanAcross, unite } from './areas.js';
import { arrange } from './bands.js';
import { readBox } from './boxes.js';
import { readFrame } from './frames.js';
import { enterBox, keepOwnFields, readBlockStyle } from './looks.js';
import { holdsStructure, isContainer, isWords, listMembers, type Member, someBox } from './members.js';
import { isPicture } from './pictures.js';
import type { Piece, TextPiece } from './pieces.js';
import { placeFloat } from './placed.js';
import { findContentArea, type Measured, type Surround } from './scene.js';
import { countLines, Sentence } from './sentences.js';

/** The lines that a paragraph is read from. */
interface Lines {
  block: Box;
  surround: Surround;
  area: Rectangle;
  /** Missing where the paragraph is only a part of them. */
  count: number | undefined;
}

/** In ems. Words that take more height than this are on several lines. */
const TALLEST_LINE = 2;

export function readLines(block: Box, measured: Measured, surround: Surround): Piece[] {
  const members = listMembers(block, surround);
  const lines = {
    block,
    surround,
    ...measureLines(
      measured,
      members.some(({ box }) => box.flow === 'floats'),
    ),
  };
  const hasWords = members.some(({ box }) => isWords(box));
  const isSentence = hasWords || surround.node?.type === 'heading';
  const standsApart = ({ box, edge }: Member): boolean =>
    !edge && box.flow !== 'absolute' && box.kind !== 'text' && isPanel(box, isSentence, surround);
  if (!members.some(standsApart)) return readParagraph(members, lines);
  const parts: Piece[][] = [];
  let words: Member[] = [];
  for (const member of members) {
    const isApart = standsApart(member) || (!isSentence && !member.edge && isContainer(member.box));
    if (!isApart) words.push(member);
    else {
      parts.push(readParagraph(words, { ...lines, count: undefined }), readBox(member.box, member.surround));
      words = [];
    }
  }
  parts.push(readParagraph(words, { ...lines, count: undefined }));
  return arrange(parts, findContentArea(measured), block.style.direction);
}

/** A heading is one paragraph, even where its words lie in several blocks. */
export function readJoinedLines(block: Box, measured: Measured, surround: Surround): Piece[] {
  const area = findContentArea(measured);
  return readParagraph(listMembers(block, surround), { block, surround, area, count: countLines(block, surround) });
}

/** Whether a box in a line is more than some of its words. */
function isPanel(box: Box, isInSentence: boolean, surround: Surround): boolean {
  if (box.flow === 'floats') return !isInSentence;
  if (!isContainer(box)) return false;
  if (holdsStructure(box)) return true;
  if (isInSentence) return false;
  const isSized = box.style.width !== 'auto' && someBox(box, (inner) => isWords(inner) || isPicture(inner));
  return isSized || countLines(box, surround) > 1 || readFrame(box, enterBox(box, surround), surround) !== undefined;
}

/** Beside another block's float, lines are shorter than their block is wide. Its own floats stay with the paragraph. */
function measureLines(measured: Measured, hasFloats: boolean): Pick<Lines, 'area' | 'count'> {
  const { area, fragment: block } = measured;
  const lines = block.children
    .filter(({ fragment }) => fragment.kind === 'line')
    .map(({ fragment: { width, height }, x, y }) => ({ x: area.x + x, y: area.y + y, width, height }));
  const content = findContentArea(measured);
  const bounds = lines.length > 0 ? unite(lines) : content;
  return { area: hasFloats ? spanAcross(bounds, content.x, rightEdge(content)) : bounds, count: lines.length };
}

function readParagraph(members: Member[], lines: Lines): Piece[] {
  if (members.length === 0) return [];
  const { block, surround, count } = lines;
  const sentence = new Sentence(block, surround, lines.area, count === 1);
  const runs = sentence.read(members);
  const asides = sentence.asides.flatMap(({ box, surround: around }) => {
    const pieces = readBox(box, around);
    return box.flow === 'floats' ? placeFloat(pieces) : pieces;
  });
  const { ink } = sentence;
  if (runs.every((run) => isBlankRun(run) && !isPatch(run))) return [...listBookmarks(runs, lines.area), ...asides];
  const area = count === undefined ? (ink ?? lines.area) : lines.area;
  const piece: TextPiece = { kind: 'text', area, block: buildBlock(runs, lines), fit: findFit(runs, ink, area, lines) };
  if (piece.block.type === 'figure' && ink)
    Object.assign(piece, { area: spanAcross(area, ink.x, rightEdge(ink)), fit: 'snug' });
  if (piece.fit === 'loose' && ink && piece.block.style?.align === 'left') piece.reach = rightEdge(ink);
  if (sentence.writer.tabs.length > 0) Object.assign(piece, { tabs: sentence.writer.tabs, fit: 'wraps' });
  return [...asides.filter(({ floats }) => floats), piece, ...asides.filter(({ floats }) => !floats)];
}

/** Spaces that show as a patch of colour, or as a line to write on. */
function isPatch(run: Run): boolean {
  return run.type === 'text' && run.text.includes('\u00a0') && Boolean(run.style?.underline || run.style?.highlight);
}

function listBookmarks(runs: Run[], area: Rectangle): Piece[] {
  return runs.flatMap((run): Piece[] =>
    run.type === 'anchor' ? [{ kind: 'mark', area, block: { type: 'bookmark', id: run.id } }] : [],
  );
}

function findFit(runs: Run[], ink: Rectangle | undefined, area: Rectangle, { count, block }: Lines): TextPiece['fit'] {
  if (count === undefined) return area.height < TALLEST_LINE * block.style.fontSize ? 'snug' : 'wraps';
  if (count > 1 + runs.filter(({ type }) => type === 'lineBreak').length) return 'wraps';
  return count === 1 && ink && ink.width > area.width - block.style.fontSize ? 'snug' : 'loose';
}

function buildBlock(runs: Run[], { block, surround, area }: Lines): TextPiece['block'] {
  const { node } = surround;
  const style: BlockStyle = Object.assign(readBlockStyle(block.style, surround), keepOwnFields(node?.style));
  const [first, second] = runs;
  if (node?.type !== 'heading' && first.type === 'image' && !second && !first.placement)
    return { type: 'figure', image: first, style: { align: style.align === 'justify' ? 'left' : style.align } };
  const indent = resolve(block.style.textIndent, area.width);
  // A larger one is a trick to move text out of sight.
  if (indent !== 0 && Math.abs(indent) < area.width / 2) style.indentFirst = inPoints(indent);
  if (block.style.breakAfter === 'avoid') style.keepWithNext = true;
  if (block.style.breakInside === 'avoid') style.keepTogether = true;
  if (!node || node.type === 'code') return { type: 'paragraph', runs, style };
  const { css: _, ...plain } = node;
  return { ...plain, runs, style };
}
