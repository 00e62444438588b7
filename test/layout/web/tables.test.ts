// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('table columns', () => {
  it.each([
    ['fit their content', '<table><tr><td a>one<td b>three</table>', '[a] 0,0 18×20; [b] 18,0 30×20; "onethree" 0,12'],
    [
      'share spare width by their content',
      '<table width=300><tr><td a>x<td b>yy</table>',
      '[a] 0,0 100×20; [b] 100,0 200×20; "x" 0,12; "yy" 100,12',
    ],
    [
      'narrow by wrapping',
      '<table width=80><tr><td a>one two six<td b>three</table>',
      '[a] 0,0 50×40; [b] 50,0 30×40; "one" 0,12; "two" 24,12; "three" 50,22; "six" 0,32',
    ],
    [
      'take a percentage',
      '<table width=200><tr><td a width=25%>x<td b>y</table>',
      '[a] 0,0 50×20; [b] 50,0 150×20; "x" 0,12; "y" 50,12',
    ],
    [
      'keep a length while others grow',
      '<table width=200><tr><td a width=40>x<td b>y</table>',
      '[a] 0,0 40×20; [b] 40,0 160×20; "x" 0,12; "y" 40,12',
    ],
    [
      'take the width of a col',
      '<table><col width=70><tr><td a>x<td b>y</table>',
      '[a] 0,0 70×20; [b] 70,0 6×20; "x" 0,12; "y" 70,12',
    ],
    [
      'ignore content in a fixed layout',
      '<table style="table-layout:fixed;width:200px"><tr><td a>x<td b>three<td c width=40>z</table>',
      '[a] 0,0 80×20; [b] 80,0 80×20; [c] 160,0 40×20; "x" 0,12; "three" 80,12; "z" 160,12',
    ],
    [
      'widen under a spanning cell',
      '<table><tr><td colspan=2 style="width:90px"><tr><td a>x<td b>yy</table>',
      '[a] 0,0 30×20; [b] 30,0 60×20; "x" 0,12; "yy" 30,12',
    ],
    [
      'run from the right in right-to-left text',
      '<table dir=rtl width=100><tr><td a>x<td b>y</table>',
      '[a] 50,0 50×20; [b] 0,0 50×20; "y" 44,12; "x" 94,12',
    ],
    [
      'are parted by border-spacing',
      '<table a style="border-spacing:10px 4px"><tr><td b>x<td c>y</table>',
      '[a] 0,0 42×28; [b] 10,4 6×20; [c] 26,4 6×20; "x" 10,16; "y" 26,16',
    ],
    [
      'share collapsed borders',
      '<table style="border-collapse:collapse"><tr><td style="border:4px solid">x<td style="border:8px solid">y</table>z',
      '"x" 4,20; "y" 18,20; "z" 0,48',
    ],
    [
      'give all spare room to a cell of full width',
      '<table width=200><tr><td a width=100%>x<td b>y z</table>',
      '[a] 0,0 194×40; [b] 194,0 6×40; "y" 194,12; "x" 0,22; "z" 194,32',
    ],
    [
      'overflow a table that is too narrow',
      '<table width=20><tr><td a>three<td b nowrap>y z</table>',
      '[a] 0,0 30×20; [b] 30,0 18×20; "threey" 0,12; "z" 42,12',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('table rows', () => {
  it.each([
    [
      'align cells at the top, middle and bottom',
      '<table><tr style="height:60px"><td valign=top>x<td width=20 align=right>y<td width=20 align=right valign=bottom>z</table>',
      '"x" 0,12; "y" 20,32; "z" 40,52',
    ],
    [
      "share the table's height",
      '<table style="height:100px"><tr><td a>x<tr><td b>y</table>',
      '[a] 0,0 6×50; [b] 0,50 6×50; "x" 0,27; "y" 0,77',
    ],
    [
      'put the head first and the foot last',
      '<table><tfoot><tr><td>z<tbody><tr><td>y<thead><tr><td>x</table>',
      '"x" 0,12; "y" 0,32; "z" 0,52',
    ],
    [
      'have a caption on either side',
      '<table width=60><caption style="caption-side:bottom">y</caption><tr><td a>x</table>',
      '[a] 0,0 60×20; "x" 0,12; "y" 27,32',
    ],
    [
      'are made up around loose cells',
      '<div a style="display:table-cell;width:50px">x</div><div b style="display:table-cell">y<br>z</div>',
      '[a] 0,0 50×40; [b] 50,0 6×40; "x" 0,12; "y" 50,12; "z" 50,32',
    ],
    [
      'let an empty child fill a cell that stands on the baseline',
      '<div style="display:table-cell;width:20px;height:60px"><div a style="height:100%"></div></div>',
      '[a] 0,0 20×60',
    ],
    [
      'let a child fill a cell of a given height',
      '<table><tr><td style="height:60px"><div a style="height:100%">x</div></table>',
      '[a] 0,0 6×60; "x" 0,12',
    ],
    [
      'hold a table of full width',
      '<table width=200><tr><td><table a width=100%><tr><td align=right>x</table></table>',
      '[a] 0,0 200×20; "x" 194,12',
    ],
    [
      'may be blocks and flex containers',
      '<table width=200><tr style="display:flex;justify-content:space-between"><td>x<td>y</table>',
      '"x" 0,12; "y" 194,12',
    ],
    [
      'leave out what is not displayed',
      '<table><tr style="display:none"><td>three<tr><td style="display:none">w<td a>x</table>',
      '[a] 0,0 6×20; "x" 0,12',
    ],
    ['hold a form that wraps them', '<table><form><tr><td a>x</tr></form></table>', '[a] 0,0 6×20; "x" 0,12'],
    [
      'share the height of a spanning cell',
      '<table><tr><td rowspan=2 style="height:80px"><td a>x<tr><td b>y</table>',
      '[a] 0,0 6×40; [b] 0,40 6×40; "x" 0,22; "y" 0,62',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('table cells', () => {
  it('centre a header in a table that <center> holds', () =>
    expectLayout('<center><table width=100><tr><th>x<tr><td>y</table></center>', '"x" 147,13; "y" 100,34'));

  // By CSS 2, section 17.5.3. Chromium's print leaves the second cell at the top.
  it('align on a baseline', () =>
    expectLayout('<table><tr valign=baseline><td style="padding:20px 10px 0">x<td>y</table>', '"x" 10,32; "y" 26,32'));
});
