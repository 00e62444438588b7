// The files that get damaged: the project's samples, as they are and in every format that refolio reads.
import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createCanvas } from '@napi-rs/canvas';
import { convertFile, listFormats } from '../../dist/index.js';
import { BMP, eml, fax, GIF, mbox, mhtml, msg, svg } from '../helpers/unwritten.mjs';

const SAMPLES = fileURLToPath(new URL('../../samples', import.meta.url));
const WRITTEN = 'md html txt csv json docx xlsx pptx pdf odt ods rtf epub xls'.split(' ');
/** What LibreOffice makes of the report, by the format that it starts from. */
const SAVED_BY_LIBREOFFICE = {
  docx: ['doc', 'odt', 'fodt', 'rtf'],
  xlsx: ['xls', 'ods', 'fods'],
  pptx: ['ppt', 'odp', 'fodp'],
};

export async function writeSeeds(folder) {
  for (const name of ['report.md', 'invoice.html']) {
    for (const format of WRITTEN) await convertFile(join(SAMPLES, name), join(folder, `${name}.${format}`));
  }
  const [html, text] = ['invoice.html', 'report.md'].map((name) => readFileSync(join(SAMPLES, name), 'utf8'));
  const mail = { eml: eml(html), mbox: mbox(text), mhtml: mhtml(html), msg: msg(html) };
  const pictures = { tiff: fax(3), svg: svg(5), gif: GIF, bmp: BMP, ...(await drawPictures()) };
  for (const [format, content] of Object.entries({ ...mail, ...pictures }))
    writeFileSync(join(folder, `made.${format}`), content);
}

async function drawPictures() {
  const canvas = createCanvas(40, 30);
  canvas.getContext('2d').fillRect(5, 5, 20, 10);
  return { png: await canvas.encode('png'), jpeg: await canvas.encode('jpeg'), webp: await canvas.encode('webp') };
}

/** LibreOffice adds its own and the binary formats, and qpdf unpacks the PDFs, so that damage reaches their objects and text. */
export function addOutsideSeeds(folder) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  for (const [from, formats] of Object.entries(SAVED_BY_LIBREOFFICE)) {
    const source = join(folder, `saved.${from}`);
    copyFileSync(join(folder, `report.md.${from}`), source);
    for (const format of formats)
      spawnSync('soffice', [profile, '--headless', '--convert-to', format, '--outdir', folder, source]);
    rmSync(source);
  }
  for (const name of ['report.md', 'invoice.html']) {
    const [packed, unpacked] = [join(folder, `${name}.pdf`), join(folder, 'unpacked')];
    if (spawnSync('qpdf', ['--qdf', '--object-streams=disable', packed, unpacked]).status === 0) {
      renameSync(unpacked, join(folder, `${name}.unpacked.pdf`));
    }
  }
}

export function readSeeds(...folders) {
  const formats = listFormats().flatMap(({ read, extensions }) => (read ? extensions : []));
  return [SAMPLES, ...folders]
    .flatMap((folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    )
    .map((path) => ({ path, from: extname(path).slice(1) }))
    .filter(({ from }) => formats.includes(from))
    .map(({ path, from }) => ({ from, name: basename(path), bytes: readFileSync(path) }));
}
