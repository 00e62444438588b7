// Adds a format: headings as lines, indented two spaces to a level.
// refolio samples/report.md -t outline --config samples/outline-format.mjs
import { createDocument, textOf, walk } from 'refolio';

function parse({ bytes }) {
  const builder = createDocument();
  for (const line of new TextDecoder().decode(bytes).split(/\r?\n/)) {
    const depth = Math.floor(line.search(/\S/) / 2);
    if (depth >= 0) builder.heading(line.trim(), Math.min(depth + 1, 6));
  }
  return builder.build();
}

function render(document, _options, context) {
  const lines = [];
  walk(document, {
    block(block) {
      if (block.type === 'heading') lines.push(`${'  '.repeat(block.level - 1)}${textOf([block])}\n`);
      else context.warn('NOT_A_HEADING', 'An outline holds headings only.');
    },
  });
  return lines.join('');
}

export default { formats: [{ id: 'outline', name: 'Indented outline', parse, render }] };
