import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { UNRULY_CONFIG } from '../../helpers/batches.js';
import { eventually, startServer } from '../../helpers/command.js';
import { scratchFolder } from '../../helpers/folders.js';

const post = (url, body, init = {}) => fetch(`${url}/convert?to=md&from=txt`, { method: 'POST', body, ...init });

async function busyServer(init = {}) {
  const gate = join(scratchFolder(), 'gate');
  const server = await startServer(['-j', '1', '--config', UNRULY_CONFIG]);
  const pending = post(server.url, `wait ${gate}`, init).catch((error) => error);
  await eventually(() => existsSync(`${gate}.began`));
  return { ...server, gate, pending };
}

describe('refolio serve', () => {
  it('listens on loopback, and still answers a client whose upload is too large', async () => {
    const { url } = await startServer(['--limit', 'inputBytes=1000']);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const large = new Blob([new Uint8Array(3_000_000)]);
    expect((await post(url, large)).status).toBe(413);
    expect((await post(url, large.stream(), { duplex: 'half' })).status).toBe(413);
    expect(await (await post(url, 'small')).text()).toBe('small\n');
  });

  it('frees the thread of a client that leaves', async () => {
    const leaving = new AbortController();
    const { url, gate } = await busyServer({ signal: leaving.signal });
    leaving.abort();
    expect((await post(url, 'next')).status).toBe(200);
    expect(existsSync(`${gate}.ended`)).toBe(false);
  });

  it('finishes the requests in hand on SIGTERM, and takes no more', async () => {
    const { url, gate, child, pending, exit } = await busyServer();
    child.kill('SIGTERM');
    await eventually(() =>
      fetch(`${url}/health`).then(
        () => false,
        () => true,
      ),
    );
    writeFileSync(gate, '');
    expect((await pending).status).toBe(200);
    expect(await exit).toBe(0);
  });
});
