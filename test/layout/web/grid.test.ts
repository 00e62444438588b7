// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('grid tracks', () => {
  it.each([
    [
      'share fractions after lengths and gaps',
      '<div style="display:grid;grid-template-columns:40px 1fr 2fr;gap:10px"><p a>x<p b>y<p c>z</div>',
      '[a] 0,0 40×20; [b] 50,0 80×20; [c] 140,0 160×20; "x" 0,12; "y" 50,12; "z" 140,12',
    ],
    [
      'fit their content',
      '<div style="display:grid;grid-template-columns:max-content min-content auto"><p a>x y<p b>v w<p c>z</div>',
      '[a] 0,0 18×40; [b] 18,0 6×40; [c] 24,0 276×40; "x" 0,12; "yvz" 12,12; "w" 18,32',
    ],
    [
      'repeat as often as they fit',
      '<div style="display:grid;grid-template-columns:repeat(auto-fill,minmax(90px,1fr))"><p a>x<p b>y</div>',
      '[a] 0,0 100×20; [b] 100,0 100×20; "x" 0,12; "y" 100,12',
    ],
    [
      'collapse when empty under auto-fit',
      '<div style="display:grid;grid-template-columns:repeat(auto-fit,minmax(90px,1fr))"><p a>x<p b>y</div>',
      '[a] 0,0 150×20; [b] 150,0 150×20; "x" 0,12; "y" 150,12',
    ],
    [
      'are added at the automatic size',
      '<div style="display:grid;grid-auto-rows:30px"><p a>x<p b>y</div>',
      '[a] 0,0 300×30; [b] 0,30 300×30; "x" 0,12; "y" 0,42',
    ],
    [
      'share a definite height',
      '<div style="display:grid;height:120px;grid-template-rows:auto 1fr auto"><p>x<p a>y<p>z</div>',
      '[a] 0,20 300×80; "x" 0,12; "y" 0,32; "z" 0,112',
    ],
    [
      'are spread by justify-content',
      '<div style="display:grid;grid-template-columns:50px 50px;justify-content:space-between"><p a>x<p b>y</div>',
      '[a] 0,0 50×20; [b] 250,0 50×20; "x" 0,12; "y" 250,12',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('grid items', () => {
  it.each([
    [
      'lie in named areas',
      '<div style="display:grid;grid-template:\'h h\' 30px \'s m\' 40px/100px 1fr"><p a style="grid-area:m">x<p b style="grid-area:h">y</div>',
      '[a] 100,30 200×40; [b] 0,0 300×30; "y" 0,12; "x" 100,42',
    ],
    [
      'lie between named lines',
      '<div style="display:grid;grid-template-columns:50px [from] 70px [to] 1fr"><p a style="grid-column:from/to">x</div>',
      '[a] 50,0 70×20; "x" 50,12',
    ],
    [
      'count lines from the end',
      '<div style="display:grid;grid-template-columns:repeat(3,1fr)"><p a style="grid-column:2/-1">x<p b>y</div>',
      '[a] 100,0 200×20; [b] 0,20 100×20; "x" 100,12; "y" 0,32',
    ],
    [
      'fill holes when dense',
      '<div style="display:grid;grid:auto-flow dense/repeat(3,1fr)"><p style="grid-column:span 2">x<p style="grid-column:span 2">y<p>z</div>',
      '"x" 0,12; "z" 200,12; "y" 0,32',
    ],
    [
      'flow down columns',
      '<div style="display:grid;grid:auto auto/auto-flow 50px"><p>x<p>y<p>z</div>',
      '"x" 0,12; "z" 50,12; "y" 0,32',
    ],
    [
      'span rows',
      '<div style="display:grid;grid-template-columns:1fr 1fr"><p a style="grid-row:span 2;height:80px">x<p b>y<p c>z</div>',
      '[a] 0,0 150×80; [b] 150,0 150×40; [c] 150,40 150×40; "x" 0,12; "y" 150,12; "z" 150,52',
    ],
    [
      'are centred in their area',
      '<div style="display:grid;height:100px;place-items:center"><p a>x</div>',
      '[a] 147,40 6×20; "x" 147,52',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
