// Asks pdf.js for one page, and gives what is drawn on it as plain data.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { OpenPdf } from '../../../src/support/pdfjs.js';
import type { Matrix, Page } from '../page.js';
import { shapesOf } from '../shapes.js';
import { wordsOf } from '../words.js';
import { describeFont, type Font, type Looks } from './fonts.js';
import { runOperators } from './operators.js';

export async function extractPage(pdf: OpenPdf, proxy: PDFPageProxy, looks: Looks): Promise<Page> {
  const list = await proxy.getOperatorList({ annotationMode: pdf.api.AnnotationMode.DISABLE });
  const fonts = new Map<string, Font>();
  for (const [index, code] of list.fnArray.entries()) {
    const id = code === pdf.api.OPS.setFont ? list.argsArray[index][0] : undefined;
    if (id && !fonts.has(id))
      fonts.set(id, describeFont(await new Promise((resolve) => proxy.commonObjs.get(id, resolve))));
  }
  const { width, height, transform } = proxy.getViewport({ scale: 1 });
  const drawn = runOperators(list, {
    operators: pdf.api.OPS,
    matrix: transform as unknown as Matrix,
    page: { left: 0, top: 0, right: width, bottom: height },
    looks,
    fontOf: (id) => fonts.get(id),
    isLayerVisible: () => true,
    actualTexts: [],
  });
  const { paths, glyphs } = drawn;
  return { number: proxy.pageNumber, width, height, words: wordsOf(glyphs), paths, pictures: [], ...shapesOf(paths) };
}
