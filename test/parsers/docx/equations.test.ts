import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { docx, p, r } from './markup.js';

const t = (text, properties = '') => `<m:r><m:rPr>${properties}</m:rPr><m:t>${text}</m:t></m:r>`;
const set = (name, value) => `<m:${name} m:val="${value}"/>`;
const m = (name, ...parts) =>
  `<m:${name}>${parts.map((part) => (part.startsWith('<') ? part : t(part))).join('')}</m:${name}>`;
const half = m('f', m('num', '1'), m('den', '2'));

describe('equations', () => {
  it.each([
    ['\\frac{1}{2}', half],
    ['x_{i}^{2}', m('sSubSup', m('e', 'x'), m('sub', 'i'), m('sup', '2'))],
    ['\\sqrt[3]{x}', m('rad', m('deg', '3'), m('e', 'x'))],
    ['\\sum_{i}^{n}i', m('nary', m('naryPr', set('chr', '∑')), m('sub', 'i'), m('sup', 'n'), m('e', 'i'))],
    ['\\left[\\frac{1}{2}\\right]', m('d', m('dPr', set('begChr', '['), set('endChr', ']')), m('e', half))],
    ['\\sin x', m('func', m('fName', 'sin'), m('e', 'x'))],
    ['\\lim_{n\\rightarrow\\infty}', m('limLow', m('e', 'lim'), m('lim', 'n→∞'))],
    ['\\hat{x}', m('acc', m('e', 'x'))],
    ['\\begin{pmatrix} a & b \\end{pmatrix}', m('d', m('e', m('m', m('mr', m('e', 'a'), m('e', 'b')))))],
    ['\\begin{aligned} a&=1 \\\\ b&=2 \\end{aligned}', m('eqArr', m('e', 'a&amp;=1'), m('e', 'b&amp;=2'))],
    ['a=1', m('eqArr', m('e', 'a=1'))],
    ['\\pi r', t('πr')],
    ['\\mathbb{R}', t('R', set('scr', 'double-struck'))],
    ['\\text{50\\% off}', t('50% off', '<m:nor/>')],
  ])('reads %s', async (tex, markup) => {
    const { blocks } = await read(docx(p(m('oMath', markup))));
    expect(blocks[0].runs).toEqual([{ type: 'math', tex }]);
  });

  it('sets a displayed equation between the halves of its paragraph', async () => {
    const { blocks } = await read(docx(p(r('so') + m('oMathPara', m('oMath', half)) + r('holds'))));
    expect(blocks).toMatchObject([
      { type: 'paragraph' },
      { type: 'mathBlock', tex: '\\frac{1}{2}' },
      { type: 'paragraph' },
    ]);
  });
});
