import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { UnderlineKind } from '../../src/model/looks.js';
import { setKnown } from '../../src/model/nodes.js';
import { toPoints } from '../../src/model/units.js';
import { hexColor } from '../../src/office/drawing/colors.js';
import type { RunFormat } from '../../src/office/word/formats.js';
import type { RunLanguages } from '../../src/office/word/languages.js';
import { reportUnknownProperties } from './properties.js';
import type { Reading } from './reading.js';
import { isOn, listProperties, readShading, twips } from './values.js';

const HIGHLIGHTS = new Map(
  Object.entries({
    yellow: '#ffff00',
    green: '#00ff00',
    cyan: '#00ffff',
    magenta: '#ff00ff',
    blue: '#0000ff',
    red: '#ff0000',
    darkBlue: '#000080',
    darkCyan: '#008080',
    darkGreen: '#008000',
    darkMagenta: '#800080',
    darkRed: '#800000',
    darkYellow: '#808000',
    darkGray: '#808080',
    lightGray: '#c0c0c0',
    black: '#000000',
    white: '#ffffff',
  }),
);

/** Word's largest. */
const LARGEST_SIZE = 1638;
const WIDEST_SCALE = 6;
/** By how Word's names for them start. */
const UNDERLINES: [RegExp, UnderlineKind][] = [
  [/^double/, 'double'],
  [/^thick/, 'thick'],
  [/^words/, 'words'],
  [/^wav/, 'wavy'],
  [/^dotted/, 'dotted'],
  [/^d(ash|ot)/, 'dashed'],
];

export function readRunFormat(properties: XmlElement | undefined, reading: Reading): RunFormat {
  const format: RunFormat = {};
  if (!properties) return format;
  for (const property of listProperties(properties, reading.rejects)) {
    if (!readMark(property, format)) readLook(property, format);
  }
  reportUnknownProperties(properties, reading);
  return format;
}

/** Reads what bears on meaning, and says whether the property was such a one. */
function readMark(property: XmlElement, format: RunFormat): boolean {
  switch (property.name) {
    case 'w:rStyle':
      format.style = property.attributes['w:val'];
      return true;
    case 'w:b':
      format.bold = isOn(property);
      return true;
    case 'w:bCs':
      format.complexBold = isOn(property);
      return true;
    case 'w:i':
      format.italic = isOn(property);
      return true;
    case 'w:iCs':
      format.complexItalic = isOn(property);
      return true;
    case 'w:u':
      readUnderline(property, format);
      return true;
    case 'w:strike':
      format.strike = isOn(property);
      return true;
    case 'w:dstrike':
      format.doubleStrike = isOn(property);
      return true;
    case 'w:vanish':
      format.hidden = isOn(property);
      return true;
    case 'w:vertAlign':
      format.script = property.attributes['w:val'];
      return true;
    case 'w:rtl':
    case 'w:cs':
      format.complex ||= isOn(property);
      return true;
    case 'w:rFonts':
      readFonts(property, format);
      return true;
    default:
      return false;
  }
}

function readUnderline({ attributes }: XmlElement, format: RunFormat): void {
  const kind = attributes['w:val'];
  if (!kind) return;
  format.underline = kind !== 'none';
  format.underlineKind = UNDERLINES.find(([start]) => start.test(kind))?.[1];
  format.underlineColor = hexColor(attributes['w:color']);
}

function readFonts({ attributes }: XmlElement, format: RunFormat): void {
  const theme = attributes['w:asciiTheme'];
  setKnown(format, 'font', theme ? `+${theme}` : attributes['w:ascii'] || attributes['w:hAnsi']);
  setKnown(format, 'complexFont', attributes['w:cs']);
  const eastAsianTheme = attributes['w:eastAsiaTheme'];
  setKnown(format, 'eastAsianFont', eastAsianTheme ? `+${eastAsianTheme}` : attributes['w:eastAsia']);
}

function readLook(property: XmlElement, format: RunFormat): void {
  const value = property.attributes['w:val'];
  switch (property.name) {
    case 'w:sz':
      setKnown(format, 'size', readSize(value));
      break;
    case 'w:szCs':
      setKnown(format, 'complexSize', readSize(value));
      break;
    case 'w:color':
      format.color = hexColor(value) ?? '';
      break;
    case 'w:caps':
      format.caps = isOn(property);
      break;
    case 'w:smallCaps':
      format.smallCaps = isOn(property);
      break;
    case 'w:spacing':
      setKnown(format, 'letterSpacing', twips(property, 'w:val'));
      break;
    case 'w:kern':
      format.kernsFrom = readSize(value) ?? 0;
      break;
    case 'w14:ligatures':
      format.ligatures = /^(standard|all)/.test(property.attributes['w14:val'] ?? '');
      break;
    case 'w:w':
      format.widthScale = Math.min(WIDEST_SCALE, Math.abs(Number.parseFloat(value ?? '')) / 100 || 1);
      break;
    case 'w:position':
      format.raise = readPosition(value);
      break;
    case 'w:highlight':
      format.highlight = HIGHLIGHTS.get(value ?? '') ?? '';
      break;
    case 'w:shd':
      format.shading = readShading(property);
      break;
  }
}

function readPosition(value = ''): number {
  const distance = readSize(value.replace('-', '')) ?? 0;
  return distance > 0 && value.startsWith('-') ? -distance : distance;
}

/** Half points, or in strict files a length with its unit. */
function readSize(value = ''): number | undefined {
  const size = Number(value) / 2 || toPoints(value);
  return size && size > 0 ? Math.min(size, LARGEST_SIZE) : undefined;
}

/** Text that is not proofed is in no language. */
export function readLanguages(properties: XmlElement | undefined): RunLanguages | undefined {
  const stated = child(properties, 'w:lang')?.attributes;
  if (!stated) return undefined;
  if (isOn(child(properties, 'w:noProof'))) return {};
  return { language: stated['w:val'], eastAsianLanguage: stated['w:eastAsia'], complexLanguage: stated['w:bidi'] };
}
