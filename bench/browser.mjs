// Chromium as a backend keeps it: started once, with one page that prints again and again.
import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { convert } from '../dist/index.js';
import { addRow, compare } from './measure.mjs';

const BROWSER = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** `write` gives the HTML for a serial number, which rises with each print. */
export async function compareWithChromium(job, write) {
  if (!existsSync(BROWSER)) return addRow({ job, ours: 'not measured: set CHROMIUM to a browser' });
  const browser = await chromium.launch({ executablePath: BROWSER });
  const page = await browser.newPage({ offline: true });
  let serial = 0;
  async function print() {
    await page.setContent(write(serial++));
    await page.pdf({ preferCSSPageSize: true, printBackground: true });
  }
  const ours = () => convert(write(serial++), { from: 'html', to: 'pdf' });
  await compare(job, ours, 'warm Chromium', print, { faster: 3 });
  await browser.close();
}
