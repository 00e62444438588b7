import type { AttachedFile } from '../../src/contract/attachments.js';
import type { HostContext, Source } from '../../src/contract/format.js';
import { selectPages } from '../../src/contract/page-ranges.js';
import type { Document } from '../../src/model/document.js';
import { makeDocument } from '../../src/model/nodes.js';
import { type OpenPdf, openPdf } from '../../src/pdf/pdfjs/open.js';
import { describe, readOutline } from './extract/navigation.js';
import { Extractor } from './extract/page.js';
import type { PdfParseOptions } from './options.js';
import { PageReader } from './pages.js';
import { startScanner, startTranscriber } from './readers.js';
import { Reading } from './reading.js';
import { TaggedContent } from './tags/content.js';
import { readTree } from './tags/tree.js';

export async function parsePdf(source: Source, options: PdfParseOptions, context: HostContext): Promise<Document> {
  const { password } = options;
  const drawsPages = Boolean(options.ocr || options.transcribe);
  const interest = context.images || drawsPages ? 'text and pictures' : 'text';
  const pdf = await openPdf(
    source.bytes,
    { password, interest, fontDetails: true, withoutOutlines: !drawsPages },
    context,
  );
  try {
    const document = await readContent(pdf, source, options, context);
    await context.attach(document, listAttachments(pdf));
    return document;
  } finally {
    await pdf.close();
  }
}

/** Only those of a portfolio are its content. */
function listAttachments({ extras, faults }: OpenPdf): AttachedFile[] {
  return [...extras.attachments, ...faults.pinned].map((file) => ({ ...file, incidental: !extras.isPortfolio }));
}

async function readContent(
  pdf: OpenPdf,
  source: Source,
  options: PdfParseOptions,
  context: HostContext,
): Promise<Document> {
  if (pdf.extras.isDynamicForm) {
    const { readDynamicForm } = await import('./xfa/read.js');
    const form = await readDynamicForm(pdf, source.bytes, options, context);
    if (form) return form;
  }
  const document = await readDocument(pdf, options, context);
  if (document.sections.every(({ blocks }) => blocks.length === 0))
    context.warn('PAGE_WITHOUT_TEXT', 'Nothing was found on the pages that were read, so the document is empty.');
  return document;
}

async function readDocument(pdf: OpenPdf, options: PdfParseOptions, host: HostContext): Promise<Document> {
  const transcriber = await startTranscriber(options, host);
  const context = transcriber?.context ?? host;
  const numbers = selectPages(options.pages, pdf.document.numPages);
  const { metadata, isTagged, isOwn } = await describe(pdf.document);
  const tree = isTagged ? readTree(pdf.objects) : undefined;
  pdf.faults.reportFile();
  const document = { ...makeDocument([]), metadata };
  const reading = new Reading(document, options, context, tree && new TaggedContent(tree, isOwn));
  const extractor = new Extractor(pdf, document, options.comments === true, context);
  const scanner = options.ocr ? await startScanner(options.ocr, extractor.looks, context) : undefined;
  const pages = new PageReader(pdf, extractor, scanner, context);
  try {
    for await (const page of pages.read(numbers, !scanner && !transcriber)) {
      transcriber?.add(page);
      reading.add(page);
    }
  } finally {
    await scanner?.close();
  }
  const hasTranscripts = await transcriber?.replacePages(reading, document, async (page) => {
    const { drawForTranscription } = await import('./transcription/drawing.js');
    return drawForTranscription(pdf, page, host.limits);
  });
  if (!hasTranscripts) pages.assertReadable();
  return reading.finish(tree && isOwn ? [] : await readOutline(pdf.document), extractor.destinations());
}
