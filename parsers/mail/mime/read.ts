// Decides what each part of a MIME message is: the body, a part of the body's page, or an attachment.
import { asBuffer } from '../../../src/codecs/bytes.js';
import { decodeText } from '../../../src/codecs/encodings/decode.js';
import { decodeUuencoded } from '../../../src/codecs/mime-encodings.js';
import { type AttachedFile, cleanFileName } from '../../../src/contract/attachments.js';
import { ParseError } from '../../../src/contract/errors.js';
import type { PageSource } from '../../../src/contract/format.js';
import { getOrCreate } from '../../../src/model/maps.js';
import { imageExtension, sniffImageType } from '../../../src/pictures/media-types.js';
import { readEvents } from '../calendar.js';
import { type Decode, openBody } from '../charsets.js';
import { type Message, nameAfterSubject, type Piece, type Reading, reportSignature } from '../message.js';
import { type Resource, Resources, scanText } from '../resources.js';
import { decodeHeader, openHeaders, readEnvelope } from './envelope.js';
import { decodeParameter, readParameters } from './parameters.js';
import { findRoot, listLeaves, type Part, readContent, readHeader, readParts, splitHead } from './parts.js';
import { isSignedData, unwrapSignedData } from './signed-data.js';

export interface PartFile extends Resource {
  part: Part;
}

/** A message that is forwarded more deeply is an attachment. */
const MOST_FORWARDS = 16;
const MESSAGE = /^message\/(rfc822|global|news)$/;
/** Reports of delivery, reading and abuse are lines for people to read, as are the headers that they return. */
const TEXT =
  /^text\/(plain|markdown|x-diff|x-patch|rfc822-headers)$|^message\/(global-)?(delivery-status|disposition-notification|feedback-report|headers)$/;
const CALENDAR = /^(text\/calendar|application\/ics)$/;
const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$/;
/** One with another name signs a file, and is an attachment as that is. */
const SIGNATURE_NAME = /^$|^(smime|signature|openpgp_signature|pgp)\b/i;
const WRAPPED = /^application\/(x-)?pkcs7-mime$/;
const OUTLOOK_PARCEL = /^application\/(vnd\.)?ms-tnef$/;
const EXTENSIONS = new Map([
  ['text/calendar', 'ics'],
  ['text/html', 'html'],
  ['text/plain', 'txt'],
  ['application/pdf', 'pdf'],
]);
const UNSEEN_MARKUP = /<!--.*?(?:-->|$)|<(style|script|title)\b.*?(?:<\/\1>|$)/gis;
const COUNTING_PIXEL = /\s(width|height)=["']?[01](px)?(?![\w%.])/i;
const UUENCODED_START = /^begin [0-7]{3,4} (\S.*)\n(?=[!-M])/m;

export async function readMimeMessage(bytes: Buffer, reading: Reading): Promise<Message> {
  const root = readParts(bytes, reading.context.limits);
  if (root.isOpen && reading.depth === 0) reportCutOff(reading);
  const decode = await openHeaders(root, reading);
  const message: Message = { ...readEnvelope(root.headers, decode), fields: [], body: [], attachments: [] };
  await new BodyReader(message, root, decode, reading).read(root, false);
  return message;
}

export function reportCutOff({ context }: Reading): void {
  context.warn('MESSAGE_DAMAGED', 'The file ends inside a part, so it may be cut off. Save or download it again.');
}

export function describePart(part: Part, decode: Decode): PartFile {
  const name =
    decodeParameter(readHeader(part, 'content-disposition'), 'filename', decode) ??
    decodeParameter(readHeader(part, 'content-type'), 'name', decode);
  return {
    part,
    id: readHeader(part, 'content-id'),
    location: readLocation(part, decode),
    name: cleanFileName(name),
    mediaType: part.type,
    read: () => readContent(part),
  };
}

/** A long address is folded, with white space that is no part of it. Only a path may have spaces of its own. */
function readLocation(part: Part, decode: Decode): string | undefined {
  const written = readHeader(part, 'content-location');
  return decodeHeader(written?.replace(/^https?:/i.test(written) ? /[ \t]+/g : /\t| {2,}/g, ''), decode);
}

/** The header's charset wins over that of a `meta` element, as in a browser. */
export function openPart({ part, location }: PartFile, reading: Reading): PageSource {
  return { ...openBody(readContent(part), part.parameters.get('charset'), reading), address: location };
}

class BodyReader {
  readonly #message: Message;
  readonly #decode: Decode;
  readonly #reading: Reading;
  readonly #files: Map<Part, PartFile>;
  readonly #resources: Resources<PartFile>;
  readonly #sources = new Map<Part, PageSource>();
  /** The parts of the body's pages. */
  #used: Set<Part> | undefined;
  /** An invitation is often sent twice, as an alternative and as a file. */
  readonly #calendars = new Set<string>();

  constructor(message: Message, root: Part, decode: Decode, reading: Reading) {
    this.#message = message;
    this.#decode = decode;
    this.#reading = reading;
    this.#files = new Map(listLeaves(root).map((part) => [part, describePart(part, decode)]));
    this.#resources = new Resources([...this.#files.values()]);
  }

  /** `isSpare` is true inside an alternative that is not shown, whose text would repeat the body. */
  async read(part: Part, isSpare: boolean): Promise<void> {
    if (part.type === 'multipart/encrypted') {
      this.#message.body.push({ type: 'encrypted', method: 'PGP' });
    } else if (part.type === 'multipart/alternative') {
      const best = this.#chooseAlternative(part.parts);
      if (best) await this.read(best, isSpare);
      for (const other of part.parts) if (other !== best) await this.read(other, isSpare || best !== undefined);
    } else if (part.parts.length > 0) {
      const first = part.type === 'multipart/related' ? findRoot(part) : part.parts[0];
      for (const inner of [first, ...part.parts.filter((other) => other !== first)]) await this.read(inner, isSpare);
    } else await this.#readLeaf(this.#files.get(part) as PartFile, isSpare);
  }

  /** HTML is the richest that can be shown. Senders leave either one empty. */
  #chooseAlternative(parts: Part[]): Part | undefined {
    const shows = (part: Part, type: string): boolean =>
      listLeaves(part).some(
        (leaf) => leaf.type === type && !this.#isAttached(leaf) && showsAnything(type, this.#open(leaf)),
      );
    return parts.findLast((part) => shows(part, 'text/html')) ?? parts.findLast((part) => shows(part, 'text/plain'));
  }

  #open(part: Part): PageSource {
    return getOrCreate(this.#sources, part, () => openPart(this.#files.get(part) as PartFile, this.#reading));
  }

  #decodeText(part: Part): Promise<string> {
    const { options, context } = this.#reading;
    return decodeText(this.#open(part), { encoding: options.encoding }, context);
  }

  #isAttached(part: Part): boolean {
    return readDisposition(part) === 'attachment';
  }

  async #readLeaf(file: PartFile, isSpare: boolean): Promise<void> {
    const { part, name = '', mediaType } = file;
    if (SIGNATURE.test(mediaType) && SIGNATURE_NAME.test(name)) return reportSignature(this.#reading.context);
    // The resource fork of a file from a Mac.
    if (mediaType === 'application/applefile') return;
    if (CALENDAR.test(mediaType)) return this.#readCalendar(file, isSpare);
    if (OUTLOOK_PARCEL.test(mediaType) || /^win(mail)?\.dat$/i.test(name)) return this.#readParcel(file);
    if (WRAPPED.test(mediaType) || /^smime\.p7m$/i.test(name)) return this.#readWrapped(file);
    if (mediaType === 'message/external-body') return this.#show(describeExternal(part), { ...file, name: undefined });
    if (/rpmsg/.test(mediaType))
      return this.#show({ type: 'encrypted', method: 'Microsoft’s rights management' }, file);
    if (this.#isAttached(part) || part.headers.has('x-apple-content-length')) return this.#attach(file);
    if (isSpare && mediaType.startsWith('text/')) return name ? this.#attach(file) : undefined;
    return this.#readInline(file);
  }

  async #readInline(file: PartFile): Promise<void> {
    const { part, name, mediaType } = file;
    const { depth } = this.#reading;
    const isFile = name !== undefined && readDisposition(part) !== 'inline' && this.#message.body.length > 0;
    if (TEXT.test(mediaType) && !isFile) return this.#readText(file);
    if (mediaType === 'text/html' && !isFile) {
      return this.#show({ type: 'html', source: this.#open(part), find: this.#resources.find }, file);
    }
    if (MESSAGE.test(mediaType) && depth < MOST_FORWARDS) {
      const message = await readMimeMessage(readContent(part), { ...this.#reading, depth: depth + 1 });
      return this.#show({ type: 'message', message }, file);
    }
    if (!mediaType.startsWith('image/') || this.#listUsed().has(part)) return this.#attach(file);
    const asset = this.#resources.load(file);
    return sniffImageType(asset.bytes) ? this.#show({ type: 'picture', asset, name }, file) : this.#attach(file);
  }

  /** A part with a name is a file too, which a reader could save. */
  #show(piece: Piece, file: PartFile): void {
    this.#message.body.push(piece);
    if (file.name && piece.type !== 'encrypted')
      this.#message.attachments.push({ ...this.#describe(file), shown: true });
  }

  #attach(file: PartFile): void {
    if (!this.#listUsed().has(file.part)) this.#message.attachments.push(this.#describe(file));
  }

  #listUsed(): Set<Part> {
    if (this.#used) return this.#used;
    this.#used = new Set();
    for (const { part, name } of this.#files.values()) {
      if (part.type !== 'text/html' || this.#isAttached(part) || (name && !this.#sources.has(part))) continue;
      for (const used of this.#resources.listUsed(this.#open(part))) this.#used.add(used.part);
    }
    return this.#used;
  }

  #describe({ part, name, mediaType }: PartFile): AttachedFile {
    function read(): Uint8Array {
      if (!part.headers.has('x-apple-content-length') || part.body.toString('latin1').trim()) return readContent(part);
      throw new ParseError('EMPTY_INPUT', 'Apple Mail keeps it in another file. Save the message as its raw source.');
    }
    return { name: name ?? this.#inventName(part), mediaType, encoding: part.parameters.get('charset'), read };
  }

  #inventName(part: Part): string {
    if (MESSAGE.test(part.type)) {
      const subject = decodeHeader(splitHead(readContent(part)).headers.get('subject')?.[0], this.#decode);
      return cleanFileName(nameAfterSubject(subject, 'eml')) as string;
    }
    const extension = EXTENSIONS.get(part.type) ?? imageExtension(part.type);
    return `attachment-${this.#message.attachments.length + 1}${extension === 'bin' ? '' : `.${extension}`}`;
  }

  async #readText(file: PartFile): Promise<void> {
    const { parameters } = file.part;
    const text = this.#takeUuencoded(await this.#decodeText(file.part));
    if (/^\s*-----BEGIN PGP MESSAGE-----$/.test(text.trimStart().split('\n', 1)[0]))
      return this.#show({ type: 'encrypted', method: 'PGP' }, file);
    const spaces = /yes/i.test(parameters.get('delsp') ?? '') ? 'deleteSpaces' : 'keepSpaces';
    const flowed = /flowed/i.test(parameters.get('format') ?? '') ? spaces : undefined;
    if (file.name || /\S/.test(text)) this.#show({ type: 'text', text, flowed }, file);
  }

  /** Before MIME, files were written into the text, and scripts still send them so. */
  #takeUuencoded(text: string): string {
    let [kept, rest] = ['', text];
    for (let start = UUENCODED_START.exec(rest); start; start = UUENCODED_START.exec(rest)) {
      const end = rest.indexOf('\nend', start.index);
      if (end < 0) break;
      const [lines, name] = [rest.slice(start.index, end), cleanFileName(start[1]) ?? 'attachment'];
      this.#message.attachments.push({
        name,
        mediaType: 'application/octet-stream',
        read: () => decodeUuencoded(lines),
      });
      kept += rest.slice(0, start.index);
      rest = rest.slice(end + '\nend'.length);
    }
    return kept + rest;
  }

  /** As an alternative, its description is what the body says. */
  async #readCalendar(file: PartFile, isSpare: boolean): Promise<void> {
    const text = (await this.#decodeText(file.part)).trim();
    const events = readEvents(text);
    if (events.length === 0) return this.#attach(file);
    if (file.name) this.#message.attachments.push({ ...this.#describe(file), shown: true });
    if (this.#calendars.has(text)) return;
    this.#calendars.add(text);
    for (const { fields, description } of events) {
      this.#message.body.push({ type: 'fields', fields });
      if (description && !isSpare) this.#message.body.push({ type: 'text', text: description });
    }
  }

  /** Outlook sends the formatted body and all attachments in `winmail.dat`, beside a plain copy of the text. */
  async #readParcel(file: PartFile): Promise<void> {
    const [{ readTnef }, { readOutlookMessage }] = await Promise.all([
      import('../outlook/tnef.js'),
      import('../outlook/read.js'),
    ]);
    const reading = this.#deeper();
    let inner: Message;
    try {
      inner = await readOutlookMessage(readTnef(asBuffer(file.read()), this.#reading.context), reading, (bytes) =>
        readMimeMessage(bytes, reading),
      );
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      return this.#attach(file);
    }
    const { body } = this.#message;
    const isRicher = inner.body.some(({ type }) => type === 'html' || type === 'rtf');
    if (isRicher && body[0]?.type === 'text') body.shift();
    const hasText = body.some(({ type }) => type === 'html' || (type === 'text' && !isRicher));
    this.#takeOver({ ...inner, body: inner.body.filter(({ type }) => !hasText || type === 'picture') });
  }

  async #readWrapped(file: PartFile): Promise<void> {
    const bytes = readContent(file.part);
    // A signed document that is attached has the same type as a signed message.
    if (file.name && !/^smime\./i.test(file.name)) return this.#attach(file);
    if (!isSignedData(bytes)) return this.#show({ type: 'encrypted', method: 'S/MIME' }, file);
    const content = unwrapSignedData(bytes);
    reportSignature(this.#reading.context);
    if (content) this.#takeOver(await readMimeMessage(content, this.#deeper()));
  }

  #deeper(): Reading {
    const depth = this.#reading.depth + 1;
    if (depth > 2 * MOST_FORWARDS)
      throw new ParseError('MALFORMED_INPUT', 'The message is wrapped in too many others.');
    return { ...this.#reading, depth };
  }

  #takeOver({ fields, body, attachments }: Message): void {
    const message = this.#message;
    message.fields = message.fields.concat(fields);
    for (const piece of body) message.body.push(piece);
    for (const file of attachments) message.attachments.push(file);
  }
}

/** The part only says where a file can be had. */
function describeExternal({ parameters }: Part): Piece {
  const place = ['url', 'site', 'server', 'directory', 'name'].flatMap((name) => parameters.get(name) ?? []);
  return { type: 'fields', fields: [['Linked file', place.join(' ')]] };
}

function readDisposition(part: Part): string {
  return readParameters(readHeader(part, 'content-disposition') ?? '').value.split(/\s/)[0];
}

function showsAnything(type: string, source: PageSource): boolean {
  const html = scanText(source);
  if (type !== 'text/html') return /\S/.test(html);
  const seen = html.replace(UNSEEN_MARKUP, '');
  const hasPicture = seen.match(/<img\b[^<>]*/gi)?.some((tag) => !COUNTING_PIXEL.test(tag));
  return hasPicture || /\S/.test(seen.replace(/<[^<>]*>|&nbsp;/g, ''));
}
