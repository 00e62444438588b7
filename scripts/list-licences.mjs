// A build plugin. It lists each package of which code lands in dist/ or files in refolio-assets/, with its licence.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { ASSETS } from './assets/index.mjs';

const FOLDER = resolve('refolio-assets/licences');
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

/** Works that a package has compiled in without passing on their licences. Texts are in licences/. */
const COMPILED_IN = {
  '@cwasm/webp': { library: 'libwebp', licence: 'BSD-3-Clause' },
  harfbuzzjs: { library: 'harfbuzz', licence: 'MIT-Modern-Variant' },
  hyphen: { library: 'hyphenation-patterns', licence: 'MIT, BSD-3-Clause and other permissive terms' },
};

export function listLicences() {
  return {
    name: 'list-licences',
    writeBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const assets = ASSETS.map(([source]) => resolve(`node_modules/${source}`));
      const foreign = [...modules, ...assets].filter((path) => relative('.', path).includes('node_modules'));
      const folders = new Set(foreign.map((path) => PACKAGE_FOLDER.exec(path)[0]));
      writeList([...folders].map(describePackage).sort((a, b) => a.name.localeCompare(b.name, 'en')));
    },
  };
}

function describePackage(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  const paths = files.map((file) => join(folder, file));
  const inner = COMPILED_IN[name];
  if (inner) paths.push(resolve(`scripts/licences/${inner.library}.txt`));
  if (paths.length === 0) throw new Error(`${name} would ship without the text of its licence.`);
  return {
    name,
    version,
    licence: inner ? `${license}; ${inner.library}: ${inner.licence}` : license,
    file: `${name.replace('@', '').replace('/', '-')}.txt`,
    text: paths.map((path) => readFileSync(path, 'utf8')).join('\n\n'),
  };
}

function writeList(packages) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { file, text } of packages) writeFileSync(join(FOLDER, file), text);
  const rows = packages.map(({ name, version, licence, file }) => `| ${name} | ${version} | [${licence}](${file}) |`);
  const head = ['# Packages that ship inside refolio', '', '| Package | Version | Licence |', '| --- | --- | --- |'];
  writeFileSync(join(FOLDER, 'README.md'), [...head, ...rows, ''].join('\n'));
}
