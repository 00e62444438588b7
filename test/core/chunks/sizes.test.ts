import { chunk, parse } from 'refolio';
import { describe, expect, it } from 'vitest';

const textsOf = async (markdown, options?) =>
  chunk(await parse(markdown, { from: 'md' }), options).map(({ text }) => text);
const sentences = (name, count) =>
  Array.from({ length: count }, (_, index) => `Of ${name}${index}x it is said.`).join(' ');

describe('a heading', () => {
  it('without text joins the section after it', async () => {
    expect(await textsOf('# A\n\n# B\n\n![](a.png)\n\n# C\n\nText.')).toEqual(['# A\n\n# B\n\n# C\n\nText.']);
  });

  it('at the end takes text from a chunk that has no room for it', async () => {
    expect(await textsOf('One two three. Four five.\n\n# The end', { maxSize: 26 })).toEqual([
      'One two three.',
      'Four five.\n\n# The end',
    ]);
  });

  it('stays with the start of a formula that is too long', async () => {
    const [first] = await textsOf(`# Sum\n\n$$\n${'a + '.repeat(40)}z\n$$`, { maxSize: 60 });
    expect(first).toMatch(/^# Sum\n\n\$\$/);
  });
});

describe('overlap', () => {
  it('repeats the last sentences before a cut', async () => {
    expect(
      await textsOf('One is here. Two is here. Three is here. Four is here.', { maxSize: 40, overlap: 15 }),
    ).toEqual(['One is here. Two is here. Three is here.', 'Three is here. Four is here.']);
  });

  it('repeats words where a sentence is too long', async () => {
    expect(await textsOf('one two three four five six', { maxSize: 18, overlap: 5 })).toEqual([
      'one two three four',
      'four five six',
    ]);
  });

  it('does not reach across a heading', async () => {
    expect(await textsOf('# A\n\nOne. Two.\n\n# B\n\nThree.', { overlap: 100 })).toEqual([
      '# A\n\nOne. Two.',
      '# B\n\nThree.',
    ]);
  });

  it('is at most half a chunk', async () => {
    await expect(textsOf('a', { maxSize: 10, overlap: 6 })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});

describe('minSize', () => {
  it('joins small sections under the headings that they share', async () => {
    const source = `# Fares\n\n## Adult\n\nTen.\n\n## Child\n\nFive.\n\n# Times\n\n${sentences('t', 3)}`;
    expect(chunk(await parse(source, { from: 'md' }), { minSize: 30 })).toMatchObject([
      { text: '# Fares\n\n## Adult\n\nTen.\n\n## Child\n\nFive.', headings: ['Fares'] },
      { headings: ['Times'] },
    ]);
  });

  it('moves a cut that would leave a scrap', async () => {
    const texts = await textsOf(sentences('a', 6), { maxSize: 100, minSize: 30 });
    expect(texts.map((text) => text.match(/Of/g)?.length)).toEqual([4, 2]);
  });
});

describe('a cut', () => {
  it('closes emphasis and opens it again', async () => {
    expect(await textsOf('**One two. Three four.**', { maxSize: 16 })).toEqual(['**One two.**', '**Three four.**']);
  });

  it('keeps a note with the paragraph that refers to it', async () => {
    const texts = await textsOf('First words.\n\nClaim.[^x]\n\n[^x]: The source.', { maxSize: 35 });
    expect(texts).toEqual(['First words.', 'Claim.[^1]\n\n[^1]: The source.']);
  });

  const MIXED = [
    `# Title\n\n${sentences('a', 20)}\n\n## Empty\n\n## List`,
    `1. ${sentences('b', 9)}\n   - ${sentences('c', 9)}\n2. Short d0x.[^n]`,
    `> ${sentences('e', 9)}\n\n\`\`\`\n${sentences('f', 9).replaceAll('. ', '\n')}\n\`\`\``,
    `| Key | Value |\n|-|-|\n| g0x | ${sentences('h', 12)} |\n| g1x | g2x |`,
    `[link i0x](https://example.com/${'long/'.repeat(12)})\n\n## End\n\n[^n]: ${sentences('j', 9)}`,
  ].join('\n\n');

  it.each([
    { maxSize: 50 },
    { maxSize: 130, minSize: 60 },
    { maxSize: 200, minSize: 80, overlap: 50 },
    { maxSize: 30, size: (text) => text.split(/\s+/).length },
  ])('loses no word and exceeds no limit with %o', async (options) => {
    const chunks = chunk(await parse(MIXED, { from: 'md' }), options);
    const markers = (text) => new Set(text.match(/[a-j]\d+x/g));
    expect(markers(chunks.map(({ text }) => text).join(' '))).toEqual(markers(MIXED));
    expect(chunks.filter(({ size }) => size > options.maxSize)).toEqual([]);
    expect(chunks.filter(({ text }) => /^(?:#.*\n*)+$/.test(text))).toEqual([]);
  });
});
