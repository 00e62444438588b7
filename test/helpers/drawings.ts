// Vector pictures of 100 by 100 pixels, each with the colours that points in it must have on a white page.
import { deflateSync } from 'node:zlib';
import { expect } from 'vitest';
import {
  dib,
  EMF_NO_PEN,
  emf,
  emfBitmap,
  emfBrush,
  emfFont,
  emfText,
  floats,
  longs,
  rgb,
  svm,
  svmPart,
  wmf,
  words,
} from './metafiles.js';
import { solidPng } from './pictures.js';

const [RED, GREEN, BLUE, WHITE, BLACK, PINK] = ['#ff0000', '#008000', '#0000ff', '#ffffff', '#000000', '#ff8080'];

export const svg = (content, root = '') =>
  new TextEncoder().encode(`<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" ${root}>${content}</svg>`);
export const dataUrl = (type, bytes) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`;

const whole = (attributes) => `<rect width="100" height="100" ${attributes}/>`;
const RINGS = 'M10 10H90V90H10ZM30 30H70V70H30Z';
const WMF_RED = [
  [0x2fc, 0, rgb(RED), 0],
  [0x12d, 0],
];
const CHECKS = [
  [RED, GREEN],
  [BLUE, BLACK],
];

/** By name: the picture, and colours by `x y`. */
export const SVG_DRAWINGS = {
  'basic shapes': [
    svg('<circle cx="25" cy="25" r="20" fill="red"/><polygon points="50,90 90,90 90,50" fill="blue"/>'),
    { '25 25': RED, '7 7': WHITE, '85 85': BLUE, '60 60': WHITE },
  ],
  'the even-odd rule': [svg(`<path d="${RINGS}" fill-rule="evenodd"/>`), { '20 20': BLACK, '50 50': WHITE }],
  'the non-zero rule': [svg(`<path d="${RINGS}"/>`), { '50 50': BLACK }],
  'a view box and transforms': [
    svg('<rect width="5" height="2" fill="red" transform="translate(8 2) rotate(90)"/>', 'viewBox="0 0 10 10"'),
    { '70 60': RED, '90 30': WHITE },
  ],
  'dashes and caps': [
    svg(`<g stroke="red" stroke-width="16"><path d="M0 20H100" stroke-dasharray="20" stroke-dashoffset="10"/>
      <path d="M30 50H70" stroke-linecap="square"/><path d="M30 80H70" stroke-linecap="round"/></g>`),
    { '5 20': RED, '20 20': WHITE, '40 20': RED, '24 44': RED, '25 80': RED, '22 72': WHITE },
  ],
  'mitred and bevelled corners': [
    svg(`<g fill="none" stroke="red" stroke-width="20"><path d="M15 45V15H45"/>
      <path d="M65 95V65H95" stroke-linejoin="bevel"/></g>`),
    { '7 7': RED, '57 57': WHITE, '63 63': RED },
  ],
  'a style sheet over attributes': [
    svg(`<style>g .a { fill: green } rect { fill: red }</style><g>${whole('class="a" fill="blue"')}</g>`),
    { '50 50': GREEN },
  ],
  'the cascade that HTML has: importance, custom properties, nesting and print media': [
    svg(`<style>:root { --ink: blue } @media print { g { &amp; > .a { fill: var(--ink) !important } } }
      @media screen { #b { fill: red !important } }</style><g>${whole('id="b" class="a" style="fill: red"')}</g>`),
    { '50 50': BLUE },
  ],
  'a reference in CSS, whose id keeps its case': [
    svg(`<linearGradient id="Deep"><stop stop-color="blue"/></linearGradient>${whole('style="FILL: url(#Deep)"')}`),
    { '50 50': BLUE },
  ],
  'a linear gradient': [
    svg(`<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
      ${whole('fill="url(#g)"')}`),
    { '2 50': RED, '50 50': '#800080', '97 50': BLUE },
  ],
  'a radial gradient that fades': [
    svg(`<radialGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="red" stop-opacity="0"/>
      </radialGradient>${whole('fill="url(#g)"')}`),
    { '50 50': RED, '74 50': PINK, '3 3': WHITE },
  ],
  'a pattern': [
    svg(`<pattern id="p" width="40" height="40" patternUnits="userSpaceOnUse"><rect width="20" height="40" fill="red"/>
      </pattern>${whole('fill="url(#p)"')}`),
    { '10 50': RED, '30 50': WHITE, '50 50': RED },
  ],
  'a group that fades as one': [
    svg(`<g opacity=".5">${whole('fill="blue"')}${whole('fill="red"')}</g>`),
    { '50 50': PINK },
  ],
  'a clip and a mask': [
    svg(`<clipPath id="c"><circle cx="50" cy="50" r="40"/></clipPath>
      <mask id="m"><rect width="50" height="100" fill="white"/></mask>
      <g clip-path="url(#c)">${whole('fill="red" mask="url(#m)"')}</g>`),
    { '30 50': RED, '70 50': WHITE, '12 12': WHITE },
  ],
  'symbols and markers': [
    svg(`<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol>
      <use href="#s" x="60" width="40" height="40" fill="green"/>
      <marker id="m" markerWidth="20" markerHeight="20" refY="10" orient="auto"><path d="M0 0L20 10L0 20Z" fill="red"/></marker>
      <path d="M20 10V60" stroke="black" marker-end="url(#m)"/>`),
    { '80 20': GREEN, '20 68': RED, '35 60': WHITE },
  ],
  'pictures within a picture': [
    svg(`<image width="50" height="50" href="${dataUrl('image/png', solidPng(2, 2, [0, 0, 255, 255]))}"/>
      <image x="50" y="50" width="50" height="50" href="${dataUrl('image/svg+xml', svg(whole('fill="red"')))}"/>`),
    { '25 25': BLUE, '75 75': RED, '75 25': WHITE },
  ],
  'centred text': [
    svg(
      '<text x="50" y="90" font-size="110" font-family="Arial" font-weight="bold" text-anchor="middle" fill="red">H</text>',
    ),
    { '26 50': RED, '74 50': RED, '50 51': RED, '50 25': WHITE },
  ],
};

export const METAFILE_DRAWINGS = {
  'EMF shapes in a window whose y runs up': [
    emf(
      [17, 8],
      [10, 0, 1000],
      [9, 1000, -1000],
      [11, 100, 100],
      ...emfBrush(RED),
      [43, 0, 0, 400, 400],
      [42, 500, 500, 1000, 1000],
    ),
    { '20 80': RED, '20 20': WHITE, '75 25': RED, '54 4': WHITE },
  ],
  'an EMF path under a world transform': [
    emf(
      ...emfBrush(BLUE),
      [35, floats(2, 0, 0, 2, 50, 0)],
      [59],
      [27, 0, 0],
      [54, 25, 0],
      [54, 25, 50],
      [61],
      [60],
      [62, 0, 0, 0, 0],
    ),
    { '90 20': BLUE, '60 80': WHITE },
  ],
  'an EMF clip that is restored': [
    emf(
      EMF_NO_PEN,
      ...emfBrush(RED),
      [33],
      [30, 0, 0, 50, 100],
      [29, 0, 0, 50, 25],
      [43, 0, 0, 100, 50],
      [34, -1],
      [43, 50, 50, 100, 100],
    ),
    { '25 40': RED, '25 10': WHITE, '75 40': WHITE, '75 75': RED },
  ],
  'an EMF pie, anticlockwise': [
    emf(...emfBrush(GREEN), [47, 0, 0, 100, 100, 100, 50, 50, 0]),
    { '70 30': GREEN, '30 30': WHITE, '70 70': WHITE },
  ],
  'a wide EMF pen': [
    emf([38, 1, 0, 20, 0, rgb(BLUE)], [37, 1], [87, 0, 0, 0, 0, 2, words(0, 50, 100, 50)]),
    { '50 44': BLUE, '50 30': WHITE },
  ],
  'an EMF bitmap': [emf(emfBitmap(CHECKS)), { '10 10': RED, '90 10': GREEN, '10 90': BLUE }],
  'a part of an EMF bitmap': [emf(emfBitmap(CHECKS, 0xcc0020, [0, 0, 1, 1])), { '10 10': BLUE, '90 90': BLUE }],
  'an EMF icon with its mask': [
    emf(
      ...emfBrush(GREEN),
      [43, 0, 0, 100, 100],
      emfBitmap([[BLACK, WHITE]], 0x8800c6),
      emfBitmap([[RED, BLACK]], 0xee0086),
    ),
    { '10 50': RED, '90 50': GREEN },
  ],
  'an EMF blend whose bitmap names no alpha mask': [
    emf(
      ...emfBrush(GREEN),
      [43, 0, 0, 100, 100],
      [
        ...[114, 0, 0, 0, 0, 0, 0, 100, 100, 0x01ff0000, 0, 0, floats(1, 0, 0, 1, 0, 0), 0, 0, 108, 52, 160, 8, 2, 1],
        longs(52, 2, 1, words(1, 32), 3, 0, 0, 0, 0, 0, 0xff0000, 0xff00, 0xff),
        longs(0xffff0000, 0),
      ],
    ),
    { '10 50': RED, '90 50': GREEN },
  ],
  'an EMF gradient': [
    emf([
      118,
      0,
      0,
      0,
      0,
      2,
      1,
      0,
      longs(0, 0),
      words(0xff00, 0, 0, 0),
      longs(100, 100),
      words(0, 0, 0xff00, 0),
      0,
      1,
      0,
    ]),
    { '2 50': RED, '97 50': BLUE },
  ],
  'EMF text on its baseline': [
    emf(...emfFont('Arial', -110), [18, 1], [22, 24], [24, rgb(RED)], emfText('H ', 10, 90)),
    { '24 50': RED, '50 25': WHITE, '24 95': WHITE },
  ],
  'WMF polygons with a hole': [
    wmf(...WMF_RED, [0x538, 2, 4, 4, 10, 10, 90, 10, 90, 90, 10, 90, 30, 30, 70, 30, 70, 70, 30, 70]),
    { '20 20': RED, '50 50': WHITE },
  ],
  'a WMF window, and an object in a freed place': [
    wmf(
      [0x20c, 10, 20],
      [0x0f7, 0],
      ...WMF_RED,
      [0x1f0, 0],
      [0x2fc, 0, rgb(BLUE), 0],
      [0x12d, 0],
      [0x41b, 10, 10, 0, 0],
    ),
    { '25 80': BLUE, '75 80': WHITE },
  ],
  'a WMF bitmap': [
    wmf([0xf43, longs(0xcc0020), 0, 2, 2, 0, 0, 100, 100, 0, 0, dib(CHECKS).header, dib(CHECKS).bits]),
    { '10 10': RED, '90 90': BLACK },
  ],
  'SVM shapes, with a clip and a mapping that last until they are popped': [
    svm(
      [133, 0xff0000, [1]],
      [139, words(0x32)],
      [133, 0x0000ff, [1]],
      [137, svmPart(words(13), 10, 0, 2, 1, 2, 1, [0])],
      [129, 0, 0, 40, 20],
      [103, 0, 0, 40, 50],
      [140],
      [110, words(3), 0, 100, 100, 100, 100, 60],
    ),
    { '10 20': WHITE, '50 20': BLUE, '50 55': WHITE, '90 90': RED },
  ],
  'a translucent SVM polygon': [
    svm([133, 0xff0000, [1]], [142, words(1, 4), 0, 0, 100, 0, 100, 100, 0, 100, words(50)]),
    { '50 50': PINK },
  ],
  'a deflated SVM bitmap with a mask': [
    svm([
      120,
      deflatedBmp(CHECKS),
      0x25091962,
      0xacb20201,
      [2],
      deflatedBmp([
        [BLACK, WHITE],
        [BLACK, BLACK],
      ]),
      0,
      0,
      100,
      100,
    ]),
    { '10 10': RED, '90 10': WHITE, '10 90': BLUE },
  ],
};

function deflatedBmp(rows) {
  const { header, bits } = dib(rows);
  const packed = deflateSync(bits);
  header.writeUInt32LE(0x0100_4453, 16);
  return longs('BM', 0, 0, 54, header, packed.length, bits.length, 0, packed);
}

export const DRAWINGS = { ...SVG_DRAWINGS, ...METAFILE_DRAWINGS };

/** `pixelAt` gives red, green and blue for a point of the 100 by 100. */
export function expectColors(pixelAt, colors) {
  for (const [point, color] of Object.entries(colors)) {
    const found = pixelAt(...point.split(' ').map(Number));
    const distance = Math.max(
      ...[...rgb(color).subarray(0, 3)].map((channel, index) => Math.abs(channel - found[index])),
    );
    expect(distance, `${color} at ${point}, not ${[...found]}`).toBeLessThan(24);
  }
}
