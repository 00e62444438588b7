// The sample templates, printed by refolio and by Chromium, and compared through poppler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { convertFile } from 'refolio';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { scratchFolder } from '../helpers/folders.js';
import { run } from '../helpers/programs.js';

/** Less than a line of text, in points. */
const NEAR = 10;
const WORD = /<word xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>([^<]+)/g;

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});
afterAll(() => browser.close());

function wordsByPage(pdf) {
  const pages = run('pdftotext', '-bbox', pdf, '-').split('<page ').slice(1);
  return pages.map((page) =>
    Array.from(page.matchAll(WORD), ([, x, y, text]) => ({ x: Number(x), y: Number(y), text })),
  );
}

/** The first page as a coarse grid of colours. */
function channelsOf(pdf) {
  run('pdftoppm', '-singlefile', '-scale-to-x', '42', '-scale-to-y', '60', pdf, pdf);
  return readFileSync(`${pdf}.ppm`).subarray(-42 * 60 * 3);
}

const shareOf = (values, test) => values.filter(test).length / values.length;

it.each(['invoice', 'letter', 'cv', 'newsletter'])(
  'the %s has the pages, layout and colours of Chromium',
  async (name) => {
    const folder = scratchFolder();
    const [ours, theirs] = [join(folder, 'ours.pdf'), join(folder, 'theirs.pdf')];
    const { warnings } = await convertFile(`samples/${name}.html`, ours);
    const page = await browser.newPage({ offline: true });
    await page.setContent(readFileSync(`samples/${name}.html`, 'utf8'));
    await page.pdf({ path: theirs, preferCSSPageSize: true, printBackground: true });

    expect(warnings).toEqual([]);
    const [ourPages, theirPages] = [ours, theirs].map(wordsByPage);
    expect(ourPages).toHaveLength(theirPages.length);
    for (const [index, words] of theirPages.entries()) {
      const isInPlace = ({ text, x, y }) =>
        ourPages[index].some((word) => word.text === text && Math.hypot(word.x - x, word.y - y) < NEAR);
      expect(shareOf(words, isInPlace)).toBeGreaterThan(0.85);
    }
    const [ourChannels, theirChannels] = [ours, theirs].map(channelsOf);
    expect(shareOf(theirChannels, (value, index) => Math.abs(value - ourChannels[index]) < 48)).toBeGreaterThan(0.95);
  },
);
