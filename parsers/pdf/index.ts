import type { Block, Document } from '../../src/model/document.js';
import { documentOf } from '../../src/model/nodes.js';
import type { ParseContext, Source } from '../../src/support/format.js';
import { selectPages } from '../../src/support/page-ranges.js';
import { openPdf } from '../../src/support/pdfjs.js';
import { Looks } from './extract/fonts.js';
import { extractPage } from './extract/page.js';
import { markHeadings } from './headings.js';
import { layOut } from './layout.js';
import type { PdfParseOptions } from './options.js';
import { isText, type Part } from './parts.js';
import { mainLook, runsOf } from './runs.js';
import { Vocabulary } from './vocabulary.js';

export async function parsePdf(source: Source, options: PdfParseOptions, context: ParseContext): Promise<Document> {
  const pdf = await openPdf(source.bytes, { password: options.password, maxImagePixels: 1, fontDetails: true });
  try {
    const [looks, vocabulary] = [new Looks(), new Vocabulary()];
    const parts: Part[] = [];
    for (const number of selectPages(options.pages, pdf.document.numPages)) {
      await context.checkpoint();
      const page = await extractPage(pdf, await pdf.document.getPage(number), looks);
      vocabulary.add(page.words);
      for (const part of layOut(page)) parts.push(part);
    }
    const texts = parts.filter(isText);
    if (texts.length === 0) return documentOf([{ blocks: [] }]);
    const typography = { body: mainLook(texts.flatMap((part) => part.lines)), vocabulary, looks: context.looks };
    markHeadings(parts, typography.body, []);
    const blocks = texts.map(({ lines, level, page }): Block => {
      const runs = runsOf(lines, typography, { isPlain: level !== undefined });
      return level ? { type: 'heading', level, runs, page } : { type: 'paragraph', runs, page };
    });
    return documentOf([{ blocks }]);
  } finally {
    await pdf.close();
  }
}
