// What a user's own renderer gets of a web page.
import { createConverter, validate, walk } from 'refolio';
import { expect } from 'vitest';

/** Text is 400pt wide and 600pt high. A letter is 6pt wide, and a line 15pt high. */
const SHEET = '@page { size: 500pt 700pt; margin: 50pt } body, p { margin: 0 } body { font: 10pt/1.5 "Courier New" }';

export async function lower(css, body = '<p>Text', transforms = []) {
  const seen = [];
  const render = (document) => String(seen.push(document));
  const converter = createConverter({ formats: [{ id: 'mine', render }], transforms });
  const html = `<!doctype html><style>${SHEET} ${css}</style>${body}`;
  const { warnings } = await converter.convert(html, { from: 'html', to: 'mine' });
  const [document] = seen;
  validate(document);
  expect(JSON.stringify(document)).not.toContain('"css":');
  const [section] = document.sections;
  return { document, section, blocks: section.blocks, first: section.blocks[0], warnings };
}

export function runsIn(blocks) {
  const runs = [];
  walk(blocks, { run: (run) => void runs.push(run) });
  return runs;
}

export const textIn = (block) =>
  runsIn([block])
    .map((run) => run.text ?? (run.field ? `{${run.field}}` : { lineBreak: '\n' }[run.type]))
    .join('');
