import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { refolio } from '../../helpers/command.js';
import { scratchFolder } from '../../helpers/folders.js';

describe('the command', () => {
  it('converts a file quietly', () => {
    const cwd = scratchFolder({ 'a.md': '# Title' });
    expect(refolio(['a.md', '-o', 'out/a.html', '--fragment'], { cwd })).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    expect(readFileSync(join(cwd, 'out/a.html'), 'utf8')).toMatch(/^<h1 id="title">Title<\/h1>/);
  });

  it('converts standard input to standard output, bytes too', () => {
    const docx = refolio(['-f', 'html', '-t', 'docx'], { input: '<h2>Piped</h2>' }).bytes;
    expect(refolio(['-', '-t', 'md'], { input: docx }).stdout).toContain('## Piped\n');
  });

  it('warns on standard error, unless quiet, and fails on a loss when strict', () => {
    const args = ['-f', 'md', '-t', 'csv'];
    const input = 'Prose\n\n| a |\n| - |\n| 1 |';
    expect(refolio(args, { input })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^refolio: warning: .+\n$/),
    });
    expect(refolio([...args, '--quiet'], { input }).stderr).toBe('');
    expect(refolio([...args, '--strict'], { input })).toMatchObject({ status: 1, stdout: '' });
  });

  it.each([
    ['missing.docx', 'no such file'],
    ['empty.docx', 'empty'],
    ['cut.docx', 'cut off'],
    ['wrong.pdf', 'not a PDF'],
  ])('fails on %s with one line and no output', (name, words) => {
    const cwd = scratchFolder({ 'empty.docx': '', 'cut.docx': 'PK\x03\x04', 'wrong.pdf': 'text' });
    const { status, stderr } = refolio([name, '-o', 'out.md'], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(new RegExp(`^refolio: ${name}: .*${words}.*\n$`));
    expect(existsSync(join(cwd, 'out.md'))).toBe(false);
  });

  it('shows a stack trace only when asked', () => {
    expect(refolio(['missing.md', '-t', 'txt', '--debug']).stderr).toContain('    at ');
  });

  it.each([
    [[], 'Usage:'],
    [['a.md'], 'Say what to write'],
    [['a.md', '-t', 'pfd'], 'Did you mean "pdf"?'],
    [['a.md', '-t', 'md', '--strikt'], '--strict'],
    [['a.md', '-t', 'md', '--landscape'], '--landscape does not apply to Markdown'],
    [['a.md', '-t', 'pdf', '--page-size', 'huge'], 'render.page.size must be'],
    [['a.md', '-t', 'md', '--limit', 'inputByte=1'], 'Did you mean "inputBytes"?'],
  ])('exits with 2 for %j', (args, words) => {
    expect(refolio(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  });

  it('passes any option by name', () => {
    const { stdout } = refolio(['-f', 'md', '-t', 'md', '--render', 'frontMatter=false'], {
      input: '---\ntitle: T\n---\nBody',
    });
    expect(stdout).toBe('Body\n');
  });

  it('writes chunks as JSON Lines', () => {
    const { stdout } = refolio(['--chunks', '--chunk-size', '9'], { input: 'One two. Three.' });
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).text),
    ).toEqual(['One two.', 'Three.']);
  });

  it('has help with examples, a version and a list of formats', () => {
    expect(refolio(['--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('refolio report.docx -o report.pdf'),
    });
    expect(refolio(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(refolio(['formats']).stdout).toMatch(/^ppt +PowerPoint 97-2003 +yes +- +\.ppt/m);
  });

  it('loads formats from a configuration', () => {
    const cwd = scratchFolder({
      'my.mjs': "export default { formats: [{ id: 'count', render: (d) => String(d.sections.length) }] }",
    });
    expect(refolio(['-t', 'count', '--config', 'my.mjs'], { cwd, input: 'a' }).stdout).toBe('1');
  });
});
