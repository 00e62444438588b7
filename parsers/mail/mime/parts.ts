// The tree of a MIME message (RFC 2045 and 2046). Bodies stay where they lie until they are asked for.
import { decodeBase64, decodeQuotedPrintable, decodeUuencoded } from '../../../src/codecs/mime-encodings.js';
import { enforceLimit, type Limits } from '../../../src/contract/limits.js';
import { readParameters } from './parameters.js';

export interface Part {
  /** By name in lower case, unfolded, with one character for each byte. */
  headers: Map<string, string[]>;
  /** In lower case. */
  type: string;
  /** Those of the type, with one character for each byte. */
  parameters: Map<string, string>;
  body: Buffer;
  parts: Part[];
  /** Its parts end without their closing line. */
  isOpen?: boolean;
}

const [LINE_FEED, CARRIAGE_RETURN] = Buffer.from('\n\r');
const FIELD_NAME = /^([!-9;-~]+)[ \t]*:/;
const LONGEST_FIELD_NAME = 200;
const MEDIA_TYPE = /(?<![\w.+-])[\w.+-]+\/[\w.+-]+/;
/** How far a boundary that the header has wrong is looked for, in bytes. */
const BOUNDARY_REACH = 4096;

export function readParts(bytes: Buffer, limits: Limits): Part {
  let count = 0;
  function read(source: Buffer, defaultType: string, depth: number): Part {
    enforceLimit(limits, 'nestingDepth', depth);
    enforceLimit(limits, 'zipEntries', ++count);
    const { headers, body } = splitHead(source);
    const { value, parameters } = readParameters(headers.get('content-type')?.[0] ?? '');
    const part: Part = { headers, type: MEDIA_TYPE.exec(value)?.[0] ?? defaultType, parameters, body, parts: [] };
    if (!part.type.startsWith('multipart/')) return part;
    const innerType = part.type === 'multipart/digest' ? 'message/rfc822' : 'text/plain';
    for (const inner of splitBody(part)) part.parts.push(read(inner, innerType, depth + 1));
    return part.parts.length > 0 ? part : { ...part, type: 'text/plain', isOpen: false };
  }
  return read(bytes, 'text/plain', 0);
}

export function readHeader(part: Part, name: string): string | undefined {
  return part.headers.get(name)?.[0];
}

export function readContent(part: Part): Buffer {
  const encoding = readHeader(part, 'content-transfer-encoding') ?? '';
  if (/base64/i.test(encoding)) return decodeBase64(part.body.toString('latin1'));
  if (/quoted.printable/i.test(encoding)) return decodeQuotedPrintable(part.body);
  return /uue/i.test(encoding) ? decodeUuencoded(part.body.toString('latin1')) : part.body;
}

/** The parts that hold no others, in order. */
export function listLeaves(part: Part): Part[] {
  return part.parts.length > 0 ? part.parts.flatMap(listLeaves) : [part];
}

/** The part that the others of a `multipart/related` belong to. */
export function findRoot({ parts, parameters }: Part): Part {
  const start = parameters.get('start');
  const named = start ? parts.find((part) => readHeader(part, 'content-id')?.includes(start)) : undefined;
  return named ?? parts.find(({ type }) => /^(text\/(html|plain)|multipart\/)/.test(type)) ?? parts[0];
}

/** A line that is no field ends the head too, unless more of the head follows it: some programs fold without a space. */
export function splitHead(source: Buffer): Pick<Part, 'headers' | 'body'> {
  const headers = new Map<string, string[]>();
  let values: string[] | undefined;
  let start = 0;
  while (start < source.length) {
    const next = findNextLine(source, start);
    const line = source.toString('latin1', start, next).replace(/\r?\r?\n$/, '');
    if (line === '') return { headers, body: source.subarray(next) };
    const [field, name] = FIELD_NAME.exec(line.slice(0, LONGEST_FIELD_NAME)) ?? [];
    if (field) {
      values = headers.get(name.toLowerCase()) ?? [];
      headers.set(name.toLowerCase(), values);
      values.push(line.slice(field.length).trimStart());
    } else if (values && /^[ \t]/.test(line)) values[values.length - 1] += line;
    else if (values && isInsideHead(source, next, line)) values[values.length - 1] += ` ${line}`;
    else break;
    start = next;
  }
  return { headers, body: source.subarray(start) };
}

function findNextLine(source: Buffer, start: number): number {
  return source.indexOf(LINE_FEED, start) + 1 || source.length;
}

function isInsideHead(source: Buffer, next: number, line: string): boolean {
  const following = source.toString('latin1', next, next + LONGEST_FIELD_NAME);
  return /^(boundary|charset|(file)?name)=/i.test(line) || /^(To|Cc|From|Date|Subject|\w+-[\w-]+): /.test(following);
}

function* splitBody(part: Part): Generator<Buffer> {
  const body = readContentOfMultipart(part);
  let start: number | undefined;
  for (const { before, after, isLast } of findDelimiters(body, findBoundary(part, body))) {
    if (start !== undefined) yield body.subarray(start, Math.max(start, before));
    // Parts may follow the closing line, where an inner multipart has been given the same boundary.
    start = isLast ? undefined : after;
  }
  // Some programs end with a boundary that lacks its closing hyphens.
  if (start === undefined || body.toString('latin1', start, start + BOUNDARY_REACH).trim() === '') return;
  part.isOpen = true;
  yield body.subarray(start);
}

/** The lines that part a body. The line end before each belongs to it. */
function* findDelimiters(
  body: Buffer,
  boundary: string,
): Generator<{ before: number; after: number; isLast: boolean }> {
  if (!boundary) return;
  const mark = Buffer.from(`--${boundary}`, 'latin1');
  for (let at = body.indexOf(mark); at >= 0; at = body.indexOf(mark, findNextLine(body, at))) {
    if (at > 0 && body[at - 1] !== LINE_FEED) continue;
    const after = findNextLine(body, at);
    // Another part's boundary may start with this one.
    const rest = body.toString('latin1', at + mark.length, after).trim();
    const before = at - (body[at - 2] === CARRIAGE_RETURN ? 2 : 1);
    if (rest === '' || rest === '--') yield { before, after, isLast: rest === '--' };
  }
}

/** The standard forbids encoding it. Some programs do, and others only say so. */
function readContentOfMultipart(part: Part): Buffer {
  const isEncoded = /base64/i.test(readHeader(part, 'content-transfer-encoding') ?? '') && !part.body.includes('--');
  return isEncoded ? readContent(part) : part.body;
}

function findBoundary({ parameters }: Part, body: Buffer): string {
  const given = parameters.get('boundary')?.trimEnd();
  if (given && body.includes(`--${given}`, 0, 'latin1')) return given;
  return /^--(\S+)\r?\nContent-/im.exec(body.toString('latin1', 0, BOUNDARY_REACH))?.[1] ?? '';
}
