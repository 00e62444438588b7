// The command from a cold start, in an empty environment.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportMarkdown } from '../inputs.mjs';
import { addRatio, COMMAND, race, scratchFolder } from '../measure.mjs';

const cwd = scratchFolder();
writeFileSync(join(cwd, 'report.md'), reportMarkdown(2));
const node =
  (...args) =>
  () =>
    execFileSync(process.execPath, args, { cwd, env: {} });

const [bare, html, pdf] = await race(
  node('-e', '0'),
  node(COMMAND, 'report.md', '-o', 'report.html'),
  node(COMMAND, 'report.md', '-o', 'report.pdf'),
);
addRatio('Cold command, 2 pages to HTML', html, '`node -e 0`', bare, { within: 3 });
addRatio('Cold command, 2 pages to PDF', pdf, '`node -e 0`', bare, { within: 7 });
