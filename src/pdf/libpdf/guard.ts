// Runs @libpdf/core on files that are not trusted. It is large, so load this module on need.

import { constants, inflateSync } from 'node:zlib';
import { PdfName, PdfStream } from '@libpdf/core';
import { asBuffer } from '../../codecs/bytes.js';
import { type Limits, limitExceeded } from '../../contract/limits.js';
import { quietly } from './quietly.js';

/** Runs work of the library's. What is asynchronous in name only, as `PDF.load` is, is covered too. */
export type Guard = <Result>(work: () => Result) => Result;

const TEXT_FILTER = /^(ASCII85Decode|ASCIIHexDecode|A85|AHx)$/;
const FLATE_FILTER = /^(FlateDecode|Fl)$/;
/** The most by which the other filters, of which LZW is the strongest, can multiply their input. */
const GREATEST_EXPANSION = 3000;
const LARGEST_BUFFER = 2 ** 31;

/**
 * The library prints what it repairs, unpacks streams of any size and garbles names that are not UTF-8, and has no
 * option for any of it. Its work is synchronous, so these are changed only while no other code runs. One guard counts
 * the bytes of one file.
 */
export function guardFor(limits: Limits): Guard {
  let left = limits.inflatedBytes;
  return (work) => {
    const decode = PdfStream.prototype.getDecodedData;
    const decodeText = TextDecoder.prototype.decode;

    TextDecoder.prototype.decode = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1');
    PdfStream.prototype.getDecodedData = function (this: PdfStream): Uint8Array {
      left -= decodedLength(this, left, decode);
      if (left < 0) throw limitExceeded(limits, 'inflatedBytes');
      return decode.call(this);
    };
    try {
      return quietly(work);
    } finally {
      TextDecoder.prototype.decode = decodeText;
      PdfStream.prototype.getDecodedData = decode;
    }
  };
}

/** Exact for Flate, and an upper bound for what is not unpacked here. */
function decodedLength(stream: PdfStream, most: number, decode: PdfStream['getDecodedData']): number {
  const entry = stream.get('Filter');
  const filters = (entry?.type === 'array' ? entry.toArray() : [entry]).filter((name) => name instanceof PdfName);
  let { data } = stream;
  for (const [index, filter] of filters.entries()) {
    if (TEXT_FILTER.test(filter.value)) data = decode.call(PdfStream.fromDict({ Filter: filter }, data));
    else if (!FLATE_FILTER.test(filter.value)) return data.length * GREATEST_EXPANSION ** (filters.length - index);
    else {
      try {
        const maxOutputLength = Math.max(1, Math.min(LARGEST_BUFFER, most));
        data = inflateSync(data, { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH });
      } catch (thrown) {
        return thrown instanceof RangeError ? Infinity : data.length * GREATEST_EXPANSION ** (filters.length - index);
      }
    }
  }
  return data.length;
}
