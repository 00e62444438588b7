// Keeps the files that come with a document, and converts them into further sections of it.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { encodingNamed } from '../codecs/encodings/decode.js';
import { percentDecoded } from '../contract/addresses.js';
import type { AttachedFile } from '../contract/attachments.js';
import { errorMessage, LimitError, RefolioError } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import { enforceLimit, type Limits, meterInflating } from '../contract/limits.js';
import type { WarningPlace } from '../contract/warnings.js';
import type { Asset, Document, Heading, Section } from '../model/document.js';
import { adopt, lowerHeadings } from '../model/join.js';
import { getOrCreate } from '../model/maps.js';
import { makeDocument, textRun } from '../model/nodes.js';
import { makeAsset } from '../pictures/assets.js';
import { embedPictures, type FindFile, loadFromContainer } from '../pictures/linked.js';
import { isArchive, listArchive } from './archive.js';
import { detectFormat } from './detect.js';
import type { FormatRow } from './format-row.js';
import { FormatTable } from './format-table.js';
import { hosting, type Unhosted } from './hosting.js';
import { hasArchiveName } from './signatures.js';

/** What is to become of attachments. */
export interface Unpacking {
  /** Those of the call, for each file's parser. */
  options: { attachments?: boolean; encoding?: string };
  /** They go into `document.attachments`. */
  keeps: boolean;
  /** How many attachments the document lies in. */
  depth: number;
  /** One for the whole conversion, so that nesting multiplies no limit. Each message of a mailbox tops it up. */
  allowance: { readonly limits: Limits; bytes: number; files: number };
}

interface File extends AttachedFile {
  /** Finds the files beside it in its archive. */
  findNeighbour?: FindFile;
}

const MOST_LEVELS = 8;
const NAME_SIZE = 14;
/** In points. It leaves room for the name on the usual kinds of paper. */
const TALLEST_PICTURE = 600;
const TABLE = new FormatTable();
/** These are faults of the call, which no other file would escape. */
const FATAL_CODES = ['MISSING_DEPENDENCY', 'TRANSCRIPTION_FAILED'];

export async function attach(host: Document, files: File[], context: Unhosted, unpacking: Unpacking): Promise<void> {
  for (const file of files) {
    if (file.shown && !unpacking.keeps) continue;
    await context.checkpoint();
    try {
      await attachFile(host, file, context, unpacking);
    } catch (error) {
      context.signal?.throwIfAborted();
      if (error instanceof RefolioError && FATAL_CODES.includes(error.code)) throw error;
      const report = file.incidental && !unpacking.options.attachments ? context.notice : context.warn;
      const reason = errorMessage(error).replace(/\.?$/, '.');
      report('ATTACHMENT_UNREADABLE', `The attachment "${file.name}" cannot be read. ${reason}`, {
        location: file.name,
      });
    }
  }
}

async function attachFile(host: Document, file: File, context: Unhosted, unpacking: Unpacking): Promise<void> {
  const bytes = await withinAllowance(unpacking, async (limits) => {
    const read = file.read(limits);
    enforceLimit(limits, 'inflatedBytes', read.length);
    return read;
  });
  const { name, mediaType, shown, incidental } = file;
  const kept = { name, mediaType, ...(shown && { shown }), ...(incidental && { incidental }) };
  if (unpacking.keeps) {
    host.attachments ??= [];
    host.attachments.push({ ...kept, bytes: new Uint8Array(bytes) });
  }
  if (shown || !unpacking.options.attachments) return;
  const { allowance, depth } = unpacking;
  if (depth === MOST_LEVELS) throw new LimitError('LIMIT_EXCEEDED', `It lies in ${MOST_LEVELS} other attachments.`);
  if (allowance.files-- <= 0) throw tooMuch(allowance.limits, 'zipEntries');
  const inner = { ...unpacking, keeps: false, depth: depth + 1 };
  const part = await withinAllowance(unpacking, (limits) => readFile(bytes, file, { ...context, limits }, inner));
  addSections(host, part, name);
  const last = unpacking.keeps && host.attachments?.at(-1);
  if (last) last.shown = true;
}

function tooMuch(limits: Limits, name: 'zipEntries' | 'inflatedBytes'): LimitError {
  const what = name === 'zipEntries' ? 'attachments' : 'bytes of unpacked attachments';
  const remedy = `If you trust it, raise limits.${name} (--limit ${name}=N).`;
  return new LimitError('LIMIT_EXCEEDED', `The input has more than ${limits[name]} ${what}. ${remedy}`);
}

/**
 * Takes what `work` unpacks from the allowance. Work that is refused takes half of what is left: the files after one
 * bomb are still read, and any number of bombs cost no more than two.
 */
async function withinAllowance<T>({ allowance }: Unpacking, work: (limits: Limits) => Promise<T>): Promise<T> {
  const limits = { ...allowance.limits, inflatedBytes: allowance.bytes };
  const meter = meterInflating(limits);
  try {
    return await work(limits);
  } catch (error) {
    // The limit that the reader would name is only what was left, a number that nobody has set.
    const isShared = error instanceof LimitError && meter.isExceeded;
    throw isShared ? tooMuch(allowance.limits, 'inflatedBytes') : error;
  } finally {
    const spent = meter.isExceeded ? Math.ceil(allowance.bytes / 2) : meter.bytes;
    if (Number.isFinite(spent)) allowance.bytes = Math.max(0, allowance.bytes - spent);
  }
}

async function readFile(bytes: Uint8Array, file: File, outer: Unhosted, unpacking: Unpacking): Promise<Document> {
  const { limits } = outer;
  enforceLimit(limits, 'inputBytes', bytes.length);
  if (bytes.length === 0) return makeDocument([]);
  const located = { ...outer, warn: locating(outer.warn, file.name), notice: locating(outer.notice, file.name) };
  if (hasArchiveName(file.name) && isArchive(bytes, limits)) return readArchive(bytes, located, unpacking);
  const { findNeighbour = (): undefined => undefined } = file;
  // A picture alone is refused for an output without pictures. Here it must give the same sections for every output.
  const output = { ...outer.output, embedsPictures: true };
  const options = { ...unpacking.options, encoding: unpacking.options.encoding ?? declaredEncoding(file, bytes) };
  const format = await detectFormat({ bytes }, declaredFormat(file), TABLE, limits, options, file.name);
  // Nor is it refused for `images: false`, whose data is dropped from the whole document.
  const images = outer.images || format.mediaType.startsWith('image/');
  const loadResource = loadFromContainer(findNeighbour, outer);
  const context = hosting({ ...located, output, images, loadResource }, unpacking);
  const document = await (await format.parser.load())({ bytes }, options as never, context);
  // A stored document brings its own.
  const stored = document.attachments?.map(({ bytes: held, ...fields }) => ({ ...fields, read: () => held }));
  await context.attach(document, stored ?? []);
  return embedPictures(document, findNeighbour, context);
}

function declaredFormat({ name, mediaType }: File): FormatRow | undefined {
  if (posix.extname(name)) return TABLE.forFile(name);
  return TABLE.rows.find((row) => row.parser && row.mediaType === mediaType);
}

/** Mail programs guess these labels, and say ASCII or UTF-8 where they do not know. */
function declaredEncoding({ encoding }: File, bytes: Uint8Array): string | undefined {
  const isTelling = encoding !== undefined && !/ascii|utf-?8/i.test(encoding) && !isUtf8(bytes);
  return isTelling ? encodingNamed(encoding) : undefined;
}

/** A page of the attachment is none of the document's, so it is named in words. */
function locating(report: Context['warn'], name: string): Context['warn'] {
  return (code: string, message: string, { page, location }: WarningPlace = {}) =>
    report(code, message, { location: [name, page && `page ${page}`, location].filter(Boolean).join(', ') });
}

async function readArchive(bytes: Uint8Array, context: Unhosted, unpacking: Unpacking): Promise<Document> {
  const listed = await listArchive(bytes, context.limits);
  const members = new Map(listed.map((member) => [member.route.join('/'), member]));
  const neighbours = new Map<string, Asset | undefined>();
  function find(path: string): Asset | undefined {
    const member = members.get(path);
    return member && getOrCreate(neighbours, path, () => makeAsset(member.read()));
  }
  const files = Array.from(members, ([name, { read }]): File => {
    const findNeighbour: FindFile = (address) => find(posix.join(posix.dirname(name), percentDecoded(address)));
    return { name, mediaType: '', read, findNeighbour };
  });
  const folder = makeDocument([]);
  await attach(folder, files, context, unpacking);
  return folder;
}

function addSections(host: Document, part: Document, name: string): void {
  const sections = withPictureInFlow(adopt(host, part, `file${host.sections.length}-`));
  lowerHeadings(sections, 2);
  const heading: Heading = { type: 'heading', level: 1, runs: [textRun(name)], style: { size: NAME_SIZE } };
  const [first] = sections;
  if (first) delete first.continuous;
  if (first && hasRoomForHeading(first)) first.blocks = [heading, ...first.blocks];
  else host.sections.push({ blocks: [heading] });
  for (const section of sections) host.sections.push(section);
}

/** A picture that is the input fills a page of its own size. A photo that is attached goes under its name instead. */
function withPictureInFlow(sections: Section[]): Section[] {
  const [{ blocks = [], page = {} } = {}] = sections;
  const [only] = blocks;
  if (sections.length !== 1 || blocks.length !== 1 || only.type !== 'figure' || page.margins?.top !== 0)
    return sections;
  const { width = 0, height = 0, ...image } = only.image;
  const scale = Math.min(1, TALLEST_PICTURE / height);
  return [
    {
      blocks: [
        {
          type: 'figure',
          image: typeof width === 'number' && width > 0 ? { ...image, width: width * scale } : only.image,
        },
      ],
    },
  ];
}

/** A slide, a sheet or a scan fills its pages, and a section's name comes before its blocks. */
function hasRoomForHeading({ kind, name, page }: Section): boolean {
  return kind === undefined && name === undefined && page?.margins?.top !== 0;
}
