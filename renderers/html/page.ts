import { asBuffer } from '../../src/codecs/bytes.js';
import { attribute, escapeHtml } from '../../src/codecs/html-markup.js';
import { cssString } from '../../src/html/css.js';
import { pageStyleSheet } from '../../src/html/style-sheet.js';
import type { Writer } from '../../src/html/writer.js';
import type { Document, Metadata } from '../../src/model/document.js';

export function writePage(body: string, firstHeading: string | undefined, writer: Writer): string {
  const { document, context } = writer;
  const { metadata } = document;
  const title = metadata.title || firstHeading || context.outputName?.replace(/\.[^.]*$/, '') || 'Document';
  return `<!doctype html>
<html${attribute('lang', metadata.language)}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="refolio">
<title>${escapeHtml(title)}</title>
${metaTags(metadata)}<style>
${fontFaces(document)}${pageStyleSheet(document, writer.looks)}</style>
</head>
<body>
<main>
${body}</main>
</body>
</html>
`;
}

/** Custom keys stay out: as `meta` names, some of them would instruct the browser or a search engine. */
function metaTags({ author, subject, description, keywords, created, modified }: Metadata): string {
  const named = {
    author,
    subject,
    description,
    keywords: keywords?.join(', '),
    'dcterms.created': created,
    'dcterms.modified': modified,
  };
  return Object.entries(named)
    .map(([name, value]) => (value ? `<meta name="${name}"${attribute('content', value)}>\n` : ''))
    .join('');
}

function fontFaces({ fonts = [], assets }: Document): string {
  const faces = fonts.map(({ family, asset, bold, italic }) => {
    const source = `src:url(data:font/ttf;base64,${asBuffer(assets[asset].bytes).toString('base64')})`;
    const variant = (bold ? 'font-weight:bold;' : '') + (italic ? 'font-style:italic;' : '');
    return `@font-face{font-family:${cssString(family)};${variant}${source}}\n`;
  });
  return faces.join('');
}
