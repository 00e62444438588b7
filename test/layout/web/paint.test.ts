import { createCanvas, loadImage } from '@napi-rs/canvas';
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { solidPng } from '../../helpers/pictures.js';
import { webPage } from '../../helpers/web-pages.js';

const COLORS = {
  white: [255, 255, 255],
  red: [255, 0, 0],
  blue: [0, 0, 255],
  pink: [255, 128, 128],
  purple: [128, 0, 128],
};
/** A renderer rounds, and draws a gradient in steps. */
const TOLERANCE = 12;
const PICTURE = `data:image/png;base64,${Buffer.from(solidPng(20, 10, [255, 0, 0, 255])).toString('base64')}`;

/** `expected` is such as `red 5,5; white 50,5`. */
async function expectPixels(body, expected) {
  const page = webPage(`<style>div { width: 100px; height: 100px }</style>${body.replaceAll('PICTURE', PICTURE)}`);
  const { bytes } = await convert(page, { from: 'html', to: 'png', render: { dpi: 96 } });
  const canvas = createCanvas(300, 200).getContext('2d');
  canvas.drawImage(await loadImage(Buffer.from(bytes)), 0, 0);
  const actual = expected.replace(/\w+ (\d+),(\d+)/g, (_, x, y) => {
    const pixel = [...canvas.getImageData(Number(x), Number(y), 1, 1).data.slice(0, 3)];
    const isNear = (name) => COLORS[name].every((value, index) => Math.abs(value - pixel[index]) <= TOLERANCE);
    return `${Object.keys(COLORS).find(isNear) ?? pixel} ${x},${y}`;
  });
  expect(actual).toBe(expected);
}

describe('a box of 100 by 100', () => {
  it.each([
    ['blends a see-through colour', 'background: rgb(255 0 0 / 50%)', 'pink 50,50'],
    ['works a colour out', 'background: rgb(calc(51 * 5) 0 0 / calc(1 / 2))', 'pink 50,50'],
    ['mixes colours', 'background: color-mix(in srgb, calc(0.5 * 100%) red, blue)', 'purple 50,50'],
    ['fades a mixture that falls short', 'background: color-mix(in srgb, red 20%, red 30%)', 'pink 50,50'],
    ['takes the light one of two colours', 'background: light-dark(red, blue)', 'red 50,50'],
    ['fades as one under opacity', 'background: blue; border: 20px solid red; opacity: 0.5', 'pink 10,50'],
    ['has a linear gradient', 'background: linear-gradient(to right, red, blue)', 'red 1,50; purple 50,50; blue 98,50'],
    ['repeats a gradient', 'background: repeating-linear-gradient(red 0 10px, blue 10px 20px)', 'red 5,45; blue 5,55'],
    ['has a radial gradient', 'background: radial-gradient(closest-side, red 50%, blue 50%)', 'red 50,50; blue 50,10'],
    ['has a conic gradient', 'background: conic-gradient(red 25%, blue 0)', 'red 75,25; blue 75,75; blue 25,25'],
    ['places a picture', 'background: url(PICTURE) no-repeat right bottom, blue', 'red 90,95; blue 70,95; blue 90,85'],
    ['repeats a picture one way', 'background: url(PICTURE) repeat-x', 'red 90,5; white 90,15'],
    ['fits a picture inside', 'background: url(PICTURE) 0 0 / contain no-repeat', 'red 95,45; white 95,55'],
    ['clips its background', 'padding: 10px; background: red content-box', 'white 5,50; red 15,50'],
    ['rounds one corner', 'background: red; border-top-left-radius: 50px', 'white 5,5; red 95,5'],
    ['joins borders on the diagonal', 'border: 30px solid red; border-left-color: blue', 'red 20,5; blue 5,20'],
    ['has a double border', 'border: 30px double red', 'red 80,5; white 80,15; red 80,25'],
    ['has an outline outside it', 'outline: 10px solid red; outline-offset: 10px', 'white 105,50; red 115,50'],
    ['casts a shadow only outside it', 'box-shadow: 20px 20px red', 'red 110,110; white 50,50; white 110,10'],
    ['casts a shadow inwards', 'box-shadow: inset 0 0 0 10px red', 'red 5,50; white 50,50'],
    ['is cut to a polygon', 'background: red; clip-path: polygon(0 0, 100% 0, 0 100%)', 'red 20,20; white 80,80'],
    ['is cut to a circle', 'background: red; clip-path: circle(30px)', 'red 50,50; white 50,10'],
  ])('%s', (_, css, expected) => expectPixels(`<div style="${css}"></div>`, expected));
});

describe('painting', () => {
  it.each([
    ['spreads the background of the body over the page', '<style>body { background: red }</style>x', 'red 290,190'],
    [
      'clips content to round corners',
      '<div style="overflow:hidden;border-radius:50%"><div a></div></div>',
      'white 5,5; red 50,50',
    ],
    [
      'keeps the shape of a contained picture',
      '<img src=PICTURE style="width:100px;height:100px;object-fit:contain">',
      'white 50,15; red 50,50',
    ],
    [
      'draws a see-through line between two cells once',
      '<style>td { width: 50px; height: 30px; border-block: 10px solid #ff000080 }</style><table style="border-collapse:collapse"><tr><td><tr><td></table>',
      'pink 25,5; pink 25,45',
    ],
    [
      'lays a cell over its row',
      '<table><tr a><td width=50 height=50><td c width=50></table>',
      'red 25,25; blue 75,25',
    ],
  ])('%s', (_, body, expected) => expectPixels(body, expected));
});

describe('stacking', () => {
  it.each([
    ['a later block over an earlier one', '<div c></div><div a style="margin-top:-100px"></div>'],
    ['a float over a later block', '<div a style="float:left"></div><div c></div>'],
    ['a positioned box over a later float', '<div a style="position:absolute"></div><div c style="float:left"></div>'],
    [
      'the higher z-index on top',
      '<div a style="position:absolute;z-index:2"></div><div c style="position:absolute;z-index:1"></div>',
    ],
    ['a parent over a negative z-index', '<div a><div c style="position:relative;z-index:-1"></div></div>'],
    [
      'grid items by their z-index',
      '<div style="display:grid"><div a style="grid-area:1/1;z-index:1"></div><div c style="grid-area:1/1"></div></div>',
    ],
    [
      'a box over all of an earlier context',
      '<div style="position:absolute;z-index:0"><div c style="position:relative;z-index:9"></div></div><div a style="position:relative"></div>',
    ],
    [
      'a negative z-index over its stacking context',
      '<div c style="isolation:isolate"><div a style="position:relative;z-index:-1"></div></div>',
    ],
  ])('puts %s', (_, body) => expectPixels(body, 'red 50,50'));
});
