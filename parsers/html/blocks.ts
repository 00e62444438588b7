import type { AlertKind, Block, Heading, HeadingLevel, Paragraph, Run } from '../../src/model/document.js';
import { appendText, textRun } from '../../src/model/nodes.js';
import { readCode } from './code.js';
import { isEmbedded } from './embedded.js';
import { readList } from './lists.js';
import type { Reader } from './reader.js';
import type { Recorder } from './recorded/recorder.js';
import { readTable } from './tables.js';
import { attribute, childElements, type Element, integerAttribute, readClasses } from './tree.js';
import { hide } from './visibility.js';

const ALERT_CLASS = /(?:^|\s)(?:markdown-)?alert-(note|tip|important|warning|caution)(?:\s|$)/;
const ADMONITION_CLASS = /(?:^|\s)(note|tip|important|warning|caution)(?:\s|$)/;
const TITLE_CLASS = /^(title|MsoTitle)$/;
const PARAGRAPH_ROLES = new Map<string, Paragraph['role']>([
  ['subtitle', 'subtitle'],
  ['MsoSubtitle', 'subtitle'],
  ['caption', 'caption'],
  ['MsoCaption', 'caption'],
]);

/** A block element, with its frame and margins, and with a bookmark where links lead to it. */
export function readBlock(element: Element, reader: Reader): Block[] {
  const level = readHeadingLevel(element);
  const { themed, recorder } = reader.page;
  const content = level ? readHeading(element, level, reader) : readByTag(element, reader);
  const blocks = themed?.frame(element, content) ?? content;
  if (recorder && blocks.length === 0) blocks.push({ type: 'box', blocks: [] });
  const id = level ? undefined : reader.readId(element, false);
  if (id) blocks.unshift({ type: 'bookmark', id });
  if (recorder) for (const block of blocks) if (!recorder.findSource(block)) recorder.note(block, element);
  return blocks;
}

function readByTag(element: Element, reader: Reader): Block[] {
  if (isEmbedded(element, reader)) return readEmbeddedBlock(element, reader);
  switch (element.tagName) {
    case 'p':
      return withRole(reader.readContent(element), readParagraphRole(element));
    case 'ul':
    case 'ol':
    case 'menu':
    case 'dir':
      return readList(element, reader);
    case 'table':
      return readTable(element, reader);
    case 'pre':
    case 'listing':
    case 'xmp':
    case 'plaintext':
      return readCode(element, reader);
    case 'hr':
      return element.style.breakBefore || element.style.breakAfter ? [] : [{ type: 'rule' }];
    case 'figure':
      return readFigure(element, reader);
    case 'figcaption':
    case 'caption':
      return withRole(reader.readContent(element), 'caption');
    case 'dt':
      return withRole(reader.readContent(element), 'term');
    case 'dd':
      return [{ type: 'box', role: 'definition', blocks: reader.readContent(element) }];
    default:
      return readContainer(element, reader);
  }
}

/** A picture or control that CSS makes a block is the only content of a line. */
function readEmbeddedBlock(element: Element, reader: Reader): Block[] {
  const tex = reader.page.formulas.get(element);
  if (tex) return [{ type: 'mathBlock', tex }];
  return reader.readLine(element);
}

function readContainer(element: Element, reader: Reader): Block[] {
  // On a page with looks of its own, a class such as Bootstrap's `alert-warning` only picks colours.
  const alert = reader.page.recorder ? undefined : readAlertKind(element);
  if (alert) {
    const title = childElements(element).find((child) => /alert-title/.test(attribute(child, 'class') ?? ''));
    if (title) hide(title);
  }
  const blocks = reader.readContent(element);
  if (blocks.length === 0 && attribute(element, 'class') === 'page-break' && !element.style.styled) {
    return element.style.breakBefore || element.style.breakAfter ? [] : [{ type: 'pageBreak' }];
  }
  if (alert) return [{ type: 'quote', blocks, alert }];
  return element.tagName === 'blockquote' && blocks.length > 0 ? [{ type: 'quote', blocks }] : blocks;
}

function readAlertKind(element: Element): AlertKind | undefined {
  const classes = attribute(element, 'class');
  if (!classes) return undefined;
  const match = classes.includes('admonition') ? ADMONITION_CLASS.exec(classes) : ALERT_CLASS.exec(classes);
  // Bootstrap has such classes too, for boxes that it styles itself and gives no title.
  const isBootstrap = element.tagName === 'div' && attribute(element, 'role') === 'alert';
  return isBootstrap ? undefined : (match?.[1] as AlertKind | undefined);
}

function readParagraphRole(element: Element): Paragraph['role'] {
  if (element.attrs.length === 0) return undefined;
  return readClasses(element)
    .map((name) => PARAGRAPH_ROLES.get(name))
    .find(Boolean);
}

function withRole(blocks: Block[], role: Paragraph['role']): Block[] {
  if (role) for (const block of blocks) if (block.type === 'paragraph') block.role = role;
  return blocks;
}

function readHeadingLevel(element: Element): HeadingLevel | undefined {
  const { tagName } = element;
  if (tagName.length === 2 && /h[1-6]/.test(tagName)) return Number(tagName[1]) as HeadingLevel;
  if (element.attrs.length === 0) return undefined;
  if (tagName === 'p' && isExportedTitle(element)) return 1;
  if (attribute(element, 'role') !== 'heading') return undefined;
  return Math.min(Math.max(integerAttribute(element, 'aria-level') ?? 2, 1), 6) as HeadingLevel;
}

/** Word and Google Docs write a document's title as a paragraph. */
function isExportedTitle(element: Element): boolean {
  const classes = readClasses(element);
  return classes.includes('MsoTitle') || (classes.includes('title') && /^h\./.test(attribute(element, 'id') ?? ''));
}

function readHeading(element: Element, level: HeadingLevel, reader: Reader): Block[] {
  for (const child of childElements(element)) if (isPermalink(child)) hide(child);
  const content = reader.readContent(element);
  const { themed, recorder } = reader.page;
  const runs = recorder ? joinRecorded(content, recorder) : runsOfBlocks(content);
  const heading: Heading = { type: 'heading', level, runs: runs ?? [] };
  const id = reader.readId(element, true);
  if (id) heading.id = id;
  if (level === 1 && readClasses(element).some((name) => TITLE_CLASS.test(name))) heading.role = 'title';
  if (!runs) return promoteFirstParagraph(content, heading) ?? content;
  const isEmpty = runs.every((run) => run.type === 'anchor' || (run.type === 'text' && run.text === ''));
  if (isEmpty) return id ? [{ type: 'bookmark', id }, ...content] : content;
  themed?.styleText(heading, element);
  return [heading];
}

/** The sign beside a heading that documentation sites show under the pointer. */
function isPermalink(element: Element): boolean {
  if (element.tagName !== 'a' || !attribute(element, 'href')?.startsWith('#')) return false;
  const [only, more] = element.childNodes;
  return (
    only !== undefined &&
    !more &&
    (only.tagName === undefined ? /^\s*[#¶§🔗]\s*$/u.test(only.value) : only.tagName === 'svg')
  );
}

/** For a heading that holds blocks: the first text is the heading, and the rest keeps its place. */
function promoteFirstParagraph(blocks: Block[], heading: Heading): Block[] | undefined {
  for (const [index, block] of blocks.entries()) {
    if (block.type === 'paragraph') {
      return blocks.with(index, { ...heading, runs: block.runs, ...(block.style && { style: block.style }) });
    }
    const inner = block.type === 'box' && promoteFirstParagraph(block.blocks, heading);
    if (inner) return blocks.with(index, { ...block, blocks: inner });
  }
  return undefined;
}

/** As `runsOfBlocks`, where each run keeps its element, and so the blocks that it lay in. */
function joinRecorded(blocks: Block[], recorder: Recorder): Run[] | undefined {
  const runs: Run[] = [];
  let hasContent = false;
  for (const block of blocks) {
    const source = recorder.findSource(block) as Element;
    const own = block.type === 'box' && block.blocks.length === 0 ? [recorder.hold(source)] : runsOfBlock(block);
    if (!own) return undefined;
    const isContent = block.type === 'paragraph' || block.type === 'figure';
    if (hasContent && isContent) runs.push(recorder.noteUnseen(textRun(' '), source));
    hasContent ||= isContent;
    for (const run of own) runs.push(recorder.findSource(run) ? run : recorder.note(run, source));
  }
  return runs;
}

/** The blocks as one line, or nothing when they hold more than a line can. */
export function runsOfBlocks(blocks: Block[]): Run[] | undefined {
  if (blocks.length === 1 && blocks[0].type === 'paragraph') return blocks[0].runs;
  const runs: Run[] = [];
  let hasContent = false;
  for (const block of blocks) {
    const own = runsOfBlock(block);
    if (!own) return undefined;
    if (hasContent && block.type !== 'bookmark') appendText(runs, ' ');
    hasContent ||= block.type !== 'bookmark';
    for (const run of own) {
      if (run.type === 'text') appendText(runs, run.text, run.style, run.link);
      else runs.push(run);
    }
  }
  return runs;
}

function runsOfBlock(block: Block): Run[] | undefined {
  if (block.type === 'paragraph') return block.runs;
  if (block.type === 'figure' && !block.caption) return [block.image];
  return block.type === 'bookmark' ? [{ type: 'anchor', id: block.id }] : undefined;
}

/** The caption joins the figure's one picture or table. With any other content it stays a paragraph. */
function readFigure(element: Element, reader: Reader): Block[] {
  const blocks = reader.readContent(element);
  if (reader.page.recorder) return blocks;
  const isCaption = (block: Block): boolean => block.type === 'paragraph' && block.role === 'caption';
  const others = blocks.filter((block) => !isCaption(block));
  const [subject, more] = others.filter((block) => block.type !== 'bookmark');
  const caption = runsOfBlocks(blocks.filter(isCaption));
  if (more || !caption?.length || (subject?.type !== 'figure' && subject?.type !== 'table') || subject.caption)
    return blocks;
  subject.caption = caption;
  return others;
}
