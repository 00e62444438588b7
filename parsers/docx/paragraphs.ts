// Decides what a paragraph is: a heading, a list item, code, a figure or plain text.
import type { Anchor, Block, Code, Heading, Paragraph, Run } from '../../src/model/document.js';
import { appendText } from '../../src/model/nodes.js';
import { textOfRuns } from '../../src/model/text.js';
import type { Marker } from '../../src/support/office/list-nesting.js';
import type { Standing } from '../../src/support/office/paragraph-flow.js';
import type { Story } from './body.js';
import type { Flow } from './flow.js';
import { readsAsProse, unmarkCode } from './monospace.js';
import { nextMarker } from './numbering.js';
import { type Styled, styleParagraph } from './paragraph-looks.js';
import type { Reading } from './reading.js';
import type { Line } from './runs.js';
import type { Setting } from './settings.js';

const TASK_BOX = /^([☐☑☒])\s+/;

export function addParagraph(line: Line, setting: Setting, flow: Flow, story: Story): void {
  if (setting.role?.kind === 'separator' && isSeparator(line, setting)) {
    flow.separate();
    return;
  }
  for (const aside of line.asides) if (isPlaced(aside)) flow.hold(aside);
  addContent(line, setting, flow, story);
  for (const aside of line.asides) if (!isPlaced(aside)) flow.hold(aside);
}

/** A page break or a displayed equation cuts the paragraph into several blocks, of which the first has the marker. */
function addContent(line: Line, setting: Setting, flow: Flow, story: Story): void {
  const { list, level, format } = setting;
  let marker = list && level && nextMarker(list, level, format);
  for (const { runs, block } of line.interruptions) {
    if (isBlank(runs)) {
      flow.addAnchors(anchorsOf(runs));
    } else {
      addText(runs, marker, line, setting, flow, story);
      marker &&= { ...marker, label: '' };
    }
    if (block.type === 'pageBreak') {
      flow.hold(block);
    } else {
      flow.add(block, standingOf(setting, marker, undefined));
      marker &&= { ...marker, label: '' };
    }
  }
  const standsFor = line.interruptions.length > 0 || line.asides.some((aside) => !isPlaced(aside));
  if (standsFor && isBlank(line.runs)) flow.addAnchors(anchorsOf(line.runs));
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

function isPlaced(block: Block): boolean {
  return block.type === 'box' && block.placement !== undefined;
}

function isBlank(runs: Run[]): boolean {
  return runs.every((run) => run.type === 'anchor' || (run.type === 'text' && run.text.trim() === ''));
}

function anchorsOf(runs: Run[]): Anchor[] {
  return runs.filter((run) => run.type === 'anchor');
}

function addText(
  runs: Run[],
  counted: Marker | undefined,
  line: Line,
  setting: Setting,
  flow: Flow,
  story: Story,
): void {
  const { reading } = story;
  const block =
    codeOf(runs, line, setting, flow.isBody && !counted, reading) ?? blockOf(runs, counted, setting, reading);
  const marker = block.type === 'heading' ? undefined : counted && withTaskBox(counted, runs);
  const style = styleParagraph(block, setting, line, reading);
  const isEmpty = block.type === 'paragraph' && !marker?.label.trim() && isBlank(runs);
  if (isEmpty && !style) {
    flow.addAnchors(anchorsOf(runs));
    flow.skipLine();
    return;
  }
  if (runs.some((run) => run.type === 'anchor')) {
    if (block.type === 'paragraph') reading.bookmarks.addLine(runs);
    else if (block.type !== 'heading') flow.addAnchors(anchorsOf(runs));
  }
  flow.addParagraph({ block, setting, standing: standingOf(setting, marker, story.fields.sequence), isEmpty, style });
  story.fields.sequence = undefined;
}

function standingOf(
  { role, format, style }: Setting,
  marker: Marker | undefined,
  sequence: string | undefined,
): Standing {
  return { role, indentLeft: format.indentLeft ?? 0, marker, styleName: style.name, sequence };
}

/** `mayGuess` is false in a cell or a list, where a line in a typewriter font stays a line. */
function codeOf(runs: Run[], line: Line, { role }: Setting, mayGuess: boolean, reading: Reading): Code | undefined {
  if (line.hasProportional || !runs.every(isPlainText)) return undefined;
  if (role?.kind === 'code') {
    const text = textOfRuns(runs);
    return role.language ? { type: 'code', text, language: role.language } : { type: 'code', text };
  }
  if (!line.hasMonospaced) return undefined;
  if (readsAsProse(runs)) unmarkCode(runs);
  else if (mayGuess && !role) return guessedCode(runs, reading);
  return undefined;
}

function guessedCode(runs: Run[], { context }: Reading): Code {
  context.notice('CODE_GUESSED', 'Lines in a typewriter font were read as code.');
  return { type: 'code', text: textOfRuns(runs) };
}

function blockOf(runs: Run[], marker: Marker | undefined, setting: Setting, reading: Reading): Styled {
  const { role } = setting;
  if (isBlank(runs)) return !marker?.label.trim() && isRule(setting) ? { type: 'rule' } : { type: 'paragraph', runs };
  const image = runs.find((run) => run.type === 'image');
  if (image && !image.placement && isBlank(runs.filter((run) => run !== image))) return { type: 'figure', image };
  if (role?.kind === 'heading' || role?.kind === 'title') return headingOf(runs, marker, setting, reading);
  const paragraph: Paragraph = { type: 'paragraph', runs };
  if (role?.kind === 'subtitle' || role?.kind === 'caption' || role?.kind === 'term') paragraph.role = role.kind;
  return paragraph;
}

function isPlainText(run: Run): boolean {
  return run.type === 'lineBreak' || run.type === 'anchor' || (run.type === 'text' && !run.link);
}

/** Typing three hyphens gives an empty paragraph with a border below it. */
function isRule({ role, format }: Setting): boolean {
  if (role?.kind === 'rule') return true;
  const { top, right, bottom, left } = format.borders ?? {};
  return !!bottom?.width && !top?.width && !left?.width && !right?.width && role === undefined;
}

function headingOf(runs: Run[], marker: Marker | undefined, setting: Setting, reading: Reading): Heading {
  const { role, level, format } = setting;
  const heading: Heading = { type: 'heading', level: role?.kind === 'heading' ? role.level : 1, runs: [] };
  if (role?.kind === 'title') heading.role = 'title';
  if (marker?.label.trim()) {
    const hangs = reading.looks && level?.suffix === 'tab' && (format.indentFirst ?? 0) < 0;
    const gap = level?.suffix === 'nothing' ? '' : ' ';
    appendText(heading.runs, marker.label + (hangs ? '\t' : gap));
  }
  for (const run of runs) {
    if (run.type === 'text') appendText(heading.runs, run.text, run.style, run.link);
    else if (run.type !== 'anchor') heading.runs.push(run);
  }
  reading.bookmarks.addHeading(heading, anchorsOf(runs));
  return heading;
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
