import { join } from 'node:path';
import { convert, open, textOf } from 'refolio';
import { describe, expect, it } from 'vitest';
import { read } from '../../helpers/documents.js';
import { scratchFolder } from '../../helpers/folders.js';
import { attached, eml, encoded, html, mbox, multipart, part, plain, readMail } from '../../helpers/mail.js';
import { solidPng } from '../../helpers/pictures.js';

const at = (address) => ({ 'Content-Location': address });
const archive = (...parts) =>
  Buffer.from(`From: <Saved by Blink>\r\nSubject: Saved\r\n${multipart('related', ...parts)}`, 'latin1');

describe('a mailbox', () => {
  const message = (Subject, text = 'Text', headers = {}) => eml(plain(text), { Subject, ...headers });

  it.each(['\n', '\r\n'])('has a section for each message, with lines that end in %j', async (end) => {
    const text = 'A\n\n>From the quay\n\nFrom noon 12:30 on\nit rains';
    const file = mbox(message('One', text), message('Two')).toString().replace(/\r?\n/g, end);
    const { document } = await read(Buffer.from(file));
    expect(document.sections.map(({ blocks }) => textOf(blocks[0]))).toEqual(['One', 'Two']);
    expect(textOf(document.sections[0].blocks.slice(3))).toBe('A\nFrom the quay\nFrom noon 12:30 on\nit rains');
  });

  it('puts each message’s attachments right after it', async () => {
    const first = eml(multipart('mixed', plain('x'), attached('a.txt', 'y')), { Subject: 'One' });
    const { markdown } = await readMail(mbox(first, message('Two')), { attachments: true });
    expect(markdown.match(/^# .*/gm)).toEqual(['# One', '# a.txt', '# Two']);
  });

  it('reads on past a bad message and a deleted one', async () => {
    const file = mbox(
      message('One'),
      Buffer.from('Junk: x\n\nx'),
      message('Gone', 'x', { 'X-Mozilla-Status': '0009' }),
      message('Four'),
    );
    const { markdown, warnings } = await readMail(file);
    expect(markdown.match(/^# .*/gm)).toEqual(['# One', '# Four']);
    expect(warnings).toMatchObject([
      { code: 'MESSAGE_UNREADABLE', loss: true, location: 'message 2' },
      { code: 'MESSAGE_DELETED', loss: false },
    ]);
  });

  it('keeps the links of each message within it', async () => {
    const linked = eml(html('<p><a href="#end">Go</a></p><h2 id="end">End</h2>'));
    const text = (await convert(mbox(linked, linked), { to: 'html' })).text();
    const targets = Array.from(text.matchAll(/href="#([^"]+)"/g), ([, id]) => id);
    expect(targets.map((id) => text.split(`id="${id}"`).length)).toEqual([2, 2]);
    expect(targets[0]).not.toBe(targets[1]);
  });
});

describe('a web archive', () => {
  const page = html(
    '<title>Rota</title><link rel="stylesheet" href="css/a.css"><p class="no">Hidden</p><p><a href="../b">Next</a><img src="logo.png"></p>',
    at('https://harbour.example/crew/rota'),
  );
  const file = archive(
    page,
    encoded('text/css', '.no { display: none }', at('https://harbour.example/crew/css/a.css')),
    encoded('image/png', solidPng(), at('https://harbour.example/crew/logo.png')),
  );

  it('is the page that it holds, with its title, sheets, pictures and links', async () => {
    const { markdown, warnings } = await readMail(file);
    expect([markdown, warnings]).toEqual([
      expect.stringMatching(/^\[Next\]\(https:\/\/harbour.example\/b\)!\[\]\(data:image\/png[^\n]*$/),
      [],
    ]);
    expect((await read(file)).document.metadata).toEqual({ title: 'Rota' });
  });

  it('has the frames that Internet Explorer saves without their type', async () => {
    const address = 'https://harbour.example/tides';
    const frame = encoded('application/octet-stream', '<HTML><BODY>High water</BODY></HTML>', at(address));
    const { markdown, warnings } = await readMail(archive(html(`<iframe src="${address}"></iframe>`), frame));
    expect([markdown, warnings]).toEqual(['High water', []]);
  });

  it('from Confluence has its title on the page of its text', async () => {
    const style = '<style>@page Section1 { size: 8.5in 11in } div.Section1 { page: Section1 }</style>';
    const exported = archive(html(`${style}<h1>Rota</h1><div class="Section1">Monday</div>`));
    const { blocks } = await read((await convert(exported, { to: 'pdf' })).bytes);
    expect(blocks.map(({ page: number }) => number)).toEqual([1, 1]);
  });

  it('from Word has each picture of a shape once, and the signs of symbol fonts', async () => {
    const shape = (id) => `<v:shape id="${id}" alt="Quay" style="width:30pt"><v:imagedata src="a.png"/></v:shape>`;
    const body = `${shape('one')}${shape('two')}<img v:shapes="two" alt="Pier" src="a.png">`;
    const saved = html(`${body}<p>Just so <span style="font-family:Wingdings">J</span>`);
    const { markdown, warnings } = await readMail(archive(saved, encoded('image/png', solidPng(), at('a.png'))));
    expect([markdown.replace(/\(data:.*?\)/g, ''), warnings]).toEqual(['![Quay]![Pier]\n\nJust so ☺', []]);
  });

  it('takes the options of HTML', async () => {
    expect((await readMail(file, { css: 'img, a { display: none } .no { display: block }' })).markdown).toBe('Hidden');
  });

  it.each(['a.doc', 'a.xls', 'a.html', 'a.mht', 'a'])('is read under the name %s', async (name) => {
    expect(textOf(await open(join(scratchFolder({ [name]: file }), name)))).toBe('Next');
  });

  it('has its frames in place, and frames that hold each other once', async () => {
    const frame = (id, inner) =>
      html(`<p>Frame ${id}</p><iframe src="cid:${inner}"></iframe>`, { 'Content-ID': `<${id}>` });
    const main = html('<p>Before</p><iframe src="cid:a"></iframe><iframe hidden src="cid:c"></iframe><p>After</p>');
    const { markdown, warnings } = await readMail(archive(main, frame('a', 'b'), frame('b', 'a'), frame('c', 'c')));
    expect([markdown, warnings]).toEqual(['Before\n\nFrame a\n\nFrame b\n\nAfter', []]);
  });

  it('has the frames of a frameset in order', async () => {
    const main = html(
      '<frameset cols="20%,*"><frame src="a.htm"><frame src="b.htm"></frameset>',
      at('http://harbour.example/'),
    );
    const frames = ['b', 'a'].map((name) => html(`<p>Frame ${name}</p>`, at(`http://harbour.example/${name}.htm`)));
    expect((await readMail(archive(main, ...frames))).markdown).toBe('Frame a\n\nFrame b');
  });

  it('from Excel has a section for each sheet', async () => {
    const listed = (name, file) => `<x:Name>${name}</x:Name>\n<x:WorksheetSource HRef="a_files/${file}"/>`;
    const main = `<!--[if gte mso 9]>${listed('In &amp; out', 's1.htm')}${listed('Dues', 's2.htm')}<![endif]--><frameset></frameset>`;
    const sheet = (file, text) => html(`<table><tr><td>${text}</table>`, at(`file:///C:/1/a_files/${file}`));
    const { document } = await read(
      archive(html(main, at('file:///C:/1/a.htm')), sheet('s2.htm', 'Two'), sheet('s1.htm', 'One')),
    );
    expect(document.sections.map(({ name, blocks }) => [name, textOf(blocks)])).toEqual([
      ['In & out', 'One'],
      ['Dues', 'Two'],
    ]);
  });

  it('may be one part, or hold a picture unencoded', async () => {
    const alone = `MIME-Version: 1.0\r\n${html('<p>Alone</p>', at('file:///C:/a.htm'))}`;
    expect((await readMail(Buffer.from(alone))).markdown).toBe('Alone');
    const picture = part(
      { 'Content-Type': 'image/png', 'Content-Transfer-Encoding': 'binary', ...at('a.png') },
      solidPng(),
    );
    const { document } = await read(archive(html('<img src="a.png">'), picture));
    expect(Buffer.from(Object.values<{ bytes }>(document.assets)[0].bytes)).toEqual(Buffer.from(solidPng()));
  });
});

describe('detection', () => {
  it.each([
    'From: the harbour master\nTo: all crews\nSubject: Tides\nDate: 4 March\n\nMind the ebb.',
    'Subject: Tides\n\nMind the ebb.',
    'From: ines@harbour.example\nis where the notices come from.',
    'From the quay at 09:30 we saw it.\nNote: it rained.\n\nThe end.',
    'Date: 4 Mar 2025 09:30 GMT\nContent-Type: text/html\n\nMind the ebb.',
  ])('leaves prose alone: %j', async (text) => {
    expect((await convert(Buffer.from(text), { to: 'txt' })).text().trim()).toBe(text);
  });

  it.each(['a.msg', 'a.mbox', 'a.txt', 'a'])('finds a message under the name %s', async (name) => {
    const { metadata } = await open(join(scratchFolder({ [name]: eml(plain('# Text')) }), name));
    expect(metadata.title).toBe('Tide table');
  });

  it('finds a message whose first headers are long', async () => {
    const trace = 'Delivered-To: a@harbour.example\r\n'.concat('Received: from a\r\n\tby b\r\n'.repeat(600));
    expect((await readMail(Buffer.from(trace + eml(plain('Text'))))).body).toBe('Text');
  });

  it('refuses what is only named as mail', async () => {
    await expect(read('Dear Ben,\n\nhello.', { from: 'eml' })).rejects.toThrow('This is not mail');
  });
});
