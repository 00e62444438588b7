// The expected positions are those in Chromium's print, unless a specification is named.
import { describe, it } from 'vitest';
import { expectLayout, readPage } from '../../helpers/web-pages.js';

describe('the cascade', () => {
  it.each([
    [
      'takes layers in their declared order',
      '<style>@layer one,two;@layer two{p{width:50px}}@layer one{p[a]{width:90px}}</style><p a>x',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      'reverses layers for important rules',
      '<style>@layer one{p{width:50px!important}}p{width:90px!important}</style><p a>x',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      'puts a layer above those inside it',
      '<style>@layer one{p{width:50px}@layer two{p{width:90px}}}</style><p a>x',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      'answers @supports',
      '<style>@supports (display:grid) and (not (display:wavy)){p{width:50px}}@supports (wavy:1){p{width:90px}}</style><p a>x',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      "answers @container by the container's width",
      '<style>div{container-type:inline-size}@container (width<150px){p{width:50px}}</style><div style="width:100px"><p a>x</div><div><p b>y</div>',
      '[a] 0,0 50×20; [b] 0,20 300×20; "x" 0,12; "y" 0,32',
    ],
    [
      'finds a container by its name',
      '<style>@container outer (width>150px){p{width:50px}}</style><div style="container:outer/inline-size"><div style="container-type:inline-size;width:100px"><p a>x</div></div>',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      'gives a registered property its initial value',
      '<style>@property --w{syntax:"<length>";inherits:false;initial-value:50px}</style><div style="--w:90px"><p a style="width:var(--w)">x</div>',
      '[a] 0,0 50×20; "x" 0,12',
    ],
    [
      'unsets a property whose variable is missing',
      '<p a style="width:90px;width:var(--none)">x',
      '[a] 0,0 300×20; "x" 0,12',
    ],
    ['skips an invalid value', '<p a style="width:50px;width:-9px;width:wavy">x', '[a] 0,0 50×20; "x" 0,12'],
    ['gives :where no weight', '<style>p{width:50px}:where(p[a]){width:90px}</style><p a>x', '[a] 0,0 50×20; "x" 0,12'],
    [
      'matches :has',
      '<style>p:has(>span){width:50px}</style><p a><span>x</span><p b>y',
      '[a] 0,0 50×20; [b] 0,20 300×20; "x" 0,12; "y" 0,32',
    ],
    ['computes with percentages', '<p a style="width:min(50% - 2em,200px)">x', '[a] 0,0 130×20; "x" 0,12'],
    [
      'cycles the symbols of a @counter-style',
      '<style>@counter-style s{system:cyclic;symbols:"+" "=";suffix:" "}</style><ol style="margin:0;list-style:s"><li>x<li>y<li>z</ol>',
      '"+" 28,12; "x" 40,12; "=" 28,32; "y" 40,32; "+" 28,52; "z" 40,52',
    ],
    [
      'extends and pads a @counter-style',
      '<style>@counter-style s{system:extends decimal;pad:3 "0";suffix:") "}</style><ol style="margin:0;list-style:s"><li>x</ol>',
      '"001)" 10,12; "x" 40,12',
    ],
  ])('%s', (_, body, expected) => expectLayout(body, expected));
});

describe('a sheet that is used again', () => {
  const SHEET = '<style>p { width: var(--width, 50px); margin-inline-start: 10px } .wide { --width: 90px }</style>';

  it('follows what lies around an element each time', async () => {
    await expectLayout(`${SHEET}<div><p a>x`, '[a] 10,0 50×20; "x" 10,12');
    await expectLayout(`${SHEET}<div class=wide><p a>x`, '[a] 10,0 90×20; "x" 10,12');
    await expectLayout(`${SHEET}<div dir=rtl><p a>x`, '[a] 240,0 50×20; "x" 284,12');
  });

  it('is not changed by an edit to an earlier document', async () => {
    const earlier = await readPage(`${SHEET}<p a>x`);
    earlier.sections[0].blocks[0].css.at(-1).look.width = '20px';
    await expectLayout(earlier, '[a] 10,0 20×20; "x" 10,12');
    await expectLayout(`${SHEET}<p a>x`, '[a] 10,0 50×20; "x" 10,12');
  });
});
