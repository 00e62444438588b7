const TRANSITIONAL = 'http://schemas.openxmlformats.org';
const STRICT = 'http://purl.oclc.org/ooxml';
const MICROSOFT = 'http://schemas.microsoft.com/office';
const OASIS = 'urn:oasis:names:tc:opendocument:xmlns';
const LIBREOFFICE = 'urn:org:documentfoundation:names:experimental';

/** Each prefix with its namespaces: first the one that is written, then those that mean the same when read. */
const NAMESPACES: Record<string, string[]> = {
  w: [`${TRANSITIONAL}/wordprocessingml/2006/main`, `${STRICT}/wordprocessingml/main`],
  x: [`${TRANSITIONAL}/spreadsheetml/2006/main`, `${STRICT}/spreadsheetml/main`],
  p: [`${TRANSITIONAL}/presentationml/2006/main`, `${STRICT}/presentationml/main`],
  a: [`${TRANSITIONAL}/drawingml/2006/main`, `${STRICT}/drawingml/main`],
  c: [`${TRANSITIONAL}/drawingml/2006/chart`, `${STRICT}/drawingml/chart`],
  dgm: [`${TRANSITIONAL}/drawingml/2006/diagram`, `${STRICT}/drawingml/diagram`],
  pic: [`${TRANSITIONAL}/drawingml/2006/picture`, `${STRICT}/drawingml/picture`],
  wp: [`${TRANSITIONAL}/drawingml/2006/wordprocessingDrawing`, `${STRICT}/drawingml/wordprocessingDrawing`],
  xdr: [`${TRANSITIONAL}/drawingml/2006/spreadsheetDrawing`, `${STRICT}/drawingml/spreadsheetDrawing`],
  m: [`${TRANSITIONAL}/officeDocument/2006/math`, `${STRICT}/officeDocument/math`],
  r: [`${TRANSITIONAL}/officeDocument/2006/relationships`, `${STRICT}/officeDocument/relationships`],
  custom: [`${TRANSITIONAL}/officeDocument/2006/custom-properties`, `${STRICT}/officeDocument/customProperties`],
  vt: [`${TRANSITIONAL}/officeDocument/2006/docPropsVTypes`, `${STRICT}/officeDocument/docPropsVTypes`],
  mc: [`${TRANSITIONAL}/markup-compatibility/2006`],
  rel: [`${TRANSITIONAL}/package/2006/relationships`],
  ct: [`${TRANSITIONAL}/package/2006/content-types`],
  cp: [`${TRANSITIONAL}/package/2006/metadata/core-properties`],
  dc: ['http://purl.org/dc/elements/1.1/'],
  rdf: ['http://www.w3.org/1999/02/22-rdf-syntax-ns#'],
  dcterms: ['http://purl.org/dc/terms/'],
  xsi: ['http://www.w3.org/2001/XMLSchema-instance'],
  w14: [`${MICROSOFT}/word/2010/wordml`],
  w15: [`${MICROSOFT}/word/2012/wordml`],
  wps: [`${MICROSOFT}/word/2010/wordprocessingShape`],
  wpg: [`${MICROSOFT}/word/2010/wordprocessingGroup`],
  wpc: [`${MICROSOFT}/word/2010/wordprocessingCanvas`],
  w16se: [`${MICROSOFT}/word/2015/wordml/symex`],
  p188: [`${MICROSOFT}/powerpoint/2018/8/main`],
  p14: [`${MICROSOFT}/powerpoint/2010/main`],
  a14: [`${MICROSOFT}/drawing/2010/main`],
  cx: [`${MICROSOFT}/drawing/2014/chartex`],
  dsp: [`${MICROSOFT}/drawing/2008/diagram`],
  asvg: [`${MICROSOFT}/drawing/2016/SVG/main`],
  v: ['urn:schemas-microsoft-com:vml'],
  o: ['urn:schemas-microsoft-com:office:office'],
  w10: ['urn:schemas-microsoft-com:office:word'],
  svg: ['http://www.w3.org/2000/svg', `${OASIS}:svg-compatible:1.0`],
  xlink: ['http://www.w3.org/1999/xlink'],
  office: [`${OASIS}:office:1.0`],
  style: [`${OASIS}:style:1.0`],
  text: [`${OASIS}:text:1.0`],
  table: [`${OASIS}:table:1.0`],
  draw: [`${OASIS}:drawing:1.0`],
  fo: [`${OASIS}:xsl-fo-compatible:1.0`],
  meta: [`${OASIS}:meta:1.0`],
  number: [`${OASIS}:datastyle:1.0`],
  presentation: [`${OASIS}:presentation:1.0`],
  chart: [`${OASIS}:chart:1.0`],
  dr3d: [`${OASIS}:dr3d:1.0`],
  form: [`${OASIS}:form:1.0`],
  config: [`${OASIS}:config:1.0`],
  manifest: [`${OASIS}:manifest:1.0`],
  drawooo: ['http://openoffice.org/2010/draw'],
  officeooo: ['http://openoffice.org/2009/office'],
  anim: [`${OASIS}:animation:1.0`],
  loext: [`${LIBREOFFICE}:office:xmlns:loext:1.0`],
  calcext: [`${LIBREOFFICE}:calc:xmlns:calcext:1.0`],
};

const PREFIXES = new Map(Object.entries(NAMESPACES).flatMap(([prefix, uris]) => uris.map((uri) => [uri, prefix])));

export function lookUpPrefix(namespace: string): string | undefined {
  return PREFIXES.get(namespace);
}

export function lookUpNamespace(prefix: string): string {
  return NAMESPACES[prefix][0];
}

/** The `xmlns` attributes for these prefixes, each with a space before it. */
export function declareNamespaces(...prefixes: string[]): string {
  return prefixes.map((prefix) => ` xmlns:${prefix}="${lookUpNamespace(prefix)}"`).join('');
}
