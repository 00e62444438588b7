// Headers such as `Content-Type`: a value, and parameters that may be encoded and cut into pieces (RFC 2231).
import { decodeWords } from '../../../src/codecs/mime-encodings.js';
import type { Decode } from '../charsets.js';

/** Some programs part the parameters with white space alone, or leave a value with spaces unquoted. */
const PARAMETER = /[;\s]([\w*-]+)\s*=\s*(?:"((?:\\["\\]|[^"])*)"?|([^;]*))/g;
/** No real header of this kind is longer. */
const LONGEST = 16_384;

export function readParameters(header: string): { value: string; parameters: Map<string, string> } {
  const text = header.slice(0, LONGEST);
  const parameters = new Map<string, string>();
  for (const [, written, quoted, bare] of text.matchAll(PARAMETER)) {
    const name = written.toLowerCase();
    const value = quoted?.replace(/\\(["\\])/g, '$1') ?? (/name/.test(name) ? bare.trim() : bare.split(/[\s(]/)[0]);
    if (!parameters.has(name)) parameters.set(name, value);
  }
  if (!parameters.has('boundary') && parameters.has('boundary*0'))
    parameters.set('boundary', joinPieces(parameters, 'boundary').text);
  return { value: text.split(';')[0].trim().toLowerCase(), parameters };
}

/** `text` has one character for each byte. */
function joinPieces(parameters: Map<string, string>, name: string): { text: string; charset?: string } {
  const keys = parameters.has(`${name}*`) ? [`${name}*`] : [];
  for (let index = 0; keys[0] !== `${name}*`; index++) {
    const key = [`${name}*${index}*`, `${name}*${index}`].find((other) => parameters.has(other));
    if (key) keys.push(key);
    // Some programs count from 1.
    else if (index > 0) break;
  }
  let charset: string | undefined;
  const pieces = keys.map((key, index) => {
    const written = parameters.get(key) as string;
    if (!key.endsWith('*')) return written;
    const [start = '', label] = (index === 0 && /^([^']*)'[^']*'/.exec(written)) || [];
    charset ??= label;
    return written
      .slice(start.length)
      .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  });
  return { text: pieces.join(''), charset };
}

/** A parameter that people read, such as a file's name. Many programs write encoded words here too. */
export function decodeParameter(header: string | undefined, name: string, decode: Decode): string | undefined {
  if (header === undefined) return undefined;
  // Decoded first, since the second byte of a Japanese or Chinese character may be that of a backslash.
  const unicode = Buffer.from(decode(Buffer.from(header, 'latin1'))).toString('latin1');
  const { parameters } = readParameters(unicode);
  const { text, charset } = joinPieces(parameters, name);
  const written = text || parameters.get(name);
  return written && decodeWords(decode(Buffer.from(written, 'latin1'), charset || 'utf-8'), decode);
}
