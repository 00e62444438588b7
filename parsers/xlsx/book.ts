import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { HostContext } from '../../src/contract/format.js';
import type { Graphics } from '../../src/office/drawing/graphics.js';
import { localName } from '../../src/office/drawing/handled.js';
import type { DrawingTheme } from '../../src/office/drawing/theme.js';
import { chosenContent, type OfficePackage } from '../../src/office/package/read.js';
import type { NumberSettings } from '../../src/office/sheets/number-format.js';
import type { SavedValues } from '../../src/office/sheets/saved-values.js';
import type { CellPictures } from './cell-pictures.js';
import type { LongParts } from './long-parts.js';
import type { XlsxParseOptions } from './options.js';
import type { SharedStrings } from './strings.js';
import type { Styles } from './styles.js';

/** What the sheets of one workbook share. */
export interface Book {
  office: OfficePackage;
  /** The name of the workbook's own part. */
  part: string;
  styles: Styles;
  strings: SharedStrings;
  longParts: LongParts;
  /** Read when a cell first needs them. */
  cellPictures?: CellPictures;
  numbers: NumberSettings;
  graphics: Graphics;
  options: XlsxParseOptions;
  context: HostContext;
  theme: DrawingTheme;
  /** Each `definedName` element. */
  names: XmlElement[];
  values: SavedValues;
  /** When it was last saved. */
  saved: string | undefined;
}

/** The formula of a name, which is the sheet's own or else the workbook's. `place` counts the sheets from 0. */
export function findName({ names }: Book, name: string, place: number): string | undefined {
  const named = names.filter(({ attributes }) => attributes.name?.toLowerCase() === name.toLowerCase());
  const findIn = (scope: string | undefined): XmlElement | undefined =>
    named.find(({ attributes }) => attributes.localSheetId === scope);
  return (findIn(String(place)) ?? findIn(undefined))?.text;
}

/** The prefixes of Excel's extensions are up to the file. */
export function childrenCalled(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).filter((element) => localName(element) === name);
}

/** An element's children, with one version of any that comes in several. */
export function listContent(parent: XmlElement | undefined): XmlElement[] {
  return (parent?.children ?? []).flatMap((inner) =>
    inner.name === 'mc:AlternateContent' ? chosenContent(inner) : inner,
  );
}

/** What the extensions of an element hold. */
export function listExtensions(parent: XmlElement | undefined): XmlElement[] {
  return childrenCalled(childrenCalled(parent, 'extLst')[0], 'ext').flatMap(({ children }) => children);
}

export function isOn(element: XmlElement | undefined, attribute: string): boolean {
  const value = element?.attributes[attribute];
  return value === '1' || value === 'true';
}

/** For an attribute that is on unless it says otherwise. */
export function isOff(element: XmlElement | undefined, attribute: string): boolean {
  const value = element?.attributes[attribute];
  return value === '0' || value === 'false';
}

/** The parts that `part` relates to in this way. */
export function relatedParts(office: OfficePackage, part: string, type: string): string[] {
  return [...office.relationships(part).values()].filter((found) => found.type === type).map(({ target }) => target);
}
