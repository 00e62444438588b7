import { part, relationships, zip } from '../../helpers/packages.js';

const ROOTS = { fontTable: 'w:fonts' };

/** Further keys, such as `styles` or `footnotes`, give the content of the part of that name. */
export function docx(body, { related = [], files = {}, ...sideParts } = {}) {
  const names = Object.keys(sideParts);
  return zip({
    '_rels/.rels': relationships([['main', 'officeDocument', 'word/document.xml']]),
    'word/document.xml': part('w:document', `<w:body>${body}</w:body>`),
    'word/_rels/document.xml.rels': relationships([...names.map((name) => [name, name, `${name}.xml`]), ...related]),
    ...Object.fromEntries(names.map((name) => [`word/${name}.xml`, part(ROOTS[name] ?? `w:${name}`, sideParts[name])])),
    ...files,
  });
}

export const run = (content, properties = '') => `<w:r><w:rPr>${properties}</w:rPr>${content}</w:r>`;
export const r = (text, properties = '') => run(`<w:t xml:space="preserve">${text}</w:t>`, properties);

/** `content` is markup, or else the text of one run. */
export const p = (content, properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${content === '' || content.startsWith('<') ? content : r(content)}</w:p>`;

export const val = (name, value) => `<w:${name} w:val="${value}"/>`;
export const styled = (id, content) => p(content, val('pStyle', id));
export const style = (id, name, content = '', type = 'paragraph') =>
  `<w:style w:type="${type}" w:styleId="${id}">${val('name', name)}${content}</w:style>`;

export const numbered = (id, depth = 0) => `<w:numPr>${val('ilvl', depth)}${val('numId', id)}</w:numPr>`;
export const level = (depth, format, text, more = '') =>
  `<w:lvl w:ilvl="${depth}">${val('numFmt', format)}${val('lvlText', text)}${more}</w:lvl>`;
export const instance = (id, definition, overrides = '') =>
  `<w:num w:numId="${id}">${val('abstractNumId', definition)}${overrides}</w:num>`;
export const list = (id, ...levels) =>
  `<w:abstractNum w:abstractNumId="${id}">${levels.join('')}</w:abstractNum>${instance(id, id)}`;

export const tc = (content, properties = '') =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${content.startsWith('<') ? content : p(content)}</w:tc>`;
export const tr = (cells, properties = '') =>
  `<w:tr><w:trPr>${properties}</w:trPr>${cells.map((cell) => (cell.startsWith('<') ? cell : tc(cell))).join('')}</w:tr>`;
export const tbl = (rows, properties = '', widths = []) => {
  const grid = widths.map((width) => `<w:gridCol w:w="${width}"/>`).join('');
  return `<w:tbl><w:tblPr>${properties}</w:tblPr><w:tblGrid>${grid}</w:tblGrid>${rows.join('')}</w:tbl>`;
};

export const mark = (type, content = '') => run(`<w:fldChar w:fldCharType="${type}">${content}</w:fldChar>`);
export const instruction = (text) => run(`<w:instrText xml:space="preserve">${text}</w:instrText>`);
export const field = (code, result) => mark('begin') + instruction(code) + mark('separate') + result + mark('end');
export const bookmark = (name) => `<w:bookmarkStart w:id="1" w:name="${name}"/><w:bookmarkEnd w:id="1"/>`;
export const control = (content) =>
  `<w:sdt><w:sdtPr>${val('alias', 'Name')}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;

/** A frame of 100 by 50 points. With `position` it floats. */
export function drawing(graphic, { description = '', position = '' } = {}) {
  const tag = position ? 'wp:anchor' : 'wp:inline';
  return `<w:drawing><${tag}>${position}<wp:extent cx="1270000" cy="635000"/><wp:docPr id="1" descr="${description}"/>
    <a:graphic><a:graphicData>${graphic}</a:graphicData></a:graphic></${tag}></w:drawing>`;
}
export const picture = (id, more = '') =>
  `<pic:pic><pic:blipFill><a:blip r:embed="${id}"/>${more}</pic:blipFill></pic:pic>`;
