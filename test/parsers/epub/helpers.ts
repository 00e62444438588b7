import { convert } from 'refolio';
import { book, chapter } from '../../helpers/books.js';

export async function convertBook(bytes, to = 'md') {
  const result = await convert(bytes, { to, render: to === 'md' ? { frontMatter: false } : {} });
  const losses = result.warnings.filter(({ loss }) => loss).map(({ code }) => code);
  return { result, losses, text: to === 'md' ? result.text().trim() : '' };
}

export const markdownOf = async (files, options?) => (await convertBook(book(files, options))).text;

/** The chapters are `1.xhtml`, `2.xhtml` and so on. */
export const chapters = (...bodies) =>
  Object.fromEntries(bodies.map((body, index) => [`${index + 1}.xhtml`, chapter(body)]));
