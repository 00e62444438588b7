// Options as JSON, for fingerprints and for the queue. Some of them hold bytes.

import { asBuffer } from '../../codecs/bytes.js';
import type { CallOptions } from '../../core/options.js';
import { isRecord } from '../../model/shape.js';

export function optionsToText({ signal: _signal, onWarning: _onWarning, ...options }: CallOptions): string {
  // `this[key]` is the value before its own `toJSON`, which would spell a Buffer as a list of numbers.
  return JSON.stringify(options, function encode(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const original = this[key];
    if (ArrayBuffer.isView(original)) return { $base64: asBuffer(original).toString('base64') };
    if (value === Number.POSITIVE_INFINITY) return Number.MAX_SAFE_INTEGER;
    return isRecord(value) ? tidied(value) : value;
  });
}

export function optionsOfText(text: string): CallOptions {
  return JSON.parse(text, (_, value: unknown) =>
    isRecord(value) && typeof value.$base64 === 'string' ? Buffer.from(value.$base64, 'base64') : value,
  );
}

/** Sorted, and without empty groups, so that the same settings give the same text however they were spelt. */
function tidied(record: Record<string, unknown>): Record<string, unknown> {
  const isEmpty = (value: unknown): boolean => isRecord(value) && Object.keys(value).length === 0;
  const entries = Object.entries(record).filter(([, value]) => !isEmpty(value));
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
