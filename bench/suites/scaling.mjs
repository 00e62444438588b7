// What ten times the input costs each parser and renderer, at its worst among the ways to grow.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convertFile } from '../../dist/index.js';
import { eml, fax, mbox, mhtml, msg, odp, svg } from '../../test/helpers/unwritten.mjs';
import { addRow, inChild, round, scratchFolder } from '../measure.mjs';
import { SHAPES } from '../shapes.mjs';

const MOST = 13;
const WRITTEN = 'md html txt csv json docx xlsx pptx pdf odt ods rtf epub xls'.split(' ');
/** refolio does not write these, so they are measured only where LibreOffice can make them from another. */
const SAVED_FROM = { doc: 'docx', ppt: 'pptx' };
const WRAPPED = { eml: ['html', eml], msg: ['html', msg], mhtml: ['html', mhtml], mbox: ['txt', mbox] };
/** These grow in one way. Other pictures are passed on as they are. */
const MADE = { odp: (scale) => odp(200 * scale), tiff: (scale) => fax(100 * scale), svg: (scale) => svg(1000 * scale) };

const folder = scratchFolder();
const pathsOf = (shape, format) => [1, 10].map((scale) => join(folder, `${shape} ${scale}.${format}`));

function saveWithLibreOffice(format) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const inputs = Object.keys(SHAPES).flatMap((shape) => pathsOf(shape, SAVED_FROM[format]));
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
    const at = (format) => pathsOf(shape, format)[index];
    for (const format of WRITTEN.slice(1)) await convertFile(path, at(format));
    for (const [format, [from, wrap]] of Object.entries(WRAPPED))
      writeFileSync(at(format), wrap(readFileSync(at(from), 'utf8')));
  }
}
for (const [format, make] of Object.entries(MADE)) {
  for (const [index, path] of pathsOf('pages', format).entries()) writeFileSync(path, make(10 ** index));
}
const saved = process.env.BENCH_BINARY ? Object.keys(SAVED_FROM) : [];
saved.forEach(saveWithLibreOffice);
for (const format of WRITTEN) measure(`Ten times the input: writing ${format}`, 'md', format);
for (const format of [...WRITTEN, ...Object.keys({ ...WRAPPED, ...MADE }), ...saved]) {
  measure(`Ten times the input: reading ${format}`, format, '');
}
