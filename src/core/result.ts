import { OptionError } from '../contract/errors.js';
import type { OutputFile, Rendered } from '../contract/format.js';
import type { Warning } from '../contract/warnings.js';
import type { FormatRow } from './format-row.js';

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

export function refuseAsText(format: Pick<FormatRow, 'name' | 'binary'>): void {
  if (format.binary) throw new OptionError(`${format.name} is a binary format and cannot be a string. Use its bytes.`);
}

export function buildResult(rendered: Rendered, format: FormatRow, warnings: Warning[]): ConvertResult {
  const { content, files } =
    typeof rendered === 'object' && 'content' in rendered ? rendered : { content: rendered, files: [] };
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : ownBytes(content);
  function text(): string {
    refuseAsText(format);
    return typeof content === 'string' ? content : new TextDecoder().decode(content);
  }
  return { bytes, text, format: format.id, mediaType: format.mediaType, warnings, files };
}

/** A small `Buffer` lies in a shared pool, which a caller who sends on `bytes.buffer` must not be handed. */
function ownBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}
