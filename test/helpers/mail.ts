// Mail as programs write it: MIME, Outlook's MSG files and winmail.dat.
import { convert } from 'refolio';
import { compoundFile, joined, u8, u16, u32, wide, zeros } from './compound-files.js';

/** A string has one character for each byte. */
const toBytes = (content) => (typeof content === 'string' ? Buffer.from(content, 'latin1') : Buffer.from(content));
export const utf8 = (text) => Buffer.from(text).toString('latin1');

export function part(headers, body: string | Uint8Array = '') {
  const lines = Object.entries(headers).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}\r\n`,
  );
  return `${lines.join('')}\r\n${toBytes(body).toString('latin1')}`;
}

export const plain = (text, parameters = 'charset=utf-8') =>
  part({ 'Content-Type': `text/plain; ${parameters}` }, utf8(text));
export const html = (text, headers = {}) =>
  part({ 'Content-Type': 'text/html; charset=utf-8', ...headers }, utf8(text));

export function encoded(type, content, headers = {}) {
  const lines = toBytes(content).toString('base64').replace(/.{76}/g, '$&\r\n');
  return part({ 'Content-Type': type, 'Content-Transfer-Encoding': 'base64', ...headers }, lines);
}

export const attached = (name, content, type = 'application/octet-stream') =>
  encoded(type, content, { 'Content-Disposition': `attachment; filename="${name}"` });

let boundaries = 0;

export function multipart(kind, ...parts) {
  const boundary = `=_cut_${boundaries++}`;
  const body = `${parts.map((inner) => `--${boundary}\r\n${inner}\r\n`).join('')}--${boundary}--\r\n`;
  return part({ 'Content-Type': `multipart/${kind};\r\n boundary="${boundary}"` }, body);
}

const ENVELOPE = {
  From: 'Ines Marlow <ines@harbour.example>',
  To: 'crew@harbour.example',
  Subject: 'Tide table',
  'MIME-Version': '1.0',
};

export const eml = (content, headers = {}) => toBytes(part({ ...ENVELOPE, ...headers }).slice(0, -2) + content);

export const mbox = (...messages) =>
  joined(
    messages.map((message) => [toBytes('From ines@harbour.example Tue Mar  4 09:30:00 2025\n'), message, u8(10, 10)]),
  );

/** `body` is what follows the head of the first message, in Markdown. */
export async function readMail(file, parse = {}, options = {}) {
  const result = await convert(file, { to: 'md', parse, ...options });
  const markdown = result
    .text()
    .replace(/^---\n.*?\n---\n\n/s, '')
    .trim();
  const [head, ...rest] = markdown.split('\n\n---\n\n');
  const losses = result.warnings.filter(({ loss }) => loss);
  return { markdown, head, body: rest.join('\n\n---\n\n'), warnings: result.warnings, losses };
}

const WINDOWS_EPOCH = 11_644_473_600_000;

/** A string is stored as Unicode, and `{ ansi }` in a code page. */
function typed(value): [type: number, bytes: Buffer] {
  if (typeof value === 'string') return [0x1f, wide(value)];
  if (typeof value === 'number') return [0x03, u32(value)];
  if (value.ansi) return [0x1e, toBytes(value.ansi)];
  if (!(value instanceof Date)) return [0x102, Buffer.from(value)];
  const ticks = zeros(8);
  ticks.writeBigUInt64LE(BigInt(value.getTime() + WINDOWS_EPOCH) * 10_000n);
  return [0x40, ticks];
}

const isFixed = (type) => type === 0x03 || type === 0x40;
const hex = (number, digits) => number.toString(16).toUpperCase().padStart(digits, '0');

function valueStreams(folder, values, headerBytes) {
  const streams = {};
  const fixed = [zeros(headerBytes)];
  for (const [id, value] of Object.entries(values)) {
    const [type, bytes] = typed(value);
    const inPlace = isFixed(type) ? bytes : u32(bytes.length);
    fixed.push(joined(u16(type, Number(id)), u32(6), inPlace, zeros(8 - inPlace.length)));
    if (!isFixed(type)) streams[`${folder}__substg1.0_${hex(Number(id), 4)}${hex(type, 4)}`] = bytes;
  }
  return { ...streams, [`${folder}__properties_version1.0`]: joined(fixed) };
}

function itemStreams(folder, { values, recipients = [], attachments = [] }, headerBytes) {
  const streams = valueStreams(folder, values, headerBytes);
  for (const [index, own] of recipients.entries())
    Object.assign(streams, valueStreams(`${folder}__recip_version1.0_#${hex(index, 8)}/`, own, 8));
  for (const [index, { message, ...own }] of attachments.entries()) {
    const path = `${folder}__attach_version1.0_#${hex(index, 8)}/`;
    Object.assign(
      streams,
      valueStreams(path, own, 8),
      message && itemStreams(`${path}__substg1.0_3701000D/`, message, 24),
    );
  }
  return streams;
}

/** Values are given by their ids. `named` lists the set and number of those from 0x8000 on. */
export function msg({ named = [], ...item }) {
  return compoundFile({
    ...itemStreams('/', item as never, 32),
    '/__nameid_version1.0/__substg1.0_00020102': joined(named.map(([set]) => [u32(set), zeros(12)])),
    '/__nameid_version1.0/__substg1.0_00030102': joined(
      named.map(([, id], index) => [u32(id), u16((index + 3) << 1, index)]),
    ),
  });
}

/** All but the start is stored as it is. The start is a copy from what the window holds at first. */
export function packedRtf(rtf) {
  const start = '{\\rtf1\\ansi';
  const text = toBytes(rtf);
  const reference = (offset, length) => u16((offset << 4) | length).swap16();
  const items = [reference(0, start.length - 2), ...Array.from(text.subarray(start.length), (byte) => u8(byte))];
  items.push(reference((207 + text.length) % 4096, 0));
  const groups = [];
  for (let at = 0; at < items.length; at += 8) {
    const group = items.slice(at, at + 8);
    groups.push(u8(group.reduce((flags, item, bit) => flags | ((item.length - 1) << bit), 0)), group);
  }
  const body = joined(groups);
  return joined(u32(body.length + 12, text.length), toBytes('LZFu'), u32(0), body);
}

export function winmail({ values, attachments = [] }) {
  const attribute = (level, name, data) => [u8(level), u32(name, data.length), data, u16(0)];
  function list(own) {
    const entries = Object.entries(own).map(([id, value]) => {
      const [type, bytes] = typed(value);
      return [u16(type, Number(id)), isFixed(type) ? bytes : [u32(1, bytes.length), bytes, zeros(-bytes.length & 3)]];
    });
    return joined(u32(entries.length), entries);
  }
  const files = attachments.map(([name, content]) => [
    attribute(2, 0x69002, zeros(14)),
    attribute(2, 0x18010, toBytes('SHORT~1\0')),
    attribute(2, 0x6800f, toBytes(content)),
    attribute(2, 0x69005, list({ 14087: name })),
  ]);
  return joined(u32(0x223e9f78), u16(1), attribute(1, 0x69003, list(values)), files);
}
