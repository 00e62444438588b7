// For outputs without looks: which looks say something, and which only seem to.

import type { Context } from '../../contract/format.js';
import type { Block, Document, Run, Text } from '../../model/document.js';
import type { SiblingMapper } from '../../model/map.js';
import { map } from '../../model/map.js';
import { isBlankRun } from '../../model/text.js';
import { walk } from '../../model/walk.js';
import { isOnlyArranged, joinLine, undoArrangement } from './arrangement.js';
import { gatherCode, isTypewritten, markCode } from './typewriter.js';

/** Where its channels lie closer together than this, a colour behind text is paper or shading, and no marker pen. */
const LEAST_MARKER_SPREAD = 0x30;

export function readThroughLooks(document: Document, context: Context): Document {
  // Copying a large sheet takes longer than writing it, and few documents need the copy.
  if (!hasTellingLooks(document)) return document;
  const sections = document.sections.map((section) => ({ ...section, blocks: gatherCode(section.blocks, context) }));
  const mapper: SiblingMapper = {
    run: (run) => (isShaded(run) ? { ...run, style: { ...run.style, highlight: undefined } } : run),
    block: (block) => plainBlock(withoutShapes(block, document, context), document),
    siblings: undoArrangement,
  };
  return map({ ...document, sections }, mapper);
}

function hasTellingLooks(document: Document): boolean {
  let found = false;
  walk(document, {
    block(block): void {
      found ||= isOnlyArranged(block) || isUnderlinedByStyle(block, document) || hasEmptyLine(block, document);
      found ||= block.type === 'heading' && block.runs.some(hasTab);
    },
    run(run): void {
      found ||= isTypewritten(run) || isShaded(run) || isDrawnShape(run, document);
    },
  });
  return found;
}

/** A heading or figure that held nothing else leaves an empty line. */
function withoutShapes(block: Block, document: Document, context: Context): Block {
  const isShape = (run: Run): boolean => isDrawnShape(run, document);
  if (block.type !== 'figure' && block.type !== 'heading' && block.type !== 'paragraph') return block;
  if (block.type === 'figure' ? !isShape(block.image) : !block.runs.some(isShape)) return block;
  context.notice('SHAPE_SKIPPED', 'A line, shape or icon without text was left out.');
  if (block.type === 'figure') return { type: 'paragraph', role: 'caption', runs: block.caption ?? [] };
  const runs: Run[] = [];
  for (const [index, run] of block.runs.entries()) {
    const last = runs.at(-1);
    const closesGap = index > 0 && isShape(block.runs[index - 1]) && last?.type === 'text' && last.text.endsWith(' ');
    if (!isShape(run)) runs.push(closesGap && run.type === 'text' ? { ...run, text: run.text.replace(/^ /, '') } : run);
  }
  return runs.every(isBlankRun) ? { type: 'paragraph', runs: [] } : { ...block, runs };
}

function plainBlock(block: Block, document: Document): Block | Block[] {
  if (block.type === 'box' && block.layout === 'row') return joinLine(block);
  if (block.type !== 'heading' && block.type !== 'paragraph') return block;
  let runs = markCode(block);
  if (isUnderlinedByStyle(block, document)) runs = runs.map(withoutUnderline);
  if (hasEmptyLine(block, document)) return splitAtEmptyLines(runs).map((part) => ({ ...block, runs: part }));
  if (block.type === 'paragraph') return { ...block, runs };
  // The tab after a heading's number only lines it up.
  return { ...block, runs: runs.map((run) => (hasTab(run) ? withSpacesForTabs(run) : run)) };
}

/** Where a document has its own looks, authors part paragraphs with two line breaks too. */
function hasEmptyLine(block: Block, document: Document): boolean {
  if (block.type !== 'paragraph' || !hasOwnLooks(document)) return false;
  return block.runs.some((run, index) => run.type === 'lineBreak' && block.runs[index + 1]?.type === 'lineBreak');
}

function splitAtEmptyLines(runs: Run[]): Run[][] {
  const parts: Run[][] = [[]];
  for (const run of runs) {
    const part = parts[parts.length - 1];
    if (run.type !== 'lineBreak') part.push(run);
    else if (part.at(-1)?.type === 'lineBreak') parts.splice(-1, 1, part.slice(0, -1), []);
    else if (part.length > 0) part.push(run);
  }
  return parts;
}

function hasOwnLooks({ styles }: Document): boolean {
  return styles?.body !== undefined;
}

/** A block's style cannot say underline, so the runs of an underlined title say it in its place. */
function isUnderlinedByStyle(block: Block, document: Document): boolean {
  if (block.type !== 'heading' && !(block.type === 'paragraph' && block.role)) return false;
  const texts = hasOwnLooks(document) ? block.runs.filter((run) => run.type === 'text') : [];
  return texts.length > 0 && texts.every(({ style }) => style?.underline);
}

function withoutUnderline(run: Run): Run {
  return run.type === 'text' ? { ...run, style: { ...run.style, underline: undefined } } : run;
}

function hasTab(run: Run): run is Text {
  return run.type === 'text' && run.text.includes('\t');
}

function withSpacesForTabs(run: Text): Text {
  return { ...run, text: run.text.replaceAll('\t', ' ') };
}

function isShaded(run: Run): run is Text {
  const color = run.type === 'text' ? run.style?.highlight : undefined;
  if (!color?.startsWith('#')) return false;
  const channels = [1, 3, 5].map((start) => Number.parseInt(color.slice(start, start + 2), 16));
  return Math.max(...channels) - Math.min(...channels) < LEAST_MARKER_SPREAD;
}

/** A drawing that is only decoration has an empty description. */
function isDrawnShape(run: Run, { assets }: Document): boolean {
  return run.type === 'image' && run.alt === '' && assets[run.asset ?? '']?.mediaType === 'image/svg+xml';
}
