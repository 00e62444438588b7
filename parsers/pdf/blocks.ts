// Makes the model's blocks of the parts of a document.
import type { Block, Code, Heading, Paragraph, Run, Table } from '../../src/model/document.js';
import { textOfRuns } from '../../src/model/text.js';
import { BoxIndex } from './box-index.js';
import { boxAround } from './geometry.js';
import type { LinkTargets } from './link-targets.js';
import type { Line } from './page.js';
import { isText, type Part, type PicturePart, type TablePart, type TextPart } from './parts.js';
import { codeText } from './prose/code.js';
import { ListBuilder, listMarkers, markerOfPart } from './prose/lists.js';
import { alignmentIn, isCodeLine, meantBreaks, paragraphsInCell } from './prose/paragraphs.js';
import { pagesOfLines } from './sources/page-turns.js';
import type { Sources } from './sources/sources.js';
import { splitBefore } from './statistics.js';
import { tableBlock } from './tables/block.js';
import { captionKind, isVerdict, type Marker } from './text/markers.js';
import { buildRuns, styleOfLines, type Typography, withoutStart } from './text/runs.js';

export interface Assembly extends Typography {
  linkTargets: LinkTargets;
  sources: Sources;
}

export function assembleBlocks(parts: Part[], assembly: Assembly): Block[] {
  const blocks: Block[] = [];
  const lists = new ListBuilder(blocks);
  const groups = splitBefore(parts, (part, previous) => !belongTogether(previous, part, assembly));
  const markers = listMarkers(groups.map(([part]) => (isOpen(part, assembly) ? part : undefined)));
  for (const group of groups) {
    const [part] = group;
    if (part.kind === 'block') lists.add(part.block);
    else if (part.kind === 'table') lists.add(placedTable(part, assembly));
    else if (part.kind === 'picture') for (const block of pictureBlocks(part, assembly)) lists.add(block);
    else if (isCode(part, assembly)) {
      const lines = group.filter(isText).flatMap((piece) => piece.lines);
      lists.add(codeBlock(lines, part.page, assembly), part);
    } else addText(part, markers.get(part), lists, assembly);
  }
  return blocks;
}

function addText(part: TextPart, marker: Marker | undefined, lists: ListBuilder, assembly: Assembly): void {
  const block = textBlock(part, assembly);
  if (marker) {
    if (!isVerdict(marker)) block.runs = withoutStart(block.runs, marker.text);
    lists.addItem(part, marker, block);
  } else lists.add(block, part.level ? undefined : part);
}

function belongTogether(previous: Part, part: Part, typography: Typography): boolean {
  return (
    isText(part) &&
    isText(previous) &&
    isCode(part, typography) &&
    isCode(previous, typography) &&
    (part.page !== previous.page || part.column === previous.column)
  );
}

/** Whether a part's kind is still to be told from how it looks. */
function isOpen(part: Part, { isLiteral }: Typography): part is TextPart {
  return isText(part) && !part.level && !part.role && !(isLiteral && part.isTagged);
}

function isCode(part: TextPart, typography: Typography): boolean {
  return (
    isOpen(part, typography) &&
    !typography.body.monospace &&
    part.lines.every(isCodeLine) &&
    !part.lines[0].words[0].link
  );
}

export function textBlock(part: TextPart, assembly: Assembly, isPlain = false): Paragraph | Heading {
  const { lines, level, page } = part;
  const isCaption = part.role === 'caption' || (!assembly.isLiteral && captionKind(lines[0].text) !== undefined);
  const runs = buildRuns(lines, assembly, {
    isPlain: isPlain || level !== undefined || isCaption || part.role === 'marginal',
    breaksBefore: meantBreaks(part),
  });
  const { style } = styleOfLines(lines);
  const block: Paragraph | Heading = level ? { type: 'heading', level, runs, page } : { type: 'paragraph', runs, page };
  if (style) block.style = Object.assign(style, alignmentIn(part));
  if (block.type === 'paragraph' && isCaption) block.role = 'caption';
  if (block.type === 'heading' && part.role === 'title') block.role = 'title';
  if (!part.isInCell) assembly.linkTargets.add(block, part);
  assembly.sources.locate(block, lines, page, (some) => textOfRuns(buildRuns(some, assembly)));
  return block;
}

export function codeBlock(lines: Line[], page: number, { sources }: Assembly): Code {
  const block: Code = { type: 'code', text: codeText(lines), page };
  sources.locate(block, lines, page, codeText);
  return block;
}

export function placedTable(part: TablePart, assembly: Assembly): Table {
  const table = tableBlock(part, (lines, isHeader) => cellBlocks(lines, part.page, isHeader, assembly));
  return { ...table, ...assembly.sources.ofBoxes([part, ...(part.sequels ?? [])]) };
}

function cellBlocks(lines: Line[], tablePage: number, isHeader: boolean, assembly: Assembly): Block[] {
  if (lines.length === 0) return [];
  const [page] = pagesOfLines(lines, tablePage);
  const parts = paragraphsInCell(lines, { page, column: boxAround(lines), rules: new BoxIndex() });
  const isList = parts.length > 1 && parts.some(markerOfPart);
  return isList ? assembleBlocks(parts, assembly) : parts.map((part) => textBlock(part, assembly, isHeader));
}

function pictureBlocks(part: PicturePart, assembly: Assembly): Block[] {
  const { image, labels, page } = part;
  const { sources } = assembly;
  const blocks: Block[] = image ? [{ type: 'figure', image, page, ...sources.ofBoxes([part]) }] : [];
  // The words of a drawing stay text, so that they can be read and searched.
  const runs: Run[] = buildRuns(labels, assembly, { isPlain: true });
  if (runs.length > 0)
    blocks.push({ type: 'paragraph', runs, page, ...styleOfLines(labels), ...sources.ofText(labels, page) });
  return blocks;
}
