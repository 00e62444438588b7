import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convert } from 'refolio';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';
import { solidPng } from '../helpers/pictures.js';
import { run } from '../helpers/programs.js';

const LARGEST_INSTALL = 120e6;
const home = mkdtempSync(join(tmpdir(), 'refolio-package-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));

const inside = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

async function install(name, ...args) {
  const folder = join(home, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  writeFileSync(join(folder, 'in.docx'), (await convert('# Tide table', { from: 'md', to: 'docx' })).bytes);
  inside(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
  return folder;
}

function expectToConvert(folder) {
  const programs = {
    'imported.mjs': "import { convertFile } from 'refolio'; await convertFile('in.docx', 'imported.pdf');",
    'required.cjs': "require('refolio').convertFile('in.docx', 'required.pdf');",
  };
  for (const [name, source] of Object.entries(programs)) {
    writeFileSync(join(folder, name), source);
    inside(folder, process.execPath, name);
  }
  inside(folder, 'npx', '--no', 'refolio', 'in.docx', '-o', 'command.pdf');
  for (const name of ['imported', 'required', 'command']) {
    expect(run('pdftotext', join(folder, `${name}.pdf`), '-')).toContain('Tide table');
  }
}

describe('the packed package, without optional dependencies', () => {
  let tarball: string;
  let folder: string;
  const command = (...args) => spawnSync('npx', ['--no', 'refolio', ...args], { cwd: folder, encoding: 'utf8' });

  beforeAll(async () => {
    // Packed from a copy without scripts, since `prepare` would build again under the other tests' feet.
    const copy = join(home, 'copy');
    const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const name of [...manifest.files, 'README.md', 'LICENSE'])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
    tarball = join(copy, inside(copy, 'npm', 'pack', '--silent').trim());
    folder = await install('packed', '--omit=optional', tarball);
  });

  it('converts by command, import and require', () => expectToConvert(folder));

  it('is under 120 MB with its dependencies', () => {
    const modules = join(folder, 'node_modules');
    const sizes = readdirSync(modules, { recursive: true }).map((name) => lstatSync(join(modules, String(name))).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(LARGEST_INSTALL);
  });

  it('reads a PDF, and runs a batch on threads, without a word on standard error', () => {
    command('in.docx', '-o', 'read.pdf');
    expect(command('read.pdf', '-t', 'md')).toMatchObject({
      stdout: expect.stringContaining('# Tide table'),
      stderr: '',
    });
    expect(command('batch', 'read.pdf', '-o', 'out', '-t', 'txt', '-q')).toMatchObject({ status: 0, stderr: '' });
  });

  it.each([
    [['in.docx', '-o', 'page.png'], 'npm install @napi-rs/canvas'],
    [['scan.png', '-t', 'md', '--ocr'], 'npm install tesseract.js'],
    [['worker', '--redis', 'redis://127.0.0.1:1'], 'npm install bullmq'],
  ])('names what to install for %j', (args, remedy) => {
    writeFileSync(join(folder, 'scan.png'), solidPng(200, 200));
    expect(command(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(remedy) });
  });

  it('passes publint and attw', () => {
    expect(inside(folder, tool('publint'), '--strict', tarball)).toContain('All good');
    expect(spawnSync(tool('attw'), [tarball, '--profile', 'esm-only'], { encoding: 'utf8' })).toMatchObject({
      status: 0,
    });
  });

  it('is bundled by the recipe in the manual, and then converts to PDF and back, in a batch too', () => {
    const recipe = /```sh\n(npx esbuild[^`]+)```/.exec(readFileSync(join(ROOT, 'docs/bundling.md'), 'utf8'))[1];
    const program = `import { convert, convertBatch, createHandler } from 'refolio';
      const { bytes } = await convert('# Tides\\n\\n$x^2$ 潮\\n\\n~~~js\\nlet a\\n~~~', { from: 'md', to: 'pdf' });
      const html = await convert('<p style="color: red">Red</p>', { from: 'html', to: 'docx' });
      console.log((await convert(bytes, { to: 'md' })).text(), (await convert(html.bytes, { to: 'md' })).text());
      const body = new FormData();
      body.set('file', new Blob([Uint8Array.of(0x9d, 0xef)], { type: 'text/plain; charset=big5' }));
      const upload = new Request('http://localhost/convert?to=md', { method: 'POST', body });
      console.log(await (await createHandler({ workers: 0 })(upload)).text());
      for await (const item of convertBatch({ name: 'a.pdf', content: bytes }, { to: 'html' }))
        console.log(item.error ?? item.result.text());`;
    writeFileSync(join(folder, 'app.mjs'), program);
    inside(folder, 'sh', '-ec', recipe.replace('npx esbuild', tool('esbuild')));
    const elsewhere = join(home, 'deployed');
    cpSync(join(folder, 'build'), elsewhere, { recursive: true });
    expect(inside(elsewhere, process.execPath, 'app.mjs')).toMatch(/# Tides[\s\S]*潮[\s\S]*Red\s*嘅[\s\S]*<h1.*Tides/);
    rmSync(join(elsewhere, 'refolio-worker.mjs'));
    expect(inside(elsewhere, process.execPath, 'app.mjs')).toMatch(/Red[\s\S]*as a second entry point/);
  });
});

describe('the package from a git address', () => {
  it('builds itself and converts', async () => expectToConvert(await install('cloned', `git+${pathToFileURL(ROOT)}`)));
});
