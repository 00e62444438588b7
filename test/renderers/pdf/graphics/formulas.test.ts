import { createDocument, render } from 'refolio';
import { describe, expect, it } from 'vitest';
import { shapesOf, typeset } from '../../../helpers/typeset.js';

const displaying = (...formulas) => formulas.reduce((builder, tex) => builder.math(tex), createDocument()).build();
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

describe('formulas', () => {
  it('are drawn as outlines, and tagged with their TeX', async () => {
    const { pages, texts, warnings } = await typeset(displaying('\\frac{a}{b}'));
    expect({ texts, warnings }).toEqual({ texts: [], warnings: [] });
    expect(await shapesOf(pages[0])).toHaveLength(3);
    expect(nodesOf(await pages[0].source.getStructTree())).toContainEqual(
      expect.objectContaining({ role: 'Formula', alt: '\\frac{a}{b}' }),
    );
  });

  it('take room in their line', async () => {
    const gap = async (tex) => {
      const { find } = await typeset(
        createDocument()
          .paragraph(['before ', { math: tex }, ' after'])
          .build(),
      );
      return find('after').x - find('before').x;
    };
    expect((await gap('x\\qquad x')) - (await gap('xx'))).toBeCloseTo(22, -1);
  });

  it('set what MathJax has no glyph for as text', async () => {
    expect((await typeset(displaying('\\text{日本}'))).lines).toEqual([['日本']]);
  });

  it('keep macros for the rest of the document and no further', async () => {
    expect((await typeset(displaying('\\newcommand{\\half}{\\frac12}', '\\half'))).warnings).toEqual([]);
    expect((await typeset(displaying('\\half'))).warnings).toMatchObject([{ code: 'MATH_INVALID' }]);
  });

  it.each([
    ['invalid', '\\frac{'],
    ['endless', '\\def\\a{\\a\\a}\\a'],
    ['too deep', `${'\\sqrt{'.repeat(150)}x${'}'.repeat(150)}`],
    ['too long', 'x+'.repeat(30_000)],
  ])('show as TeX when they are %s', async (_name, tex) => {
    const { warnings, texts } = await typeset(displaying(tex));
    expect(warnings).toMatchObject([{ code: 'MATH_INVALID' }]);
    expect(texts[0].text.slice(0, 4)).toBe(tex.slice(0, 4));
  });

  it('give the same bytes each time', async () => {
    const document = displaying('\\sum_{n=1}^\\infty n^{-2} \\tag{1}');
    expect(await render(document, 'pdf')).toEqual(await render(document, 'pdf'));
  });
});
