// Tells text that is for programs from text that is for people.

/** What the input is, and the name by which a block of code says so. */
export interface SourceKind {
  name: string;
  language?: string;
}

const BY_START: [RegExp, SourceKind][] = [
  [/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/, { name: 'JSON data', language: 'json' }],
  [/^\s*(<\?xml\s|<[\w:.-]+\s[^<>]*\bxmlns\b)/, { name: 'XML data', language: 'xml' }],
  [/^\s*BEGIN:V(CALENDAR|CARD)\r?\n/, { name: 'a calendar or a contact card' }],
  [/^%!(PS|\r?\n)/, { name: 'PostScript' }],
  [/^(%[^\n]*\n|\s)*\\documentclass\b/, { name: 'LaTeX source', language: 'latex' }],
  [/^(#! ?\/|<\?php\b)/, { name: 'a program' }],
  [/^\s*-----BEGIN (?!PGP SIGNED MESSAGE)[A-Z ]+-----/, { name: 'a key or an encrypted message' }],
  [/^\s*(data:[\w/+.-]+;base64,)?(?=.*[a-z])(?=.*[A-Z])([A-Za-z\d+/]\r?\n?){200}/, { name: 'base64 data' }],
];

const BY_EXTENSION: [extensions: string, name: string][] = [
  ['xml xsd xsl xslt plist rss atom kml gpx yaml yml toml ini cfg conf properties ipynb geojson ndjson', 'data'],
  ['slk dif dxf reg url diff patch', 'data'],
  ['ics vcs vcf', 'a calendar or a contact card'],
  ['tex rst adoc asciidoc textile org typ ps eps', 'the source of a document'],
  ['js mjs cjs jsx ts tsx py rb php java kt swift go rs c h cc cpp hpp cs vb pl lua r scala', 'a program'],
  ['sh bash zsh bat cmd ps1 sql css scss less vue svelte dart gradle', 'a program'],
];

const XML_DECLARATION = /^\s*<\?xml\s+version/;
const HTML_MARK = /<(!doctype html|html)[\s>]|xmlns=["']http:\/\/www\.w3\.org\/1999\/xhtml/i;

/** DocBook, JATS and exports of tables start with `article`, `section` or `table`, as a piece of HTML may. */
export function isXmlButNoHtml(start: string, extension: string): boolean {
  return (extension === 'xml' || XML_DECLARATION.test(start)) && !HTML_MARK.test(start);
}

/** `extension` has no dot. */
export function recogniseSource(start: string, extension: string): SourceKind | undefined {
  const named = BY_EXTENSION.find(([extensions]) => extensions.split(' ').includes(extension));
  const seen = BY_START.find(([pattern]) => pattern.test(start))?.[1];
  return named ? { name: seen?.name ?? named[1], language: seen?.language ?? extension } : seen;
}
