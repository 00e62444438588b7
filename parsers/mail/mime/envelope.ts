// Who a message is from and to, its subject and its date.
import { type Address, addressParser } from 'postal-mime';
import { decodeWords } from '../../../src/codecs/mime-encodings.js';
import { type Decode, makeDecode } from '../charsets.js';
import { readDate } from '../dates.js';
import { type Envelope, type Reading, writePerson } from '../message.js';
import { listLeaves, type Part } from './parts.js';

type Headers = Part['headers'];

const SHOWN = ['subject', 'from', 'sender', 'reply-to', 'to', 'cc', 'bcc'];
const NAMING = ['content-type', 'content-disposition', 'content-location'];
/** How much of an unlabelled body helps to tell the encoding of its headers, in bytes. */
const SAMPLE_BYTES = 4096;

/** For the headers of a message and of its parts. */
export function openHeaders(root: Part, { options, context }: Reading): Promise<Decode> {
  const leaves = listLeaves(root);
  const lines = [
    ...SHOWN.flatMap((name) => root.headers.get(name) ?? []),
    ...leaves.flatMap(({ headers }) => NAMING.flatMap((name) => headers.get(name) ?? [])),
  ];
  const body = leaves.find(({ type }) => type.startsWith('text/'));
  const label = options.encoding ?? body?.parameters.get('charset');
  const isRaw = lines.some((line) => /[\x80-\xff]/.test(line));
  if (isRaw && body && !label) lines.push(body.body.toString('latin1', 0, SAMPLE_BYTES));
  return makeDecode(Buffer.from(isRaw ? lines.join('\n') : '', 'latin1'), label, context);
}

export function decodeHeader(value: string | undefined, decode: Decode): string | undefined {
  return value && tidy(decodeWords(decode(Buffer.from(value, 'latin1')), decode));
}

export function readEnvelope(headers: Headers, decode: Decode): Envelope {
  const text = (name: string): string | undefined => decodeHeader(headers.get(name)?.[0], decode) || undefined;
  const people = (name: string): string[] => headers.get(name)?.flatMap((value) => readPeople(value, decode)) ?? [];
  const [from, [sender], date] = [people('from'), people('sender'), text('date')];
  const isOwn = sender === undefined || from.some((author) => author.includes(sender.replace(/^[^<]*<|>$/g, '')));
  return {
    subject: text('subject'),
    from,
    sender: isOwn ? undefined : sender,
    replyTo: people('reply-to'),
    to: people('to'),
    cc: people('cc'),
    bcc: people('bcc'),
    date: date === undefined ? undefined : readDate(date),
    messageId: text('message-id'),
    inReplyTo: text('in-reply-to'),
  };
}

/** The library decodes encoded words with Node's own decoder, so it is given them in UTF-8. */
function readPeople(value: string, decode: Decode): string[] {
  const toUtf8 = (bytes: Buffer, charset: string): string =>
    `=?utf-8?B?${Buffer.from(decode(bytes, charset)).toString('base64')}?=`;
  const addresses = addressParser(decodeWords(decode(Buffer.from(value, 'latin1')), toUtf8));
  return addresses.flatMap(listPeople).map(tidy).filter(Boolean);
}

function listPeople({ name, address, group }: Address): string[] {
  return group?.length ? group.flatMap(listPeople) : [writePerson(name, address)];
}

function tidy(text: string): string {
  return text.replace(/[ \p{Cc}]+/gu, ' ').trim();
}
