// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('columns', () => {
  it.each([
    [
      'are balanced',
      '<div a style="columns:2;gap:20px;orphans:1;widows:1">v<br>w<br>x<br>y<br>z</div>',
      '[a] 0,0 300×60; "v" 0,12; "y" 160,12; "w" 0,32; "z" 160,32; "x" 0,52',
    ],
    [
      'are as many as fit',
      '<div style="column-width:80px;gap:15px"><p>x<p>y<p>z</div>',
      '"x" 0,12; "y" 105,12; "z" 210,12',
    ],
    [
      'fill in turn under column-fill: auto',
      '<div style="columns:2;column-fill:auto;height:60px"><p>w<p>x<p>y<p>z</div>',
      '"w" 0,12; "z" 155,12; "x" 0,32; "y" 0,52',
    ],
    [
      'are crossed by a spanning box',
      '<div style="columns:2"><p>v<p>w<p a style="column-span:all">x<p>y<p>z</div>',
      '[a] 0,20 300×20; "v" 0,12; "w" 155,12; "x" 0,32; "y" 0,52; "z" 155,52',
    ],
    [
      'end at a forced break',
      '<div style="columns:2"><p>x<p style="break-before:column">y<p>z<p>w</div>',
      '"x" 0,12; "y" 155,12; "z" 155,32; "w" 155,52',
    ],
    [
      'have a rule between them',
      '<div style="columns:2;gap:20px;column-rule:4px solid red"><p>x<p>y</div>',
      '[a] 148,0 4×20; "x" 0,12; "y" 160,12',
    ],
    [
      'start at the right in right-to-left text',
      '<div dir=rtl style="columns:2"><p>x<p>y</div>',
      '"y" 139,12; "x" 294,12',
    ],
    [
      'go on over pages',
      '<div style="columns:2;line-height:100px"><p>u<p>v<p>w<p>x<p>y<p>z</div>',
      '"u" 0,52; "w" 155,52; "v" 0,152; "x" 155,152 | "y" 0,52; "z" 155,52',
    ],
    [
      'keep a box whole',
      '<div style="columns:2"><p style="break-inside:avoid">v<br>w<br>x<br>y<p>z</div>',
      '"v" 0,12; "z" 155,12; "w" 0,32; "x" 0,52; "y" 0,72',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
