import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { manifestOf, notes, UNRULY_CONFIG } from '../helpers/batches.js';
import { eventually, refolio, start, startRefolio } from '../helpers/command.js';
import { scratchFolder } from '../helpers/folders.js';

async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const redis = start('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
    cwd: scratchFolder(),
  });
  await redis.said(/Ready to accept connections/);
  return { ...redis, url: `redis://127.0.0.1:${port}` };
}

const startWorker = (url, root) =>
  startRefolio(['worker', '--redis', url, '--root', root, '-j', '1', '--config', UNRULY_CONFIG]);
const startBatch = (url, cwd, ...more) =>
  startRefolio(['batch', 'in', '-o', 'out', '-t', 'md', '--redis', url, ...more], { cwd });

describe('a batch over Redis', () => {
  it('converts every file though a worker is killed midway, and skips them next time', async () => {
    const { url } = await startRedis();
    const root = scratchFolder(notes(40));
    const gate = join(root, 'gate');
    writeFileSync(join(root, 'in/note-20.txt'), `wait ${gate}`);
    const doomed = startWorker(url, root);
    const batch = startBatch(url, root);
    await eventually(() => existsSync(`${gate}.began`));
    doomed.child.kill('SIGKILL');
    await doomed.exit;
    writeFileSync(gate, '');
    const survivor = startWorker(url, root);
    expect(await batch.exit).toBe(0);
    expect(manifestOf(join(root, 'out')).map(({ status }) => status)).toEqual(Array(40).fill('ok'));
    expect(readFileSync(join(root, 'out/note-39.md'), 'utf8')).toBe('Note 39\n');

    const again = startBatch(url, root, '--root', '.');
    expect(await again.exit).toBe(0);
    expect(again.output()).toContain('40 skipped');
    survivor.child.kill('SIGTERM');
    expect(await survivor.exit).toBe(0);
  });

  it('tries again after a passing fault, but not for a bad document', async () => {
    const { url } = await startRedis();
    const root = scratchFolder({ 'in/bad.docx': 'PK\x03\x04' });
    writeFileSync(join(root, 'in/flaky.txt'), `stumble ${join(root, 'stumbled')}`);
    const worker = startWorker(url, root);
    expect(await startBatch(url, root).exit).toBe(1);
    expect(manifestOf(join(root, 'out')).map(({ status, error }) => error?.code ?? status)).toEqual([
      'MALFORMED_INPUT',
      'ok',
    ]);
    expect(worker.output().match(/bad\.docx/g)).toHaveLength(1);
    expect(existsSync(join(root, 'stumbled'))).toBe(true);
  });

  it('never leaves its root, by a path or by a link', async () => {
    const { url } = await startRedis();
    const outside = scratchFolder(notes(1));
    const root = scratchFolder(notes(1));
    mkdirSync(join(outside, 'elsewhere'));
    symlinkSync(join(outside, 'elsewhere'), join(root, 'out'));
    startWorker(url, root);
    for (const cwd of [outside, root]) {
      expect(await startBatch(url, cwd).exit).toBe(1);
      expect(manifestOf(join(cwd, 'out'))[0].error.code).toBe('OUTSIDE_ROOT');
    }
    expect(readdirSync(join(outside, 'elsewhere'))).toEqual(['manifest.jsonl']);
  });

  it('says so when Redis is down', async () => {
    const { url, child, exit } = await startRedis();
    child.kill('SIGKILL');
    await exit;
    const result = refolio(['batch', 'in', '-o', 'out', '-t', 'md', '--redis', url], { cwd: scratchFolder(notes(1)) });
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^refolio: Redis at .* cannot be reached.*\n$/),
    });
  });
});
