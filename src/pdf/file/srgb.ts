// An ICC version 2 profile for sRGB, worked out from the numbers in IEC 61966-2-1.
import { type PdfDictionary, PdfStream, PdfText } from '../objects.js';

const NAME = 'sRGB IEC61966-2.1';
const D50 = [0.9642, 1, 0.82491];
const D65 = [0.95045, 1, 1.08905];
/** The primaries in XYZ, adapted to D50 by the Bradford transform. */
const RED = [0.43607, 0.22249, 0.01392];
const GREEN = [0.38515, 0.71687, 0.09708];
const BLUE = [0.14307, 0.06061, 0.7141];
const CURVE_POINTS = 1024;
const HEADER_LENGTH = 128;

/** Says what the file's RGB and grey colours mean, as PDF/A asks. */
export function srgbOutputIntent(): PdfDictionary {
  return {
    Type: 'OutputIntent',
    S: 'GTS_PDFA1',
    OutputConditionIdentifier: new PdfText(NAME),
    Info: new PdfText(NAME),
    DestOutputProfile: new PdfStream({ N: 3 }, profile()),
  };
}

function profile(): Buffer {
  const curve = toneCurve();
  const tags = Object.entries({
    // After the name come its empty Unicode and Macintosh forms.
    desc: element('desc', integers(NAME.length + 1), ascii(`${NAME}\0`), Buffer.alloc(78)),
    cprt: element('text', ascii('No copyright is claimed.\0')),
    wtpt: element('XYZ ', fixedPoint(D65)),
    rXYZ: element('XYZ ', fixedPoint(RED)),
    gXYZ: element('XYZ ', fixedPoint(GREEN)),
    bXYZ: element('XYZ ', fixedPoint(BLUE)),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });
  const table = [integers(tags.length)];
  const body: Buffer[] = [];
  let offset = HEADER_LENGTH + 4 + 12 * tags.length;
  for (const [signature, data] of tags) {
    table.push(ascii(signature), integers(offset, data.length));
    body.push(data, Buffer.alloc(-data.length & 3));
    offset += data.length + (-data.length & 3);
  }
  return Buffer.concat([header(offset), ...table, ...body]);
}

function header(length: number): Buffer {
  const [version, yearAndMonth, day] = [0x02100000, (2000 << 16) | 1, 1 << 16];
  const start = [integers(length, 0, version), ascii('mntrRGB XYZ '), integers(yearAndMonth, day, 0), ascii('acsp')];
  return Buffer.concat([...start, Buffer.alloc(28), fixedPoint(D50)], HEADER_LENGTH);
}

function toneCurve(): Buffer {
  const points = Buffer.alloc(CURVE_POINTS * 2);
  for (let index = 0; index < CURVE_POINTS; index++) {
    const value = index / (CURVE_POINTS - 1);
    const linear = value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
    points.writeUInt16BE(Math.round(linear * 0xffff), index * 2);
  }
  return element('curv', integers(CURVE_POINTS), points);
}

function element(type: string, ...parts: Buffer[]): Buffer {
  return Buffer.concat([ascii(type), integers(0), ...parts]);
}

function ascii(text: string): Buffer {
  return Buffer.from(text, 'latin1');
}

function integers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, index * 4);
  return bytes;
}

function fixedPoint(values: number[]): Buffer {
  return integers(...values.map((value) => Math.round(value * 0x10000)));
}
