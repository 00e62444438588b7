import { convert, renderToString } from 'refolio';

/** The result of writing a document, with its warnings and side files. */
export async function written(document, to, render = {}) {
  const result = await convert(await renderToString(document, 'json'), { from: 'json', to, render });
  return { text: result.text(), files: result.files, codes: result.warnings.map(({ code }) => code) };
}
