// Fills refolio-assets/ with the files that the package reads at run time.
// Each module in assets/ exports a list of [source in node_modules, target], where either can be a folder.
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function isCurrent(source, target) {
  const stats = statSync(source);
  return stats.isFile() && existsSync(target) && statSync(target).size === stats.size;
}

for (const list of readdirSync(fromRoot('scripts/assets'))) {
  const { default: files } = await import(`./assets/${list}`);
  for (const [source, target] of files) {
    const options = { recursive: true, filter: (from, to) => !isCurrent(from, to) };
    cpSync(fromRoot(`node_modules/${source}`), fromRoot(`refolio-assets/${target}`), options);
  }
}
