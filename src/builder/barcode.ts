import { checkArgument, errorMessage, OptionError } from '../contract/errors.js';
import { cssColor, parseCssColor } from '../css/color.js';
import { boolean, choice, object, string } from '../model/shape.js';
import { type Length, positiveLength, rounded, toPoints } from '../model/units.js';
import { buildDrawing, type Drawing, element, textElement } from '../pictures/svg/drawing.js';
import type { EncodedSymbol } from './barcode-symbols.js';

export type BarcodeType = 'ean13' | 'ean8' | 'code128' | 'qr';

export interface BarcodeOptions {
  /** Of the whole picture, with the blank margins that scanners need. Default: the standard's nominal size. */
  width?: Length;
  /** Of the whole picture. A QR code is always square. */
  height?: Length;
  /** Whether the value is printed below the bars. Default: true. A QR code has none. */
  text?: boolean;
  /** Of the bars, as in CSS. Default: black. */
  color?: string;
  /** How much of a QR code may be damaged: about 7, 15, 25 or 30 per cent. Default: `M`. */
  errorCorrection?: 'L' | 'M' | 'Q' | 'H';
  /** Default: the kind of code and its value. */
  alt?: string;
}

/** Lengths are modules, but for the module's own size. */
interface Symbology {
  name: string;
  /** In points. */
  module: number;
  margins: [left: number, right: number];
  barHeight: number;
  /** For EAN: how many digits it has, with the check digit. */
  digits?: number;
}

/** Bars and text, in modules. */
interface Layout {
  height: number;
  path: string;
  texts: string[];
}

const MILLIMETRE = 72 / 25.4;
/** The nominal sizes and quiet zones of ISO/IEC 15420, 15417 and 18004. */
const SYMBOLOGIES: Record<BarcodeType, Symbology> = {
  ean13: { name: 'EAN-13 barcode', module: 0.33 * MILLIMETRE, margins: [11, 7], barHeight: 69, digits: 13 },
  ean8: { name: 'EAN-8 barcode', module: 0.33 * MILLIMETRE, margins: [7, 7], barHeight: 55, digits: 8 },
  code128: { name: 'Code 128 barcode', module: 0.33 * MILLIMETRE, margins: [10, 10], barHeight: 40 },
  qr: { name: 'QR code', module: 0.75 * MILLIMETRE, margins: [4, 4], barHeight: 0 },
};
const TEXT = { size: 10, room: 11, baseline: 9, font: 'Arial, Helvetica, sans-serif' };
/** An EAN digit takes 7 modules, the guards at the ends 3, and the one in the middle 5. Guards reach into the text. */
const [DIGIT, END_GUARD, MIDDLE_GUARD, GUARD_DROP] = [7, 3, 5, 5];
/** No QR code holds more digits than this, and longer input only wastes the encoder's time. */
const LONGEST_VALUE = 7089;

const barcodeOptions = object<BarcodeOptions>({
  width: positiveLength,
  height: positiveLength,
  text: boolean,
  color: cssColor,
  errorCorrection: choice('L', 'M', 'Q', 'H'),
  alt: string,
});

/** An EAN without its check digit is given one. A value that the code cannot hold is an `OptionError`. */
export async function barcode(type: BarcodeType, value: string, options: BarcodeOptions = {}): Promise<Drawing> {
  checkArgument(choice(...Object.keys(SYMBOLOGIES)), type, "A barcode's type");
  checkArgument(string, value, "A barcode's value");
  checkArgument(barcodeOptions, options, "A barcode's options");
  const symbology = SYMBOLOGIES[type];
  const whole = symbology.digits ? withCheckDigit(value, symbology.digits) : value;
  const symbol = await encode(type, whole, options);
  const [left, right] = symbology.margins;
  const across = left + symbol.width + right;
  const [width, height] = [options.width, options.height].map((side) => (side === undefined ? side : toPoints(side)));
  const side = type === 'qr' && height ? Math.min(width ?? height, height) : width;
  const module = side ? side / across : symbology.module;
  const layout =
    type === 'qr'
      ? { height: across, path: qrPath(symbol, left), texts: [] }
      : layOutBars(symbol, symbology, options.text === false ? '' : whole, height && height / module);
  const style = { fill: parseCssColor(options.color ?? 'black')?.hex, 'font-family': TEXT.font };
  const content = element('path', { d: layout.path, 'fill-rule': 'evenodd' }) + layout.texts.join('');
  const size = { width: across * module, height: layout.height * module };
  return buildDrawing(size, options.alt ?? `${symbology.name}: ${whole}`, [
    element('rect', { ...size, fill: '#ffffff' }),
    element('g', { ...style, transform: `scale(${module.toPrecision(6)})` }, content),
  ]);
}

/** Spaces and hyphens, as in an ISBN, only group the digits. */
function withCheckDigit(value: string, length: number): string {
  const digits = value.replace(/[ -]/g, '');
  if (!/^\d+$/.test(digits) || (digits.length !== length && digits.length !== length - 1)) {
    const wanted = `${length} digits, or ${length - 1} without its check digit`;
    throw new OptionError(`An EAN-${length} barcode has ${wanted}, not ${JSON.stringify(value.slice(0, 40))}.`);
  }
  const body = digits.slice(0, length - 1);
  const sum = [...body].reverse().reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  const whole = `${body}${(10 - (sum % 10)) % 10}`;
  if (whole.startsWith(digits)) return whole;
  throw new OptionError(`The EAN ${digits} should end in the check digit ${whole.at(-1)}. Look for a mistyped digit.`);
}

async function encode(type: BarcodeType, value: string, options: BarcodeOptions): Promise<EncodedSymbol> {
  const refusal = (reason: string, cause?: unknown): OptionError =>
    new OptionError(`The value does not fit a ${SYMBOLOGIES[type].name}: ${reason}.`, { cause });
  if (value === '') throw refusal('it is empty');
  if (value.length > LONGEST_VALUE) throw refusal('it is too long');
  const foreign = type === 'code128' && /[\u{100}-\u{10ffff}]/u.exec(value);
  if (foreign) throw refusal(`it has "${foreign[0]}", which is not in Latin-1. Use a QR code`);
  const { encodeSymbol } = await import('./barcode-symbols.js');
  try {
    return encodeSymbol(type, value, options.errorCorrection ?? 'M');
  } catch (cause) {
    const reason = errorMessage(cause).replace(/^bwipp?\S*: /, '');
    throw refusal(/length|too long/i.test(reason) ? 'it is too long' : reason, cause);
  }
}

function qrPath({ outlines }: EncodedSymbol, margin: number): string {
  return outlines.map((points) => `M${points.map(([x, y]) => `${x + margin} ${y + margin}`).join('L')}Z`).join('');
}

function layOutBars(symbol: EncodedSymbol, symbology: Symbology, text: string, given: number | undefined): Layout {
  const [left] = symbology.margins;
  const room = text ? TEXT.room : 0;
  const barHeight = given ? given - room : symbology.barHeight;
  if (barHeight <= 0) throw new OptionError("A barcode's height leaves no room for its bars. Make it taller.");
  const isEan = symbology.digits !== undefined;
  const bars = symbol.bars.map(({ x, width }) => {
    const drop = isEan && text && isGuard(x, symbol.width) ? GUARD_DROP : 0;
    return `M${left + x} 0h${width}v${rounded(barHeight + drop)}h${-width}Z`;
  });
  const pieces = isEan ? eanDigits(text) : [{ text: text.replace(/\p{Cc}/gu, ' '), x: symbol.width / 2 }];
  const look = { 'font-size': TEXT.size, 'text-anchor': 'middle' };
  const texts = pieces.map((piece) => textElement(piece.text, left + piece.x, barHeight + TEXT.baseline, look));
  return { height: barHeight + room, path: bars.join(''), texts: text ? texts : [] };
}

function isGuard(x: number, width: number): boolean {
  return x < END_GUARD || x >= width - END_GUARD || Math.abs(x + 0.5 - width / 2) < MIDDLE_GUARD / 2;
}

/** Each half's digits stand below its bars. The first of 13 has no bars of its own, and stands in the margin. */
function eanDigits(text: string): { text: string; x: number }[] {
  const half = text.length >> 1;
  const lead = text.length % 2;
  const first = END_GUARD + (half * DIGIT) / 2;
  const halves = [
    { text: text.slice(lead, lead + half), x: first },
    { text: text.slice(lead + half), x: first + half * DIGIT + MIDDLE_GUARD },
  ];
  return lead ? [{ text: text[0], x: -MIDDLE_GUARD }, ...halves] : halves;
}
