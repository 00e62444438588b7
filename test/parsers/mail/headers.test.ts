import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { eml, encoded, multipart, part, plain, readMail, utf8 } from '../../helpers/mail.js';

const metadataOf = async (headers, content = plain('Text')) => (await read(eml(content, headers))).document.metadata;

describe('the envelope', () => {
  const headers = {
    To: '"Okafor, Ben" <ben@harbour.example>,\r\n deck: a@harbour.example, b@harbour.example;',
    Cc: 'office@harbour.example (The office)',
    Date: 'Tue, 04 Mar 2025 09:30:00 +0100 (CET)',
    'Message-ID': '<1@harbour.example>',
  };

  it('is in the metadata', async () => {
    expect(await metadataOf(headers)).toEqual({
      title: 'Tide table',
      author: 'Ines Marlow <ines@harbour.example>',
      created: '2025-03-04T08:30:00Z',
      custom: {
        from: 'Ines Marlow <ines@harbour.example>',
        to: ['Okafor, Ben <ben@harbour.example>', 'a@harbour.example', 'b@harbour.example'],
        cc: ['The office <office@harbour.example>'],
        messageId: '<1@harbour.example>',
      },
    });
  });

  it('is at the top, with the date on the sender’s clock', async () => {
    const { head } = await readMail(eml(plain('Text'), { Date: headers.Date }));
    expect(head.split(/\\?\n+/)).toEqual([
      '# Tide table',
      '**From:** Ines Marlow \\<ines@harbour.example>',
      '**To:** crew@harbour.example',
      '**Date:** Tue, 4 Mar 2025 09:30 +0100',
    ]);
  });

  it.each([
    ['4 Mar 97 23:05 EST', '1997-03-05T04:05:00Z'],
    ['Tue, 4 Mar 2025 09:30:15 -0330', '2025-03-04T13:00:15Z'],
    ['Tue Mar  4 09:30:00 2025', undefined],
    ['31 Feb 2025 09:30 +0000', undefined],
  ])('takes the date %s for %s', async (date, created) => {
    expect((await metadataOf({ Date: date })).created).toBe(created);
  });

  it('shows a date that is not understood as it is written', async () => {
    expect((await readMail(eml(plain('Text'), { Date: 'last spring' }))).head).toContain('**Date:** last spring');
  });
});

describe('a header', () => {
  it.each([
    ['in two encodings', '=?iso-8859-1?Q?Caf=E9_?= =?utf-8?b?4oKs?= 5', 'Café € 5'],
    ['cut inside a character', '=?utf-8?Q?=E2=82?=\r\n =?UTF-8?Q?=AC?=', '€'],
    ['in ISO-2022-JP, word by word', '=?iso-2022-jp?B?GyRCRnwbKEI=?= =?iso-2022-jp?B?GyRCS1wbKEI=?=', '日本'],
    ['in CP949', '=?ks_c_5601-1987?B?jGO55g==?=', '똠방'],
    ['with a language', '=?utf-8*de?Q?Gr=C3=BC=C3=9Fe?=', 'Grüße'],
    ['in raw UTF-8', utf8('Grüße'), 'Grüße'],
    ['in raw ISO-2022-JP', '\x1b$BF|K\\\x1b(B', '日本'],
    ['with a line end in a word', '=?utf-8?Q?one=0D=0Atwo?=', 'one two'],
  ])('is read %s', async (_, Subject, title) => {
    expect((await metadataOf({ Subject })).title).toBe(title);
  });

  it.each([
    ['that the body names', 'text/plain; charset=koi8-r', 'x'],
    [
      'that the body looks like',
      'text/plain',
      '\xe4\xcf\xc2\xd2\xd9\xca \xc4\xc5\xce\xd8, \xcb\xcf\xcc\xcc\xc5\xc7\xc9',
    ],
  ])('in raw bytes has the encoding %s', async (_, type, body) => {
    const metadata = await metadataOf({ Subject: '\xf0\xd2\xc9\xd7\xc5\xd4' }, part({ 'Content-Type': type }, body));
    expect(metadata.title).toBe('Привет');
  });

  it('keeps an encoded comma inside a name', async () => {
    const { custom } = await metadataOf({ To: '=?big5?Q?=9D=EF=2C_Lee?= <lee@harbour.example>' });
    expect(custom.to).toEqual(['嘅, Lee <lee@harbour.example>']);
  });
});

describe('a body', () => {
  it.each([
    ['cp949', '\x8c\x63\xb9\xe6', '똠방'],
    ['big5-hkscs', '\x9d\xef', '嘅'],
    ['gb2312', '\x95\x32\x82\x36\xd0\xa1', '𠀀小'],
    ['gbk', '\xd0\xa1', '小'],
    ['iso-2022-jp', '\x1b$BF|K\\\x1b(B', '日本'],
    ['iso-2022-kr', '\x1b$)C\x0eGQ1[\x0f ok', '한글 ok'],
    ['hz-gb-2312', '~{VPND~} ok', '中文 ok'],
    ['unicode-1-1-utf-7', 'caf+AOk- 1 +- 1', 'café 1 + 1'],
    ['iso-8859-1', '\x80 5', '€ 5'],
    ['ISO8859_2', '\xa3\xf3d\xbc', 'Łódź'],
    ['cp850', 'caf\x82', 'café'],
    ['utf-16', '\xff\xfeo\0k\0', 'ok'],
    ['utf-16', 'narrow', 'narrow'],
    ['us-ascii', utf8('Grüße'), 'Grüße'],
    ['iso-8859-1', utf8('Grüße'), 'Grüße'],
    ['utf-8', 'Sch\xf6ne Gr\xfc\xdfe', 'Schöne Grüße'],
    ['unknown-8bit', 'Sch\xf6ne Gr\xfc\xdfe', 'Schöne Grüße'],
  ])('labelled %s is decoded (%#)', async (charset, bytes, text) => {
    const { body, losses } = await readMail(eml(encoded(`text/plain; charset="${charset}"`, bytes)));
    expect([body, losses]).toEqual([text, []]);
  });

  it('in HTML follows its header, and without a charset there its meta element', async () => {
    const page = (charset) => `<meta charset="${charset}"><p>\xe0\xe1</p>`;
    expect((await readMail(eml(encoded('text/html; charset=windows-1251', page('iso-8859-7'))))).body).toBe('аб');
    expect((await readMail(eml(encoded('text/html', page('iso-8859-7'))))).body).toBe('ΰα');
  });

  it('follows the "encoding" option over its label', async () => {
    const file = eml(encoded('text/plain; charset=iso-8859-1', '\xe0\xe1'));
    expect((await readMail(file, { encoding: 'windows-1251' })).body).toBe('аб');
  });

  it.each([
    ['quoted-printable', 'a=3Db =\r\nc= \r\nd = e=C3=A9', 'a=b cd = eé'],
    ['base64', 'b25lIA==\r\ndHdv', 'one two'],
  ])('in sloppy %s is decoded', async (encoding, written, text) => {
    expect((await readMail(eml(part({ 'Content-Transfer-Encoding': encoding }, written)))).body).toBe(text);
  });
});

describe('a file’s name', () => {
  it.each([
    ["filename*=utf-8''Gr%C3%BC%C3%9Fe.txt", 'Grüße.txt'],
    ["filename*1*=%AC.txt; filename*0*=utf-8'de'5%E2%82", '5€.txt'],
    ['filename*0="tide "; filename*1="table.txt"', 'tide table.txt'],
    ['filename="x.txt"; filename*=euc-kr\'\'%8Cc.txt', '똠.txt'],
    ['filename="=?utf-8?B?4oKsLnR4dA==?="', '€.txt'],
    ['filename=tide table.txt; size=1', 'tide table.txt'],
    ['filename="say \\"hi\\"; now.txt"', 'say "hi"; now.txt'],
    ['filename="C:\\Mail\\tide.txt"', 'tide.txt'],
    ['filename="../../tide.txt"', 'tide.txt'],
    ['filename=".."', 'attachment-1.txt'],
  ])('is read from %s', async (parameters, name) => {
    const file = part({ 'Content-Disposition': `attachment; ${parameters}` }, 'x');
    const { document } = await read(eml(multipart('mixed', plain('Text'), file)));
    expect(document.attachments[0].name).toBe(name);
  });
});
