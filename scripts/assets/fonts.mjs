export default [['harfbuzzjs/dist/harfbuzz-subset.wasm', 'harfbuzz/harfbuzz-subset.wasm']];
