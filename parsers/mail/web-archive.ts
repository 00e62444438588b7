// A web page saved as one file (MHTML, RFC 2557), by a browser, by Office or by a web application.
import { asBuffer } from '../../src/codecs/bytes.js';
import { resolveReferences } from '../../src/codecs/xml/references.js';
import { PEEK_LENGTH } from '../../src/contract/detection.js';
import { malformed } from '../../src/contract/errors.js';
import type { HostContext, PageSource, Source } from '../../src/contract/format.js';
import type { Block, Document, Run } from '../../src/model/document.js';
import { adopt } from '../../src/model/join.js';
import { map } from '../../src/model/map.js';
import { makeDocument } from '../../src/model/nodes.js';
import { isBlankRun, textOfBlocks } from '../../src/model/text.js';
import { walk } from '../../src/model/walk.js';
import { embedPictures, loadFromContainer } from '../../src/pictures/linked.js';
import { unwrapFile } from './mailbox.js';
import type { Reading } from './message.js';
import { decodeHeader, openHeaders } from './mime/envelope.js';
import { findRoot, listLeaves, type Part, readHeader, readParts } from './mime/parts.js';
import { describePart, openPart, type PartFile, reportCutOff } from './mime/read.js';
import type { MailParseOptions } from './options.js';
import { Resources, scanText } from './resources.js';

interface Archive extends Reading {
  page: PartFile;
  files: PartFile[];
  resources: Resources<PartFile>;
  subject?: string;
  /** Each page is read once, so frames that hold each other come to an end. */
  seen: Set<PartFile>;
}

const PAGE = /^(text\/html|application\/xhtml\+xml)$/;
const PAGE_START = /^(\xef\xbb\xbf)?\s*<(!doctype html|html)\b/i;
const MOST_FRAME_LEVELS = 8;
const EXCEL_SHEET = /<x:Name>([^<]*)<\/x:Name>\s*<x:WorksheetSource HRef="([^"]+)"/gi;
const STRAY_AMPERSAND = /&(?!#\d+;|(amp|lt|gt|quot);)/g;
const POWERPOINT = /<meta name="?ProgId"? content="?PowerPoint\.Slide/i;
const POWERPOINT_SLIDE = /\/slide\d+\.html?$/i;
const WORD_FIRST_SECTION = /\bdiv\.(?:Word)?Section1\s*\{\s*page:\s*(\w+)/;
const WORD_FURNITURE = /mso-(?:first-|even-)?(?:header|footer):\s*url\("?([^")]+)/i;

/** `options` are the HTML parser's. */
export async function parseMhtml(source: Source, options: MailParseOptions, context: HostContext): Promise<Document> {
  const archive = await openArchive(source, { options, context, depth: 0 });
  const page = openPage(archive.page, archive);
  const listed = listOfficePages(page, archive);
  const document = listed.length > 0 ? await readPages(listed, archive) : await readPage(page, archive);
  if (archive.subject && !document.metadata.title) document.metadata.title = archive.subject;
  await reportWordFurniture(page, archive);
  return document;
}

/** Reads a web archive that lies inside another format. */
export async function parseMhtmlFragment(source: Source, host: Document, context: HostContext): Promise<Block[]> {
  const archive = await openArchive(source, { options: {}, context, depth: 0 });
  const part = makeDocument([]);
  part.sections.push({ blocks: await readFrame(archive.page, part, archive, 0) });
  return adopt(host, embedPictures(part, archive.resources.find, context), '')[0].blocks;
}

async function openArchive(source: Source, reading: Reading): Promise<Archive> {
  const root = readParts(unwrapFile(source.bytes), reading.context.limits);
  if (root.isOpen) reportCutOff(reading);
  const decode = await openHeaders(root, reading);
  const files = listLeaves(root).map((part) => labelFrame(describePart(part, decode)));
  const isPage = (part: Part): boolean => PAGE.test(part.type);
  const main = [...listLeaves(root.parts.length > 0 ? findRoot(root) : root), ...listLeaves(root)].find(isPage);
  const page = files.find(({ part }) => part === main);
  if (!page) throw malformed('the web archive (MHTML) holds no page');
  const subject = decodeHeader(readHeader(root, 'subject'), decode);
  return { ...reading, page, files, resources: new Resources(files), subject, seen: new Set() };
}

/** Internet Explorer saves the pages of frames without their type. */
function labelFrame(file: PartFile): PartFile {
  if (file.mediaType !== 'application/octet-stream') return file;
  const isPage = PAGE_START.test(asBuffer(file.read()).toString('latin1', 0, PEEK_LENGTH));
  return isPage ? { ...file, mediaType: 'text/html' } : file;
}

function openPage(file: PartFile, archive: Archive): PageSource {
  archive.seen.add(file);
  const holdsFrame = (address: string): boolean => findPage(address, archive) !== undefined;
  return { ...openPart(file, archive), holdsFrame };
}

function findPage(address: string, { resources }: Archive, from?: PageSource): PartFile | undefined {
  const isRelative = from?.address !== undefined && URL.canParse(address, from.address);
  const file = resources.findFile(isRelative ? new URL(address, from.address).href : address);
  return file && PAGE.test(file.mediaType) ? file : undefined;
}

async function readPage(source: PageSource, archive: Archive): Promise<Document> {
  const { context, resources } = archive;
  const options = joinFirstSection(source, archive.options);
  const page = await context.parseWhole('html', source, options, loadFromContainer(resources.find, context));
  return embedPictures(await fillFrames(page, archive, 1), resources.find, context);
}

/** Word starts no page at its first section. Confluence puts the title before that, where it would have a page to itself. */
function joinFirstSection(source: PageSource, options: MailParseOptions): MailParseOptions {
  const name = WORD_FIRST_SECTION.exec(scanText(source))?.[1];
  return name ? { ...options, css: `body { page: ${name} }\n${options.css ?? ''}` } : options;
}

/** The main page of a workbook or a presentation only switches between these, by script. */
function listOfficePages(source: PageSource, archive: Archive): { file: PartFile; name?: string }[] {
  const html = scanText(source);
  if (POWERPOINT.test(html))
    return archive.files.filter(({ location = '' }) => POWERPOINT_SLIDE.test(location)).map((file) => ({ file }));
  return Array.from(html.matchAll(EXCEL_SHEET)).flatMap(([, written, address]) => {
    const name = resolveReferences(written.replace(STRAY_AMPERSAND, '&amp;'), 'a sheet’s name');
    const file = findPage(address, archive, source);
    if (!file) archive.context.warn('OBJECT_SKIPPED', `The sheet "${name}" is missing from the file.`);
    return file ? { file, name } : [];
  });
}

async function readPages(pages: { file: PartFile; name?: string }[], archive: Archive): Promise<Document> {
  const document = makeDocument([]);
  for (const [index, { file, name }] of pages.entries()) {
    if (archive.seen.has(file)) continue;
    const page = await readPage(openPage(file, archive), archive);
    const [section] = adopt(document, page, `page${index + 1}-`);
    document.sections.push(name ? { ...section, name } : section);
  }
  return document;
}

/** The HTML parser leaves a picture for each frame. The frame's blocks follow the line that it stood in. */
async function fillFrames(page: Document, archive: Archive, level: number): Promise<Document> {
  const frames = new Map<Run, PartFile>();
  walk(page, {
    run(run: Run): void {
      const file = run.type === 'image' && run.src ? findPage(run.src, archive) : undefined;
      if (file) frames.set(run, file);
    },
  });
  if (frames.size === 0) return page;
  const contents = new Map<Run, Block[]>();
  for (const [run, file] of frames) contents.set(run, await readFrame(file, page, archive, level));
  function block(given: Block): Block | Block[] {
    if (given.type === 'figure') return contents.get(given.image) ?? given;
    if (given.type !== 'paragraph' && given.type !== 'heading') return given;
    const runs = given.runs.filter((run) => !contents.has(run));
    if (runs.length === given.runs.length) return given;
    const blocks = given.runs.flatMap((run) => contents.get(run) ?? []);
    const framed: Block[] = blocks.length > 0 ? [{ type: 'box', blocks }] : [];
    return runs.every(isBlankRun) && !given.css ? framed : [{ ...given, runs }, ...framed];
  }
  return map(page, { block });
}

async function readFrame(file: PartFile, host: Document, archive: Archive, level: number): Promise<Block[]> {
  const { context, resources } = archive;
  if (archive.seen.has(file)) return [];
  if (level > MOST_FRAME_LEVELS) {
    context.warn('OBJECT_SKIPPED', `A frame that lies in ${MOST_FRAME_LEVELS} others was left out.`);
    return [];
  }
  const prefix = level === 0 ? '' : `frame${archive.seen.size}-`;
  const frame = makeDocument([]);
  const source = openPage(file, archive);
  frame.sections.push({
    blocks: await context.parseFragment('html', source, frame, loadFromContainer(resources.find, context)),
  });
  return adopt(host, await fillFrames(frame, archive, level + 1), prefix)[0].blocks;
}

/** Word keeps them in a page of their own, which no browser shows. */
async function reportWordFurniture(source: PageSource, archive: Archive): Promise<void> {
  const { context } = archive;
  const address = WORD_FURNITURE.exec(scanText(source))?.[1];
  const file = address && context.output.hasPages ? findPage(address, archive, source) : undefined;
  if (file && /\S/.test(textOfBlocks(await readFrame(file, makeDocument([]), archive, 1))))
    context.warn('OBJECT_SKIPPED', 'The headers and footers from Word were left out. Save the document as DOCX.');
}
