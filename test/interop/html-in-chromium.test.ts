import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convertFile } from 'refolio';
import { expect, test } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { run } from '../helpers/programs.js';

test('the sample report prints from a browser, with its page break and without the links back from notes', async () => {
  const folder = scratchFolder();
  const [page, printed] = [join(folder, 'report.html'), join(folder, 'report.pdf')];
  await convertFile('samples/report.md', page);
  const flags = ['--headless', '--no-sandbox', '--disable-background-networking', '--no-pdf-header-footer'];
  run(
    'chromium',
    ...flags,
    `--user-data-dir=${join(folder, 'profile')}`,
    `--print-to-pdf=${printed}`,
    pathToFileURL(page).href,
  );
  const pages = run('pdftotext', '-layout', printed, '-').trimEnd().split('\f');
  expect(pages[0]).toMatch(/Old Town – Saltmarsh +6,210 +431,000/);
  expect(pages.at(-1).trimStart()).toMatch(/^Plan for 2027/);
  expect(pages.at(-1)).toMatch(/Cancelled sailings count as late\.\n/);
});
