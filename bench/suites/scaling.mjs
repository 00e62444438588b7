// What ten times the input costs each parser and renderer, at its worst among the ways to grow.
import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convertFile } from '../../dist/index.js';
import { addRow, inChild, round, scratchFolder } from '../measure.mjs';
import { SHAPES } from '../shapes.mjs';

const MOST = 13;
const WRITTEN = ['md', 'html', 'txt', 'csv', 'json', 'docx', 'xlsx', 'pptx', 'pdf'];
/** refolio does not write these, so they are measured only where LibreOffice can make them. */
const BINARY = ['doc', 'xls', 'ppt'];

const folder = scratchFolder();
const pathsOf = (shape, format) => [1, 10].map((scale) => join(folder, `${shape} ${scale}.${format}`));

function saveAsBinary(format) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const inputs = Object.keys(SHAPES).flatMap((shape) => pathsOf(shape, `${format}x`));
  spawnSync('soffice', [profile, '--headless', '--convert-to', format, '--outdir', folder, ...inputs], {
    timeout: 300_000,
  });
}

function measure(job, format, to) {
  const shapes = Object.keys(SHAPES).filter((shape) => pathsOf(shape, format).every((path) => existsSync(path)));
  if (shapes.length === 0) return addRow({ job, ours: 'not measured: it needs LibreOffice' });
  const costs = shapes.map((shape) => ({ shape, ...inChild('grow', to, ...pathsOf(shape, format)) }));
  const [slowest] = costs.toSorted((a, b) => b.time - a.time);
  const memory = Math.max(...costs.map((cost) => cost.memory));
  const result = `${round(slowest.time)}× the time (${slowest.shape}), ${round(memory)}× the memory`;
  addRow({ job, ours: '', result, target: `${MOST}×`, holds: Math.max(slowest.time, memory) <= MOST });
}

for (const [shape, make] of Object.entries(SHAPES)) {
  for (const [index, path] of pathsOf(shape, 'md').entries()) {
    writeFileSync(path, make(10 ** index));
    for (const format of WRITTEN.slice(1)) await convertFile(path, pathsOf(shape, format)[index]);
  }
}
for (const format of WRITTEN) measure(`Ten times the input: writing ${format}`, 'md', format);
if (process.env.BENCH_BINARY) BINARY.forEach(saveAsBinary);
for (const format of [...WRITTEN, ...(process.env.BENCH_BINARY ? BINARY : [])])
  measure(`Ten times the input: reading ${format}`, format, '');
