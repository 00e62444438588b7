import { asBuffer } from '../../src/codecs/bytes.js';

/** Readers look this far from each end of a file for the header and the end mark. */
const REACH = 1024;

/** Readers accept stray bytes before a PDF's header, but a text may also just mention it. */
export function holdsPdf(bytes: Uint8Array, isDeclared: boolean | undefined): boolean {
  const mayBePdf = isDeclared ?? asBuffer(bytes.subarray(-REACH)).includes('%%EOF');
  return mayBePdf && asBuffer(bytes.subarray(0, REACH)).includes('%PDF-');
}
