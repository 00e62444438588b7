import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { convert, toResponse } from '../../../dist/index.js';
import { UNRULY_CONFIG } from '../../helpers/batches.js';
import { eventually } from '../../helpers/command.js';
import { scratchFolder } from '../../helpers/folders.js';
import { handlerClient } from '../../helpers/handlers.js';
import { solidPng } from '../../helpers/pictures.js';

describe('toResponse', () => {
  const dispositionOf = async (filename) =>
    toResponse(await convert('a', { to: 'md' }), { filename }).headers.get('content-disposition');

  it('has the media type and the bytes', async () => {
    const response = toResponse(await convert('é', { to: 'md' }));
    expect(response.headers.get('content-type')).toBe('text/markdown; charset=utf-8');
    expect(await response.text()).toBe('é\n');
  });

  it.each([
    ['report.docx', 'attachment; filename="report.md"'],
    ['v1.2', 'attachment; filename="v1.2.md"'],
    [
      'Résumé 報告.md',
      `attachment; filename="Resume __.md"; filename*=UTF-8''R%C3%A9sum%C3%A9%20%E5%A0%B1%E5%91%8A.md`,
    ],
    ['../..\\a"\r\nX: b\u202e\ud800', 'attachment; filename="aX b.md"'],
    ['', 'attachment; filename="document.md"'],
  ])('makes %j a safe name', async (filename, header) => {
    expect(await dispositionOf(filename)).toBe(header);
  });
});

describe('the handler', () => {
  it('converts a raw body or a form, and reports warnings in a header', async () => {
    const call = handlerClient();
    expect(await (await call('/convert?to=html&from=md&render.fragment=true', '*a*')).text()).toContain(
      '<p><em>a</em></p>',
    );
    const form = new FormData();
    form.set('file', new File(['only prose'], 'notes.md'));
    const { headers } = await call('/convert?to=csv', form);
    expect(headers.get('content-disposition')).toContain('notes.csv');
    expect(JSON.parse(headers.get('refolio-warnings'))).toHaveLength(1);
  });

  it('serves its routes under a base path', async () => {
    const call = handlerClient({ basePath: '/docs' });
    expect(await (await call('/docs/health')).json()).toEqual({ status: 'ok' });
    expect(await (await call('/docs/formats')).json()).toContainEqual(
      expect.objectContaining({ id: 'pdf', write: true }),
    );
    expect(await (await call('/docs')).text()).toContain('Drop a file');
    expect((await call('/health')).status).toBe(404);
  });

  it.each([
    ['/convert', 'a', 400, 'INVALID_OPTION'],
    ['/convert?to=md&form=md', 'a', 400, 'INVALID_OPTION'],
    ['/convert?to=md&render.__proto__.x=1', 'a', 400, 'INVALID_OPTION'],
    ['/convert?to=pdf&render.fonts=["a.ttf"]', 'a', 400, 'INVALID_OPTION'],
    ['/convert?to=md', '', 400, 'EMPTY_INPUT'],
    ['/convert?to=md', new FormData(), 400, 'BAD_REQUEST'],
    ['/convert', undefined, 405, 'METHOD_NOT_ALLOWED'],
    ['/convert?to=md', 'a'.repeat(2000), 413, 'LIMIT_EXCEEDED'],
    ['/convert?to=pages', 'a', 415, 'UNKNOWN_FORMAT'],
    ['/convert?to=md', 'PK\x03\x04', 422, 'MALFORMED_INPUT'],
  ])('answers %s with a code and a message (%#)', async (path, body, status, code) => {
    const response = await handlerClient({ limits: { inputBytes: 1000 } })(path, body);
    expect([response.status, await response.json()]).toEqual([status, { code, message: expect.any(String) }]);
  });

  it('asks for its token, except at /health', async () => {
    const call = handlerClient({ token: 'right' });
    const statusWith = async (token) =>
      (await call('/convert?to=md', 'a', { headers: { authorization: `Bearer ${token}` } })).status;
    expect([await statusWith('wrong'), await statusWith('right')]).toEqual([401, 200]);
    expect([(await call('/formats')).status, (await call('/health')).status]).toEqual([401, 200]);
  });

  it('reads no local file for a request', async () => {
    const folder = scratchFolder({ 'a.png': solidPng() });
    const response = await handlerClient()(
      `/convert?to=json&from=md&filename=${folder}/a.md`,
      `![a](${folder}/a.png) ![b](a.png)`,
    );
    expect((await response.json()).assets).toEqual({});
  });

  it("keeps the operator's own errors to itself", async () => {
    const response = await handlerClient({ config: UNRULY_CONFIG })('/convert?to=md', 'throw');
    expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining('secret')]);
  });

  it('turns requests away when it is full, and takes them again after', async () => {
    const gate = join(scratchFolder(), 'gate');
    const call = handlerClient({ workers: 1, maxQueue: 0, config: UNRULY_CONFIG });
    const first = call('/convert?to=md&from=txt', `wait ${gate}`);
    await eventually(() => existsSync(`${gate}.began`));
    const refused = await call('/convert?to=md', 'a');
    expect([refused.status, refused.headers.get('retry-after'), (await call('/health')).status]).toEqual([
      503,
      '1',
      200,
    ]);
    writeFileSync(gate, '');
    expect([(await first).status, (await call('/convert?to=md', 'a')).status]).toEqual([200, 200]);
  });
});
