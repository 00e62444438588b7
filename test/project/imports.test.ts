import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../helpers/command.js';

/** From the top down. A file may import from its own room and from those on lower floors. */
const FLOORS = [
  /^src\/(index\.ts|apps\/cli)/,
  /^src\/apps\/queue/,
  /^src\/apps\/(batch|server|pdf-tools)/,
  /^src\/core/,
  /^(parsers|renderers)\/\w+/,
  /^src\/(builder|html)/,
  /^src\/layout/,
  /^src\/office/,
  /^src\/pdf/,
  /^src\/pictures/,
  /^src\/css/,
  /^src\/text/,
  /^src\/codecs/,
  /^src\/contract/,
  /^src\/model/,
];

const floorOf = (path) => FLOORS.findIndex((floor) => floor.test(path));
const roomOf = (path) => FLOORS[floorOf(path)]?.exec(path)[0];
const isFormat = (path) => !path.startsWith('src/');

const sources = ['src', 'parsers', 'renderers'].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${top}/${name.replaceAll('\\', '/')}`),
);

const imports = sources.flatMap((from) =>
  Array.from(readFileSync(join(ROOT, from), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g), ([, address]) => {
    const isOurs = address.startsWith('.') && address.endsWith('.js');
    return { from, to: isOurs ? posix.join(posix.dirname(from), address) : address, isOurs };
  }),
);
const crossings = imports.filter(({ from, to, isOurs }) => isOurs && roomOf(from) !== roomOf(to));
const listed = (found) => found.map(({ from, to }) => `${from} -> ${to}`);

describe('the source', () => {
  it('lies in the rooms', () => {
    expect(sources.filter((path) => floorOf(path) < 0)).toEqual([]);
  });

  it('imports only downwards, and never from one format into another', () => {
    expect(listed(crossings.filter(({ from, to }) => floorOf(to) <= floorOf(from)))).toEqual([]);
  });

  it('reaches a format only from core', () => {
    expect(listed(crossings.filter(({ from, to }) => isFormat(to) && roomOf(from) !== 'src/core'))).toEqual([]);
  });

  it('keeps parsers away from the layout engine', () => {
    const isEngine = (path) => /^src\/(layout\/(?!pages\/print-options)|text\/fonts|office\/measuring)/.test(path);
    expect(listed(crossings.filter(({ from, to }) => from.startsWith('parsers/') && isEngine(to)))).toEqual([]);
  });

  it('imports nothing into the model, not even a package', () => {
    const isModel = (path) => path.startsWith('src/model/');
    expect(listed(imports.filter(({ from, to }) => isModel(from) && !isModel(to)))).toEqual([]);
  });
});
