const OASIS = 'urn:oasis:names:tc:opendocument:xmlns';
export const NAMESPACES = [
  ...['office', 'style', 'text', 'table', 'meta', 'form', 'config'].map(
    (name) => `xmlns:${name}="${OASIS}:${name}:1.0"`,
  ),
  `xmlns:draw="${OASIS}:drawing:1.0" xmlns:fo="${OASIS}:xsl-fo-compatible:1.0" xmlns:svg="${OASIS}:svg-compatible:1.0"`,
  'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:dc="http://purl.org/dc/elements/1.1/"',
  'xmlns:loext="urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0"',
].join(' ');
export const MEDIA_TYPE = 'application/vnd.oasis.opendocument.text';

/** A flat file. */
export function odt(body, { meta = '', fonts = '', styles = '', automatic = '', masters = '' } = {}) {
  return Buffer.from(
    `<?xml version="1.0" encoding="UTF-8"?><office:document ${NAMESPACES} office:version="1.3" office:mimetype="${MEDIA_TYPE}">` +
      `<office:meta>${meta}</office:meta><office:font-face-decls>${fonts}</office:font-face-decls>` +
      `<office:styles>${styles}</office:styles><office:automatic-styles>${automatic}</office:automatic-styles>` +
      `<office:master-styles>${masters}</office:master-styles>` +
      `<office:body><office:text>${body}</office:text></office:body></office:document>`,
  );
}

export const content = (body, automatic = '') =>
  `<office:document-content ${NAMESPACES}><office:automatic-styles>${automatic}</office:automatic-styles>` +
  `<office:body><office:text>${body}</office:text></office:body></office:document-content>`;

const named = (name) => (name ? ` text:style-name="${name}"` : '');
export const p = (text, name = '') => `<text:p${named(name)}>${text}</text:p>`;
export const h = (text, level = 1, more = '') => `<text:h text:outline-level="${level}" ${more}>${text}</text:h>`;
export const span = (text, name) => `<text:span${named(name)}>${text}</text:span>`;
export const style = (name, family, properties = '', more = '') =>
  `<style:style style:name="${name}" style:family="${family}" ${more}>${properties}</style:style>`;
export const properties = (group, attributes, inner = '') =>
  `<style:${group}-properties ${attributes}>${inner}</style:${group}-properties>`;
export const list = (attributes, ...items) => `<text:list ${attributes}>${items.join('')}</text:list>`;
export const item = (inner, attributes = '') => `<text:list-item ${attributes}>${inner}</text:list-item>`;
export const table = (...rows) => `<table:table>${rows.join('')}</table:table>`;
export const row = (cells, attributes = '') => `<table:table-row ${attributes}>${cells}</table:table-row>`;
export const cell = (text, attributes = '') => `<table:table-cell ${attributes}>${p(text)}</table:table-cell>`;
export const note = (kind, text, citation = '<text:note-citation>1</text:note-citation>') =>
  `<text:note text:note-class="${kind}">${citation}<text:note-body>${p(text)}</text:note-body></text:note>`;
