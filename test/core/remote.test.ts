import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { retryDelay } from '../../src/core/remote/download.js';
import { refusalOfAddress, refusalOfUrl } from '../../src/core/remote/guard.js';
import { read } from '../helpers/documents.js';
import { solidPng } from '../helpers/pictures.js';

describe('the guard, as a pure function', () => {
  const allows = (url, ...allow) => refusalOfUrl(new URL(url), { allow }) === undefined;

  it('matches scheme, host and port', () => {
    expect(allows('https://cdn.example.com/a.png', 'https://CDN.example.com:443/')).toBe(true);
    expect(allows('https://a.b.example.com/', 'https://*.example.com')).toBe(true);
    for (const url of [
      'http://cdn.example.com',
      'https://cdn.example.com:8443',
      'https://cdn.example.com.example.net',
      'https://badexample.com',
      'https://u:p@cdn.example.com',
    ]) {
      expect(allows(url, 'https://cdn.example.com', 'https://*.example.com'), url).toBe(false);
    }
    expect(allows('file:///a.png', '*')).toBe(false);
  });

  it.each([
    '127.0.0.1',
    '2130706433',
    '0x7f.1',
    'localhost.',
    'a.localhost',
    '[::1]',
    '[::ffff:10.0.0.1]',
    '[fd00::1]',
    '[64:ff9b::a00:1]',
    '10.1.2.3',
    '172.31.0.1',
    '192.168.0.1',
    '169.254.1.1',
    '100.64.0.1',
    '0.0.0.0',
  ])('refuses %s unless it is listed itself', (host) => {
    expect(allows(`http://${host}/`, '*')).toBe(false);
    expect(allows(`http://${host}/`, `http://${host}`)).toBe(true);
  });

  it('refuses a listed name that resolves to a private address, unless that is listed too', () => {
    const url = new URL('https://cdn.example.com');
    const allow = [url.origin];
    expect(refusalOfAddress('93.184.215.14', url, { allow })).toBeUndefined();
    expect(refusalOfAddress('2606:2800::1', url, { allow })).toBeUndefined();
    expect(refusalOfAddress('10.1.2.3', url, { allow })).toContain('private');
    expect(refusalOfAddress('10.1.2.3', url, { allow, allowPrivate: ['10.1.0.0/16'] })).toBeUndefined();
  });
});

describe('the delay before another try', () => {
  it('doubles, with jitter', () => {
    const delays = Array.from({ length: 20 }, () => retryDelay(2, undefined, 0));
    expect(delays.every((delay) => delay >= 400 && delay <= 800)).toBe(true);
    expect(new Set(delays).size).toBeGreaterThan(1);
  });

  it('honours Retry-After as seconds and as a date', () => {
    expect(retryDelay(0, '7', 0)).toBe(7000);
    expect(retryDelay(0, new Date(9000).toUTCString(), 4000)).toBe(5000);
    expect(retryDelay(0, 'soon', 0)).toBeLessThanOrEqual(200);
  });
});

async function serve(answer) {
  const paths = [];
  const server = createServer((request, response) => answer(response, paths.push(request.url), request.url));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, paths };
}

async function load(origin, remote, count = 1) {
  const markdown = Array.from({ length: count }, (_, index) => `![a](${origin}/${index}.png)`).join('\n\n');
  const { document, warnings } = await read(markdown, { from: 'md', remote });
  return { loaded: Object.keys(document.assets).length > 0, reason: warnings[0]?.message };
}

describe('remote pictures', () => {
  it('are fetched only from listed origins', async () => {
    const { origin, paths } = await serve((response) => response.end(solidPng()));
    expect((await load(origin, undefined)).loaded).toBe(false);
    expect((await load(origin, { allow: ['*'] })).reason).toContain('private');
    expect(paths).toEqual([]);
    expect((await load(origin, { allow: [origin] })).loaded).toBe(true);
  });

  it('have every redirect checked again', async () => {
    const other = await serve((response) => response.end(solidPng()));
    const { origin } = await serve((response) => response.writeHead(302, { location: `${other.origin}/b.png` }).end());
    expect((await load(origin, { allow: [origin] })).reason).toContain('it redirects');
    expect(other.paths).toEqual([]);
    expect((await load(origin, { allow: [origin, other.origin] })).loaded).toBe(true);
  });

  it('are tried again after a 503, but not after a 404 or when told to wait past the time limit', async () => {
    const flaky = await serve((response, count) =>
      count < 3 ? response.writeHead(503).end() : response.end(solidPng()),
    );
    expect((await load(flaky.origin, { allow: [flaky.origin] })).loaded).toBe(true);
    for (const status of [404, 429]) {
      const { origin, paths } = await serve((response) => response.writeHead(status, { 'retry-after': '3600' }).end());
      expect((await load(origin, { allow: [origin] })).reason).toContain(String(status));
      expect(paths).toHaveLength(1);
    }
  });

  it('are capped in size and time', async () => {
    const { origin } = await serve((response) => response.write(solidPng()));
    expect((await load(origin, { allow: [origin], maxBytes: 10 })).reason).toContain('larger than 10 bytes');
    expect((await load(origin, { allow: [origin], timeout: 100 })).reason).toContain('longer than 100 ms');
  });

  it('go through an injected fetch, a few at a time', async () => {
    const { origin, paths } = await serve((response) => response.end());
    const open = { now: 0, most: 0 };
    async function fetch() {
      open.most = Math.max(open.most, ++open.now);
      await new Promise((resume) => setTimeout(resume, 5));
      open.now--;
      return new Response(solidPng());
    }
    expect((await load(origin, { allow: [origin], fetch, concurrency: 2 }, 9)).loaded).toBe(true);
    expect(open.most).toBe(2);
    expect(paths).toEqual([]);
  });
});
