import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';

/** A file may import from its own part and from lower layers. */
const LAYERS = [
  ['src/model'],
  ['src/support'],
  ['src/builder', 'src/graphics', 'parsers', 'renderers'],
  ['src/core'],
  ['src/batch', 'src/server', 'src/pdf-tools'],
  ['src/queue'],
  ['src/cli', 'src/index.ts'],
];
/** Markdown hands its raw HTML to the HTML parser. */
const EXCEPTIONS = ['parsers/md -> parsers/html'];

const partOf = (path) => path.split('/').slice(0, 2).join('/');
const layerOf = (path) => LAYERS.findIndex((names) => names.some((name) => `${path}/`.startsWith(`${name}/`)));

const sources = ['src', 'parsers', 'renderers'].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${top}/${name.replaceAll('\\', '/')}`),
);

function importsOf(path) {
  const text = readFileSync(join(ROOT, path), 'utf8');
  return Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, address]) => address);
}

describe('imports', () => {
  it('run one way, and never from one format to another', () => {
    const strays = sources.flatMap((path) =>
      importsOf(path)
        .filter((address) => address.startsWith('.') && address.endsWith('.js'))
        .map((address) => posix.join(posix.dirname(path), address))
        .filter((target) => partOf(target) !== partOf(path) && layerOf(target) >= layerOf(path))
        .filter((target) => !EXCEPTIONS.includes(`${partOf(path)} -> ${partOf(target)}`))
        .map((target) => `${path} -> ${target}`),
    );
    expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
    expect(strays).toEqual([]);
  });

  it('of the model stay inside it', () => {
    const addresses = sources.filter((path) => path.startsWith('src/model/')).flatMap(importsOf);
    expect(addresses.filter((address) => !address.startsWith('./'))).toEqual([]);
  });
});
