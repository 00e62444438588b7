import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';
import { scratchFolder } from '../helpers/folders.js';

/** Commands that install, or that never end. Other tests run these. */
const RUN_ELSEWHERE = /\bnpm |\bgit |esbuild|refolio (serve|worker)|--redis|curl /;

const manual = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.md'),
);
const pages = ['README.md', 'CONTRIBUTING.md', ...manual.map((name) => join('docs', name))];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesOf(page) {
  const blocks = Array.from(textOf(page).matchAll(/^```(js|sh)\n([\s\S]*?)^```$/gm), ([, language, code]) => ({
    language,
    code,
  }));
  return blocks.filter(({ language, code }) => language === 'js' || !RUN_ELSEWHERE.test(code));
}

/** As a new user has it: the package installed, and a copy of the samples. */
function usersFolder() {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }' });
  cpSync(join(ROOT, 'samples'), join(folder, 'samples'), { recursive: true });
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/refolio'), 'junction');
  symlinkSync(join(ROOT, 'bin/refolio.js'), join(folder, 'node_modules/.bin/refolio'));
  return folder;
}

describe('the manual', () => {
  it.each(pages.filter((page) => examplesOf(page).length > 0))('has examples that run, in order, in %s', (page) => {
    const cwd = usersFolder();
    const env = { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}${delimiter}${process.env.PATH}` };
    for (const { language, code } of examplesOf(page)) {
      writeFileSync(join(cwd, `example.${language}`), code);
      const [program, ...args] = language === 'js' ? [process.execPath, 'example.js'] : ['sh', '-e', 'example.sh'];
      const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', timeout: 100_000 });
      expect(status, `${code}\n${stderr}`).toBe(0);
    }
  });

  it('links only to files that exist', () => {
    const broken = pages.flatMap((page) => {
      const prose = textOf(page).replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, '');
      const targets = Array.from(prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
      return targets
        .filter((target) => !existsSync(join(ROOT, dirname(page), target)))
        .map((target) => `${page}: ${target}`);
    });
    expect(broken).toEqual([]);
  });
});
