import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from '../../src/codecs/bytes.js';
import type { Source } from '../../src/contract/format.js';

/** The standard asks for the declaration in the first kilobyte, but saved pages put scripts before it. */
const DECLARATION_REACH = 32_768;
const META_CHARSET = /<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i;
const XML_ENCODING = /^<\?xml[^>]*encoding=["']([\w.-]+)/;

/** A page that was saved again as UTF-8 keeps its old declaration, and other text is hardly ever valid UTF-8. */
export function declaredEncoding(source: Source): string | undefined {
  if (source.text !== undefined || (isUtf8(source.bytes) && !isAscii(source.bytes))) return undefined;
  const start = asBuffer(source.bytes).toString('latin1', 0, DECLARATION_REACH);
  return (META_CHARSET.exec(start.replace(/<!--[\s\S]*?(-->|$)/g, '')) ?? XML_ENCODING.exec(start))?.[1];
}
