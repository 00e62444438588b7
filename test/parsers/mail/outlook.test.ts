import CFB from 'cfb';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { attached, html, msg, multipart, packedRtf, readMail } from '../../helpers/mail.js';
import { solidPng } from '../../helpers/pictures.js';

const [CLASS, SUBJECT, TEXT, RTF, HTML] = [0x001a, 0x0037, 0x1000, 0x1009, 0x1013];
const [DATA, METHOD, NAME, CONTENT_ID] = [0x3701, 0x3705, 0x3707, 0x3712];
const note = (values, rest = {}) => msg({ values: { [CLASS]: 'IPM.Note', [SUBJECT]: 'Berth', ...values }, ...rest });
const linesOf = ({ head }) => head.split(/\\?\n+/).slice(1);

describe('an Outlook message', () => {
  it('has its people and its date, without the addresses of Exchange', async () => {
    const recipients = [
      { 3093: 1, 12289: 'Ben', 12291: '/O=HARBOUR/CN=BEN', 14846: 'ben@harbour.example' },
      { 3093: 2, 12289: 'Office', 12291: '/O=HARBOUR/CN=OFFICE' },
    ];
    const values = { 3098: 'Ines', 23809: 'ines@harbour.example', 57: new Date('2025-03-04T08:30Z') };
    expect(linesOf(await readMail(note(values, { recipients })))).toEqual([
      '**From:** Ines \\<ines@harbour.example>',
      '**To:** Ben \\<ben@harbour.example>',
      '**Cc:** Office',
      '**Date:** Tue, 4 Mar 2025 08:30 UTC',
    ]);
  });

  it.each([
    ['its own code page', { 16381: 949 }, '\x8c\x63\xb9\xe6', '똠방'],
    ['the one that goes with how it was sent', { 16350: 50220 }, '\x93\xfa\x96\x7b', '日本'],
    ['the one that they look like', {}, '\xc4\xee\xe1\xf0\xfb\xe9 \xe4\xe5\xed\xfc', 'Добрый день'],
  ])('has its ANSI strings in %s', async (_, page, ansi, text) => {
    const { head, body } = await readMail(note({ ...page, [SUBJECT]: { ansi }, [TEXT]: { ansi: `${ansi}\0` } }));
    expect([head, body]).toEqual([`# ${text}`, text]);
  });

  it('shows HTML with its pictures, which are no attachments', async () => {
    const values = { [TEXT]: 'Poor', [HTML]: Buffer.from('<p>\xe0<img src="cid:a@b"></p>', 'latin1'), 16350: 1251 };
    const attachments = [{ [NAME]: 'a.png', [CONTENT_ID]: 'a@b', [DATA]: solidPng() }];
    const { body, warnings } = await readMail(note(values, { attachments }));
    expect([body, warnings]).toEqual([expect.stringMatching(/^а!\[\]\(data:image\/png/), []]);
  });

  it('shows compressed RTF', async () => {
    const rtf = packedRtf(`{\\rtf1\\ansi ${' '.repeat(5000)}{\\b Rich}\\par}`);
    expect((await readMail(note({ [TEXT]: 'Poor', [RTF]: rtf }))).body).toBe('**Rich**');
  });

  it('shows the HTML that RTF wraps, with its pictures', async () => {
    const rtf = '{\\rtf1\\ansi\\fromhtml1 {\\*\\htmltag <h2>}Rich{\\*\\htmltag </h2><img src="cid:a@b">}}';
    const attachments = [{ [NAME]: 'a.png', [CONTENT_ID]: 'a@b', [DATA]: solidPng() }];
    const { body, warnings } = await readMail(note({ [RTF]: packedRtf(rtf) }, { attachments }));
    expect([body, warnings]).toEqual([expect.stringMatching(/^## Rich\n\n!\[\]\(data:image\/png/), []]);
  });

  it('shows pasted pictures and the names of files at their places in RTF', async () => {
    const attachments = [
      { [NAME]: 'a.txt', [DATA]: Buffer.from('x'), 14091: 9 },
      { [METHOD]: 6, [DATA]: solidPng(), 14091: 2 },
    ];
    const rtf = packedRtf('{\\rtf1\\ansi A \\objattph  B \\objattph\\par}');
    const { head, body } = await readMail(note({ [RTF]: rtf }, { attachments }));
    expect([head, body]).toEqual([
      expect.stringMatching(/: ?\*\* a\.txt$/),
      expect.stringMatching(/^A !\[\]\(data:.* B \\?\[a\.txt\\?\]$/),
    ]);
  });

  it('falls back on its plain text where the RTF is damaged', async () => {
    const { body, losses } = await readMail(note({ [TEXT]: 'Poor', [RTF]: Buffer.alloc(20, 0xff) }));
    expect([body, losses]).toMatchObject(['Poor', [{ code: 'MESSAGE_DAMAGED' }]]);
  });

  it('gives a message inside it as an MSG file of its own', async () => {
    const inner = {
      values: { [SUBJECT]: 'Inner', [TEXT]: 'Old text' },
      attachments: [{ [NAME]: 'a.txt', [DATA]: Buffer.from('Deep') }],
    };
    const file = note({ [TEXT]: 'See' }, { attachments: [{ [METHOD]: 5, message: inner }] });
    expect((await readMail(file, { attachments: true })).body).toMatch(
      /# Inner\.msg\n\n## Inner.*Old text\n\n## a\.txt\n\nDeep$/s,
    );
    const [{ name, bytes }] = (await read(file)).document.attachments;
    const subject = CFB.find(CFB.read(bytes, { type: 'buffer' }), '/__substg1.0_0037001F').content;
    expect([name, Buffer.from(subject).toString('utf16le')]).toEqual(['Inner.msg', 'Inner']);
  });

  it('is read from its MIME where it is signed, and refused where it is encrypted', async () => {
    const mime = multipart('signed', html('<b>Signed</b>'), attached('smime.p7s', 'x', 'application/pkcs7-signature'));
    const holding = (kind, data) =>
      note({ [CLASS]: kind }, { attachments: [{ [NAME]: 'smime.p7m', [DATA]: Buffer.from(data) }] });
    expect(await readMail(holding('IPM.Note.SMIME.MultipartSigned', mime))).toMatchObject({
      head: '# Berth',
      body: '**Signed**',
    });
    await expect(read(holding('IPM.Note.SMIME', 'secret'))).rejects.toMatchObject({ code: 'ENCRYPTED' });
  });
});

describe('other Outlook items', () => {
  it('show the time and place of an appointment', async () => {
    const named = [0x820d, 0x820e, 0x8208].map((id) => [0x62002, id]);
    const values = { 32768: new Date('2025-03-04T08:00Z'), 32769: new Date('2025-03-04T09:15Z'), 32770: 'Pier 2' };
    expect(linesOf(await readMail(note({ [CLASS]: 'IPM.Appointment', ...values }, { named })))).toEqual([
      '**When:** Tue, 4 Mar 2025 08:00 to 09:15 (UTC)',
      '**Where:** Pier 2',
    ]);
  });

  it('show the details of a contact', async () => {
    const values = { [CLASS]: 'IPM.Contact', 14870: 'Harbour Ltd', 14876: '555 0101', 32768: 'ben@harbour.example' };
    expect(linesOf(await readMail(note(values, { named: [[0x62004, 0x8083]] })))).toEqual([
      '**Company:** Harbour Ltd',
      '**Email:** ben@harbour.example',
      '**Mobile:** 555 0101',
    ]);
  });

  it('are reported where their kind is not known', async () => {
    expect((await readMail(note({ [CLASS]: 'IPM.DistList' }))).losses).toMatchObject([{ code: 'CONTENT_UNKNOWN' }]);
  });
});

describe('a damaged MSG file', () => {
  const file = note({ [TEXT]: 'Text '.repeat(2000) });

  it('comes to an end where a chain of sectors does not', async () => {
    const looped = Buffer.from(file);
    const [directory, table] = [looped.readInt32LE(48), (looped.readInt32LE(76) + 1) * 512];
    looped.writeInt32LE(directory, table + directory * 4);
    await expect(read(looped, { from: 'msg' })).rejects.toThrow(/compound file|damaged/);
  });

  it('is refused where a stream claims gigabytes', async () => {
    const claiming = Buffer.from(file);
    claiming.writeUInt32LE(2 ** 32 - 1, claiming.indexOf('__substg1.0_1000001F', 0, 'utf16le') + 120);
    await expect(read(claiming)).rejects.toMatchObject({ code: 'MALFORMED_INPUT' });
  });
});
