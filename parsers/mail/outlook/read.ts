// Makes a message of an Outlook item's properties.

import { nameCodePage } from '../../../src/codecs/encodings/code-pages.js';
import { type AttachedFile, cleanFileName } from '../../../src/contract/attachments.js';
import { malformed, ParseError } from '../../../src/contract/errors.js';
import { textSource } from '../../../src/contract/format.js';
import { reportUnhandled } from '../../../src/contract/unhandled.js';
import type { Asset } from '../../../src/model/document.js';
import { textRun } from '../../../src/model/nodes.js';
import { type Decode, makeDecode, openBody } from '../charsets.js';
import { describeInstant } from '../dates.js';
import {
  type Envelope,
  type Field,
  type Message,
  nameAfterSubject,
  type Page,
  type Piece,
  type Reading,
  writePerson,
} from '../message.js';
import { readEnvelope } from '../mime/envelope.js';
import { splitHead } from '../mime/parts.js';
import { type Resource, Resources, scanText } from '../resources.js';
import { decompressRtf } from './compressed-rtf.js';
import { ITEM_KINDS } from './items.js';
import { type Item, type ItemAttachment, Properties, readNumber, TYPE } from './properties.js';

const MESSAGE = {
  class: 0x001a,
  subject: 0x0037,
  sent: 0x0039,
  headers: 0x007d,
  delivered: 0x0e06,
  bareSubject: 0x0e1d,
  text: 0x1000,
  reportText: 0x1001,
  rtf: 0x1009,
  html: 0x1013,
  id: 0x1035,
  inReplyTo: 0x1042,
  internetCodePage: 0x3fde,
  codePage: 0x3ffd,
};
/** The keys of a name, and then those of an address. */
const AUTHOR = [0x0042, 0x5d02, 0x0065];
const SENDER = [0x0c1a, 0x5d01, 0x0c1f];
const RECIPIENT = [0x3001, 0x39fe, 0x3003];
const RECIPIENT_KIND = 0x0c15;
/** The names in To, Cc and Bcc as one text each, by the recipients' kind. */
const LISTED_NAMES = [0, 0x0e04, 0x0e03, 0x0e02];
const ATTACHMENT = {
  title: 0x3001,
  data: 0x3701,
  shortName: 0x3704,
  method: 0x3705,
  name: 0x3707,
  position: 0x370b,
  path: 0x370d,
  mediaType: 0x370e,
  id: 0x3712,
  location: 0x3713,
  isContactPhoto: 0x7fff,
};
const [EMBEDDED_MESSAGE, OLE_OBJECT] = [5, 6];
/** The code page of Windows in which Outlook stores the texts of a message that was sent in another. */
const WINDOWS_PAGES = new Map([
  ...[50220, 50221, 50222, 51932].map((page) => [page, 932] as const),
  ...[20866, 21866, 28595].map((page) => [page, 1251] as const),
  [28592, 1250],
  [28594, 1257],
  [28596, 1256],
  [28597, 1253],
  [28598, 1255],
  [28605, 1252],
  [38598, 1255],
]);
/** How much of each text helps to tell their encoding, in bytes. */
const SAMPLE_BYTES = 4096;
/** RTF says this early whether it was made from HTML or from plain text. */
const RTF_HEADER_BYTES = 1024;

interface OutlookFile extends Resource {
  name: string;
  /** It stands in the text, if it is a picture. */
  isInline: boolean;
  /** Where in the text it stands, or -1. */
  position: number;
  /** Where the file is, if only a link to it was sent. */
  link?: string;
}

/** Signed and encrypted mail is kept as the MIME that it came as, which `readMime` reads. */
export async function readOutlookMessage(
  item: Item,
  reading: Reading,
  readMime: (bytes: Buffer) => Promise<Message>,
): Promise<Message> {
  const decode = await openStrings(item, reading);
  const properties = new Properties(item.values, decode);
  const kind = properties.line(MESSAGE.class) ?? 'IPM';
  const envelope = readOutlookEnvelope(item, properties, decode);
  const files = item.attachments.map((attachment, index) => describeFile(attachment, index, decode));
  if (/\.SMIME\b/i.test(kind) && files.length === 1) {
    const isMime = /^multipart\//i.test(files[0].mediaType) || /MultipartSigned/i.test(kind);
    const head = Buffer.from(isMime ? '' : 'Content-Type: application/pkcs7-mime\n\n');
    return { ...(await readMime(Buffer.concat([head, files[0].read()]))), ...envelope };
  }
  if (files.some(({ name }) => /\.rpmsg$/i.test(name)))
    return {
      ...envelope,
      fields: [],
      body: [{ type: 'encrypted', method: 'Microsoft’s rights management' }],
      attachments: [],
    };
  const describe = ITEM_KINDS.find(([start]) => start.test(kind))?.[1];
  if (!describe) reportUnhandled(reading.context, kind);
  const links = files.flatMap(({ name, link }): Field[] => (link ? [['Linked file', `${name} (${link})`]] : []));
  const resources = new Resources(files.filter(({ link }) => !link));
  const body = readBody(properties, resources, reading);
  return { ...envelope, fields: [...(describe?.(properties) ?? []), ...links], ...placeFiles(body, files, resources) };
}

/** For the texts that are not stored as Unicode. */
function openStrings({ values, recipients, attachments }: Item, { options, context }: Reading): Promise<Decode> {
  const all = [values, ...recipients, ...attachments.map((attachment) => attachment.values)].flatMap((own) => [
    ...own.values(),
  ]);
  const samples = all.flatMap(({ type, read }) =>
    type === TYPE.ansi ? (tryReading(read)?.subarray(0, SAMPLE_BYTES) ?? []) : [],
  );
  const sentIn = readNumber(values, MESSAGE.internetCodePage);
  const page = readNumber(values, MESSAGE.codePage) || (sentIn && (WINDOWS_PAGES.get(sentIn) ?? sentIn));
  const sample = Buffer.concat(samples.flatMap((bytes) => [bytes, Buffer.from('\n')])).filter((byte) => byte !== 0);
  return makeDecode(sample, options.encoding ?? (page && page !== 1200 ? nameCodePage(page) : undefined), context);
}

/** For what the message can do without. */
function tryReading<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** Inside an organisation, an address may be one of Exchange's own. The headers then have the real one. */
function readOutlookEnvelope({ recipients }: Item, properties: Properties, decode: Decode): Envelope {
  const { headers } = splitHead(
    Buffer.from(properties.text(MESSAGE.headers)?.replace(/^Microsoft Mail.*\n/, '') ?? ''),
  );
  const sent = readEnvelope(headers, decode);
  const [author, sender] = [readPerson(properties, AUTHOR), readPerson(properties, SENDER)];
  const from = author || sender;
  const time = properties.time(MESSAGE.sent) ?? properties.time(MESSAGE.delivered);
  function list(kind: number): string[] {
    const own = recipients.filter((values) => ((readNumber(values, RECIPIENT_KIND) ?? 1) & 3) === kind);
    const people = own.map((values) => readPerson(new Properties(values, decode), RECIPIENT));
    const names = people.length > 0 ? people : (properties.line(LISTED_NAMES[kind])?.split(';') ?? []);
    return names.map((name) => name.trim()).filter(Boolean);
  }
  return {
    subject: properties.line(MESSAGE.subject, MESSAGE.bareSubject) ?? sent.subject,
    from: from.includes('@') || (from && sent.from.length === 0) ? [from] : sent.from,
    sender: author && sender && properties.line(AUTHOR[0]) !== properties.line(SENDER[0]) ? sender : undefined,
    replyTo: sent.replyTo,
    to: list(1),
    cc: list(2),
    bcc: list(3),
    date: sent.date?.instant || time === undefined ? sent.date : describeInstant(time),
    messageId: properties.line(MESSAGE.id) ?? sent.messageId,
    inReplyTo: properties.line(MESSAGE.inReplyTo) ?? sent.inReplyTo,
  };
}

function readPerson(properties: Properties, [name, ...addresses]: number[]): string {
  const address = addresses.map((key) => properties.line(key)).find((text) => text?.includes('@'));
  return writePerson(properties.line(name), address);
}

function describeFile({ values, embedded }: ItemAttachment, index: number, decode: Decode): OutlookFile {
  const properties = new Properties(values, decode);
  const method = properties.number(ATTACHMENT.method);
  const given = properties.line(ATTACHMENT.name, ATTACHMENT.shortName, ATTACHMENT.title);
  const isMessage = embedded !== undefined && (embedded.values !== undefined || method === EMBEDDED_MESSAGE);
  const subject =
    (embedded?.values && new Properties(embedded.values, decode).line(MESSAGE.subject)) ??
    given?.replace(/\.msg$/i, '');
  function read(): Uint8Array {
    const bytes = embedded?.read() ?? properties.bytes(ATTACHMENT.data);
    if (!bytes) throw malformed('the message does not hold its data');
    return bytes;
  }
  const mediaType = properties.line(ATTACHMENT.mediaType)?.split(';')[0].toLowerCase() ?? 'application/octet-stream';
  return {
    name: cleanFileName(isMessage ? nameAfterSubject(subject, 'msg') : given) ?? `attachment-${index + 1}`,
    mediaType: isMessage ? 'application/vnd.ms-outlook' : mediaType,
    id: properties.line(ATTACHMENT.id) ?? `attachment-${index + 1}`,
    position: properties.number(ATTACHMENT.position) ?? -1,
    location: properties.line(ATTACHMENT.location),
    isInline: method === OLE_OBJECT || Boolean(properties.number(ATTACHMENT.isContactPhoto)),
    link: embedded || values.has(ATTACHMENT.data) ? undefined : properties.line(ATTACHMENT.path),
    read,
  };
}

/** Outlook keeps up to three forms of the body, and the richest is the one that was written. */
function readBody(properties: Properties, { find }: Resources<OutlookFile>, reading: Reading): Piece | undefined {
  const { context } = reading;
  const plain = (): Piece | undefined => {
    const text = properties.text(MESSAGE.text, MESSAGE.reportText);
    return text === undefined ? undefined : { type: 'text', text };
  };
  try {
    const html = properties.bytes(MESSAGE.html);
    const page = properties.number(MESSAGE.internetCodePage);
    if (html?.length && properties.isUnicode(MESSAGE.html))
      return { type: 'html', source: textSource(properties.text(MESSAGE.html) ?? ''), find };
    if (html?.length)
      return {
        type: 'html',
        source: openBody(withoutEndMark(html), page ? nameCodePage(page) : undefined, reading),
        find,
      };
    const packed = properties.bytes(MESSAGE.rtf);
    if (!packed?.length) return plain();
    const bytes = decompressRtf(packed, context.limits);
    const isPlain = bytes.subarray(0, RTF_HEADER_BYTES).includes('\\fromtext');
    return (isPlain && plain()) || { type: 'rtf', source: { bytes }, find };
  } catch (error) {
    const piece = error instanceof ParseError && plain();
    if (!piece) throw error;
    context.warn('MESSAGE_DAMAGED', 'The formatted body is damaged, so its plain copy was read.');
    return piece;
  }
}

function withoutEndMark(bytes: Buffer): Buffer {
  return bytes.at(-1) === 0 && bytes.indexOf(0) === bytes.length - 1 ? bytes.subarray(0, -1) : bytes;
}

function placeFiles(
  main: Piece | undefined,
  files: OutlookFile[],
  resources: Resources<OutlookFile>,
): Pick<Message, 'body' | 'attachments'> {
  const used = new Set(main && 'source' in main ? resources.listUsed(main.source) : []);
  const pictures = new Map<OutlookFile, Asset>();
  for (const file of files.filter(({ isInline }) => isInline)) {
    const asset = tryReading(() => resources.load(file));
    if (asset?.mediaType.startsWith('image/')) pictures.set(file, asset);
  }
  const body = main ? [main] : [];
  if (main?.type === 'rtf') {
    const placed = listPlaced(main, files);
    main.attachmentMarks = placed.map((file) => [
      pictures.has(file) ? { type: 'image', src: `cid:${file.id}` } : textRun(`[${file.name}]`),
    ]);
    for (const file of placed) if (pictures.has(file)) used.add(file);
  }
  const attachments: AttachedFile[] = [];
  for (const file of files.filter((other) => !used.has(other) && !other.link)) {
    const { name, mediaType, read } = file;
    const asset = pictures.get(file);
    if (asset) body.push({ type: 'picture', asset, name });
    else attachments.push({ name, mediaType, read });
  }
  return { body, attachments };
}

/** The files that stand in a body of RTF, in the order of their places. */
function listPlaced({ source }: Page, files: OutlookFile[]): OutlookFile[] {
  const count = scanText(source).split('\\objattph').length - 1;
  const placed = files.filter(({ position }) => position >= 0);
  return placed.sort((a, b) => a.position - b.position).slice(0, count);
}
