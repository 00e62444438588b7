// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('flex items', () => {
  it.each([
    [
      'grow by their factors',
      '<div style="display:flex"><p a style="flex:1">x<p b style="flex:2">y</div>',
      '[a] 0,0 100×20; [b] 100,0 200×20; "x" 0,12; "y" 100,12',
    ],
    [
      'shrink by their sizes',
      '<div style="display:flex"><p a style="width:400px">x<p b style="width:200px">y</div>',
      '[a] 0,0 200×20; [b] 200,0 100×20; "x" 0,12; "y" 200,12',
    ],
    [
      'do not shrink below their content',
      '<div style="display:flex;width:50px"><p a style="flex:1">abcdefg<p b style="flex:1">y</div>',
      '[a] 0,0 42×20; [b] 42,0 8×20; "abcdefgy" 0,12',
    ],
    [
      'pass on what a bound refuses',
      '<div style="display:flex"><p a style="flex:1;max-width:50px">x<p b style="flex:1">y</div>',
      '[a] 0,0 50×20; [b] 50,0 250×20; "x" 0,12; "y" 50,12',
    ],
    [
      'have space between them',
      '<div style="display:flex;justify-content:space-between"><p>x<p>y<p>z</div>',
      '"x" 0,12; "y" 147,12; "z" 294,12',
    ],
    [
      'have even space around them',
      '<div style="display:flex;justify-content:space-evenly"><p>x<p>y</div>',
      '"x" 96,12; "y" 198,12',
    ],
    [
      'give spare room to automatic margins',
      '<div style="display:flex;height:60px"><p>x<p style="margin:auto 0 0 auto">y</div>',
      '"x" 0,12; "y" 294,52',
    ],
    [
      'stretch, or align themselves',
      '<div style="display:flex;height:60px;gap:10px"><p a>x<p b style="align-self:center">y<p c style="align-self:end">z</div>',
      '[a] 0,0 6×60; [b] 16,20 6×20; [c] 32,40 6×20; "x" 0,12; "y" 16,32; "z" 32,52',
    ],
    [
      'align on a baseline',
      '<div style="display:flex;align-items:baseline;gap:10px"><p style="padding-top:20px">x<p>y</div>',
      '"x" 0,32; "y" 16,32',
    ],
    [
      'wrap with gaps',
      '<div style="display:flex;flex-wrap:wrap;gap:5px 10px"><p a style="width:140px">x<p b style="width:140px">y<p c style="width:140px">z</div>',
      '[a] 0,0 140×20; [b] 150,0 140×20; [c] 0,25 140×20; "x" 0,12; "y" 150,12; "z" 0,37',
    ],
    [
      'wrap upwards',
      '<div style="display:flex;flex-wrap:wrap-reverse"><p style="width:200px">x<p style="width:200px">y</div>',
      '"y" 0,12; "x" 0,32',
    ],
    [
      'follow order and a reversed row',
      '<div style="display:flex;flex-direction:row-reverse;gap:10px"><p style="order:1">x<p>y</div>',
      '"x" 278,12; "y" 294,12',
    ],
    [
      'fill a column of a least height',
      '<div style="display:flex;flex-direction:column;min-height:100px"><p a style="flex:1">x<p b>y</div>',
      '[a] 0,0 300×80; [b] 0,80 300×20; "x" 0,12; "y" 0,92',
    ],
    [
      'wrap into columns',
      '<div style="display:flex;flex-flow:column wrap;height:40px"><p>x<p>y<p>z</div>',
      '"x" 0,12; "z" 150,12; "y" 0,32',
    ],
    [
      'give a stretched height to percentages',
      '<div style="display:flex"><div><p a style="height:100%">x</div><p style="height:60px"></div>',
      '[a] 0,0 6×60; "x" 0,12',
    ],
    [
      'size an inline container',
      'x <span a style="display:inline-flex;gap:10px"><span>y</span>z</span> w',
      '[a] 12,0 22×20; "x" 0,12; "y" 12,12; "z" 28,12; "w" 40,12',
    ],
    [
      'keep the ratio of a picture',
      '<div style="display:flex;align-items:start"><p a><svg style="display:block" viewBox="0 0 2 1" width=60><circle r=1 /></svg><p>x</div>',
      '[a] 0,0 60×30; "x" 60,12',
    ],
    [
      'may be tables',
      '<div style="display:flex"><table a style="flex:1"><tr><td>x</table><p style="width:100px">y</div>',
      '[a] 0,0 200×20; "x" 0,12; "y" 200,12',
    ],
    [
      'fill the page from the body',
      '<style>html,body{height:100%}body{display:flex;flex-direction:column}</style><p>x<p style="margin-top:auto">y',
      '"x" 0,12; "y" 0,192',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
