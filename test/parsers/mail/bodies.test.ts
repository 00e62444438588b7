import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, open } from 'refolio';
import { describe, expect, it } from 'vitest';
import { joined, u8 } from '../../helpers/compound-files.js';
import { read } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { attached, eml, encoded, html, multipart, part, plain, readMail, winmail } from '../../helpers/mail.js';
import { differingWays } from '../../helpers/one-meaning.js';
import { solidPng } from '../../helpers/pictures.js';
import { placedTexts } from '../../helpers/shown.js';

const bodyOf = async (content) => (await readMail(eml(content))).body;
const PICTURE = expect.stringMatching(/!\[[^\]]*\]\(data:image\/png/);

describe('plain text', () => {
  it('keeps its line breaks, nests its quotes and links its addresses', async () => {
    const text = 'Agreed,\nsee https://harbour.example/a.\n\n> Noon?\n> > When?\n>\n> Or one.\n\nInes';
    expect(await bodyOf(plain(text))).toBe(
      'Agreed,\\\nsee <https://harbour.example/a>.\n\n> Noon?\n>\n> > When?\n>\n> Or one.\n\nInes',
    );
  });

  it('ends an address in a bracket only if that is its own', async () => {
    const { blocks } = await read(eml(plain('(see https://harbour.example/Tern_(boat)) (https://harbour.example/b)')));
    expect(blocks[3].runs.flatMap(({ link }) => link?.url ?? [])).toEqual([
      'https://harbour.example/Tern_(boat)',
      'https://harbour.example/b',
    ]);
  });

  it('joins flowed lines, but not across quotes or into the signature', async () => {
    const text = 'One \r\nline.\r\n >not quoted \r\n> Two \r\n> more.\r\nBye \r\n-- \r\nInes';
    const { blocks } = await read(eml(plain(text, 'format=flowed')));
    const texts = (block) => block.runs?.flatMap((run) => run.text ?? []) ?? block.blocks.map(texts);
    expect(blocks.slice(3).map(texts)).toEqual([['One line.', '>not quoted'], [['Two more.']], ['Bye', '--', 'Ines']]);
  });

  it('drops the space of a flowed line where it is told to', async () => {
    expect(await bodyOf(plain('日本 \r\n語', 'charset=utf-8; format=flowed; delsp=yes'))).toBe('日本語');
  });

  it('gives up a uuencoded file', async () => {
    const { document, blocks } = await read(eml(plain('Log:\nbegin 644 log.txt\n$=&ED90\n`\nend\n')));
    expect(Buffer.from(document.attachments[0].bytes).toString()).toBe('tide');
    expect(blocks.at(-1).runs).toEqual([{ type: 'text', text: 'Log:' }]);
  });
});

describe('parts', () => {
  it('give HTML before its plain alternative, unless it is empty', async () => {
    expect(await bodyOf(multipart('alternative', html('<b>Rich</b>'), plain('Poor')))).toBe('**Rich**');
    expect(await bodyOf(multipart('alternative', plain('Poor'), html('<body> </body>')))).toBe('Poor');
  });

  it.each([
    '<title>News</title><style>p { color: red }</style><!-- <p>Old</p> -->',
    '<body><img src="https://harbour.example/seen.gif" width="1" height="1"></body>',
  ])('give the plain alternative for HTML that is only %s', async (markup) => {
    expect(await bodyOf(multipart('alternative', plain('Poor'), html(markup)))).toBe('Poor');
  });

  it('come after the head in the reading order of a PDF', async () => {
    const { bytes } = await convert(eml(html('<p style="color: red">Noon</p>')), { to: 'pdf' });
    expect((await readMail(bytes)).markdown).toMatch(/^# Tide table.*From:.*Noon$/s);
  });

  it('are all shown in order where they are mixed', async () => {
    const photo = encoded('image/png', solidPng(), { 'Content-Disposition': 'inline; filename=quay.png' });
    const { body, losses } = await readMail(eml(multipart('mixed', html('<p>One</p>'), photo, plain('Two'))));
    expect(body.split('\n\n')).toEqual(['One', PICTURE, 'Two']);
    expect(losses).toEqual([]);
  });

  it('keep the files of an alternative that is not shown', async () => {
    const content = multipart('alternative', multipart('mixed', plain('Poor'), attached('a.txt', 'x')), html('Rich'));
    const { head, body } = await readMail(eml(content));
    expect([head.split('**Attachments:** ')[1], body]).toEqual(['a.txt', 'Rich']);
  });

  it('are found under a wrong boundary, and after a closing one', async () => {
    const body = '--b\nContent-Type: text/plain\n\nOne\n--b--\n--b\n\nTwo\n--b--\n';
    expect(await bodyOf(part({ 'Content-Type': 'multipart/mixed; boundary=a' }, body))).toBe('One\n\nTwo');
  });

  it('say that the file is cut off', async () => {
    const { body, losses } = await readMail(eml(multipart('mixed', plain('One and two'))).subarray(0, -24));
    expect(body).toMatch(/^One/);
    expect(losses).toMatchObject([{ code: 'MESSAGE_DAMAGED' }]);
  });

  it.each([
    ['nestingDepth', Array.from({ length: 300 }).reduce((inner) => multipart('mixed', inner), plain('x'))],
    ['zipEntries', multipart('mixed', ...Array(10_001).fill('\r\nx'))],
  ])('are bounded by %s', async (limit, content) => {
    await expect(read(eml(content))).rejects.toThrow(`limits.${limit}`);
  });
});

describe('a picture in HTML', () => {
  it.each([
    ['cid:Logo%40harbour', { 'Content-ID': '<logo@harbour>' }],
    ['cid:logo.png@01D9', { 'Content-Disposition': 'attachment; filename=logo.png' }],
    ['https://harbour.example/logo', { 'Content-Location': 'https://harbour.example/logo' }],
  ])('is found at %s, and is no attachment', async (address, headers) => {
    const file = eml(
      multipart('related', html(`<img src="${address}">`), encoded('application/octet-stream', solidPng(), headers)),
    );
    const { head, body, warnings } = await readMail(file);
    expect([body, warnings]).toEqual([PICTURE, []]);
    expect(head).not.toContain('Attachments');
    expect((await read(file, { parse: { images: false } })).document.assets).toEqual({});
  });

  it('is reported where it was not sent', async () => {
    const { losses } = await readMail(eml(html('<img src="cid:gone" alt="Logo">')));
    expect(losses).toMatchObject([{ code: 'IMAGE_MISSING', location: 'cid:gone' }]);
  });

  it('is never read from the folder that the mail lies in, and nor is a style sheet', async () => {
    const folder = scratchFolder({ 'own.png': solidPng(), 'own.css': 'p::after { content: "secret" }' });
    const page = '<link rel="stylesheet" href="own.css"><p><img src="own.png"></p>';
    writeFileSync(join(folder, 'a.eml'), eml(multipart('mixed', html(page), attached('b.html', page))));
    const document = await open(join(folder, 'a.eml'), { parse: { attachments: true } });
    expect(document.assets).toEqual({});
    expect(JSON.stringify(document.sections)).not.toMatch(/secret|own\.png/);
  });
});

describe('a designed message', () => {
  const style = '<style>@page Main { margin: 1in } div { page: Main } td { padding: 0 }</style>';
  const page = `${style}<div><table width="400"><tr><td width="200">Left</td><td>Right</td></tr></table></div>`;
  const file = eml(multipart('mixed', html(page), plain('Footer')));

  it('prints on one page under its head, as a browser lays it out', async () => {
    const placed = await placedTexts((await read(file)).document);
    const [title, left, right, footer] = ['Tide', 'Left', 'Right', 'Footer'].map((word) =>
      placed.find((line) => line.at(-1).includes(word)),
    );
    expect(placed.map(([number]) => number)).toEqual(placed.map(() => 1));
    expect(right[1] - left[1]).toBeCloseTo(151.5, 0);
    expect([title[2] < left[2], left[2] < footer[2]]).toEqual([true, true]);
  });

  it('comes out the same by way of JSON', async () => {
    for (const to of ['md', 'pdf', 'docx']) expect(await differingWays(file, { to })).toEqual([]);
  });
});

describe('a forwarded message', () => {
  const inner = eml(multipart('mixed', plain('Inner text'), attached('a.txt', 'Inner file')), { Subject: 'Berth 4/5' });

  it('is shown in place with its head, and its files are the mail’s', async () => {
    const file = eml(multipart('mixed', plain('See below'), part({ 'Content-Type': 'message/rfc822' }, inner)));
    const { body } = await readMail(file, { attachments: true });
    expect(body).toMatch(/^See below\n\n## Forwarded: Berth 4\/5\n.*a\.txt.*Inner text\n\n# a\.txt\n\nInner file$/s);
  });

  it('is a file named after its subject where it is attached', async () => {
    const file = eml(
      multipart('mixed', plain('x'), encoded('message/rfc822', inner, { 'Content-Disposition': 'attachment' })),
    );
    expect((await readMail(file, { attachments: true })).body).toMatch(
      /# Berth 4\\?_5\.eml\n\n## Berth 4\/5.*## a\.txt/s,
    );
  });
});

describe('signed and encrypted mail', () => {
  const endless = (tag, ...content) => joined(u8(tag, 0x80), content, u8(0, 0));
  const value = (tag, content) => joined(u8(tag, content.length), Buffer.from(content));
  const typeOf = (last) => value(6, [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 1, 7, last]);

  it('shows the text that a signature lies beside or around', async () => {
    const text = endless(0xa0, endless(0x24, value(4, '\r\nSigned '), value(4, 'text')));
    const data = endless(0x30, value(2, [1]), value(0x31, []), endless(0x30, typeOf(1), text));
    for (const content of [
      multipart('signed', plain('Signed text'), attached('smime.p7s', 'x', 'application/pkcs7-signature')),
      encoded('application/pkcs7-mime; name=smime.p7m', endless(0x30, typeOf(2), endless(0xa0, data))),
    ]) {
      const { body, warnings } = await readMail(eml(content));
      expect([body, warnings]).toMatchObject(['Signed text', [{ code: 'SIGNATURE_UNCHECKED', loss: false }]]);
    }
  });

  it('keeps the signature of a file as an attachment', async () => {
    const file = eml(multipart('mixed', plain('x'), attached('deed.pdf.sig', 'x', 'application/pgp-signature')));
    expect((await read(file)).document.attachments).toMatchObject([{ name: 'deed.pdf.sig' }]);
  });

  it.each([
    ['S/MIME', encoded('application/x-pkcs7-mime', endless(0x30, typeOf(3)))],
    ['PGP', multipart('encrypted', part({}, 'Version: 1'), part({}, 'x'))],
    ['PGP', plain('-----BEGIN PGP MESSAGE-----\n\nabc\n-----END PGP MESSAGE-----')],
  ])('is refused where %s hides all of it, and a loss where it is forwarded', async (method, content) => {
    await expect(read(eml(content))).rejects.toMatchObject({
      code: 'ENCRYPTED',
      message: expect.stringContaining(method),
    });
    const { losses } = await readMail(eml(multipart('mixed', plain('x'), encoded('message/rfc822', eml(content)))));
    expect(losses).toMatchObject([{ code: 'MESSAGE_ENCRYPTED' }]);
  });
});

describe('mail from programs', () => {
  it('shows an invitation once', async () => {
    const calendar = [
      'BEGIN:VCALENDAR\nMETHOD:REQUEST\nBEGIN:VTIMEZONE\nDTSTART:16010101T030000\nEND:VTIMEZONE\nBEGIN:VEVENT',
      'SUMMARY:Drill\\, all ha\n nds\nDTSTART;TZID=Europe/Oslo:20250304T090000\nDURATION:PT1H30M',
      'RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=3\nATTENDEE;CN="Ben: deck";PARTSTAT=ACCEPTED:mailto:ben@harbour.example',
      'DESCRIPTION:Come\nBEGIN:VALARM\nSUMMARY:Bell\nEND:VALARM\nEND:VEVENT\nEND:VCALENDAR',
    ].join('\n');
    const alternatives = multipart('alternative', plain('Come'), encoded('text/calendar', calendar));
    const { body, losses } = await readMail(
      eml(multipart('mixed', alternatives, attached('a.ics', calendar, 'application/ics'))),
    );
    expect(body.split(/\\?\n+/)).toEqual([
      'Come',
      '> **Invitation:** Drill, all hands',
      '> **When:** Tue, 4 Mar 2025 09:00 to 10:30 (Europe/Oslo)',
      '> **Repeats:** every 2 weeks, 3 times',
      '> **Attendees:** Ben: deck \\<ben@harbour.example> (accepted)',
    ]);
    expect(losses).toEqual([]);
  });

  it('shows all of a delivery report', async () => {
    const status = part({ 'Content-Type': 'message/delivery-status' }, 'Action: failed\r\nStatus: 5.1.1');
    const returned = part({ 'Content-Type': 'text/rfc822-headers' }, 'Subject: Berth');
    expect(await bodyOf(multipart('report', plain('Not delivered'), status, returned))).toBe(
      'Not delivered\n\nAction: failed\\\nStatus: 5.1.1\n\nSubject: Berth',
    );
  });

  it('takes the body and the files out of winmail.dat', async () => {
    const parcel = winmail({ values: { 4115: Buffer.from('<b>Rich</b>') }, attachments: [['Grüße.txt', 'Inner']] });
    const file = eml(multipart('mixed', plain('Poor'), attached('winmail.dat', parcel, 'application/ms-tnef')));
    expect((await readMail(file, { attachments: true })).body).toBe('**Rich**\n\n# Grüße.txt\n\nInner');
    expect((await readMail(parcel)).body).toBe('**Rich**');
  });

  it('keeps a damaged winmail.dat as the file that it is', async () => {
    const parcel = winmail({ values: { 4096: 'Text' } }).subarray(0, -8);
    const { body, losses } = await readMail(eml(multipart('mixed', plain('Poor'), attached('winmail.dat', parcel))));
    expect([body, losses]).toMatchObject(['Poor', [{ message: expect.stringContaining('"winmail.dat"') }]]);
  });

  it('reads Apple’s .emlx without its length and properties', async () => {
    const message = eml(plain('Text\n'));
    const file = Buffer.from(`${message.length}    \n${message}<?xml version="1.0"?>\n<plist><dict/></plist>\n`);
    expect((await readMail(file)).body).toBe('Text');
  });

  it('reads a string, and lines that end in a carriage return', async () => {
    const source = 'From: a@harbour.example\rTo: b@harbour.example\rSubject: Grüße\r\rSchön';
    expect((await convert(source, { to: 'txt' })).text()).toMatch(/Grüße.*Schön/s);
  });
});
