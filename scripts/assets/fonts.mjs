// The faces that src/text/fonts/bundled.ts names, and HarfBuzz.
const STYLES = {
  Regular: '400Regular',
  Bold: '700Bold',
  Italic: '400Regular_Italic',
  BoldItalic: '700Bold_Italic',
};

function googleFamily(name, styles) {
  const folder = `@expo-google-fonts/${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}`;
  return styles.map((style) => [
    `${folder}/${STYLES[style]}/${name}_${STYLES[style]}.ttf`,
    `fonts/${name}-${style}.ttf`,
  ]);
}

const withFourStyles = ['Carlito', 'Caladea', 'Arimo', 'Tinos', 'Cousine'];
const withBold = ['NotoSansArabic', 'NotoSansHebrew', 'NotoSansDevanagari', 'NotoSansThai'];
const regularOnly = ['NotoSansBengali', 'NotoSansTamil', 'NotoEmoji'];

export default [
  ...withFourStyles.flatMap((name) => googleFamily(name, Object.keys(STYLES))),
  ...withBold.flatMap((name) => googleFamily(name, ['Regular', 'Bold'])),
  ...regularOnly.flatMap((name) => googleFamily(name, ['Regular'])),
  ['@embedpdf/fonts-sc/fonts/NotoSansHans-Regular.otf', 'fonts/NotoSansSC-Regular.otf'],
  ['@embedpdf/fonts-kr/fonts/NotoSansKR-Regular.otf', 'fonts/NotoSansKR-Regular.otf'],
  ['dejavu-fonts-ttf/ttf/DejaVuSans.ttf', 'fonts/DejaVuSans-Regular.ttf'],
  ['dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf', 'fonts/DejaVuSans-Bold.ttf'],
  ['dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf', 'fonts/DejaVuMath-Regular.ttf'],
  ['harfbuzzjs/dist/harfbuzz.wasm', 'harfbuzz/harfbuzz.wasm'],
  ['harfbuzzjs/dist/harfbuzz-subset.wasm', 'harfbuzz/harfbuzz-subset.wasm'],
];
