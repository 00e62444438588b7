import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const UNRULY_CONFIG = fileURLToPath(new URL('./unruly.config.js', import.meta.url));

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export const manifestOf = (folder) =>
  readFileSync(join(folder, 'manifest.jsonl'), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Numbered text files for `scratchFolder`. */
export const notes = (count, folder = 'in') =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${folder}/note-${index}.txt`, `Note ${index}`]));
