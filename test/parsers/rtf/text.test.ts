import { convert, parse, textOf } from 'refolio';
import { describe, expect, test } from 'vitest';
import { read } from '../../helpers/documents.js';
import { codesOf } from '../../helpers/packages.js';
import { bytes, markdown, r, readRtf, rtf } from './files.js';

describe('characters', () => {
  test.each([
    ['the Western code page', r`{\rtf1\ansi caf\'e9 \'80 \'93a\'94}`, 'café € “a”'],
    ["the document's code page", r`{\rtf1\ansi\ansicpg1251 \'cc\'e8\'f0}`, 'Мир'],
    ['the Mac', r`{\rtf1\mac caf\'8e}`, 'café'],
    ['DOS', r`{\rtf1\pc caf\'82}`, 'café'],
    ["a font's own code page", r`{\rtf1{\fonttbl{\f0\cpg1253 A;}}\f0\'e1\'e2}`, 'αβ'],
    ['a Central European font on the Mac', r`{\rtf1\mac{\fonttbl\f0\fcharset88 A;}\f0\'8b}`, 'č'],
    [
      'fonts that are all called Western',
      r`{\rtf1\ansicpg1251{\fonttbl{\f0\fcharset0 A;}}\f0\'cc\'e8\'f0 {\b\'e8}}`,
      'Мир **и**',
    ],
    ['raw bytes', '{\\rtf1\\ansi caf\xe9}', 'café'],
    ['raw UTF-8', '{\\rtf1\\ansi caf\xc3\xa9}', 'café'],
  ])('are decoded for %s', async (_, file, text) => {
    expect(await markdown(bytes(file))).toBe(text);
  });

  test("follow their font's character set", async () => {
    expect(await markdown(r`\'e4 {\f3\'e4} \'e4`)).toBe('ä д ä');
  });

  test("follow their font's name where it states no character set", async () => {
    const file = bytes(r`{\rtf1\ansi{\fonttbl{\f1 Arial Cyr;}{\f2 Arial CE;}}\f1\'e4\f2\'e8}`);
    expect(await markdown(file)).toBe('дč');
  });

  test("in a list's pattern follow the document's code page, though the font is Western", async () => {
    const lists = r`{\*\listtable{\list{\listlevel\levelnfc0{\leveltext\'03\'b2\'c4\'00\'b3\'b9;}}\listid1}}{\*\listoverridetable{\listoverride\listid1\ls1}}`;
    const file = bytes(r`{\rtf1\ansi\ansicpg950{\fonttbl{\f0\fcharset0 Arial;}}${lists}\pard\ls1 Tides\par}`);
    expect(await markdown(file)).toContain('第1章');
  });

  test('of two bytes may have a plain or an escaped second byte, even after a line end', async () => {
    expect(await markdown(`\\f4\\'83e\\'83\\\\\\'82\r\n\\'a0`)).toBe('テソあ');
  });

  test('in a symbol font become Unicode', async () => {
    expect(await markdown(r`{\f2 a\'b3\u-3998?}{\f6\'fc}`)).toBe('α≥β✓');
  });

  test('in Unicode replace as many others as the group says', async () => {
    expect(await markdown(r`\u8364?a{\uc2\u26085\'93\'fab}{\uc0\u955 c}\u955?d`)).toBe('€a日bλcλd');
  });

  test('in Unicode do not swallow a control word where the fallback is missing', async () => {
    expect(await markdown(r`\u955\u956\par a\u8212\emdash b`)).toBe('λμ\n\na—b');
  });

  test('beyond the first plane are joined from their halves', async () => {
    expect(await markdown(r`\u-10179?\u-8704? {\u-10179?}{\u-8703?} \u-8704?`)).toBe('😀 😁 \ufffd');
  });

  test('come from the Unicode one of two alternatives', async () => {
    const { document, blocks } = await readRtf(
      r`{\info{\upr{\title ?}{\*\ud{\title \u955?}}}}{\upr{?}{\*\ud{\u956?}}}`,
    );
    expect([document.metadata.title, textOf(blocks[0])]).toEqual(['λ', 'μ']);
  });

  test('can be named by control words and symbols', async () => {
    const { blocks } = await readRtf(r`a\tab b\~c\_d\-e\line\{\\\}\ldblquote\bullet`);
    expect(textOf(blocks[0])).toBe('a\tb\u00a0c\u2011d\u00ade\n{\\}“•');
  });

  test('in an unknown code page are a loss', async () => {
    expect(codesOf(await read(bytes(r`{\rtf1\ansicpg1361 \'88\'61}`)))).toEqual(['ENCODING_INVALID']);
  });

  test('are not looked for in binary data', async () => {
    expect(await markdown(r`a{\*\objdata\bin4 }}{\}b`)).toBe('ab');
  });
});

describe('formats of characters', () => {
  test('end with their group, or where they are switched off', async () => {
    expect(await markdown(r`{\b a} \i b\i0  \ul c\ulnone  {\strike d} e{\super 2} \b\plain f`)).toBe(
      '**a** *b* <u>c</u> ~~d~~ e<sup>2</sup> f',
    );
  });

  test('keep fonts, sizes, colours and highlights', async () => {
    const { blocks } = await readRtf(r`a{\f1\fs36\cf1\highlight3\scaps\expndtw40 b}{\f4 c}`);
    expect(blocks[0].runs.map(({ style }) => style)).toEqual([
      undefined,
      { font: 'Arial, sans-serif', size: 18, color: '#ff0000', highlight: '#ffff00', caps: 'small', letterSpacing: 2 },
      { font: 'ＭＳ 明朝' },
    ]);
  });

  test('of right-to-left text are read as Word and as LibreOffice state them', async () => {
    const word = r`\rtlch\afs20\ltrch\fs20{\ltrch\afs28\rtlch\b\fs28\u1488?}`;
    const libreOffice = r`\plain\rtlch\ab\afs28\ltrch\fs20{\u1488?}`;
    for (const body of [word, libreOffice]) {
      expect((await readRtf(`${body}a`)).blocks[0].runs[0].style).toMatchObject({ bold: true, size: 14 });
    }
  });

  test("name a language where it is not the document's", async () => {
    const { document, blocks } = await readRtf(r`\deflang1033 one {\lang1031 zwei Worte}`);
    expect([document.metadata.language, blocks[0].runs[1].style]).toEqual(['en-US', { language: 'de-DE' }]);
  });

  test('go back to their full width where the word has no number', async () => {
    const { blocks } = await readRtf(r`\charscalex50 a\charscalex b`);
    expect(blocks[0].runs.map(({ style }) => style?.widthScale ?? 1)).toEqual([0.5, 1]);
  });

  test('keep the tab that the first paragraph starts with', async () => {
    const { blocks } = await readRtf(`\\tqc\\tx5000\t\\cf0 Agenda`);
    expect(blocks[0].runs[0].text).toBe('\tAgenda');
  });

  test('mark code by a typewriter font', async () => {
    expect(await markdown(r`Call {\f5 run()} first.`)).toBe('Call `run()` first.');
  });
});

describe('hidden text and tracked changes', () => {
  const changed = r`a{\v x}{\deleted b\par}{\revised c}{\b{\*\oldcprops\i}d}`;

  test('are left out and accepted', async () => {
    expect(await markdown(changed)).toBe('ac**d**');
    expect(codesOf(await readRtf(changed))).toEqual(['CHANGES_ACCEPTED']);
  });

  test('can be rejected, with their formats', async () => {
    expect(await markdown(changed, { trackedChanges: 'reject' })).toBe('ab\n\n*d*');
  });
});

describe('styles', () => {
  const sheet = r`{\stylesheet{\ql\fs22 Normal;}{\s1\ql\sb240\keepn\outlinelevel0\b\fs32\sbasedon0 heading 1,H1;}
{\s2\sbasedon1 Chapter;}{\s3\ql\sb240\b\fs32\sbasedon1 TOC Heading;}{\s4\i Quote;}{\s5\f5 Source Code;}{\s6\sbasedon5 Listing;}
{\*\cs7\additive\b Strong;}{\*\cs8 Verbatim Char;}{\s9\sbasedon10 A;}{\s10\sbasedon9 B;}}`;
  const styled = (...paragraphs) => sheet + paragraphs.map((text) => r`\pard\plain${text}\par`).join('');

  test('give headings, quotations and code', async () => {
    const body = styled(r`\s1\b a`, r`\s2 b`, r`\s3 c`, r`\s4\i d`, r`\s5 e`, r`\s6 f`, r`\s9{\cs7 g} {\cs8 h}`);
    expect(await markdown(body)).toBe('# a\n\n# b\n\n**c**\n\n> d\n\n```\ne\nf\n```\n\n**g** `h`');
  });

  test('are not needed for a heading, whose bold is then its look', async () => {
    const body = r`\pard\outlinelevel1\b a\par`;
    expect(await markdown(body)).toBe('## a');
    expect((await readRtf(body)).blocks[0].style).toEqual({ bold: true });
  });

  test('supply what a paragraph does not state, unless it is stated whole', async () => {
    const { document, blocks } = await readRtf(styled(r`\s1 a`, r`\s1\ql\sb240\b\fs32 b`));
    expect(document.styles.heading1).toMatchObject({ size: 16, bold: true, spaceBefore: 12, keepWithNext: true });
    expect(blocks.map(({ style }) => style)).toEqual([undefined, { keepWithNext: false }]);
  });
});

describe('paragraphs', () => {
  test('keep their alignment, indents, spacing, tabs, borders and shading', async () => {
    const { blocks } = await readRtf(
      r`\pard\qj\li720\ri360\fi240\sb120\sl-300\tqr\tldot\tx4000\box\brdrdb\brdrw10\brdrcf1\brsp40\cbpat3 a\par`,
    );
    expect(blocks[0].style).toMatchObject({
      align: 'justify',
      indentLeft: 36,
      indentRight: 18,
      indentFirst: 12,
      spaceBefore: 6,
      lineHeight: { exact: 15 },
      tabs: [{ position: 200, align: 'right', leader: 'dot' }],
      borders: { left: { width: 1.5, color: '#ff0000', line: 'double' } },
      padding: { top: 2 },
      background: '#ffff00',
    });
  });

  test('that run from right to left are indented at their start', async () => {
    const { blocks } = await readRtf(r`\pard\rtlpar\qr\li0\ri720\rin0\lin720 a\par\pard\rtlpar\ql b\par`);
    expect(blocks.map(({ style }) => style)).toEqual([
      { direction: 'rtl', align: 'right', indentRight: 36 },
      { direction: 'rtl' },
    ]);
  });

  test('keep the format of a group that closes before their mark', async () => {
    const { blocks } = await readRtf(r`{\pard\qc a}\par b\par`);
    expect(blocks.map(({ style }) => style?.align)).toEqual(['center', undefined]);
  });

  test('end at a backslash before a line end', async () => {
    expect(await markdown('a\\\nb')).toBe('a\n\nb');
  });

  test('in one frame share a box', async () => {
    const { blocks } = await readRtf(r`\pard\phpg\pvpg\posx2000\posy1000\absw3000 a\par b\par\pard\wrapdefault c\par`);
    expect(blocks).toMatchObject([
      { placement: { x: 100, y: 50, xFrom: 'page', yFrom: 'page' }, style: { width: 150 }, blocks: [{}, {}] },
      { type: 'paragraph' },
    ]);
  });
});

describe('a file', () => {
  const text = r`{\rtf1\ansi {\b a} é\par}`;

  test.each([
    ['as a string', text, {}],
    ['as a string that is called DOC', text, { from: 'doc' }],
    ['named as DOC', Buffer.from(text), { from: 'doc' }],
    ['named as text', Buffer.from(text), { from: 'txt' }],
    ['with a byte-order mark', Buffer.from(`\ufeff\r\n${text}`), {}],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), {}],
    ['without a header', r`{\pard {\b a} é\par}`, {}],
  ])('is read %s', async (_, input, options) => {
    expect((await convert(input, { to: 'md', ...options })).text()).toBe('**a** é\n');
  });

  test('that is only named as RTF is read as what it is', async () => {
    expect((await convert('<!doctype html><p><b>a</b>', { from: 'rtf', to: 'md' })).text()).toBe('**a**\n');
  });

  test('gives its properties', async () => {
    const info = r`{\info{\title Caf\'e9}{\author Ann}{\keywords a, b}{\creatim\yr2024\mo2\dy29\hr9\min5}{\revtim\yr0\mo0\dy0}}`;
    expect((await readRtf(info)).document.metadata).toEqual({
      title: 'Café',
      author: 'Ann',
      keywords: ['a', 'b'],
      created: '2024-02-29T09:05:00',
    });
  });

  test.each([
    ['in its text', r`{\rtf1 one\par tw`],
    ['in a picture', r`{\rtf1 one\par{\*\shppict{\pict{\*\picprop}`],
    ['after a group, where a word processor wrote it', r`{\rtf1{\*\generator Pad;}{one\par}`],
  ])('that is cut off %s keeps what it has, and says so', async (_, file) => {
    const result = await read(bytes(file), { parse: { images: false } });
    expect([textOf(result.blocks[0]), codesOf(result)]).toEqual(['one', ['FILE_CUT_OFF']]);
  });

  test('that only lacks a brace loses nothing', async () => {
    expect((await read(bytes(r`{\rtf1{\b a\par}`))).warnings).toMatchObject([{ code: 'RTF_REPAIRED', loss: false }]);
  });

  test('goes on after a brace too many, but not into trailing bytes', async () => {
    expect(await markdown(bytes(r`{\rtf1 a\par}} b\par}`))).toBe('a\n\nb');
    const padded = await read(bytes(`${r`{\rtf1 a}`}\r\n\0old\\par}`));
    expect([padded.blocks.map(textOf), padded.warnings]).toEqual([['a'], []]);
  });

  test('that is followed by another reads each with its own fonts', async () => {
    const one = (set) => r`{\rtf1{\fonttbl{\f0\fcharset${set} A;}}\f0\'e4\par}`;
    expect(await markdown(bytes(one(0) + one(204)))).toBe('ä\n\nд');
  });

  test('reports an unknown group only where it holds content', async () => {
    expect(codesOf(await readRtf(r`{\*\mytool 1.0}a`))).toEqual([]);
    expect(codesOf(await readRtf(r`{\*\mybox b\par}a`))).toEqual(['CONTENT_UNKNOWN']);
  });

  test('notes formatting that is not shown, for an output with looks', async () => {
    const file = rtf(r`\newswitch\pard{\embo a}`);
    expect((await convert(file, { to: 'html' })).warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('\\embo'),
    ]);
    expect((await convert(file, { to: 'md' })).warnings).toEqual([]);
  });

  test('may nest plain groups to any depth, but not stories, tables or data', async () => {
    expect(await markdown(`${'{'.repeat(50_000)}a${'}'.repeat(50_000)}`)).toBe('a');
    for (const body of [r`{\footnote `.repeat(300), r`\itap999999 a\par`, r`{\fonttbl${'{'.repeat(300)}`]) {
      await expect(parse(rtf(body))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
    }
  });
});

describe('wrapped content', () => {
  test('in HTML is read as HTML, without what is only there for RTF', async () => {
    const file = r`{\rtf1\ansi\ansicpg1252\fromhtml1\deff0{\fonttbl{\f0 Arial;}{\f1\fcharset204 Arial;}}
{\*\htmltag19 <html><body>}{\*\htmltag64 <h1>}\htmlrtf{\b\f1\htmlrtf0 \'c4\'e0\htmlrtf\par}\htmlrtf0{\*\htmltag72 </h1>}
{\*\mhtmltag84 <a href="x">}{\*\htmltag84 <a href="https://example.com/">}\htmlrtf{\field{\*\fldinst HYPERLINK "x"}{\fldrslt
\htmlrtf0 caf\'e9{\*\htmltag84 &amp;}\htmlrtf &\htmlrtf0 \{\htmlrtf}}\htmlrtf0{\*\htmltag92 </a>}}`;
    expect(await markdown(bytes(file))).toBe('# Да\n\n[café&{](https://example.com/)');
  });

  test('in plain text keeps its lines', async () => {
    const { blocks } = await read(
      bytes(r`{\rtf1\ansi\fromtext{\fonttbl{\f0\fmodern Courier;}}\f0 a\par b\par\par c\par}`),
    );
    expect(blocks.map(textOf)).toEqual(['a\nb', 'c']);
  });
});
