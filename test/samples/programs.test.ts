import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from 'refolio';
import { describe, expect, it } from 'vitest';
import { ROOT, refolio, start } from '../helpers/command.js';
import { scratchFolder } from '../helpers/folders.js';

const sample = (name, ...args) =>
  spawnSync(process.execPath, [`samples/${name}`, ...args], { cwd: ROOT, encoding: 'utf8' });
const textIn = async (bytes) => (await convert(bytes, { to: 'txt' })).text();

async function listening(name) {
  const program = start(process.execPath, [`samples/${name}`], { env: { ...process.env, PORT: '0' } });
  const [url] = await program.said(/http:\/\/\S+(?=\n)/);
  return url;
}

describe('the sample programs', () => {
  it('convert a file, or say why not', async () => {
    const output = join(scratchFolder(), 'report.docx');
    expect(sample('convert-file.mjs', 'samples/report.md', output)).toMatchObject({ status: 0, stderr: '' });
    expect(await textIn(readFileSync(output))).toContain('Harbour Line Ferry Review');
    expect(sample('convert-file.mjs', 'absent.md', output).stderr).toMatch(/^FILE_NOT_FOUND: absent\.md/);
  });

  it('ingest a folder past a bad file', () => {
    const inbox = scratchFolder({ 'a.md': '# Fares\n\nThey stay.', 'b.docx': 'PK\x03\x04cut' });
    const { status, stdout, stderr } = sample('ingest-folder.mjs', inbox);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ headings: ['Fares'], text: '# Fares\n\nThey stay.' });
    expect(stderr).toMatch(/^Skipped .*b\.docx/);
  });

  it('render to a string in a handler', async () => {
    const page = await (await fetch(`${await listening('web-handler.mjs')}/orders/1042`)).text();
    expect(page).toContain('<title>Order 1042</title>');
    expect(page).toContain('Monthly pass');
  });

  it.each(['express.mjs', 'hono.mjs'])('serve conversions from %s', async (name) => {
    const url = await listening(name);
    const converted = await fetch(`${url}/documents/convert?from=html&to=md`, { method: 'POST', body: '<h2>Hi</h2>' });
    expect(await converted.text()).toBe('## Hi\n');
    const receipt = await fetch(`${url}/receipts/7`);
    expect(receipt.headers.get('content-disposition')).toContain("filename*=UTF-8''Re%C3%A7u%207.pdf");
    expect(await textIn(await receipt.arrayBuffer())).toContain('Receipt 7');
  });

  it('add a format in under 40 lines', () => {
    const config = ['--config', 'samples/outline-format.mjs'];
    const outline = refolio(['-f', 'md', '-t', 'outline', ...config], { input: '# A\n\n## B\n' }).stdout;
    expect(outline).toBe('A\n  B\n');
    expect(refolio(['-f', 'outline', '-t', 'md', ...config], { input: outline }).stdout).toBe('# A\n\n## B\n');
    expect(readFileSync(join(ROOT, config[1]), 'utf8').split('\n').length).toBeLessThan(40);
  });
});
