// The licences of the command's parser and the highlighter, which are bundled into dist/.
export default [
  ['commander/LICENSE', 'licences/commander.txt'],
  ['refractor/license', 'licences/refractor.txt'],
];
