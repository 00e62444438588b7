// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('lines', () => {
  it.each([
    ['wrap at spaces', '<p style="width:50px">one two three', '"one" 0,12; "two" 24,12; "three" 0,32'],
    [
      'are centred and set to the right',
      '<p style="text-align:center">ab<p style="text-align:right">cd',
      '"ab" 144,12; "cd" 288,32',
    ],
    [
      'are justified but for the last',
      '<p style="width:60px;text-align:justify">aa bb cccccc d',
      '"aa" 0,12; "bb" 48,12; "cccccc" 0,32; "d" 42,32',
    ],
    ['have an indent at first', '<p style="width:60px;text-indent:30px">one two', '"one" 30,12; "two" 0,32'],
    ['do not wrap under nowrap', '<p style="width:20px;white-space:nowrap">one two', '"one" 0,12; "two" 24,12'],
    [
      'keep spaces and tabs under pre',
      '<p style="white-space:pre;tab-size:4">a  b&#9;c&#10;d',
      '"a" 0,12; "b" 18,12; "c" 48,12; "d" 0,32',
    ],
    [
      'keep only line ends under pre-line',
      '<p style="white-space:pre-line">a   b&#10;c',
      '"a" 0,12; "b" 12,12; "c" 0,32',
    ],
    ['let a long word overflow', '<p style="width:30px">abcdefgh i', '"abcdefgh" 0,12; "i" 0,32'],
    [
      'break a long word under overflow-wrap',
      '<p style="width:31px;overflow-wrap:break-word">a bcdefgh',
      '"a" 0,12; "bcdef" 0,32; "gh" 0,52',
    ],
    [
      'break anywhere under break-all',
      '<p style="width:31px;word-break:break-all">a bcdefgh',
      '"a" 0,12; "bcd" 12,12; "efgh" 0,32',
    ],
    [
      'grow around larger text',
      '<p a style="line-height:2">x <span style="font-size:30px">y</span>',
      '[a] 0,0 300×60; "x" 0,38; "y" 12,38',
    ],
    [
      "take the font's height when it is normal",
      '<p a style="font:20px Courier New">x<br>y',
      '[a] 0,0 300×46; "x" 0,17; "y" 0,40',
    ],
    [
      'leave room under an inline block',
      '<p a><span b style="display:inline-block;width:10px;height:40px"></span>',
      '[a] 0,0 300×48; [b] 0,0 10×40',
    ],
    [
      'are hyphenated in the language of their text',
      '<p lang="en" style="width:44px;hyphens:auto">hyphenation',
      '"hyphen-" 0,12; "ation" 0,32',
    ],
    [
      'keep the space at the end of text that is generated before a list item',
      '<style>ul::before { content: "a: " } li { display: inline-block }</style><ul style="margin:0;padding:0"><li>b</ul>',
      '"a:" 0,12; "b" 18,12',
    ],
    [
      'keep the spaces at the edges of inline list items',
      '<style>li { display: inline }</style><ul style="margin:0;padding:0"><li>a </li><li>b</li><li> c</li></ul>',
      '"a" 0,12; "b" 12,12; "c" 24,12',
    ],
    ['set the last as text-align-last says', '<p style="text-align-last:right">x', '"x" 294,12'],
    [
      'break a long address after its hyphens only',
      '<p style="width:40px">ab/cd-ef.gh/ij',
      '"ab/cd-" 0,12; "ef.gh/ij" 0,32',
    ],
    ['keep a no-break space whole', '<p style="width:20px">ab&nbsp;cd ef', '"ab" 0,12; "cd" 18,12; "ef" 0,32'],
    [
      'hang spaces under pre-wrap',
      '<p style="width:31px;white-space:pre-wrap;text-align:right">abc     de',
      '"abc" 13,12; "de" 19,32',
    ],
    [
      'end in an ellipsis that takes the place of letters',
      '<p style="width:31px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis">abcdefgh',
      '"abcd…" 0,12',
    ],
    [
      'have no gaps where the font size is zero',
      '<p style="font-size:0;line-height:0"><i a style="display:inline-block;width:50%;height:9px"></i> <i b style="display:inline-block;width:50%;height:9px"></i>',
      '[a] 0,0 150×9; [b] 150,0 150×9',
    ],
    ['break at wbr', '<p style="width:31px">abcd<wbr>efgh', '"abcd" 0,12; "efgh" 0,32'],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('inline boxes', () => {
  it.each([
    [
      'take room across but not down',
      'x <span a style="padding:3px 10px;margin:0 5px">y</span> z',
      '[a] 17,1 26×17; "x" 0,12; "y" 27,12; "z" 54,12',
    ],
    [
      'are padded only at their outer ends',
      '<p style="width:50px"><span a style="padding:0 10px">one three</span>',
      '[a] 0,4 28×11; [a] 0,24 40×11; "one" 10,12; "three" 0,32',
    ],
    ['are raised by a length', 'x <span style="vertical-align:10px">y</span>', '"y" 12,12; "x" 0,22'],
    [
      'are raised and lowered as scripts',
      'x <span style="vertical-align:super">y</span> <span style="vertical-align:sub">z</span>',
      '"y" 12,12; "x" 0,16; "z" 24,19',
    ],
    [
      'align with the top, middle and bottom',
      '<style>i{display:inline-block;width:10px;height:10px}</style><p style="line-height:60px"><i a style="vertical-align:top"></i><i b style="vertical-align:middle"></i><i c style="vertical-align:bottom"></i>',
      '[a] 0,0 10×10; [b] 10,24 10×10; [c] 20,50 10×10',
    ],
    [
      'stand on the last line of an inline block',
      'x <span style="display:inline-block">y<br>z</span>',
      '"y" 12,12; "x" 0,32; "z" 12,32',
    ],
    [
      'stand on their bottom edge when they clip',
      'x <span a style="display:inline-block;overflow:hidden">y</span>',
      '[a] 12,0 6×20; "y" 12,12; "x" 0,20',
    ],
    ['are parted by a block inside them', '<span>x<div>y</div>z</span>', '"x" 0,12; "y" 0,32; "z" 0,52'],
    ['widen their spaces by word-spacing', '<p style="word-spacing:10px">x y z', '"x" 0,12; "y" 22,12; "z" 44,12'],
    [
      'change case',
      '<p style="text-transform:uppercase">one<p style="text-transform:capitalize">two three',
      '"ONE" 0,12; "Two" 0,32; "Three" 24,32',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('generated content', () => {
  it.each([
    [
      'stands before and after an element',
      '<style>p::before{content:"x "}p::after{content:" " attr(title)}</style><p title=z>y',
      '"x" 0,12; "y" 12,12; "z" 24,12',
    ],
    [
      'counts nested elements',
      '<style>section{counter-reset:n}p::before{counter-increment:n;content:counters(n,".")}</style><section><p></p><div><section><p></p><p></p></section></div><p></p></section>',
      '"1" 0,12; "1.1" 0,32; "1.2" 0,52; "2" 0,72',
    ],
    [
      "hangs a list's numbers outside",
      '<ol start=9 style="margin:0"><li>x<li>y</ol>',
      '"9." 22,12; "x" 40,12; "10." 16,32; "y" 40,32',
    ],
    [
      'sets them inside on request',
      '<ol style="margin:0;list-style:upper-roman inside"><li value=4>x</ol>',
      '"IV." 40,12; "x" 64,12',
    ],
    [
      'floats a first letter',
      '<style>p::first-letter{float:left;font-size:40px;line-height:40px;margin-right:6px}</style><p style="width:60px">Tone two six',
      '"one" 30,12; "T" 0,30; "two" 30,32; "six" 0,52',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
