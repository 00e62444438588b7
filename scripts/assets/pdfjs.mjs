export default [
  ...['pdf', 'pdf.worker'].map((name) => [`pdfjs-dist/legacy/build/${name}.min.mjs`, `pdfjs/${name}.min.mjs`]),
  ['pdfjs-dist/cmaps', 'pdfjs/cmaps'],
  ['pdfjs-dist/standard_fonts', 'pdfjs/standard_fonts'],
  ['pdfjs-dist/wasm/jbig2.wasm', 'pdfjs/wasm/jbig2.wasm'],
  ['pdfjs-dist/wasm/openjpeg.wasm', 'pdfjs/wasm/openjpeg.wasm'],
  ...['JBIG2', 'OPENJPEG', 'PDFJS_JBIG2', 'PDFJS_OPENJPEG'].map((name) => [
    `pdfjs-dist/wasm/LICENSE_${name}`,
    `pdfjs/wasm/LICENSE_${name}`,
  ]),
];
