// The library unpacks a stream whatever its size. Here each filter pays into the file's account before it runs.
import { constants, deflateSync, unzipSync } from 'node:zlib';
import { PdfArray, PdfDict, PdfName, PdfStream } from '@libpdf/core';
import { BEST_DEFLATE_RATIO, unpackWithin } from '../../codecs/inflate.js';
import { decodeLzw, measureLzw } from '../../codecs/lzw.js';
import { PLAUSIBLE_EXPANSION, type UnpackingAccount } from '../unpacking.js';

type Decode = PdfStream['getDecodedData'];

interface Payment {
  account: UnpackingAccount;
  /** How many bytes the stream may give for its size. */
  plausible: number;
}

const FLATE = PdfName.of('FlateDecode');
const RUN_LENGTH_END = 128;

/** `decode` is the library's own method. */
export function decodeWithin(stream: PdfStream, account: UnpackingAccount, decode: Decode): Uint8Array {
  const filters = listMembers(stream.get('Filter')).filter((name) => name instanceof PdfName);
  const parameters = listMembers(stream.get('DecodeParms'));
  const payment = { account, plausible: stream.data.length * PLAUSIBLE_EXPANSION };
  let { data } = stream;
  for (const [index, Filter] of filters.entries()) {
    const DecodeParms = parameters[index] instanceof PdfDict ? parameters[index] : new PdfDict();
    const unpacked = unpack(Filter.value, data, DecodeParms, payment);
    if (!unpacked) data = decode.call(PdfStream.fromDict({ Filter, DecodeParms }, data));
    else if (!DecodeParms.has('Predictor')) data = unpacked;
    // The library undoes a predictor only as part of a filter.
    else data = decode.call(PdfStream.fromDict({ Filter: FLATE, DecodeParms }, deflateSync(unpacked, { level: 0 })));
  }
  return data;
}

function listMembers(entry: ReturnType<PdfDict['get']>): unknown[] {
  return entry instanceof PdfArray ? entry.toArray() : [entry];
}

/** Pays for a filter, and gives nothing where it is left to the library. */
function unpack(filter: string, data: Uint8Array, parameters: PdfDict, payment: Payment): Uint8Array | undefined {
  const { account, plausible } = payment;
  if (filter === FLATE.value) return inflate(data, payment);
  if (filter === 'LZWDecode') {
    const earlyChange = parameters.getNumber('EarlyChange')?.value === 0 ? 0 : 1;
    const length = measureLzw(data, earlyChange);
    account.spend(length, plausible);
    return decodeLzw(data, earlyChange, length);
  }
  // Its rows may be of any width, and the tools read no pictures.
  if (filter === 'CCITTFaxDecode') throw new Error('a stream that is no picture is encoded as a fax');
  account.spend(filter === 'RunLengthDecode' ? measureRunLength(data) : data.length, plausible);
  return undefined;
}

/** The library takes gzip's header too. */
function inflate(data: Uint8Array, { account, plausible }: Payment): Uint8Array | undefined {
  const most = account.room(plausible);
  let bytes: Uint8Array | undefined;
  try {
    bytes = unpackWithin(data.length, most, (room) =>
      unzipSync(data, { ...room, finishFlush: constants.Z_SYNC_FLUSH }),
    );
  } catch (thrown) {
    if (thrown instanceof RangeError) account.refuse();
  }
  // Where zlib has come to damage within the room, the library stops there too.
  account.spend(bytes?.length ?? Math.min(most, data.length * BEST_DEFLATE_RATIO), plausible);
  return bytes;
}

function measureRunLength(data: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < data.length && data[at] !== RUN_LENGTH_END; ) {
    const isLiteral = data[at] < RUN_LENGTH_END;
    const count = isLiteral ? data[at] + 1 : 257 - data[at];
    length += count;
    at += 1 + (isLiteral ? count : 1);
  }
  return length;
}
