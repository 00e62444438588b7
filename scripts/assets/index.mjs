// What refolio-assets/ holds, as [source in node_modules, target]. Either can be a folder.
import fonts from './fonts.mjs';
import pdfjs from './pdfjs.mjs';

export const ASSETS = [
  ...fonts,
  ...pdfjs,
  ['@cwasm/webp/webp.wasm', 'webp/webp.wasm'],
  ['../src/apps/server/page', 'page'],
];
