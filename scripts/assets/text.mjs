// The licences of the command's parser, the Markdown reader and the highlighter, which are bundled into dist/.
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

export default BUNDLED.map((path) => [path, `licences/${path.split('/')[0]}.txt`]);
