export default [
  ['@cwasm/webp/webp.wasm', 'webp/webp.wasm'],
  ['jpeg-js/LICENSE', 'licences/jpeg-js.txt'],
  ['mathjax-full/LICENSE', 'licences/mathjax.txt'],
  ['bwip-js/LICENSE', 'licences/bwip-js.txt'],
];
