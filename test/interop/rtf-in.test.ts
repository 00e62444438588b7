import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, convertFile } from 'refolio';
import { expect, test } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { libreOffice, run } from '../helpers/programs.js';

const TEXT = `# Fähren 港

Some **strong** and *stressed* words, a [link](https://example.com/) and a note.[^1]

1. First
   - Inner
2. Second

| Pier  | Riders |
| ----- | ------ |
| North | 12     |

[^1]: Counted at the ramp.
`;

async function readBack(rtf) {
  const result = await convert(rtf, { to: 'md', render: { frontMatter: false } });
  expect(result.warnings).toEqual([]);
  return result.text();
}

test('RTF that LibreOffice has saved reads as the text that it was made from', async () => {
  const folder = scratchFolder({ 'text.md': TEXT });
  await convertFile(join(folder, 'text.md'), join(folder, 'text.docx'));
  const text = await readBack(readFileSync(libreOffice(join(folder, 'text.docx'), 'rtf')));
  // LibreOffice does not mark a header row, so its bold stays.
  expect(text.replace(/\*\*(Pier|Riders)\*\*/g, '$1').replace(/([ -])\1+/g, '$1')).toBe(
    TEXT.replace(/([ -])\1+/g, '$1'),
  );
});

test("pandoc's RTF reads as the text that it was made from, with or without a header", async () => {
  const path = join(scratchFolder({ 'text.md': TEXT }), 'text.md');
  for (const flags of [[], ['--standalone']])
    expect(await readBack(run('pandoc', path, '-t', 'rtf', ...flags))).toBe(TEXT);
});
