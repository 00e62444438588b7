// Runs bwip-js, which is large and so loads on use. Only the dark modules are taken from it.
import { code128, type DrawingContext, ean8, ean13, qrcode } from 'bwip-js/generic';
import type { Point } from '../pictures/geometry/plane.js';
import type { BarcodeType } from './barcode.js';

/** Lengths are modules: the width of the narrowest bar, or the side of one of a QR code's squares. */
export interface EncodedSymbol {
  width: number;
  bars: { x: number; width: number }[];
  /** The outlines of a QR code's dark areas and of the holes in them. */
  outlines: Point[][];
}

const ENCODERS = { ean13, ean8, code128, qr: qrcode };
/** bwip-js draws a QR code's modules this many pixels wide. */
const QR_PIXELS = 2;

/** Throws bwip-js's own errors. */
export function encodeSymbol(type: BarcodeType, text: string, errorCorrection: string): EncodedSymbol {
  const options = type === 'qr' ? { ...qrText(text), eclevel: errorCorrection } : { text, binarytext: true };
  return ENCODERS[type]({ bcid: type, scale: 1, ...options }, recorder(type === 'qr'));
}

/** Unless a code says that it is in UTF-8, scanners guess, and often guess Shift JIS. A caret starts such a command. */
function qrText(text: string): { text: string; parsefnc?: boolean } {
  return /^\p{ASCII}*$/u.test(text) ? { text } : { text: `^ECI000026${text.replaceAll('^', '^^')}`, parsefnc: true };
}

function recorder(isQr: boolean): DrawingContext<EncodedSymbol> {
  const symbol: EncodedSymbol = { width: 0, bars: [], outlines: [] };
  const ignore = (): void => {};
  return {
    scale: () => null,
    measure: () => ({ width: 0, ascent: 0, descent: 0 }),
    init(width): void {
      if (isQr) symbol.width = width / QR_PIXELS;
    },
    line(middle, _top, _end, _bottom, width): void {
      const x = middle - Math.ceil(width / 2);
      symbol.bars.push({ x, width });
      symbol.width = Math.max(symbol.width, x + width);
    },
    polygon(points): void {
      symbol.outlines.push(points.map(([x, y]) => [x / QR_PIXELS, y / QR_PIXELS]));
    },
    hexagon: ignore,
    ellipse: ignore,
    fill: ignore,
    text: ignore,
    end: () => symbol,
  };
}
