// Presentations put together from the few XML elements that a test needs. Lengths are points.
import { strToU8, zipSync } from 'fflate';
import { convert } from 'refolio';
import { declareNamespaces } from '../../../src/codecs/xml/namespaces.js';
import { read } from '../../helpers/documents.js';

const NAMESPACES = declareNamespaces(
  ...'office style text table draw fo svg presentation xlink dc meta config loext drawooo dr3d chart'.split(' '),
);
const TYPE = 'application/vnd.oasis.opendocument.presentation';
const LAYOUT =
  '<style:page-layout style:name="wide"><style:page-layout-properties fo:page-width="720pt" fo:page-height="405pt"/></style:page-layout>';
const DEFAULTS =
  '<style:default-style style:family="graphic"><style:text-properties fo:font-family="Arial" fo:font-size="20pt"/></style:default-style>';

export const p = (content, name?) => `<text:p${name ? ` text:style-name="${name}"` : ''}>${content}</text:p>`;
export const span = (content, name) => `<text:span text:style-name="${name}">${content}</text:span>`;
const paragraphs = (text) => (/^<text:(p|list)\b/.test(text) || text === '' ? text : p(text));
export const item = (content, more = '') => `<text:list-item ${more}>${paragraphs(content)}</text:list-item>`;
export const list = (name, ...items) => `<text:list text:style-name="${name}">${items.join('')}</text:list>`;
export const place = ([x, y, width, height] = [50, 100, 400, 200]) =>
  `svg:x="${x}pt" svg:y="${y}pt" svg:width="${width}pt" svg:height="${height}pt"`;
export const frame = (content, more = '', at?) => `<draw:frame ${place(at)} ${more}>${content}</draw:frame>`;
export const box = (text, more = '', at?) => frame(`<draw:text-box>${paragraphs(text)}</draw:text-box>`, more, at);
export const placeholder = (kind, text, at?) => box(text, `presentation:class="${kind}"`, at);
export const title = (text) => placeholder('title', text, [50, 10, 600, 60]);
export const slide = (content, more = '') => `<draw:page draw:master-page-name="main" ${more}>${content}</draw:page>`;
export const embedded = (bytes) => `<office:binary-data>${Buffer.from(bytes).toString('base64')}</office:binary-data>`;

/** `groups` are the attributes of each kind of properties, such as `{ text: 'fo:color="#ff0000"' }`. */
export function style(name, family, groups, parent = '') {
  const properties = Object.entries(groups).map(([group, stated]) => `<style:${group}-properties ${stated}/>`);
  const inherited = parent && `style:parent-style-name="${parent}"`;
  return `<style:style style:name="${name}" style:family="${family}" ${inherited}>${properties.join('')}</style:style>`;
}

/** Each level is a bullet, or the attributes of a number. It hangs by 20 points, and lies 30 further in than the last. */
export function listStyle(name, ...levels) {
  const written = levels.map((level, depth) => {
    const [kind, stated] = level.includes('=') ? ['number', level] : ['bullet', `text:bullet-char="${level}"`];
    const indents = `<style:list-level-properties text:space-before="${30 * depth}pt" text:min-label-width="20pt"/>`;
    return `<text:list-level-style-${kind} text:level="${depth + 1}" ${stated}>${indents}</text:list-level-style-${kind}>`;
  });
  return `<text:list-style style:name="${name}">${written.join('')}</text:list-style>`;
}

function buildParts(slides, { named = '', automatic = '', master = '', masterMore = '', layers = '', before = '' }) {
  const pages = slides.map((content) => (content.startsWith('<draw:page ') ? content : slide(content)));
  return {
    named: `<office:styles>${DEFAULTS}${named}</office:styles>`,
    automatic: `<office:automatic-styles>${LAYOUT}${automatic}</office:automatic-styles>`,
    masters: `<office:master-styles><draw:layer-set>${layers}</draw:layer-set><style:master-page style:name="main" style:page-layout-name="wide" ${masterMore}>${master}</style:master-page></office:master-styles>`,
    body: `<office:body><office:presentation>${before}${pages.join('')}</office:presentation></office:body>`,
  };
}

export function fodp(slides, parts = {}) {
  const { named, automatic, masters, body } = buildParts(slides, parts);
  const content = (parts.settings ?? '') + named + automatic + masters + body;
  return strToU8(
    `<?xml version="1.0"?><office:document${NAMESPACES} office:mimetype="${TYPE}">${content}</office:document>`,
  );
}

/** `files` are further members, as text or bytes. */
export function odp(slides, parts = {}, files = {}) {
  const { named, automatic, masters, body } = buildParts(slides, parts);
  const members = Object.entries({
    mimetype: TYPE,
    'content.xml': `<office:document-content${NAMESPACES}>${automatic}${body}</office:document-content>`,
    'styles.xml': `<office:document-styles${NAMESPACES}>${named}${automatic}${masters}</office:document-styles>`,
    ...files,
  });
  return zipSync(
    Object.fromEntries(members.map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data])),
  );
}

export const markdownOf = async (file, parse = {}) => (await convert(file, { to: 'md', parse })).text().trim();
export const sectionOf = async (content, parts = {}) => (await read(fodp([content], parts))).document.sections[0];
