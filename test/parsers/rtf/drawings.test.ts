import { textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { dib } from '../../helpers/metafiles.js';
import { codesOf } from '../../helpers/packages.js';
import { solidPng } from '../../helpers/pictures.js';
import { field, markdown, property, r, readRtf } from './files.js';

const PNG = Buffer.from(solidPng());
const picture = (more = '') =>
  r`{\pict${more}\pngblip\picwgoal2000\pichgoal1000 ${PNG.toString('hex').replace(/.{41}/g, '$&\r\n')}}`;
const shape = (words, ...parts) =>
  r`{\shp{\*\shpinst\shpleft200\shptop400\shpright2200\shpbottom1400${words}${parts.join('')}}{\shprslt old}}`;

describe('pictures', () => {
  test('are read once, with their size, crop and description', async () => {
    const described = picture(r`{\*\picprop${property('wzDescription', 'A map')}}\picscalex50\piccropl400`);
    const { document, blocks } = await readRtf(r`{\*\shppict${described}}{\nonshppict${picture()}}`);
    expect(blocks).toMatchObject([
      { type: 'figure', image: { alt: 'A map', width: 40, height: 50, crop: { left: 0.2 } } },
    ]);
    expect(Object.values(document.assets)).toEqual([{ mediaType: 'image/png', bytes: new Uint8Array(PNG) }]);
  });

  test('may be binary, or a bitmap without its file header', async () => {
    const bitmap = Buffer.concat(Object.values(dib([['#ff0000']])));
    const { document } = await readRtf(
      r`{\pict\pngblip\bin${PNG.length} ${PNG.toString('latin1')}}{\pict\dibitmap0 ${bitmap.toString('hex')}}`,
    );
    expect(Object.values(document.assets).map(({ mediaType }) => mediaType)).toEqual(['image/png', 'image/bmp']);
  });

  test.each([
    ['binary data in a group', r`{\bin${PNG.length} ${PNG.toString('latin1')}}`],
    ['digits that are announced as binary', r`\bin ${PNG.toString('hex')}`],
  ])('may have %s', async (_, data) => {
    const { document } = await readRtf(r`{\pict\pngblip ${data}}`);
    expect(Object.values(document.assets)).toEqual([{ mediaType: 'image/png', bytes: new Uint8Array(PNG) }]);
  });

  test('keep their place when their data is skipped', async () => {
    const { document, blocks, warnings } = await readRtf(picture(), { images: false });
    expect([blocks[0].image, document.assets, warnings]).toEqual([{ type: 'image', width: 100, height: 50 }, {}, []]);
  });

  test('that cannot be read are a loss', async () => {
    expect(codesOf(await readRtf(r`{\pict\wbitmap0 00ff}`))).toEqual(['IMAGE_UNREADABLE']);
  });

  test('can be links', async () => {
    const { blocks } = await readRtf(field('HYPERLINK "https://example.com/"', picture()));
    expect(blocks[0].image.link).toEqual({ url: 'https://example.com/' });
  });
});

describe('objects', () => {
  test('show their result', async () => {
    const result = await readRtf(r`{\object\objemb{\*\objclass Excel}{\*\objdata 0105}{\result${picture()}}}`);
    expect([result.blocks[0].type, codesOf(result)]).toEqual(['figure', ['OBJECT_AS_PICTURE']]);
  });

  test('without one are a loss', async () => {
    expect(codesOf(await readRtf(r`{\object\objemb{\*\objdata 0105}}`))).toEqual(['OBJECT_SKIPPED']);
  });
});

describe('shapes', () => {
  test('float with their outline, paint and text', async () => {
    const parts = [
      property('shapeType', 3),
      property('fillColor', 255),
      property('fLine', 0),
      r`{\shptxt\pard inside\par}`,
    ];
    const { blocks } = await readRtf(`${shape(r`\shpbxpage\shpbypara\shpwr2\shpz4`, ...parts)}after`);
    expect(blocks.map(textOf)).toEqual(['inside', 'after']);
    expect(blocks[0]).toMatchObject({
      role: 'textBox',
      style: { width: 100, minHeight: 50 },
      shape: { outline: { preset: 'ellipse' }, fill: { color: '#ff0000' } },
    });
    expect(blocks[0].placement).toMatchObject({ wrap: 'around', x: 10, y: 20, xFrom: 'page', order: 4 });
    expect(blocks[0].shape.line).toBeUndefined();
  });

  test('can be pictures behind the text', async () => {
    const { blocks } = await readRtf(
      shape(r`\shpwr3\shpfblwtxt1`, property('shapeType', 75), property('pib', picture())),
    );
    expect(blocks[0].runs).toMatchObject([
      { type: 'image', asset: expect.any(String), width: 100, placement: { wrap: 'behind' } },
    ]);
  });

  test('in a group are placed in its coordinates', async () => {
    const edges = (prefix, ...values) =>
      ['Left', 'Top', 'Right', 'Bottom'].map((edge, at) => property(prefix + edge, values[at])).join('');
    const member = (left) => r`{\shp{\*\shpinst${edges('rel', left, 0, left + 5, 10)}}}`;
    const { blocks } = await readRtf(
      r`{\shpgrp{\*\shpinst\shpright2000\shpbottom1000${edges('group', 0, 0, 10, 10)}${member(0)}${member(5)}}}`,
    );
    expect(blocks[0].blocks.map(({ placement, style }) => [placement.x, style.width])).toEqual([
      [0, 50],
      [50, 50],
    ]);
  });

  test('in the line leave out the picture that keeps their place', async () => {
    const { blocks, document } = await readRtf(
      field('SHAPE', shape('', property('fPseudoInline', 1), r`{\shptxt a}`) + picture()),
    );
    expect([blocks.map(({ type, placement }) => [type, placement]), document.assets]).toEqual([
      [['box', undefined]],
      {},
    ]);
  });

  test('that LibreOffice has put into a field still float', async () => {
    const { blocks } = await readRtf(field('SHAPE', shape(r`\shpwr2`, property('posrelh', 3), r`{\shptxt a}`)));
    expect(blocks[0].placement).toMatchObject({ wrap: 'around', x: 10, y: 20 });
  });

  test('in a header can be a watermark', async () => {
    const art = shape(
      '',
      property('gtextUNICODE', 'DRAFT'),
      property('wzName', 'PowerPlusWaterMarkObject1'),
      property('rotation', 315 * 65_536),
    );
    const { document } = await readRtf(r`{\header ${art}\par}a`);
    expect(document.sections[0].page.watermark).toEqual({ text: 'DRAFT', angle: 45, opacity: 1, behind: true });
  });

  test('of Word 95 keep their place and text', async () => {
    const { blocks } = await readRtf(
      r`{\*\do\dobxpage\dobypage\dptxbx{\dptxbxtext a\par}\dpx200\dpy400\dpxsize2000\dpysize1000\dplinehollow}`,
    );
    expect(blocks[0]).toMatchObject({
      placement: { x: 10, y: 20, yFrom: 'page' },
      style: { width: 100 },
      blocks: [{ runs: [{ text: 'a' }] }],
    });
  });
});

describe('equations', () => {
  const run = (text) => r`{\i\f0{\mr\mscr0\msty2 ${text}}}`;

  test('become TeX, without their picture', async () => {
    const root = r`{\mrad{\mradPr{\mdegHide on}{\mctrlPr\f0}}{\mdeg}{\me${run('x')}}}`;
    const sum = r`{\mnary{\mnaryPr{\mchr\u8721?}{\msupHide on}}{\msub${run('i')}}{\msup}{\me{\mf{\mnum${run(1)}}{\mden${root}}}}}`;
    expect(await markdown(r`{\mmath{\*\moMathPara{\*\moMath${sum}}}{\mmathPict${picture()}}}`)).toBe(
      `$$\n${r`\sum_{i}\frac{1}{\sqrt{x}}`}\n$$`,
    );
  });

  test('stand in the line, also where their text is in no run', async () => {
    expect(await markdown(r`So {\mmath{\*\moMath y={\msSup{\me x}{\msup 2}}}}.`)).toBe('So $y=x^{2}$.');
  });

  test('keep the rows of a matrix, and a bracket that is left out', async () => {
    const rows = r`{\mm{\mmr{\me${run('a')}}}{\mmr{\me${run('b')}}}}`;
    expect(await markdown(r`{\mmath{\*\moMath{\md{\mdPr{\mbegChr \{}{\mendChr}}{\me${rows}}}}}`)).toBe(
      r`$\begin{cases} a \\ b \end{cases}$`,
    );
  });
});
