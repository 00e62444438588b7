import { describe, expect, it } from 'vitest';
import { convert } from '../../../src/index.js';
import { read } from '../../helpers/documents.js';
import { codesOf, markdownOf, relationships } from '../../helpers/packages.js';
import { docx, instruction, level, list, mark, numbered, p, r, run } from './markup.js';

const bare = (code) => mark('begin') + instruction(code) + mark('end');
const merging = (name, content) =>
  docx(`${p('Before')}<w:altChunk r:id="chunk"/>${p('After')}`, {
    related: [['chunk', 'aFChunk', name]],
    files: { [`word/${name}`]: content },
  });

describe('fields without a result', () => {
  it.each([
    ['\\* jc2 \\* "Font:MS Mincho" \\* hps10 \\o\\ad(\\s\\up 9(やま),山)', '山(やま)'],
    ['\\o\\ac(○,3)', '③'],
    ['m\\s\\up4(2)', 'm<sup>2</sup>'],
    ['\\f(3,4)', '$\\frac{3}{4}$'],
    ['\\F(1,5;x)', '$\\frac{1,5}{x}$'],
    ['\\r(3,\\f(a,(b+c)))', '$\\sqrt[{3}]{\\frac{a}{(b+c)}}$'],
    ['\\b\\lc\\{(\\a\\al\\co1(x=1,y=2))', '$\\left\\{\\begin{array}{l}x=1\\\\ y=2\\end{array}\\right.$'],
    ['\\i\\su(1,n,k)', '$\\sum\\limits_{1}^{n}{k}$'],
    ['\\x\\to(AB)', '$\\overline{\\text{AB}}$'],
    ['\\f(50%,a\\,b', '$\\frac{50\\%}{a,b}$'],
  ])('reads EQ %s', async (code, expected) => {
    expect(await markdownOf(docx(p(bare(`EQ ${code}`))))).toBe(expected);
  });

  it('counts AUTONUM and SEQ, and reports a date that is not there', async () => {
    const file = docx(p(bare('AUTONUM') + bare('AUTONUM') + r(' ') + bare('SEQ Plan \\* ROMAN \\r 4') + bare('DATE')));
    expect(await markdownOf(file)).toBe('1.2. IV');
    expect(codesOf(await read(file))).toEqual(['FIELD_EMPTY']);
  });
});

describe('merged files', () => {
  const archive = [
    'MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary="cut"\r\n',
    '--cut\r\nContent-Type: text/html; charset=windows-1252\r\nContent-Transfer-Encoding: quoted-printable\r\n',
    '<p>Caf=E9 op=\r\nen</p>\r\n--cut--',
  ].join('\r\n');

  it.each([
    ['chunk.html', '<html><body><p>Café open</p></body></html>'],
    ['chunk.mht', archive],
    ['chunk.rtf', "{\\rtf1\\ansi Caf\\'e9 open}"],
    ['chunk.txt', 'Café open\n'],
    ['chunk.docx', docx(p('Café open'))],
  ])('reads %s at its place', async (name, content) => {
    expect(await markdownOf(merging(name, content))).toBe('Before\n\nCafé open\n\nAfter');
  });

  it.each([
    ['chunk.pdf', '%PDF-1.4'],
    ['chunk.docx', 'PK\x03\x04 damaged'],
  ])('reports %s, which it cannot read', async (name, content) => {
    expect(codesOf(await read(merging(name, content)))).toEqual(['OBJECT_SKIPPED']);
  });

  it('counts what they unpack to against the limit of the whole', async () => {
    const inner = docx(p('a'.repeat(60_000)));
    const file = docx(`${p('b'.repeat(60_000))}<w:altChunk r:id="chunk"/>`, {
      related: [['chunk', 'aFChunk', 'chunk.docx']],
      files: { 'word/chunk.docx': inner },
    });
    await expect(read(file, { limits: { inflatedBytes: 100_000 } })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });
});

describe('what is not understood', () => {
  it('is reported with the page that Word last showed it on', async () => {
    const turn = run('<w:lastRenderedPageBreak/>');
    const body = p(r('a') + run('<w:br w:type="page"/>') + turn + r('b') + turn + r('c') + run('<w:hologram/>'));
    const { warnings } = await read(docx(`${body}<w:subDoc/>`));
    expect(warnings).toMatchObject([
      { code: 'CONTENT_UNKNOWN', loss: true, page: 3, message: expect.stringContaining('w:hologram') },
      { code: 'CONTENT_UNKNOWN', message: expect.stringContaining('w:subDoc') },
    ]);
  });

  it('leaves out marks that show nothing without a word', async () => {
    const body = p(`<w:proofErr/><w:permStart/><w:smartTag><w:smartTagPr/>${r('a')}</w:smartTag><w:permEnd/>`);
    expect((await read(docx(body))).warnings).toEqual([]);
  });
});

describe('languages', () => {
  const tagged = (text, tag) => r(text, `<w:lang w:val="${tag}"/>`);
  const file = docx(
    p(
      tagged('He sa', 'en-GB') + tagged('id ', 'de-DE') + tagged('bon', 'fr-FR') + r('jour') + tagged(' tous', 'fr-FR'),
    ),
  );

  it('marks a phrase, but no region and no part of a word', async () => {
    const html = (await convert(file, { to: 'html' })).text();
    expect(html).toContain('He said <span lang="fr-FR">bonjour tous</span>');
    expect(await markdownOf(file)).toBe('He said bonjour tous');
  });

  it('goes from HTML through DOCX', async () => {
    const page = '<html lang="nl"><p>Hij zei <b lang="fr">oui</b></p><div lang="ja"><p>はい</p></div></html>';
    const { blocks } = await read((await convert(page, { from: 'html', to: 'docx' })).bytes);
    expect(blocks.flatMap(({ runs }) => runs.map(({ style }) => style?.language))).toEqual([undefined, 'fr', 'ja']);
  });
});

it('shows the data that a text control is bound to, in place of the text that it was saved with', async () => {
  const bound = (path, content) =>
    `<w:sdt><w:sdtPr><w:dataBinding w:xpath="${path}" w:storeItemID="{a1}"/><w:text/></w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
  const body =
    bound('/n:bill[1]/n:to[2]', p('Name')) + p(bound('/n:bill/@sum', r('0')) + bound('/n:bill/n:gone', r(' net')));
  const file = docx(body, {
    related: [['data', 'customXml', 'item.xml']],
    files: {
      'word/item.xml': '<bill xmlns="urn:bills" sum="12"><to>Ann</to><to>Bo</to></bill>',
      'word/_rels/item.xml.rels': relationships([['id', 'customXmlProps', 'props.xml']]),
      'word/props.xml': '<ds:datastoreItem xmlns:ds="urn:store" ds:itemID="{A1}"/>',
    },
  });
  expect(await markdownOf(file)).toBe('Bo\n\n12 net');
});

it('keeps article numbers in Markdown', async () => {
  const numbering = list(1, level(0, 'chineseCountingThousand', '第%1条'));
  expect(await markdownOf(docx(p('租金', numbered(1)), { numbering }))).toBe('- 第一条 租金');
});
