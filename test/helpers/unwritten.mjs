// Inputs in the formats that refolio reads but does not write, for the fuzzer and the benchmarks.
import CFB from 'cfb';
import { packBits, tiff } from './tiffs.mjs';

const FAX_ROWS = 200;
const inLines = (bytes) => Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\r\n');

function multipart(kind, parts) {
  const pieces = parts.map(
    ([headers, body]) => `--${kind}\r\n${headers}\r\nContent-Transfer-Encoding: base64\r\n\r\n${inLines(body)}\r\n`,
  );
  return `MIME-Version: 1.0\r\nContent-Type: multipart/${kind}; boundary="${kind}"\r\n\r\n${pieces.join('')}--${kind}--\r\n`;
}

const HEADERS = [
  'From: =?utf-8?Q?Harbour_=C3=98ffice?= <office@example.org>',
  'To: crew@example.org, "Pier, North" <pier@example.org>',
  'Date: Tue, 04 Mar 2025 09:30:00 +0100',
  'Subject: =?iso-8859-1?B?U2FpbGluZ3M=?=',
  '',
].join('\r\n');

export function eml(html) {
  const attachment = [
    `Content-Type: text/csv\r\nContent-Disposition: attachment; filename*=utf-8''tides.csv`,
    'a,b\n1,2',
  ];
  return HEADERS + multipart('mixed', [['Content-Type: text/html; charset=utf-8', html], attachment]);
}

/** A message for each paragraph of the text. */
export function mbox(text) {
  const envelope = 'From office@example.org Tue Mar  4 09:30:00 2025\r\n';
  const type = 'Content-Type: text/plain; charset=utf-8; format=flowed\r\n';
  return text
    .split('\n\n')
    .map((paragraph) => `${envelope}${HEADERS}${type}\r\n${paragraph.replace(/^From /gm, '>From ')}\r\n\r\n`)
    .join('');
}

export function mhtml(html) {
  const part = (name, type, body) => [`Content-Type: ${type}\r\nContent-Location: https://example.org/${name}`, body];
  const page = part('', 'text/html; charset=utf-8', `${html}<link rel="stylesheet" href="a.css"><img src="a.gif">`);
  return multipart('related', [page, part('a.css', 'text/css', 'h1 { color: teal }'), part('a.gif', 'image/gif', GIF)]);
}

export function msg(html) {
  const file = CFB.utils.cfb_new();
  const add = (path, content) => CFB.utils.cfb_add(file, path, content);
  const wide = (text) => Buffer.from(text, 'utf16le');
  add('/__properties_version1.0', Buffer.alloc(32));
  add('/__substg1.0_001A001F', wide('IPM.Note'));
  add('/__substg1.0_0037001F', wide('Sailings'));
  add('/__substg1.0_0C1A001F', wide('Harbour Office'));
  add('/__substg1.0_10130102', Buffer.from(html));
  add('/__recip_version1.0_#00000000/__substg1.0_3001001F', wide('Crew'));
  add('/__attach_version1.0_#00000000/__substg1.0_3707001F', wide('tides.csv'));
  add('/__attach_version1.0_#00000000/__substg1.0_37010102', Buffer.from('a,b\n1,2'));
  return Buffer.from(CFB.write(file, { type: 'buffer' }));
}

/** A flat ODP, whose slides each have a title and a list. */
export function odp(slideCount) {
  const spaces = {
    office: 'office',
    draw: 'drawing',
    text: 'text',
    presentation: 'presentation',
    svg: 'svg-compatible',
  };
  const names = Object.entries(spaces).map(
    ([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  const frame = (kind, y, text) =>
    `<draw:frame presentation:class="${kind}" svg:x="1cm" svg:y="${y}cm" svg:width="20cm" svg:height="3cm"><draw:text-box>${text}</draw:text-box></draw:frame>`;
  const list = `<text:list>${'<text:list-item><text:p>High water at noon</text:p></text:list-item>'.repeat(5)}</text:list>`;
  const slide = (_, index) =>
    `<draw:page>${frame('title', 1, `<text:p>Day ${index}</text:p>`)}${frame('outline', 5, list)}</draw:page>`;
  const body = `<office:body><office:presentation>${Array.from({ length: slideCount }, slide).join('')}</office:presentation></office:body>`;
  return `<office:document ${names.join(' ')} office:mimetype="application/vnd.oasis.opendocument.presentation">${body}</office:document>`;
}

/** Pages in group 4, each with a bar of its own length. */
export function fax(pageCount) {
  const bar = (rows) => packBits(`001 0111 10 1 ${'111'.repeat(rows)} 0001 1 ${'1'.repeat(FAX_ROWS)}`);
  const fields = { width: 1728, height: FAX_ROWS, photometric: 0, compression: 4, across: 204, down: 98 };
  return tiff(Array.from({ length: pageCount }, (_, index) => ({ ...fields, data: bar(index % FAX_ROWS) })));
}

export function svg(labelCount) {
  const label = (_, index) => `<text x="10" y="${20 + index}">Pier <tspan fill="teal">${index}</tspan></text>`;
  const labels = Array.from({ length: labelCount }, label).join('');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100"><path d="M0 0h200v100z"/>${labels}</svg>`;
}

/** One red pixel each. */
export const GIF = Buffer.from('47494638396101000100800000ff00000000002c00000000010001000002024401003b', 'hex');
export const BMP = Buffer.from('424d1e000000000000001a0000000c00000001000100010018000000ff00', 'hex');
