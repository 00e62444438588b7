import { decodeBytes, encodingNamed } from './encoding.js';

/** Detection is statistical and slow, and learns nothing more from a longer text. */
const SAMPLE_BYTES = 32_768;

/** For bytes that are not valid UTF-8 and say nothing of themselves. */
export async function guessEncoding(bytes: Uint8Array): Promise<string> {
  const { analyse } = await import('chardet');
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const names = analyse(sample).map(({ name }) => encodingNamed(name));
  return names.find((name) => name && !decodeBytes(sample, name).includes('\ufffd')) ?? 'windows-1252';
}
