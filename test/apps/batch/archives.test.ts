import { readdirSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { convert, convertBatch, openBatch } from '../../../dist/index.js';
import { collect } from '../../helpers/batches.js';
import { workplace } from '../../helpers/mirroring.js';
import { solidPng } from '../../helpers/pictures.js';
import { alterEntry } from '../../helpers/zips.js';

const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, file]) => [name, typeof file === 'string' ? Buffer.from(file) : file]),
      ),
    ),
  );

/** Overwrites a name wherever it stands, with bytes that no library would write. */
const renamed = (archive, from, to) => Buffer.from(archive.toString('latin1').replaceAll(from, to), 'latin1');

describe('a ZIP in a batch', () => {
  it('is a folder of its name, as is one inside it, and clutter is passed over', async () => {
    const { run, read } = workplace({
      'in/drive.zip': zip({
        'word/tides.txt': 'High water',
        'old.zip': zip({ 'log.csv': 'a,b\n1,2' }),
        '__MACOSX/word/._tides.txt': 'x',
        'news.html': '<p>News',
        'news_files/frame.html': '<p>Frame',
      }),
    });
    expect(await run()).toEqual({
      'drive.zip/news.html': 'ok drive.zip/news.md',
      'drive.zip/old.zip/log.csv': 'ok drive.zip/old.zip/log.md',
      'drive.zip/word/tides.txt': 'ok drive.zip/word/tides.md',
    });
    expect(read('out/drive.zip/word/tides.md')).toBe('High water\n');
  });

  it('is mirrored like a folder when it is named itself', async () => {
    const { run } = workplace({ 'drive.zip': zip({ 'a/b.txt': 'b' }) });
    expect(await run({ inputs: ['drive.zip'], out: '.' })).toEqual({ 'a/b.txt': 'ok a/b.md' });
  });

  it('writes nothing outside the output folder, and loses no file to a clash of names', async () => {
    const names = ['../../up.txt', '/root.txt', 'C:/drive.txt', 'a\\..\\..\\back.txt', 'up.txt', 'UP.txt'];
    const { run, cwd, outputs } = workplace({ 'in/x.zip': zip(Object.fromEntries(names.map((name) => [name, name]))) });
    await run();
    expect(outputs().map((path) => path.replace('x.zip/', ''))).toEqual([
      'UP.txt.md',
      'a/back.md',
      'drive.md',
      'root.md',
      'up (2).md',
      'up.txt.2.md',
    ]);
    expect(readdirSync(cwd).sort()).toEqual(['in', 'out']);
  });

  it('reads names in the code page of a Windows console', async () => {
    const { run } = workplace({
      'in/de.zip': renamed(zip({ 'M#ller Gr##e.txt': 'a' }), 'M#ller Gr##e', 'M\x81ller Gr\x94\xe1e'),
      'in/ja.zip': renamed(
        zip({ '############.txt': 'a' }),
        '############',
        '\x82\xa8\x92\x6d\x82\xe7\x82\xb9\x82\xcc\x95\x5c',
      ),
    });
    expect(Object.keys(await run())).toEqual(['de.zip/Müller Größe.txt', 'ja.zip/お知らせの表.txt']);
  });

  it('gives a page the pictures in its archive, and none from the disk', async () => {
    const page = '<img src="../art/a%20b.png"><img src="../../secret.png" alt="Secret">';
    const { run, outputs, lines } = workplace({
      'in/site.zip': zip({ 'pages/a.html': page, 'art/a b.png': solidPng() }),
      'in/secret.png': solidPng(),
    });
    await run({ inputs: ['in/site.zip'], to: 'html' });
    const { linked } = lines().find(({ input }) => input === 'pages/a.html');
    expect(linked.map(({ hash }) => hash !== null)).toEqual([false, true]);
    expect(outputs()).toContain('pages/a.html');
  });

  it('fails a damaged file, a link and one that outgrows its stated size, and converts the rest', async () => {
    const link = [Buffer.from('/etc/passwd'), { os: 3, attrs: 0o120777 << 16 }];
    const whole = zip({ 'bad.txt': 'bad', 'bomb.txt': 'x'.repeat(9000), 'good.txt': 'good', 'link.txt': link });
    const archive = alterEntry(alterEntry(whole, 'bad.txt', { checksum: 1 }), 'bomb.txt', { size: 10 });
    expect(await workplace({ 'x.zip': archive }).run({ inputs: ['x.zip'] })).toEqual({
      'bad.txt': 'failed MALFORMED_INPUT',
      'bomb.txt': 'failed MALFORMED_INPUT',
      'good.txt': 'ok good.md',
      'link.txt': 'failed FILE_UNREADABLE',
    });
  });

  it.each([{ inflatedBytes: 5000 }, { zipEntries: 3 }])(
    'holds inner archives to one allowance of %o',
    async (limits) => {
      const inner = zip({ 'a.txt': 'a'.repeat(3000) });
      const { run } = workplace({ 'in/x.zip': zip({ 'one.zip': inner, 'two.zip': inner }), 'in/y.txt': 'y' });
      expect(await run({ limits })).toEqual({ 'x.zip': 'failed LIMIT_EXCEEDED', 'y.txt': 'ok y.md' });
    },
  );

  it('ends at archives that lie too deep', async () => {
    const deep = Array.from({ length: 10 }).reduce((inner) => zip({ 'x.zip': inner }), zip({ 'a.txt': 'a' }));
    expect(await workplace({ 'in/x.zip': deep }).run()).toEqual({ 'x.zip': 'failed LIMIT_EXCEEDED' });
  });

  it.each(['in', 'in/*.zip', 'in/x.zip'])('skips unchanged files and prunes removed ones, for %s', async (pattern) => {
    const { run, write, outputs } = workplace({ 'in/x.zip': zip({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' }) });
    await run({ inputs: [pattern] });
    write('in/x.zip', zip({ 'a.txt': 'a', 'b.txt': 'changed' }));
    const again = await run({ inputs: [pattern], prune: true });
    expect(
      Object.values(again)
        .map((line) => line.split(' ')[0])
        .sort(),
    ).toEqual(['ok', 'skipped']);
    expect(outputs().map((path) => path.replace('x.zip/', ''))).toEqual(['a.md', 'b.md']);
  });

  it('prunes nothing for an archive that can no longer be listed', async () => {
    const archive = zip({ 'a.txt': 'a' });
    const { run, write, outputs } = workplace({ 'in/x.zip': archive });
    await run();
    write('in/x.zip', archive.subarray(0, 40));
    expect(await run({ prune: true })).toEqual({ 'x.zip': 'failed MALFORMED_INPUT' });
    expect(outputs()).toEqual(['x.zip/a.md']);
  });

  it('is still a document where it is one under the name of an archive', async () => {
    const { bytes } = await convert('# Tides', { from: 'md', to: 'docx' });
    expect(await workplace({ 'in/x.zip': bytes }).run()).toEqual({ 'x.zip': 'ok x.md' });
  });

  it('is no Office file for having XML in a folder called word', async () => {
    const { run } = workplace({ 'in/x.zip': zip({ 'word/list.xml': '<list/>', 'a.txt': 'a' }) });
    expect(Object.keys(await run())).toEqual(['x.zip/a.txt', 'x.zip/word/list.xml']);
  });

  it('says that it is empty, or by which unread method a file is packed', async () => {
    const packed = zip({ 'a.txt': 'a' });
    packed.writeUInt16LE(14, packed.indexOf('PK\x01\x02') + 10);
    const inputs = [
      { name: 'empty.zip', content: zip({}) },
      { name: 'x.zip', content: packed },
    ];
    const errors = (await collect(openBatch(inputs, { workers: 1 }))).map(({ error }) => error);
    expect(errors).toMatchObject([
      { code: 'EMPTY_INPUT' },
      { code: 'UNSUPPORTED_FORMAT', message: expect.stringContaining('LZMA') },
    ]);
  });

  it('gives results and documents from code, from the disk and from memory', async () => {
    const content = zip({ 'a/b.txt': 'Ebb' });
    const { at } = workplace({ 'x.zip': content });
    const [converted] = await collect(convertBatch(at('x.zip'), { to: 'md', workers: 1 }));
    expect([converted.input, converted.result.text()]).toEqual([at('x.zip/a/b.txt'), 'Ebb\n']);
    const [opened] = await collect(openBatch({ name: 'x.zip', content }, { workers: 1 }));
    expect([opened.input, opened.document.sourceName]).toEqual(['x.zip/a/b.txt', 'x.zip/a/b.txt']);
  });
});

it('refuses an iWork document that is a folder, and does not pass its preview off for it', async () => {
  const { run } = workplace({ 'in/Plan.pages/Index.zip': 'x', 'in/Plan.pages/preview.png': solidPng() });
  expect(await run()).toEqual({ 'Plan.pages': 'failed UNSUPPORTED_FORMAT' });
});
