import { join } from 'node:path';
import { convertFile } from 'refolio';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { libreOffice, run } from '../helpers/programs.js';

describe.each(['odt', 'rtf'])('%s', (format) => {
  async function written(sample, render = {}) {
    const path = join(scratchFolder(), `written.${format}`);
    await convertFile(`samples/${sample}`, path, { render });
    return path;
  }

  test('LibreOffice numbers the lists, notes and pages', async () => {
    const path = await written('report.md', { footer: 'Page {page} of {pages}' });
    const text = run('pdftotext', '-layout', libreOffice(path, 'pdf'), '-').replace(/ +/g, ' ');
    for (const line of ['2. Add a 7:20', '1. Run it as a trial', '3. Hold fares', 'Measured when the ramp lifts']) {
      expect(text).toContain(line);
    }
    expect(text).toMatch(/Page (\d) of \1/);
  });

  test('LibreOffice sets the invoice on one page, in its capitals', async () => {
    const text = run('pdftotext', '-raw', libreOffice(await written('invoice.html'), 'pdf'), '-');
    expect(text.match(/\f/g)).toHaveLength(1);
    for (const line of ['INVOICE', 'QUANTITY', '2November2026']) expect(text.replaceAll(' ', '')).toContain(line);
  });

  test('pandoc finds the headings, lists, tables and notes', async () => {
    const html = run('pandoc', await written('report.md'), '--to', 'html', '--wrap', 'none');
    const headings = (page) => Array.from(page.matchAll(/<h2.*?<\/h2>/g), ([found]) => found.replace(/<[^>]*>/g, ''));
    expect(headings(html)).toEqual(headings(run('pandoc', 'samples/report.md', '--to', 'html', '--wrap', 'none')));
    expect(html).toMatch(/<li>(<p>)?(<[a-z]+>)*Add a 7:20/);
    expect(html).toContain('<td');
    expect(html).toMatch(/<li id="fn1".*Measured when the ramp lifts/);
  });
});
