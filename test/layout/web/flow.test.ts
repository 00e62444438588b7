// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('block flow', () => {
  it.each([
    [
      'adds padding and borders to a width',
      '<div a style="width:50px;height:10px;padding:5px;border:2px solid #0000"></div>',
      '[a] 0,0 64×24',
    ],
    [
      'counts them in under border-box',
      '<div a style="box-sizing:border-box;width:50px;height:30px;padding:5px"></div>',
      '[a] 0,0 50×30',
    ],
    [
      'centres a box between automatic margins',
      '<div a style="width:100px;margin:auto">x</div>',
      '[a] 100,0 100×20; "x" 100,12',
    ],
    [
      'lets min-width win over max-width',
      '<div a style="min-width:80px;max-width:40px">x</div>',
      '[a] 0,0 80×20; "x" 0,12',
    ],
    [
      'takes all percentages of padding from the width',
      '<div a style="width:50%;padding-top:10%"></div>',
      '[a] 0,0 150×30',
    ],
    [
      'takes a percentage of a definite height only',
      '<div style="height:80px"><div a style="height:50%"></div></div><div><div b style="height:50%">x</div></div>',
      '[a] 0,0 300×40; [b] 0,80 300×20; "x" 0,92',
    ],
    [
      'collapses the margins of neighbours',
      '<p style="margin-bottom:30px">x<p style="margin-top:10px">y',
      '"x" 0,12; "y" 0,62',
    ],
    [
      'adds a negative margin to a positive one',
      '<p style="margin-bottom:30px">x<p style="margin-top:-10px">y',
      '"x" 0,12; "y" 0,52',
    ],
    [
      'collapses a margin through its parent',
      '<div a><p style="margin:20px 0">x</div>y',
      '[a] 0,20 300×20; "x" 0,32; "y" 0,72',
    ],
    ['collapses margins through an empty box', 'x<div style="margin:10px 0 30px"></div>y', '"x" 0,12; "y" 0,62'],
    [
      'keeps margins inside a formatting context',
      '<div a style="display:flow-root"><p style="margin:20px 0">x</div>',
      '[a] 0,0 300×60; "x" 0,32',
    ],
    ['derives a height from aspect-ratio', '<div a style="width:120px;aspect-ratio:3"></div>', '[a] 0,0 120×40'],
    [
      'sizes boxes to their content',
      '<div a style="width:min-content">one three</div><div b style="width:fit-content">one three</div>',
      '[a] 0,0 30×40; [b] 0,40 54×20; "one" 0,12; "three" 0,32; "one" 0,52; "three" 24,52',
    ],
    [
      'starts a narrow box at the right in right-to-left text',
      '<div dir=rtl><div a style="width:50px;height:10px;margin-inline-start:20px"></div></div>',
      '[a] 230,0 50×10',
    ],
    [
      'makes no box for display: contents',
      '<div a style="display:contents;padding:20px"><p b>x</div>',
      '[b] 0,0 300×20; "x" 0,12',
    ],
    ['keeps the room of what is invisible', '<p a style="visibility:hidden">x<p>y', '"y" 0,32'],
    ['centres content by align-content', '<div style="height:100px;align-content:center">x</div>', '"x" 0,52'],
    ['shrinks a page that is too wide', '<div a style="width:400px;height:40px"></div>', '[a] 0,0 300×30'],
    [
      'paints the background of an svg element with content',
      '<svg a style="display:block" width=60 height=30><circle r=5 /></svg>',
      '[a] 0,0 60×30',
    ],
    ['scales a box by zoom', '<div a style="zoom:0.5;width:100px;height:40px"></div>', '[a] 0,0 50×20'],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('floats', () => {
  it.each([
    [
      'shorten the lines beside them',
      '<div a style="float:left;width:250px;height:30px"></div>first second third',
      '[a] 0,0 250×30; "first" 250,12; "second" 250,32; "third" 0,52',
    ],
    [
      'go to either side',
      '<div a style="float:right">right</div><div b style="float:left">left</div>x',
      '[a] 270,0 30×20; [b] 0,0 24×20; "leftx" 0,12; "right" 270,12',
    ],
    [
      'drop where there is no room',
      '<div a style="float:left;width:200px">x</div><div b style="float:left;width:200px">y</div>',
      '[a] 0,0 200×20; [b] 0,20 200×20; "x" 0,12; "y" 0,32',
    ],
    [
      'are passed by clear',
      '<div a style="float:left;width:50px;height:50px"></div><p style="clear:left;margin-top:10px">x',
      '[a] 0,0 50×50; "x" 0,62',
    ],
    [
      'do not heighten their parent',
      '<div a>x<div b style="float:right;width:50px;height:50px"></div></div>',
      '[a] 0,0 300×20; [b] 250,0 50×50; "x" 0,12',
    ],
    [
      'are held by a clearfix',
      '<style>[a]::after{content:"";display:table;clear:both}</style><div a><div style="float:left;height:50px">x</div></div>',
      '[a] 0,0 300×50; "x" 0,12',
    ],
    [
      'narrow a formatting context beside them',
      '<div style="float:left;width:50px">x</div><div a style="overflow:hidden">y</div>',
      '[a] 50,0 250×20; "x" 0,12; "y" 50,12',
    ],
    [
      'stay on the line that has room for them',
      'one <span a style="float:left">two</span> three',
      '[a] 0,0 18×20; "twoone" 0,12; "three" 42,12',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
