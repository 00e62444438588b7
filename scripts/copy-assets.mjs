// Fills refolio-assets/ with the files that the package reads at run time.
import { cpSync, existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ASSETS } from './assets/index.mjs';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function isCurrent(source, target) {
  const stats = statSync(source);
  return stats.isFile() && existsSync(target) && statSync(target).size === stats.size;
}

for (const [source, target] of ASSETS) {
  const options = { recursive: true, filter: (from, to) => !isCurrent(from, to) };
  cpSync(fromRoot(`node_modules/${source}`), fromRoot(`refolio-assets/${target}`), options);
}
