import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { ParseContext } from '../../src/contract/format.js';
import type { Graphics } from '../../src/office/drawing/graphics.js';
import type { OfficePackage } from '../../src/office/package/read.js';
import type { NumberSettings } from '../../src/office/sheets/number-format.js';
import type { RichText } from '../../src/office/sheets/sheet.js';
import type { XlsxParseOptions } from './options.js';
import type { Styles } from './styles.js';

/** What the sheets of one workbook share. */
export interface Book {
  office: OfficePackage;
  /** The name of the workbook's own part. */
  part: string;
  styles: Styles;
  strings: (string | RichText)[];
  numbers: NumberSettings;
  graphics: Graphics;
  options: XlsxParseOptions;
  context: ParseContext;
}

export function isOn(element: XmlElement | undefined, attribute: string): boolean {
  const value = element?.attributes[attribute];
  return value === '1' || value === 'true';
}

/** The parts that `part` relates to in this way. */
export function relatedParts(office: OfficePackage, part: string, type: string): string[] {
  return [...office.relationships(part).values()].filter((found) => found.type === type).map(({ target }) => target);
}
