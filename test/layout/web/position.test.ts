// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout } from '../../helpers/web-pages.js';

describe('a positioned box', () => {
  it.each([
    [
      'moves without moving others when relative',
      '<p style="position:relative;left:20px;top:5px;width:50px">x<p>y',
      '"x" 20,17; "y" 0,32',
    ],
    [
      'lies in the padding box of its container',
      '<div style="position:relative;margin:20px;padding:10px;height:40px"><p a style="position:absolute;right:0;bottom:0">x</div>',
      '[a] 274,60 6×20; "x" 274,72',
    ],
    ['stretches between insets', '<p a style="position:absolute;inset:10px 20px 30px 40px"></p>', '[a] 40,10 240×160'],
    [
      'is centred by automatic margins',
      '<p a style="position:absolute;inset:0;margin:auto;width:100px;height:40px"></p>',
      '[a] 100,80 100×40',
    ],
    [
      'stays where it would be without insets',
      'x <span style="position:absolute">y</span><p style="position:absolute">z',
      '"xy" 0,12; "z" 0,32',
    ],
    [
      'takes percentages from its container',
      '<div style="position:relative;width:200px;height:100px"><p a style="position:absolute;left:10%;top:20%;width:50%;height:30%"></div>',
      '[a] 20,20 100×30',
    ],
    [
      'lies in a relative inline box',
      'x <span style="position:relative">y<span style="position:absolute;left:0;top:30px">z</span></span>',
      '"x" 0,12; "y" 12,12; "z" 12,46',
    ],
    [
      'lies in a transformed box',
      '<div style="transform:translate(30px,10px);width:50px;margin-top:20px;height:40px"><p style="position:fixed;top:0">x</div>',
      '"x" 30,42',
    ],
    [
      'repeats on each page when fixed',
      '<p style="position:fixed;bottom:0;right:0">z<p>x<p style="break-before:page">y',
      '"x" 0,12; "z" 294,192 | "y" 0,12; "z" 294,192',
    ],
    [
      'is centred by a translation',
      '<p a style="position:absolute;left:50%;top:50%;width:40px;height:20px;transform:translate(-50%,-50%)"></p>',
      '[a] 130,90 40×20',
    ],
    [
      'escapes a clip that is not its container',
      '<div style="overflow:hidden;height:10px"><p a style="position:absolute;width:30px;height:50px"></div>',
      '[a] 0,0 30×50',
    ],
    [
      'lies on a later page',
      '<div style="position:relative;height:300px"><p style="position:absolute;bottom:0">x</div>',
      ' | "x" 0,92',
    ],
    [
      'is shown when fixed inside an absolute one',
      '<div style="position:absolute;top:0">x<p style="position:fixed;top:50px">y</div>',
      '"x" 0,12; "y" 0,62',
    ],
    [
      'lies in a relative cell',
      '<table><tr><td width=50 height=60><td style="position:relative" width=50><p style="position:absolute;bottom:0;right:0">x</table>',
      '"x" 94,52',
    ],
    [
      'is centred by its flex container',
      '<div style="display:flex;justify-content:center;align-items:center;height:100px"><p style="position:absolute">x</div>',
      '"x" 147,52',
    ],
    [
      'lies at the foot of the first page without a container',
      '<p style="position:absolute;bottom:0;right:0">z<p>x<p style="break-before:page">y',
      '"x" 0,12; "z" 294,192 | "y" 0,12',
    ],
    ['stays in place when sticky', '<p style="position:sticky;top:0">x<p>y', '"x" 0,12; "y" 0,32'],
    [
      'is shown when fixed inside a fixed one',
      '<div style="position:fixed;top:0">x<p style="position:fixed;top:50px">y</div>',
      '"x" 0,12; "y" 0,62',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('a transform', () => {
  it.each([
    [
      'turns a box about its centre',
      '<p a style="margin:50px;width:60px;height:20px;transform:rotate(90deg)"></p>',
      '[a] 70,30 20×60',
    ],
    [
      'scales from its origin',
      '<p a style="width:30px;height:10px;transform:scale(2,3);transform-origin:0 0"></p>',
      '[a] 0,0 60×30',
    ],
    [
      'is made of single properties too',
      '<p a style="width:40px;height:20px;translate:50px 30px;scale:2"></p>',
      '[a] 30,20 80×40',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});
