// The expected positions are those in Chromium's print.
import { describe, expect, it } from 'vitest';
import { expectLayout, wordsOn } from '../../helpers/web-pages.js';

const PLAIN = '<style>input, textarea, select { display: block; font: inherit; border: 0; padding: 0 }</style>';

describe('a form field', () => {
  it.each([
    [
      'is as high as its rows',
      '<textarea a rows=3 style="width:99px;height:auto">x</textarea>',
      '[a] 0,0 99×60; "x" 0,12',
    ],
    [
      'keeps a height that is set',
      '<textarea a rows=3 style="width:99px;height:30px">x</textarea>',
      '[a] 0,0 99×30; "x" 0,12',
    ],
    [
      'gives way in a row where a percentage sizes it',
      '<p style="display:flex;width:100px"><input a style="appearance:none;width:100%"><b b style="flex:0 0 70px"></b>',
      '[a] 0,0 30×20; [b] 30,0 70×20',
    ],
    [
      'is not parted by the end of a page',
      '<p style="height:170px">x<textarea a rows=3 style="width:99px;margin-top:150px">y</textarea>',
      '"x" 0,12 | [a] 0,0 99×60; "y" 0,12',
    ],
  ])('%s', (_, body, expected) => expectLayout(PLAIN + body, expected));

  it('has the label that a browser gives a button without a value', async () => {
    const buttons = '<input type=submit><input type=reset><input type=submit value=Pay><input type=submit value="">';
    expect(await wordsOn(PLAIN + buttons)).toEqual(['Submit Reset Pay']);
  });
});
