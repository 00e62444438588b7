import { describe, expect, it } from 'vitest';
import { typeset } from '../../helpers/typeset.js';
import { readPage } from '../../helpers/web-pages.js';

const WRAPPERS = ['Root', 'Document', 'Div'];

/** Each page's tags as `Role(content)`, in reading order. */
async function readTags(body) {
  const { pages } = await typeset(await readPage(body));
  return Promise.all(pages.map(readPageTags));
}

async function readPageTags({ source }) {
  const texts = new Map();
  const open = [];
  for (const { type, id, str } of (await source.getTextContent({ includeMarkedContent: true })).items) {
    if (type === 'endMarkedContent') open.pop();
    else if (type) open.push(id);
    else if (open[0]) texts.set(open[0], (texts.get(open[0]) ?? '') + str.trim());
  }
  function write({ role, id, alt, children = [] }) {
    if (!role) return texts.get(id) ?? '';
    const content = alt ?? children.map(write).join('');
    return WRAPPERS.includes(role) || content === '' ? content : `${role}(${content})`;
  }
  return write(await source.getStructTree());
}

describe('the tags of a printed page', () => {
  it.each([
    ['name headings and paragraphs', '<h2>x</h2><p>y', 'H2(x)P(y)'],
    ['name the parts of a list', '<ol><li>x</ol>', 'L(LI(Lbl(1.)LBody(x)))'],
    ['name the parts of a table', '<table><tr><th>x<tr><td>y</table>', 'Table(TR(TH(x))TR(TD(y)))'],
    ['hold a link in its sentence', '<p>x <a href="https://example.com/">y</a> z', 'P(xLink(y)z)'],
    [
      'follow the source where order moves items',
      '<div style="display:flex"><p style="order:1">x<p>y</div>',
      'P(x)P(y)',
    ],
    [
      'follow the source where boxes are painted later',
      '<p style="position:relative">x<p style="float:right">y<p>z',
      'P(x)P(y)P(z)',
    ],
    ['leave out margin boxes', '<style>@page { margin: 40px; @top-left { content: "z" } }</style><p>x', 'P(x)'],
  ])('%s', async (_, body, expected) => {
    expect(await readTags(body)).toEqual([expected]);
  });

  it('follow the source within a sentence', async () => {
    expect(await readTags('<p>x <span style="position:relative">y</span> z')).toEqual(['P(xyz)']);
  });

  it('hold a repeated head and a fixed box once', async () => {
    const table = '<table><thead><tr><th>h<tbody><tr><td height=170>x<tr><td>y</table>';
    expect(await readTags(`<p style="position:fixed;right:0">f</p>${table}`)).toEqual([
      'P(f)Table(TR(TH(h))TR(TD(x)))',
      'Table(TR(TD(y)))',
    ]);
  });
});
