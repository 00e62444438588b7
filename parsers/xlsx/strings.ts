import { child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { readXml } from '../../src/codecs/xml/read.js';
import type { Limits } from '../../src/contract/limits.js';
import type { OfficePackage } from '../../src/office/package/read.js';
import type { RichText } from '../../src/office/sheets/sheet.js';
import { takePlainStrings } from './plain-markup.js';
import type { Styles } from './styles.js';

export function readSharedStrings(
  office: OfficePackage,
  workbook: string,
  styles: Styles,
  limits: Limits,
): (string | RichText)[] {
  const part = office.related(workbook, 'sharedStrings') ?? 'xl/sharedStrings.xml';
  const bytes = office.bytes(part);
  if (!bytes?.length) return [];
  const strings: (string | RichText)[] = [];
  const rest = takePlainStrings(bytes, (text) => strings.push(unescapeText(text)));
  readXml(rest, part, limits, (element) => element.name === 'x:si' && strings.push(readString(element, styles)) > 0);
  return strings;
}

/** Phonetic hints lie beside the runs, and are not read. */
export function readString(element: XmlElement | undefined, styles: Styles): string | RichText {
  const text = readText(element);
  const runs = childrenNamed(element, 'x:r');
  if (runs.length === 0) return text;
  const pieces = runs.map((run): RichText[number] => {
    const properties = child(run, 'x:rPr');
    return { text: readText(run), font: properties && { style: styles.textStyle(properties) } };
  });
  return [{ text }, ...pieces];
}

function readText(parent: XmlElement | undefined): string {
  return unescapeText(child(parent, 'x:t')?.text ?? '');
}

/** Excel writes what XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}
