// A part's `Content-Disposition`, as clients really write it.
import { encodingNamed } from '../../codecs/encodings/decode.js';
import { decodeWords } from '../../codecs/mime-encodings.js';

const PARAMETER = /;\s*([\w-]+\*?)\s*=\s*("(?:\\.|[^"\\])*"|[^;]*)/g;

/** busboy skips a part in silence for any slip here, such as a bare name with a space in it, or a last semicolon. */
export function repairDisposition(header: string): string {
  const parameters = Array.from(header.matchAll(PARAMETER), ([, name, value]) => repairParameter(name, value));
  return ['form-data', ...parameters.filter(Boolean)].join('; ');
}

function repairParameter(name: string, value: string): string | undefined {
  const isQuoted = value.length > 1 && value.startsWith('"') && value.endsWith('"');
  if (!name.endsWith('*')) return `${name}=${isQuoted ? value : `"${value.replaceAll('"', '').trim()}"`}`;
  // RFC 8187. `encodeURIComponent` leaves some characters that it forbids.
  const [, charset, text] = /^(utf-8|iso-8859-1)'[\w-]*'(.+)$/i.exec(isQuoted ? value.slice(1, -1) : value) ?? [];
  return text && `${name}=${charset}''${text.replace(/[^\w.%-]|%(?![\da-f]{2})/gi, escapeByte)}`;
}

function escapeByte(character: string): string {
  return `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

/** Browsers escape a quotation mark, and some clients send the whole path. */
export async function decodeFilename(sent: string): Promise<string> {
  const name = sent.includes('=?') ? await decodeName(sent) : sent.replaceAll('%22', '"');
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

/** .NET writes a name outside ASCII as a mail's header would. */
async function decodeName(text: string): Promise<string> {
  const { decodeBytes } = await import('../../codecs/encodings/legacy.js');
  return decodeWords(text, (bytes, charset) => encodingNamed(charset) && decodeBytes(bytes, charset));
}
