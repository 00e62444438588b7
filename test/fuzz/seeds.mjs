// The files that get damaged: the project's samples, as they are and in every format that refolio writes.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { convertFile } from '../../dist/index.js';

const SAMPLES = fileURLToPath(new URL('../../samples', import.meta.url));
const WRITTEN = ['md', 'html', 'txt', 'csv', 'json', 'docx', 'xlsx', 'pptx', 'pdf'];

export async function writeSeeds(folder) {
  for (const name of ['report.md', 'invoice.html']) {
    for (const format of WRITTEN) await convertFile(join(SAMPLES, name), join(folder, `${name}.${format}`));
  }
}

/** LibreOffice adds the binary formats, and qpdf unpacks the PDFs, so that damage reaches their objects and text. */
export function addOutsideSeeds(folder) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  for (const format of ['doc', 'xls', 'ppt']) {
    spawnSync('soffice', [
      profile,
      '--headless',
      '--convert-to',
      format,
      '--outdir',
      folder,
      join(folder, `report.md.${format}x`),
    ]);
  }
  for (const name of ['report.md', 'invoice.html']) {
    const [packed, unpacked] = [join(folder, `${name}.pdf`), join(folder, 'unpacked')];
    if (spawnSync('qpdf', ['--qdf', '--object-streams=disable', packed, unpacked]).status === 0) {
      renameSync(unpacked, join(folder, `${name}.unpacked.pdf`));
    }
  }
}

export function readSeeds(...folders) {
  const formats = [...WRITTEN, 'doc', 'xls', 'ppt'];
  return [SAMPLES, ...folders]
    .flatMap((folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    )
    .map((path) => ({ path, from: extname(path).slice(1) }))
    .filter(({ from }) => formats.includes(from))
    .map(({ path, from }) => ({ from, bytes: readFileSync(path) }));
}
