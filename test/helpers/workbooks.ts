// Workbooks put together from the few rows that a test needs.
import { textOf } from 'refolio';
import { declareNamespaces, lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { relationships, zip } from './packages.js';

export const sheetPart = (root, content) =>
  `<${root} xmlns="${lookUpNamespace('x')}"${declareNamespaces('r', 'a', 'c', 'xdr')}>${content}</${root}>`;

/** A value is a number, a text, `null` for a gap, or `{ xml }` for all that follows a cell's address. */
function cellXml(value, address) {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  return `<c r="${address}" ${value.xml ?? `t="inlineStr"><is><t>${value}</t></is>`}</c>`;
}

export const styled = (style, value) => ({
  xml:
    typeof value === 'number' ? `s="${style}"><v>${value}</v>` : `s="${style}" t="inlineStr"><is><t>${value}</t></is>`,
});

export function sheetData(rows) {
  const each = rows.map((cells, row) => {
    const xml = cells.map((value, column) => cellXml(value, `${String.fromCharCode(65 + column)}${row + 1}`));
    return `<row r="${row + 1}">${xml.join('')}</row>`;
  });
  return `<sheetData>${each.join('')}</sheetData>`;
}

/** Style 1 is bold. The `formats`, each a code or the number of a built-in one, are the styles from 2 on. */
function stylesPart(formats) {
  const ids = formats.map((code, index) => (typeof code === 'number' ? code : 164 + index));
  const codes = formats.map((code, index) =>
    typeof code === 'number' ? '' : `<numFmt numFmtId="${ids[index]}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  return sheetPart(
    'styleSheet',
    `<numFmts>${codes.join('')}</numFmts><fonts><font/><font><b/></font></fonts>
     <cellXfs><xf/><xf fontId="1"/>${ids.map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs>`,
  );
}

/** Each sheet is its rows, or `{ name, rows, xml, before, after, state, related }`. */
export function workbook(sheets, { formats = [], strings = '', settings = '', files = {} } = {}) {
  const all = sheets.map((sheet, index) => ({
    name: `Sheet${index + 1}`,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const tabs = all.map(
    ({ name, state = 'visible' }, index) => `<sheet name="${name}" state="${state}" r:id="s${index}"/>`,
  );
  const parts = all.flatMap(({ rows = [], xml, before = '', after = '', related = [] }, index) => [
    [`xl/s${index}.xml`, xml ?? sheetPart('worksheet', before + sheetData(rows) + after)],
    [`xl/_rels/s${index}.xml.rels`, relationships(related)],
  ]);
  return zip({
    '_rels/.rels': relationships([['main', 'officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': sheetPart('workbook', `${settings}<sheets>${tabs.join('')}</sheets>`),
    'xl/_rels/workbook.xml.rels': relationships([
      ['styles', 'styles', 'styles.xml'],
      ['strings', 'sharedStrings', 'strings.xml'],
      ...all.map((_, index) => [`s${index}`, 'worksheet', `s${index}.xml`]),
    ]),
    'xl/styles.xml': stylesPart(formats),
    'xl/strings.xml': sheetPart('sst', strings),
    ...Object.fromEntries(parts),
    ...files,
  });
}

/** A table as rows of texts, and any other block as its text. */
export const shapeOf = (block) =>
  block.type === 'table' ? block.rows.map(({ cells }) => cells.map(({ blocks }) => textOf(blocks))) : textOf(block);
