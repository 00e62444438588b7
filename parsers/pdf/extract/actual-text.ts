// Finds the text that spans of a page stand for, which pdf.js leaves out of its operators.

import { asBuffer } from '../../../src/codecs/bytes.js';
import type { FileObjects } from '../../../src/pdf/pdfjs/objects.js';

const SPAN = /\/Span\s*(?:<<((?:\((?:\\[\s\S]|[^\\)])*\)|<[\da-fA-F\s]*>|[^<>(])*)>>|\/[^\s/]+)\s*BDC/g;
const ACTUAL_TEXT = /\/ActualText\s*(?:<([\da-fA-F\s]*)>|\(((?:\\[\s\S]|[^\\)])*)\))/;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '' };

/** For each `Span` with properties in a page's content, in order: the text that it stands for. */
export async function readActualTexts(objects: FileObjects, pageNumber: number): Promise<(string | undefined)[]> {
  const streams = await objects.readContents(pageNumber);
  const content = streams.map((bytes) => asBuffer(bytes).toString('latin1')).join('\n');
  return Array.from(content.matchAll(SPAN), ([, properties]) => {
    const [, hex, literal] = ACTUAL_TEXT.exec(properties ?? '') ?? [];
    if (literal !== undefined) return objects.decodeText(unescaped(literal));
    if (hex === undefined) return undefined;
    return objects.decodeText(Buffer.from(hex.replace(/\s/g, ''), 'hex').toString('latin1'));
  });
}

function unescaped(literal: string): string {
  return literal.replace(/\\([0-7]{1,3}|[\s\S])/g, (_, code: string) =>
    /^[0-7]/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
  );
}
