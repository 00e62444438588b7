// What Outlook stores of an item: numbered properties ([MS-OXPROPS]), whether they come from an MSG file or from TNEF.

import { beforeNul } from '../../../src/codecs/encodings/code-pages.js';
import { decodeBytes } from '../../../src/codecs/encodings/legacy.js';
import type { Decode } from '../charsets.js';

export interface Value {
  type: number;
  /** Its bytes are read only when they are asked for. */
  read(): Buffer | undefined;
}

/** By id, or for a named property by `namedKey`. */
export type Values = Map<number, Value>;

export interface Item {
  values: Values;
  recipients: Values[];
  attachments: ItemAttachment[];
}

export interface ItemAttachment {
  values: Values;
  /** A message or an OLE object that lies in it, as a file of its own. */
  embedded?: { read(): Uint8Array /** Those of a message. */; values?: Values };
}

export const TYPE = {
  integer: 0x03,
  double: 0x05,
  object: 0x0d,
  ansi: 0x1e,
  unicode: 0x1f,
  time: 0x40,
  binary: 0x102,
} as const;

/** Milliseconds from 1601, where Windows starts to count, to 1970. */
const WINDOWS_EPOCH = 11_644_473_600_000;
/** Outlook writes the first day of 4501 for no date. */
const NO_DATE = Date.UTC(4500, 0);

/** The sets that are read here differ in the first four bytes of their GUID, which `set` is. */
export function namedKey(set: number, id: number): number {
  return set * 2 ** 32 + id;
}

/** Each method gives nothing for a property that is missing or of another type. */
export class Properties {
  readonly #values: Values;
  readonly #decode: Decode;

  constructor(values: Values, decode: Decode) {
    this.#values = values;
    this.#decode = decode;
  }

  bytes(key: number): Buffer | undefined {
    return this.#values.get(key)?.read();
  }

  isUnicode(key: number): boolean {
    return this.#values.get(key)?.type === TYPE.unicode;
  }

  /** That of the first key that has any. */
  text(...keys: number[]): string | undefined {
    for (const key of keys) {
      const type = this.#values.get(key)?.type;
      const bytes = type === TYPE.unicode || type === TYPE.ansi ? this.bytes(key) : undefined;
      const text = bytes && beforeNul(type === TYPE.unicode ? decodeBytes(bytes, 'utf-16le') : this.#decode(bytes));
      if (text?.trim()) return text.replace(/\r\n?/g, '\n');
    }
    return undefined;
  }

  line(...keys: number[]): string | undefined {
    return this.text(...keys)
      ?.replace(/\p{Cc}+/gu, ' ')
      .trim();
  }

  number(key: number): number | undefined {
    return readNumber(this.#values, key);
  }

  /** In milliseconds since 1970. */
  time(key: number): number | undefined {
    const bytes = this.#values.get(key)?.type === TYPE.time ? this.bytes(key) : undefined;
    const ticks = bytes?.length === 8 ? bytes.readBigUInt64LE() : 0n;
    const time = Number(ticks / 10_000n) - WINDOWS_EPOCH;
    return ticks > 0n && time < NO_DATE ? time : undefined;
  }
}

export function readNumber(values: Values, key: number): number | undefined {
  const value = values.get(key);
  const bytes = value?.read();
  if (!value || !bytes || bytes.length < 4) return undefined;
  if (value.type === TYPE.double) return bytes.length === 8 ? bytes.readDoubleLE() : undefined;
  // The bytes after a short number or a truth value may hold anything.
  return value.type === TYPE.integer ? bytes.readInt32LE() : bytes.readInt16LE();
}

export function makeTime(time: number): Value {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(BigInt(Math.max(0, time + WINDOWS_EPOCH)) * 10_000n);
  return { type: TYPE.time, read: () => bytes };
}
