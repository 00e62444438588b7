// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('a page break', () => {
  it.each([
    [
      'falls between lines',
      '<p style="line-height:50px">u<br>v<br>w<br>x<br>y<br>z',
      '"u" 0,27; "v" 0,77; "w" 0,127; "x" 0,177 | "y" 0,27; "z" 0,77',
    ],
    [
      'leaves two widows',
      '<p style="line-height:50px">v<br>w<br>x<br>y<br>z',
      '"v" 0,27; "w" 0,77; "x" 0,127 | "y" 0,27; "z" 0,77',
    ],
    [
      'leaves no orphan',
      '<div style="height:170px"></div><p>w<br>x<br>y<br>z',
      ' | "w" 0,12; "x" 0,32; "y" 0,52; "z" 0,72',
    ],
    [
      'is forced before and after',
      '<p>x<p style="page-break-before:always;break-after:page">y<p>z',
      '"x" 0,12 | "y" 0,12 | "z" 0,12',
    ],
    ['adds no page at the start or end', '<p style="break-before:page;break-after:page">x', '"x" 0,12'],
    ['drops the margin at it', '<p style="height:190px">x<p style="margin-top:30px">y', '"x" 0,12 | "y" 0,12'],
    ['keeps the margin when forced', '<p>x<p style="break-before:page;margin-top:30px">y', '"x" 0,12 | "y" 0,42'],
    [
      'avoids the inside of a box',
      '<div style="height:150px"></div><div a style="break-inside:avoid"><p>x<p>y<p>z</div>',
      ' | [a] 0,0 300×60; "x" 0,12; "y" 0,32; "z" 0,52',
    ],
    [
      'keeps a heading with what follows',
      '<div style="height:180px"></div><p style="break-after:avoid">x<p>y',
      ' | "x" 0,12; "y" 0,32',
    ],
    [
      'slices a tall box',
      '<div a style="height:450px"></div>x',
      '[a] 0,0 300×200 | [a] 0,0 300×200 | [a] 0,0 300×50; "x" 0,62',
    ],
    [
      'cuts a box that cannot be kept whole',
      'x<div a style="break-inside:avoid;height:250px"></div>',
      '"x" 0,12 | [a] 0,0 300×200 | [a] 0,0 300×50',
    ],
    [
      'cuts a float',
      '<div a style="float:left;width:50px;height:250px"></div><p style="clear:both">x',
      '[a] 0,0 50×200 | [a] 0,0 50×50; "x" 0,62',
    ],
    [
      'repeats the head and foot of a table',
      '<table style="line-height:40px"><thead><tr><td>head<tfoot><tr><td>foot<tbody><tr><td>w<tr><td>x<tr><td>y<tr><td>z</table>',
      '"head" 0,22; "w" 0,62; "x" 0,102; "y" 0,142; "foot" 0,182 | "head" 0,22; "z" 0,62; "foot" 0,102',
    ],
    [
      'cuts a row',
      '<table style="line-height:50px"><tr valign=top><td width=50>u<br>v<br>w<br>x<br>y<br>z<td a>t</table>',
      '[a] 50,0 6×200; "u" 0,27; "t" 50,27; "v" 0,77; "w" 0,127; "x" 0,177 | [a] 50,0 6×100; "y" 0,27; "z" 0,77',
    ],
    [
      'moves a row that is to stay whole',
      '<table><tr><td height=150>v<tr style="break-inside:avoid"><td>w<br>x<br>y<br>z</table>',
      '"v" 0,77 | "w" 0,12; "x" 0,32; "y" 0,52; "z" 0,72',
    ],
    [
      'cuts each item of a flex row',
      '<div style="display:flex"><p a style="width:50px">w</p><div style="line-height:80px"><p>x<p>y<p>z</div></div>',
      '[a] 0,0 50×200; "w" 0,12; "x" 50,42; "y" 50,122 | [a] 0,0 50×80; "z" 50,42',
    ],
    [
      'falls between the items of a flex column',
      '<div style="display:flex;flex-direction:column;line-height:80px"><p>x<p>y<p a>z</div>w',
      '"x" 0,42; "y" 0,122 | [a] 0,0 300×80; "z" 0,42; "w" 0,92',
    ],
    [
      'moves a row of a grid',
      '<div style="display:grid;grid-template-columns:1fr 1fr;line-height:120px"><p>w<p>x<p a>y<p b>z</div>',
      '"w" 0,62; "x" 150,62 | [a] 0,0 150×120; [b] 150,0 150×120; "y" 0,62; "z" 150,62',
    ],
    [
      'is forced inside a flex column',
      '<div style="display:flex;flex-direction:column"><p>x<p style="break-before:page">y</div>',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'cuts a box that clips',
      '<div style="overflow:hidden;line-height:80px"><p>x<p>y<p>z</div>',
      '"x" 0,42; "y" 0,122 | "z" 0,42',
    ],
    [
      'falls between floats that nothing clears',
      '<style>p{float:left;width:200px;height:100px}</style><p>x<p>y<p>z',
      '"x" 0,12; "y" 0,112 | "z" 0,12',
    ],
    [
      'falls between floats that their parent holds',
      '<style>p{float:left;width:200px;height:100px}</style><div style="display:flow-root"><p>x<p>y<p>z</div>',
      '"x" 0,12; "y" 0,112 | "z" 0,12',
    ],
    [
      'cuts content that overflows a fixed height',
      '<div style="height:50px;line-height:90px"><p>x<p>y<p>z</div>',
      '"x" 0,47; "y" 0,137 | "z" 0,47',
    ],
    [
      'cuts content that overflows a body of full height',
      '<style>html,body{height:100%}</style><div style="line-height:90px"><p>x<p>y<p>z</div>',
      '"x" 0,47; "y" 0,137 | "z" 0,47',
    ],
    [
      'cuts an absolute box',
      '<div style="position:absolute;line-height:90px"><p>x<p>y<p>z</div>',
      '"x" 0,47; "y" 0,137 | "z" 0,47',
    ],
    ['is forced inside a cell', '<table><tr><td><p>x<p style="break-before:page">y</table>', '"x" 0,12 | "y" 0,12'],
    [
      'is forced between the rows of a grid',
      '<div style="display:grid"><p>x<p style="break-before:page">y</div>',
      '"x" 0,12 | "y" 0,12',
    ],
    ['is forced by an empty box', 'x<div style="page-break-after:always"></div>y', '"x" 0,12 | "y" 0,12'],
    [
      'moves a row whose spanning cell cannot start',
      '<div style="height:170px"></div><table><tr><td a rowspan=2 width=20>v<br>w<td>x<tr><td>y</table>',
      ' | [a] 0,0 20×40; "v" 0,12; "x" 20,12; "w" 0,32; "y" 20,32',
    ],
    [
      'keeps a row group whole',
      '<div style="height:170px"></div><table><tbody style="break-inside:avoid"><tr><td>x<tr><td>y</table>',
      ' | "x" 0,12; "y" 0,32',
    ],
    [
      'leaves no head alone',
      '<div style="height:170px"></div><table><thead><tr><td>x<tbody><tr><td>y</table>',
      ' | "x" 0,12; "y" 0,32',
    ],
    [
      "carries a parent's background to the page's end",
      '<div a><p style="height:150px">x<p style="break-inside:avoid;height:80px">y</div>',
      '[a] 0,0 300×200; "x" 0,12 | [a] 0,0 300×80; "y" 0,12',
    ],
    [
      'repeats the head of a table inside a cell',
      '<table><tr><td><table style="line-height:45px"><thead><tr><td>h<tbody><tr><td>w<tr><td>x<tr><td>y<tr><td>z</table></table>',
      '"h" 0,25; "w" 0,70; "x" 0,115; "y" 0,160 | "h" 0,25; "z" 0,70',
    ],
    [
      'falls between wrapped flex lines',
      '<style>p{width:200px;height:90px;break-inside:avoid}</style><div style="display:flex;flex-wrap:wrap;gap:5px"><p>x<p>y<p>z</div>',
      '"x" 0,12; "y" 0,107 | "z" 0,12',
    ],
    [
      'moves an inline block whole',
      '<div style="height:170px"></div><span style="display:inline-block">x<br>y</span>',
      ' | "x" 0,12; "y" 0,32',
    ],
    [
      'keeps the text of an inline block taller than a page',
      '<div style="display:inline-block;line-height:100px"><p>x<p>y<p>z</div>',
      '"x" 0,52; "y" 0,152 | "z" 0,52',
    ],
    [
      'parts boxes as high as the page',
      '<p style="height:100vh;break-after:page">x<p style="height:100vh">y',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'is forced around a table',
      '<table style="break-after:page"><tr><td>x</table><table><tr><td>y</table>',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'is forced between list items',
      '<ul style="margin:0;list-style:none"><li>x<li style="break-before:page">y</ul>',
      '"x" 40,12 | "y" 40,12',
    ],
    [
      'is forced between wrapped flex lines',
      '<div style="display:flex;flex-wrap:wrap"><p style="width:100%">x<p style="width:100%;break-before:page">y</div>',
      '"x" 0,12 | "y" 0,12',
    ],
    ['is forced inside an inline box', '<span><p>x<p style="break-before:page">y</span>', '"x" 0,12 | "y" 0,12'],
    [
      'moves a float that is to stay whole',
      '<style>p{float:left;width:200px;height:90px;break-inside:avoid}</style><p>x<p>y<p>z',
      '"x" 0,12; "y" 0,102 | "z" 0,12',
    ],
    [
      'cuts a scaled box between its lines',
      '<div style="transform:scale(1);line-height:90px"><p>x<p>y<p>z</div>',
      '"x" 0,47; "y" 0,137 | "z" 0,47',
    ],
    [
      'repeats a head above a row that is cut',
      '<table style="line-height:45px"><thead><tr><td>h<tbody><tr><td>u<br>v<br>w<br>x<br>y</table>',
      '"h" 0,25; "u" 0,70; "v" 0,115; "w" 0,160 | "h" 0,25; "x" 0,70; "y" 0,115',
    ],
    ['is forced at a row', '<table><tr><td>x<tr style="break-before:page"><td>y</table>', '"x" 0,12 | "y" 0,12'],
    [
      'falls between uncleared floats in a wrapper',
      '<style>p{float:left;width:200px;height:100px}</style><div><p>x<p>y<p>z</div>',
      '"x" 0,12; "y" 0,112 | "z" 0,12',
    ],
    ['is forced after a row', '<table><tr style="break-after:page"><td>x<tr><td>y</table>', '"x" 0,12 | "y" 0,12'],
    [
      'is forced before a row group',
      '<table><tbody><tr><td>x<tbody style="break-before:page"><tr><td>y</table>',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'is forced inside a float',
      '<div style="float:left"><p>x<p style="break-before:page">y</div>',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'leaves a spanning cell as tall as its rows',
      '<table style="line-height:80px"><tr><td a rowspan=4 width=20 valign=top><td>w<tr><td>x<tr><td>y<tr><td>z</table>',
      '[a] 0,0 20×160; "w" 20,42; "x" 20,122 | [a] 0,0 20×160; "y" 20,42; "z" 20,122',
    ],
    [
      "cuts the padding of a cell, whose table reaches the page's end",
      '<table a><tr><td height=170>x<tr><td style="padding:20px 0">y</table>',
      '[a] 0,0 6×200; "x" 0,87 | [a] 0,0 6×60; "y" 0,32',
    ],
    [
      'cuts a centred flex row where its first line fits',
      '<div style="height:170px"></div><div style="display:flex;align-items:center"><svg width=40 height=40></svg><div><p>x<p>y<p>z</div></div>',
      '"x" 40,182 | "y" 40,12; "z" 40,32',
    ],
    [
      'is forced after floats',
      '<p style="float:left">x<p style="clear:both;break-before:page">y',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'is forced by an empty box after floats',
      '<p style="float:left">x</p><div style="clear:both;break-after:page"></div><p style="float:left">y',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'is forced inside an absolute box',
      '<div style="position:absolute"><p>x<p style="break-before:page">y</div>',
      '"x" 0,12 | "y" 0,12',
    ],
    [
      'keeps spacing under a repeated head',
      '<table style="border-spacing:10px;line-height:40px"><thead><tr><td>h<tbody><tr><td>w<tr><td>x<tr><td>y<tr><td>z</table>',
      '"h" 10,32; "w" 10,82; "x" 10,132; "y" 10,182 | "h" 10,22; "z" 10,72',
    ],
    [
      'keeps a spanning cell to the end of its rows when its text moves on',
      '<div style="height:170px"></div><table><tr><td a rowspan=4 width=20>v<td>w<tr><td>x<tr><td>y<tr><td>z</table>',
      '[a] 0,170 20×20; "v" 0,182; "w" 20,182 | [a] 0,0 20×60; "x" 20,12; "y" 20,32; "z" 20,52',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
