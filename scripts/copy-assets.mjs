// Fills refolio-assets/ with the files that the package reads at run time.
import { cpSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ASSETS } from './assets/index.mjs';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function isCurrent(source, target) {
  const stats = statSync(source);
  return stats.isFile() && existsSync(target) && statSync(target).size === stats.size;
}

for (const [source, target, convert] of ASSETS) {
  const paths = [fromRoot(`node_modules/${source}`), fromRoot(`refolio-assets/${target}`)];
  if (convert) {
    mkdirSync(dirname(paths[1]), { recursive: true });
    writeFileSync(paths[1], convert(paths[0]));
  } else cpSync(...paths, { recursive: true, filter: (from, to) => !isCurrent(from, to) });
}
