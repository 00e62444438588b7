import { beforeAll, describe, expect, test } from 'vitest';
import { loadHyphenator } from '../../src/text/hyphenation.js';
import LANGUAGES from '../../src/text/hyphenation-languages.json' with { type: 'json' };
import { findWebBreaks, loadTables } from '../../src/text/segments.js';

describe("a browser's line may end at each ÷ of", () => {
  beforeAll(() => loadTables({ breaks: true, bidi: false }));

  test.each([
    'one  ÷two ÷! ÷three',
    'well-÷known ÷AB-÷12 ÷-12 ÷-÷b ÷a-÷-÷b ÷-é',
    'a/b/c?÷d=1&e=2 ÷why?" ÷a/÷é',
    'f(x) ÷a.÷(b) ÷1,200.50 ÷$(5) ÷€(5) ÷(5)€ ÷5%',
    'a÷\ufffc÷\ufffc÷b ÷\ufffc ÷c',
    '10\u00a0kg ÷a\u2011b ÷a\u2060b',
    'co\u00ad÷op ÷a\u200b÷b',
    '“so”—÷then÷—÷on ÷1–÷2 ÷and…÷so ÷e\u0301e\u0301',
    '船÷船。÷船÷ぁ÷a/b ÷(船)',
  ])('%s', (marked) => {
    const text = marked.replaceAll('÷', '');
    const breaks = findWebBreaks(text);
    expect(breaks).toHaveLength(text.length + 1);
    expect(Array.from(text, (character, index) => (breaks[index] ? '÷' : '') + character).join('')).toBe(marked);
  });
});

describe('hyphenation', () => {
  test.each([
    ['en', 'hy-phen-ation'],
    ['en-US', '(As-so-ciate),'],
    ['en', 'ta-ble'],
    ['en', 'con-struc-tor'],
    ['en', 'into'],
    ['en', 'accounting@example.com'],
    ['en', 'example.com/information'],
    ['de-Latn-AT', 'Sil-ben-tren-nung'],
    ['FR', 'bi-blio-thèque'],
    ['nl', 'let-ter-greep'],
  ])('in %s gives %s', async (language, marked) => {
    const hyphenate = await loadHyphenator(language);
    expect(hyphenate(marked.replaceAll('-', '')).replaceAll('\u00ad', '-')).toBe(marked);
  });

  test("leaves a word with the author's own soft hyphens alone", async () => {
    expect((await loadHyphenator('en'))('hyphen\u00adation')).toBe('hyphen\u00adation');
  });

  test('has patterns for each listed language, and for no other', async () => {
    for (const language of Object.keys(LANGUAGES)) expect(await loadHyphenator(language)).toBeTypeOf('function');
    for (const language of ['', 'ja', 'constructor']) expect(await loadHyphenator(language)).toBeUndefined();
  });
});
