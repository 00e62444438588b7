import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { solidPng } from '../../helpers/pictures.js';
import { content, p, picture, pptx, r, shape, solid, title } from './markup.js';

const slideOf = async (slide, parts = {}) => (await read(pptx([slide], parts))).document.sections[0];
const band = (color, at = [0, 500, 720, 40]) => shape('', { at, looks: solid(color) });
const withPicture = (shapes) =>
  slideOf({ shapes, related: [['map', 'image', 'map.png']] }, { files: { 'ppt/map.png': solidPng() } });

describe('a slide as a page', () => {
  it("has the slide's size and background", async () => {
    const { page } = await slideOf({
      shapes: title('a'),
      background: `<p:bg><p:bgPr>${solid('003344')}</p:bgPr></p:bg>`,
    });
    expect(page).toMatchObject({ width: 720, height: 540, background: '#003344', margins: { top: 0, left: 0 } });
  });

  it('gives a placeholder the place and looks of its master', async () => {
    expect((await slideOf(title('a'))).blocks).toMatchObject([
      {
        placement: { x: 40, y: 20, xFrom: 'page', yFrom: 'page', wrap: 'front' },
        style: { width: 640, minHeight: 80 },
        blocks: [
          { type: 'heading', style: { font: 'Georgia', size: 40, bold: true, color: '#102030', align: 'center' } },
        ],
      },
    ]);
  });

  it('shrinks text as far as PowerPoint did', async () => {
    const body = '<a:bodyPr anchor="b"><a:normAutofit fontScale="50000" lnSpcReduction="20000"/></a:bodyPr>';
    expect((await slideOf(shape(p(r('a', 'sz="3000"')), { body }))).blocks).toMatchObject([
      { style: { verticalAlign: 'bottom' }, blocks: [{ style: { size: 15, lineHeight: { lines: 0.8 } } }] },
    ]);
  });

  it('adds up the space between paragraphs, and leaves none at the top', async () => {
    const line = p('a', '', '<a:spcBef><a:spcPts val="600"/></a:spcBef><a:spcAft><a:spcPts val="400"/></a:spcAft>');
    const [box] = (await slideOf(shape(line + line))).blocks;
    expect(box.blocks.map(({ style }) => style.spaceBefore)).toEqual([0, 10]);
  });

  it('gives room to text that must not wrap', async () => {
    const [box] = (
      await slideOf(shape(p('a', 'algn="ctr"'), { at: [100, 0, 50, 20], body: '<a:bodyPr wrap="none"/>' }))
    ).blocks;
    expect([box.placement.x, box.style.width]).toEqual([0, 250]);
  });

  it("draws the master's artwork behind the slide's own, unless the slide hides it", async () => {
    const colors = async (attributes) =>
      (await slideOf({ shapes: band('00FF00'), attributes }, { master: band('FF0000') })).header.map(
        ({ style }) => style.background,
      );
    expect(await colors('')).toEqual(['#ff0000', '#00ff00']);
    expect(await colors('showMasterSp="0"')).toEqual(['#00ff00']);
  });

  it('keeps a translucent shape over the picture that it covers', async () => {
    const veil = shape('', {
      at: [0, 0, 720, 540],
      looks: '<a:solidFill><a:srgbClr val="000000"><a:alpha val="40000"/></a:srgbClr></a:solidFill>',
    });
    const file = pptx([{ shapes: picture([100, 100, 200, 200]) + veil, related: [['map', 'image', 'map.png']] }], {
      files: { 'ppt/map.png': solidPng() },
    });
    const { document, blocks } = await read(file);
    const [under, over] = blocks.map(({ image }) => document.assets[image.asset]);
    expect(under.mediaType).toBe('image/png');
    expect(new TextDecoder().decode(over.bytes)).toContain('stop-color="#000000" stop-opacity="0.4"');
  });

  it('crops a picture that bleeds off the slide', async () => {
    expect((await withPicture(picture([-100, 0, 400, 100]))).blocks).toMatchObject([
      { image: { width: 300, crop: { left: 0.25, right: 0 }, placement: { x: 0 } } },
    ]);
  });

  it('becomes a plain outline in an output that flows', async () => {
    const file = pptx([title('Routes') + content(p(r('a', '', solid('FFFFFF')))) + band('00FF00')]);
    const html = (await convert(file, { to: 'html', render: { fragment: true } })).text();
    expect(html).toMatch(/<h2[^>]*>Routes<\/h2>\s*<ul>\s*<li>a<\/li>/);
    expect(html).not.toMatch(/#ffffff|#00ff00/);
  });
});
