// The licences of the command's parser, the Markdown reader and the highlighter, which are bundled into dist/.
import { existsSync } from 'node:fs';

const BUNDLED = [
  'commander/LICENSE',
  'markdown-it/LICENSE',
  'entities/LICENSE',
  'linkify-it/LICENSE',
  'mdurl/LICENSE',
  'punycode.js/LICENSE-MIT.txt',
  'uc.micro/LICENSE.txt',
  'refractor/license',
];

/** npm may install markdown-it's own packages below it. */
function installed(path) {
  const nested = `markdown-it/node_modules/${path}`;
  return existsSync(new URL(`../../node_modules/${nested}`, import.meta.url)) ? nested : path;
}

export default BUNDLED.map((path) => [installed(path), `licences/${path.split('/')[0]}.txt`]);
