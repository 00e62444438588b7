import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { bundledPath } from '../../codecs/bundled-files.js';

/** The preview frame inherits this policy, so a previewed document reaches no address either. */
function policyFor(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "connect-src 'self'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The upload page, as one response, so that it works wherever the handler is mounted. */
export async function pageResponse(): Promise<Response> {
  const names = ['index.html', 'page.css', 'page.js'];
  const [html, style, script] = await Promise.all(names.map((name) => readFile(bundledPath('page', name), 'utf8')));
  const page = html.replace('/* page.css */', () => style).replace('/* page.js */', () => script);
  return new Response(page, {
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policyFor(script) },
  });
}
