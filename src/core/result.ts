import { asBuffer } from '../codecs/bytes.js';
import { encodeUtf8 } from '../codecs/encodings/unicode.js';
import { OptionError } from '../contract/errors.js';
import type { OutputFile, Rendered } from '../contract/format.js';
import type { Pieces, Streamed } from '../contract/streaming.js';
import type { Warning } from '../contract/warnings.js';
import type { Content } from './files.js';
import type { FormatRow } from './format-row.js';
import type { PackedBytes } from './packed-bytes.js';

export interface ConvertResult {
  bytes: Uint8Array;
  /** The output as a string. It throws for a binary format. */
  text(): string;
  format: string;
  mediaType: string;
  warnings: Warning[];
  /** What the output has beside its main bytes: extracted pictures, or further pages. */
  files: OutputFile[];
}

/** A `ConvertResult`, or one that streams: its `files` and `warnings` are complete once its `bytes` have been read. */
export interface Output {
  bytes: Content;
  warnings: Warning[];
  files: { name: string; bytes: Content; mediaType: string }[];
}

export function isWhole(output: Output): output is ConvertResult {
  return output.bytes instanceof Uint8Array;
}

export function refuseAsText(format: Pick<FormatRow, 'name' | 'binary'>): void {
  if (format.binary) throw new OptionError(`${format.name} is a binary format and cannot be a string. Use its bytes.`);
}

export function buildResult(rendered: Rendered, format: FormatRow, warnings: Warning[]): ConvertResult {
  const { content, files } =
    typeof rendered === 'object' && 'content' in rendered ? rendered : { content: rendered, files: [] };
  const bytes = ownBytes(typeof content === 'string' ? encodeUtf8(content) : content);
  function text(): string {
    refuseAsText(format);
    return typeof content === 'string' ? content : new TextDecoder().decode(content);
  }
  return { bytes, text, format: format.id, mediaType: format.mediaType, warnings, files };
}

export function buildOutput(streamed: Streamed, warnings: Warning[], encode: (pieces: Pieces) => Content): Output {
  return {
    bytes: encode(streamed.content),
    warnings,
    get files(): Output['files'] {
      return streamed.files.map(({ bytes, ...file }) => ({
        ...file,
        bytes: bytes instanceof Uint8Array ? bytes : encode(bytes),
      }));
    },
  };
}

/** The result of an output that streamed. Its bytes are unpacked from their copies only if they are asked for. */
export function buildLazyResult(
  { files, warnings }: Output,
  format: FormatRow,
  findCopy: (name?: string) => PackedBytes,
): ConvertResult {
  const copy = findCopy();
  function text(): string {
    refuseAsText(format);
    return asBuffer(copy.bytes).toString();
  }
  const kept = files.map(({ name, mediaType }) => withLazyBytes({ name, mediaType }, findCopy(name)));
  return withLazyBytes({ text, format: format.id, mediaType: format.mediaType, warnings, files: kept }, copy);
}

function withLazyBytes<Fields extends object>(fields: Fields, copy: PackedBytes): Fields & { bytes: Uint8Array } {
  let assigned: Uint8Array | undefined;
  return {
    get bytes(): Uint8Array {
      return assigned ?? copy.bytes;
    },
    set bytes(bytes: Uint8Array) {
      assigned = bytes;
    },
    ...fields,
  };
}

/** A small `Buffer` lies in a shared pool, which a caller who sends on `bytes.buffer` must not be handed. */
export function ownBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}
