import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { convert, convertFile, createConverter, open, parse, save } from 'refolio';
import { describe, expect, it } from 'vitest';
import { documentOf, paragraph } from '../helpers/documents.js';
import { scratchFolder } from '../helpers/folders.js';
import { solidPng } from '../helpers/pictures.js';

describe('files', () => {
  it('are saved into folders that do not exist yet', async () => {
    const path = join(scratchFolder(), 'a/b/out.txt');
    await save(documentOf([paragraph('saved')]), path);
    expect(readFileSync(path, 'utf8')).toBe('saved\n');
  });

  it('are named in errors', async () => {
    const folder = scratchFolder({ 'empty.md': '' });
    const missing = join(folder, 'missing.md');
    await expect(open(missing)).rejects.toMatchObject({ name: 'FileError', code: 'FILE_NOT_FOUND', file: missing });
    await expect(open(folder)).rejects.toMatchObject({
      code: 'FILE_UNREADABLE',
      message: expect.stringContaining('folder'),
    });
    await expect(open(join(folder, 'empty.md'))).rejects.toThrow('empty.md: The input is empty');
  });

  it('keep their old content when a conversion fails', async () => {
    const folder = scratchFolder({ 'bad.docx': 'PK\x03\x04cut', 'out.md': 'old' });
    await expect(convertFile(join(folder, 'bad.docx'), join(folder, 'out.md'))).rejects.toThrow('cut off');
    expect(readFileSync(join(folder, 'out.md'), 'utf8')).toBe('old');
    expect(readdirSync(folder).sort()).toEqual(['bad.docx', 'out.md']);
  });

  it('never overwrite their input, under any name', async () => {
    const folder = scratchFolder({ 'a.md': '#  a' });
    symlinkSync(join(folder, 'a.md'), join(folder, 'link.md'));
    for (const output of ['a.md', 'link.md']) {
      await expect(convertFile(join(folder, 'a.md'), join(folder, output))).rejects.toMatchObject({
        code: 'OUTPUT_IS_INPUT',
      });
    }
    expect(readFileSync(join(folder, 'a.md'), 'utf8')).toBe('#  a');
  });

  it("leave nothing behind when a further file would lie outside the output's folder", async () => {
    const folder = scratchFolder();
    const files = ['fine.txt', '../escaped.txt'].map((name) => ({
      name,
      bytes: new Uint8Array(1),
      mediaType: 'text/plain',
    }));
    const converter = createConverter({ formats: [{ id: 'x', render: () => ({ content: 'a', files }) }] });
    await expect(converter.save(documentOf([]), join(folder, 'out/a.x'))).rejects.toMatchObject({
      code: 'FILE_UNWRITABLE',
    });
    expect(readdirSync(folder, { recursive: true })).toEqual(['out']);
  });
});

describe('linked pictures', () => {
  const loadedFrom = async (address) => {
    const folder = scratchFolder({
      'doc/a.md': `![a](${address})`,
      'doc/art/my pic.png': solidPng(),
      'doc/notes.txt': 'private',
      'outside.png': solidPng(),
    });
    symlinkSync(join(folder, 'outside.png'), join(folder, 'doc/link.png'));
    return Object.keys((await open(join(folder, 'doc/a.md'))).assets).length;
  };

  it("are loaded from under the file's folder", async () => {
    expect(await loadedFrom('art/my%20pic.png?v=2')).toBe(1);
  });

  it.each(['../outside.png', 'link.png', 'notes.txt', 'missing.png'])('are not loaded from %s', async (address) => {
    expect(await loadedFrom(address)).toBe(0);
  });

  it('are not loaded for content in memory, unless it is given a folder', async () => {
    const baseDir = scratchFolder({ 'a.png': solidPng() });
    const { warnings } = await convert(`![a](${join(baseDir, 'a.png')})`, { from: 'md', to: 'json' });
    expect(warnings).toMatchObject([{ code: 'IMAGE_NOT_LOADED', message: expect.stringContaining('baseDir') }]);
    expect(Object.keys((await parse('![a](a.png)', { from: 'md', baseDir })).assets)).toHaveLength(1);
    expect((await parse('![a](a.png)', { from: 'md', baseDir, parse: { images: false } })).assets).toEqual({});
  });
});
