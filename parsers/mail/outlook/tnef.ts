// An item as Outlook sends it in `winmail.dat` ([MS-OXTNEF]): a row of attributes, some of which hold its properties.
import { hasSignature } from '../../../src/codecs/bytes.js';
import { malformed, ParseError } from '../../../src/contract/errors.js';
import type { Context } from '../../../src/contract/format.js';
import { enforceLimit } from '../../../src/contract/limits.js';
import { TNEF_SIGNATURE } from '../detect.js';
import { type Item, type ItemAttachment, makeTime, namedKey, TYPE, type Values } from './properties.js';

const ATTRIBUTE = {
  sent: 0x8005,
  attachment: 0x9002,
  message: 0x9003,
  recipients: 0x9004,
  attached: 0x9005,
  codePage: 0x9007,
};
/** The older attributes, with the properties that they stand for. */
const AS_PROPERTY = new Map<number, [id: number, type: number]>([
  [0x8004, [0x0037, TYPE.ansi]],
  [0x8008, [0x001a, TYPE.ansi]],
  [0x800c, [0x1000, TYPE.ansi]],
  [0x800f, [0x3701, TYPE.binary]],
  [0x8010, [0x3704, TYPE.ansi]],
  [ATTRIBUTE.codePage, [0x3ffd, TYPE.integer]],
]);
const [SENT, ATTACHED_DATA] = [0x0039, 0x3701];
/** As plain text, RTF and HTML. */
const BODIES = [0x1000, 0x1009, 0x1013];
const MESSAGE_LEVEL = 1;
/** A level, a name and a length come before an attribute's data, and a checksum after. */
const FRAME_BYTES = 11;
const MULTIPLE = 0x1000;
const GUID_BYTES = 16;
const FIRST_NAMED = 0x8000;
/** By type. A value of any other states its length. */
const FIXED_BYTES = new Map([
  ...[0x01, 0x02, 0x03, 0x04, 0x0a, 0x0b].map((type) => [type, 4] as const),
  ...[0x05, 0x06, 0x07, 0x14, 0x40].map((type) => [type, 8] as const),
  [0x48, GUID_BYTES],
]);

class Cursor {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length - this.#at;
  }

  take(length: number): Buffer {
    if (length > this.left) throw malformed('an attribute ends too soon');
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  number(): number {
    return this.take(4).readUInt32LE();
  }

  /** Bytes that state their length, and are padded to a multiple of four. */
  counted(): Buffer {
    const bytes = this.take(this.number());
    this.take(Math.min(this.left, -bytes.length & 3));
    return bytes;
  }
}

export function readTnef(bytes: Buffer, context: Context): Item {
  if (!hasSignature(bytes, TNEF_SIGNATURE)) throw malformed('it does not start as Outlook’s winmail.dat does');
  const item: Item = { values: new Map(), recipients: [], attachments: [] };
  const cursor = new Cursor(bytes);
  cursor.take(TNEF_SIGNATURE.length + 2);
  try {
    while (cursor.left >= FRAME_BYTES) readNext(cursor, item, context);
  } catch (error) {
    const isEmpty = item.attachments.length === 0 && !BODIES.some((id) => item.values.has(id));
    if (isEmpty || !(error instanceof ParseError)) throw error;
    context.warn('MESSAGE_DAMAGED', 'Outlook’s winmail.dat is damaged or cut off, so part of it may be missing.');
  }
  return { ...item, attachments: item.attachments.map(withEmbedded) };
}

function readNext(cursor: Cursor, item: Item, { limits }: Context): void {
  const [level] = cursor.take(1);
  const name = cursor.number() & 0xffff;
  const data = cursor.take(cursor.number());
  cursor.take(Math.min(cursor.left, 2));
  if (name === ATTRIBUTE.attachment) enforceLimit(limits, 'zipEntries', item.attachments.push({ values: new Map() }));
  const holder = level === MESSAGE_LEVEL ? item : item.attachments.at(-1);
  if (name === ATTRIBUTE.recipients) item.recipients = readRows(new Cursor(data));
  else if (holder) readAttribute(name, data, holder.values);
}

function readAttribute(name: number, data: Buffer, values: Values): void {
  const [id, type] = AS_PROPERTY.get(name) ?? [];
  if (id && type && !values.has(id)) values.set(id, { type, read: () => data });
  if (name === ATTRIBUTE.message || name === ATTRIBUTE.attached) readValues(new Cursor(data), values);
  if (name === ATTRIBUTE.sent && data.length >= 12 && !values.has(SENT)) {
    const [year, month, ...rest] = [0, 2, 4, 6, 8, 10].map((at) => data.readUInt16LE(at));
    values.set(SENT, makeTime(Date.UTC(year, month - 1, ...rest)));
  }
}

function readRows(cursor: Cursor): Values[] {
  const rows: Values[] = [];
  for (let left = cursor.number(); left > 0; left--) rows.push(readValues(cursor, new Map()));
  return rows;
}

function readValues(cursor: Cursor, values: Values): Values {
  for (let left = cursor.number(); left > 0; left--) {
    const tag = cursor.number();
    const [id, type] = [tag >>> 16, tag & 0xffff];
    const key = id < FIRST_NAMED ? id : readName(cursor);
    const size = FIXED_BYTES.get(type & ~MULTIPLE);
    for (let count = size && !(type & MULTIPLE) ? 1 : cursor.number(); count > 0; count--) {
      const bytes = size ? cursor.take(size) : cursor.counted();
      if (key !== undefined) values.set(key, { type, read: () => bytes });
    }
  }
  return values;
}

/** Nothing for a property that is named in words. */
function readName(cursor: Cursor): number | undefined {
  const set = cursor.take(GUID_BYTES).readUInt32LE();
  if (cursor.number() === 0) return namedKey(set, cursor.number());
  cursor.counted();
  return undefined;
}

/** An object starts with the GUID of its kind. A message is then TNEF again, and anything else a compound file. */
function withEmbedded({ values }: ItemAttachment): ItemAttachment {
  const data = values.get(ATTACHED_DATA);
  const bytes = data?.type === TYPE.object ? data.read()?.subarray(GUID_BYTES) : undefined;
  return bytes ? { values, embedded: { read: () => bytes } } : { values };
}
