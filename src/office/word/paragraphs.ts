// Decides what a paragraph is: a heading, a list item, code, a figure or plain text.

import type { Block, Run } from '../../model/document.js';
import type { BlockStyle, MarkerStyle } from '../../model/looks.js';
import { compact } from '../../model/nodes.js';
import { textOfRuns } from '../../model/text.js';
import { chartsIn } from '../drawing/graphics.js';
import type { Marker } from '../text/list-nesting.js';
import type { Bookmarks } from './bookmarks.js';
import type { Fields } from './fields.js';
import type { NamedStyle, ParagraphFormat, RunFormat } from './formats.js';
import type { WordLooks } from './looks.js';
import type { Standing } from './paragraph-flow.js';
import { buildBlock, findAnchors, isBlank } from './paragraph-kinds.js';
import { type Styled, styleParagraph } from './paragraph-looks.js';
import type { RunStyles } from './run-styles.js';
import type { Role } from './style-roles.js';
import type { StyledFlow } from './styled-flow.js';

/** The content of one paragraph. */
export interface Line {
  /** The runs after the last block that interrupts the paragraph. */
  runs: Run[];
  /** What comes before those: page breaks and displayed equations, each with the runs that lead up to it. */
  interruptions: { runs: Run[]; block: Block; asideCount: number }[];
  /** Text boxes, shapes and charts, which the model keeps beside the paragraph. */
  asides: Block[];
  /** Its author has given some of the text an ordinary font. */
  hasProportional: boolean;
  /** Adds what the content asks of the paragraph's own look. */
  addLooks?(own: BlockStyle): void;
}

/** How a level of a list shows its bullets or numbers. */
export interface MarkerSetting {
  /** What follows the label: `tab`, `space` or `nothing`. */
  suffix: string;
  anchor: MarkerStyle['anchor'];
  readFormat(): RunFormat;
}

/** All that a paragraph's properties decide. */
export interface Setting {
  style: NamedStyle;
  role: Role | undefined;
  format: ParagraphFormat;
  runStyles: RunStyles;
  level: MarkerSetting | undefined;
  /** The format of the paragraph mark, which only counts for an empty line and for a marker. */
  readMark: () => RunFormat;
}

interface Reading {
  looks: WordLooks;
  bookmarks: Bookmarks;
}

interface Story {
  reading: Reading;
  fields: Pick<Fields, 'sequence'>;
}

const TASK_BOX = /^([☐☑☒])\s+/;

export function addParagraph(
  line: Line,
  setting: Setting,
  marker: Marker | undefined,
  flow: StyledFlow,
  story: Story,
): void {
  if (setting.role?.kind === 'separator' && isSeparator(line, setting)) {
    flow.separate();
    return;
  }
  if (line.asides.length > 0) styleAsides(line, setting, story.reading);
  addContent(line, setting, marker, flow, story);
  for (const aside of line.asides) if (!isPlaced(aside)) flow.hold(aside);
}

/** Charts and shapes that stand in the line become blocks, which take the paragraph's alignment, and its space if alone. */
function styleAsides({ asides, runs }: Line, setting: Setting, { looks }: Reading): void {
  const { align, spaceBefore, spaceAfter } = looks.wholeLook(setting.format, setting.runStyles.look);
  for (const chart of chartsIn(asides)) chart.align = align;
  const spacing = isBlank(runs) ? compact({ spaceBefore, spaceAfter }) : undefined;
  for (const aside of asides) {
    if ((aside.type !== 'box' && aside.type !== 'table') || isPlaced(aside)) continue;
    if (spacing) aside.style = { ...aside.style, ...spacing };
    if (aside.type === 'box' && (align === 'center' || align === 'right'))
      aside.style = { ...aside.style, position: align };
  }
}

function holdFloats(asides: Block[], flow: StyledFlow): void {
  for (const aside of asides) if (isPlaced(aside)) flow.hold(aside);
}

/** A page break or a displayed equation cuts the paragraph into several blocks, of which the first has the marker. */
function addContent(line: Line, setting: Setting, counted: Marker | undefined, flow: StyledFlow, story: Story): void {
  let marker = counted;
  let held = 0;
  for (const { runs, block, asideCount } of line.interruptions) {
    holdFloats(line.asides.slice(held, asideCount), flow);
    held = asideCount;
    if (isBlank(runs)) {
      flow.addAnchors(findAnchors(runs));
    } else {
      addText(runs, marker, line, setting, flow, story);
      marker &&= { ...marker, label: '' };
    }
    if (block.type === 'pageBreak') {
      flow.hold(block);
    } else {
      flow.add(block, classifyParagraph(setting, marker, undefined));
      marker &&= { ...marker, label: '' };
    }
  }
  holdFloats(line.asides.slice(held), flow);
  const standsFor = line.interruptions.length > 0 || line.asides.some((aside) => !isPlaced(aside));
  // The paragraph's mark stays with a page break, but starts the next column.
  const last = line.interruptions.at(-1)?.block;
  const startsColumn = last?.type === 'pageBreak' && last.column;
  if (standsFor && !startsColumn && isBlank(line.runs)) flow.addAnchors(findAnchors(line.runs));
  else addText(line.runs, marker, line, setting, flow, story);
}

/** Other programs have styles of the same name, with text that must stay. */
function isSeparator(line: Line, { style }: Setting): boolean {
  return (
    line.asides.length + line.interruptions.length === 0 &&
    (isBlank(line.runs) ||
      (/^Alert (Note|Tip|Important|Warning|Caution) Title$/.test(style.name) && /^\w+$/.test(textOfRuns(line.runs))))
  );
}

export function isPlaced(block: Block): boolean {
  if (block.type === 'table') return block.chart?.placement !== undefined;
  return block.type === 'box' && block.placement !== undefined;
}

function addText(
  runs: Run[],
  counted: Marker | undefined,
  line: Line,
  setting: Setting,
  flow: StyledFlow,
  story: Story,
): void {
  const { reading } = story;
  const block = statedBlock(runs, counted, line, setting, reading);
  const marker = block.type === 'heading' ? undefined : counted && withTaskBox(counted, runs);
  const style = styleParagraph(block, setting, line, reading.looks);
  const isEmpty = block.type === 'paragraph' && !marker?.label.trim() && isBlank(runs);

  if (runs.some((run) => run.type === 'anchor')) {
    if (block.type === 'paragraph') reading.bookmarks.addLine(runs);
    else if (block.type !== 'heading') flow.addAnchors(findAnchors(runs));
  }
  flow.addParagraph({
    block,
    setting,
    standing: classifyParagraph(setting, marker, story.fields.sequence),
    isEmpty,
    style,
  });
  story.fields.sequence = undefined;
}

function classifyParagraph(
  { role, format, style }: Setting,
  marker: Marker | undefined,
  sequence: string | undefined,
): Standing {
  return { role, indentLeft: format.indentLeft ?? 0, marker, styleName: style.name, sequence };
}

/** Text in a style for code is none where its author has given it an ordinary font. */
function statedBlock(runs: Run[], marker: Marker | undefined, line: Line, setting: Setting, reading: Reading): Styled {
  const role = setting.role?.kind === 'code' && line.hasProportional ? undefined : setting.role;
  const number = marker?.label.trim() ? marker.label + gapAfterNumber(setting) : '';
  if (!number && isRule(setting) && isBlank(runs)) return { type: 'rule' };
  return buildBlock(runs, role, number, reading.bookmarks);
}

/** Typing three hyphens gives an empty paragraph with a border below it. */
function isRule({ role, format }: Setting): boolean {
  if (role?.kind === 'rule') return true;
  const { top, right, bottom, left } = format.borders ?? {};
  return !!bottom?.width && !top?.width && !left?.width && !right?.width && role === undefined;
}

function gapAfterNumber({ level, format }: Setting): string {
  if (level?.suffix === 'tab' && (format.indentFirst !== undefined || format.tabs)) return '\t';
  return level?.suffix === 'nothing' ? '' : ' ';
}

/** A check box at the start of a bulleted item makes it a task. */
function withTaskBox(marker: Marker, runs: Run[]): Marker {
  const [first, second] = runs;
  if (first?.type !== 'text' || first.text < '☐') return marker;
  const box = TASK_BOX.exec(first.text + (second?.type === 'text' ? second.text : ''));
  if (!box) return marker;
  first.text = first.text.slice(1).trimStart();
  if (!first.text) runs.shift();
  if (!first.text && second?.type === 'text') second.text = second.text.trimStart();
  return { ...marker, label: box[1] };
}
