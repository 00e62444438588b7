import { convert } from 'refolio';
import { read } from '../../helpers/documents.js';
import { runsIn, textIn } from '../../helpers/lowered.js';

export { runsIn, textIn };

export const readHtml = (html, parse = {}, options = {}) => read(html, { from: 'html', parse, ...options });

export async function markdownOf(html, parse = {}) {
  const result = await convert(html, { from: 'html', to: 'md', parse });
  return result
    .text()
    .replace(/^---\n.*?\n---\n/s, '')
    .trim();
}

/** A page whose text is 400pt wide and 600pt high. */
export function readStyled(css, body, options = {}) {
  const paper = '@page { size: 500pt 700pt; margin: 50pt } body, p { margin: 0 }';
  return readHtml(`<!doctype html><style>${paper} ${css}</style>${body}`, {}, options);
}

/** The looks of the first paragraph, with those that it takes from the body's style. */
export async function looksOf(css, body = '<p>Text</p>') {
  const { document, blocks } = await readStyled(css, body);
  return { ...document.styles.body, ...blocks[0].style };
}

/** What the cascade gave the element of the first block with text. */
export async function lookOf(css, body) {
  return (await readStyled(css, body)).blocks.find(textIn).css.at(-1).look;
}

export const readThemed = (css, body) => readHtml(`<meta name=generator content=refolio>${body}`, { css });
export const themedLooksOf = async (css) => (await readThemed(css, '<p>Text')).blocks[0].style;

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
