// What an output shows, read back with independent libraries.
import { parse as parseHtml } from 'parse5';
import { renderToString } from 'refolio';
import { textIn } from './html.js';
import { writtenDocx, writtenPptx } from './office-files.js';
import { typeset } from './typeset.js';

const FRAGMENT = { render: { fragment: true } };

const withoutData = (markdown) => markdown.replace(/;base64,[\w+/=]+/g, '');
/** The paragraph that anchors a text box would repeat the box's text. */
const holdsNoParagraph = (paragraph) => !paragraph.one('w:p');
const tenths = (value) => Math.round(value * 10) / 10;
const linesIn = (text) =>
  text
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter(Boolean);

/** Each piece of text in the PDF, as `[page, x, y, size, text]`. */
export async function placedTexts(document) {
  const { texts } = await typeset(document);
  return texts.map(({ page, x, y, size, text }) => [page, tenths(x), tenths(y), tenths(size), text]);
}

/** By format: the lines of text that the document gives there. */
export const SHOWN_LINES = {
  md: async (document) => linesIn(withoutData(await renderToString(document, 'md'))),
  txt: async (document) => linesIn(await renderToString(document, 'txt')),
  html: async (document) => linesIn(textIn(parseHtml(await renderToString(document, 'html', FRAGMENT)))),
  docx: async (document) =>
    (await writtenDocx(document)).paragraphs.filter(holdsNoParagraph).flatMap(({ text }) => linesIn(text)),
  pptx: async (document) =>
    (await writtenPptx(document)).slides.flatMap(({ title = '', lines }) => linesIn([title, ...lines].join('\n'))),
};
