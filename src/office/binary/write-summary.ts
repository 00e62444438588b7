// The properties of an Office 97 to 2003 file, as the property sets of [MS-OLEPS].
import { countBytes, packDouble, packLongs, packWords } from '../../codecs/bytes.js';
import type { Metadata } from '../../model/document.js';
import { type CustomValue, listCustomProperties, readMoment } from '../package/write-properties.js';
import {
  CODE_PAGE,
  DATE_PROPERTIES,
  KEYWORDS,
  SECONDS_BEFORE_1970,
  SUMMARY_STREAM,
  TEXT_PROPERTIES,
  TYPES,
} from './summary-properties.js';

type Property = [id: number, value: Buffer];

const SETS = {
  summary: 'e0859ff2f94f6810ab9108002b27b3d9',
  document: '02d5cdd59c2e1b10939708002b2cf9ae',
  user: '05d5cdd59c2e1b10939708002b2cf9ae',
};
/** The byte order, the version, and Windows as the system. */
const STREAM_HEADER = [0xfffe, 0, 6, 2];
const [NAMES, FIRST_NAMED] = [0, 2];
const UTF_8 = 65_001;
/** Names may be longer only in a version that Office 97 does not read. */
const LONGEST_NAME_BYTES = 255;

export function writeSummaryStreams(metadata: Metadata): Map<string, Buffer> {
  const streams = new Map([[SUMMARY_STREAM, writeStream({ [SETS.summary]: listSummary(metadata) })]]);
  const custom = listCustomProperties(metadata).filter(([name]) => Buffer.byteLength(name) <= LONGEST_NAME_BYTES);
  if (custom.length === 0) return streams;
  const names = custom.flatMap(([name], index) => [packLongs(FIRST_NAMED + index), writeString(name)]);
  const user: Property[] = [
    [NAMES, Buffer.concat([packLongs(custom.length), ...names])],
    ...custom.map(([, value], index): Property => [FIRST_NAMED + index, writeValue(value)]),
  ];
  return streams.set('\x05DocumentSummaryInformation', writeStream({ [SETS.document]: [], [SETS.user]: user }));
}

function listSummary(metadata: Metadata): Property[] {
  const properties: Property[] = [];
  for (const [key, id] of TEXT_PROPERTIES) if (metadata[key]) properties.push([id, writeValue(metadata[key])]);
  if (metadata.keywords?.length) properties.push([KEYWORDS, writeValue(metadata.keywords.join(', '))]);
  for (const [key, id] of DATE_PROPERTIES) {
    const seconds = Date.parse(readMoment(metadata[key]) ?? '') / 1000 + SECONDS_BEFORE_1970;
    if (seconds > 0) properties.push([id, writeTime(seconds)]);
  }
  return properties;
}

function writeStream(sets: Record<string, Property[]>): Buffer {
  const bodies = Object.values(sets).map(writeSet);
  const header = [packWords(...STREAM_HEADER), Buffer.alloc(16), packLongs(bodies.length)];
  const start = countBytes(header) + bodies.length * 20;
  const list = Object.keys(sets).flatMap((id, index) => [
    Buffer.from(id, 'hex'),
    packLongs(start + countBytes(bodies.slice(0, index))),
  ]);
  return Buffer.concat([...header, ...list, ...bodies]);
}

/** Each value starts at a multiple of four bytes. */
function writeSet(own: Property[]): Buffer {
  const properties: Property[] = [[CODE_PAGE, packLongs(TYPES.short, UTF_8)], ...own];
  properties.sort(([one], [other]) => one - other);
  const values = properties.map(([, value]) => Buffer.concat([value], Math.ceil(value.length / 4) * 4));
  const list: Buffer[] = [];
  let offset = 8 + properties.length * 8;
  for (const [index, [id]] of properties.entries()) {
    list.push(packLongs(id, offset));
    offset += values[index].length;
  }
  return Buffer.concat([packLongs(offset, properties.length), ...list, ...values]);
}

function writeValue(value: CustomValue): Buffer {
  if (typeof value === 'boolean') return packLongs(TYPES.boolean, value ? 0xffff : 0);
  if (typeof value === 'number') return Buffer.concat([packLongs(TYPES.double), packDouble(value)]);
  return Buffer.concat([packLongs(TYPES.text), writeString(value)]);
}

function writeString(text: string): Buffer {
  const bytes = Buffer.from(`${text.replaceAll('\0', '')}\0`);
  return Buffer.concat([packLongs(bytes.length), bytes]);
}

function writeTime(seconds: number): Buffer {
  const value = packLongs(TYPES.time, 0, 0);
  value.writeBigUInt64LE(BigInt(seconds) * 10_000_000n, 4);
  return value;
}
