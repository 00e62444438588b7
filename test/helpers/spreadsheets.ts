// OpenDocument spreadsheets put together from the few rows that a test needs.
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { zip } from './packages.js';

const MEDIA_TYPE = 'application/vnd.oasis.opendocument.spreadsheet';
const NAMESPACES = declareNamespaces(
  ...'office style text table draw fo svg xlink number chart form dc loext calcext'.split(' '),
);

export const element = (name, attributes = '', content = '') =>
  `<${name}${attributes && ` ${attributes}`}${content ? `>${content}</${name}>` : '/>'}`;

export const cell = (attributes, text = '') =>
  element('table:table-cell', attributes, text && `<text:p>${text}</text:p>`);

export const number = (value, attributes = '', text = '') =>
  cell(`${attributes && `${attributes} `}office:value-type="float" office:value="${value}"`, text);

/** A value is a number, a text, `null` for a gap, or a cell's markup. */
function cellXml(value) {
  if (value === null) return cell('');
  if (typeof value === 'number') return number(value, '', String(value));
  return value.startsWith('<table:') ? value : cell('office:value-type="string"', value);
}

export const row = (values, attributes = '') =>
  element('table:table-row', attributes, (values.length > 0 ? values : [null]).map(cellXml).join(''));

/** Each part is a row's values, or markup. */
export const sheet = (parts, name = 'Fares', attributes = '') =>
  element(
    'table:table',
    `table:name="${name}"${attributes && ` ${attributes}`}`,
    parts.map((part) => (Array.isArray(part) ? row(part) : part)).join(''),
  );

/** `groups` are the attributes of its properties, such as `{ text: 'fo:font-weight="bold"' }`. */
export const style = (name, family, groups = {}, attributes = '', more = '') =>
  element(
    'style:style',
    `style:name="${name}" style:family="${family}" ${attributes}`,
    Object.entries(groups)
      .map(([group, properties]) => element(`style:${group}-properties`, `${properties}`))
      .join('') + more,
  );

const bodyXml = (body) => `<office:body><office:spreadsheet>${body}</office:spreadsheet></office:body>`;

export const flatSpreadsheet = (body, { styles = '', masters = '' } = {}) =>
  Buffer.from(
    `<?xml version="1.0"?><office:document${NAMESPACES} office:mimetype="${MEDIA_TYPE}">` +
      `<office:automatic-styles>${styles}</office:automatic-styles><office:master-styles>${masters}</office:master-styles>` +
      `${bodyXml(body)}</office:document>`,
  );

/** `change` may alter the markup of the content. */
export function spreadsheet(body, { styles = '', files = {}, change = (xml) => xml } = {}) {
  const content = `<office:automatic-styles>${styles}</office:automatic-styles>${bodyXml(body)}`;
  return zip({
    mimetype: MEDIA_TYPE,
    'content.xml': change(`<office:document-content${NAMESPACES}>${content}</office:document-content>`),
    ...files,
  });
}

/** A chart in a frame, for a flat file. `rows` are those of its own table. */
export function chartFrame(kind, plot, rows, { styles = '', parts = '' } = {}) {
  const table = rows
    ? sheet([`<table:table-rows>${rows.map((values) => row(values)).join('')}</table:table-rows>`], 'local-table')
    : '';
  const chart = `<chart:chart chart:class="chart:${kind}">${parts}<chart:plot-area chart:style-name="plot">${plot}</chart:plot-area>${table}</chart:chart>`;
  const object = `<office:automatic-styles>${styles}</office:automatic-styles><office:body><office:chart>${chart}</office:chart></office:body>`;
  return `<draw:frame svg:x="0pt" svg:y="100pt" svg:width="300pt" svg:height="200pt"><draw:object><office:document>${object}</office:document></draw:object></draw:frame>`;
}
