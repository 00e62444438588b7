import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, it } from 'vitest';
import { startServer } from '../helpers/command.js';

const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
afterAll(() => browser.close());

const notes = {
  name: 'notes é.md',
  mimeType: 'text/markdown',
  buffer: Buffer.from('# Tides\n\n![Chart](chart.png)\n\n<img src=x onerror="parent.document.title = 1">'),
};

async function visit(...args) {
  const { url } = await startServer(args);
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

describe("the server's page", () => {
  it('converts a dropped file, previews it in a sandbox, lists the warnings and downloads it', async () => {
    const page = await visit();
    await page.selectOption('#format', 'html');
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [notes.name, notes.buffer.toString()],
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    expect(await page.frameLocator('#preview').locator('h1').textContent()).toBe('Tides');
    expect(await page.getAttribute('#preview', 'sandbox')).toBe('');
    expect(await page.title()).toBe('refolio');

    await page.selectOption('#format', 'pdf');
    await page.frameLocator('#preview').getByAltText('First page').waitFor();
    expect(await page.textContent('#warnings')).toContain('picture was not loaded');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    expect(download.suggestedFilename()).toBe('notes é.pdf');
    expect(readFileSync(await download.path(), 'latin1')).toMatch(/^%PDF-/);
  });

  it('asks for the token, and shows why a file fails', async () => {
    const page = await visit('--token', 'sesame');
    await page.fill('#token', 'sesame');
    await page.press('#token', 'Tab');
    await page.selectOption('#format', 'md');
    await page.setInputFiles('#file', { ...notes, name: 'cut.docx', buffer: Buffer.from('PK\x03\x04cut') });
    expect(await page.locator('#status.failed').textContent()).toContain('damaged or cut off');
  });
});
