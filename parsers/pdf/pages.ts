// Gets the pages of a PDF one by one, by OCR where need be, and says what could not be read.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { RefolioError } from '../../src/contract/errors.js';
import type { ParseContext } from '../../src/contract/format.js';
import type { OpenPdf } from '../../src/pdf/pdfjs/open.js';
import type { Extracted, Extractor } from './extract/page.js';
import { coversPage, findObstacle, noReadableText, OBSTACLES, type Obstacle, OCR_ADVICE } from './legibility.js';
import type { Scanner } from './ocr/scan.js';
import { reportUnreadPictures } from './ocr/unread.js';
import type { Box, Page } from './page.js';
import { isGarbled } from './text/words.js';

export class PageReader {
  readonly #pdf: OpenPdf;
  readonly #extractor: Extractor;
  readonly #scanner: Scanner | undefined;
  readonly #context: ParseContext;
  #hasText = false;
  /** Why the document is refused if no page has text. */
  #refusal: RefolioError | undefined;

  constructor(pdf: OpenPdf, extractor: Extractor, scanner: Scanner | undefined, context: ParseContext) {
    this.#pdf = pdf;
    this.#extractor = extractor;
    this.#scanner = scanner;
    this.#context = context;
  }

  /** Gives nothing for a page that is damaged. */
  async read(number: number): Promise<Page | undefined> {
    await this.#extractor.dropFontsIfMany();
    let proxy: PDFPageProxy | undefined;
    try {
      proxy = await this.#pdf.document.getPage(number);
      return await this.#readContent(proxy);
    } catch (cause) {
      if (cause instanceof RefolioError || this.#context.signal?.aborted) throw cause;
      this.#pdf.faults.addFailure(number, cause);
      return undefined;
    } finally {
      proxy?.cleanup();
      this.#pdf.faults.reportPage(number);
    }
  }

  /** Blank pages make an empty document, but pages that could not be read make an error. */
  assertReadable(): void {
    const refusal = this.#refusal ?? this.#pdf.faults.refusal;
    if (!this.#hasText && refusal) throw refusal;
  }

  async #readContent(proxy: PDFPageProxy): Promise<Page> {
    const extracted = await this.#extractor.extract(proxy);
    const { page, drawn } = extracted;
    const obstacle = findObstacle(page, drawn.pictures);
    const replaced = new Set<Box>(await this.#recognise(extracted, proxy, obstacle));
    if (!obstacle && page.words.some(isGarbled)) {
      this.#context.warn(
        'TEXT_UNDECODABLE',
        'A font does not say which characters some of its glyphs show. Each is given as U+FFFD.',
        { page: page.number },
      );
    }
    this.#hasText ||= page.words.length > 0 && (obstacle !== 'garbled' || page.isRecognised === true);
    // Once its text is had, the picture of a page would only say everything twice.
    await this.#extractor.addPictures(
      extracted,
      proxy,
      (picture) => replaced.has(picture) || (drawn.hasHiddenText && coversPage(picture, page)),
    );
    return page;
  }

  /** Gives the pictures whose place the recognised text takes. */
  async #recognise(extracted: Extracted, proxy: PDFPageProxy, obstacle: Obstacle | undefined): Promise<Box[]> {
    const { page } = extracted;
    if (!obstacle) {
      if (this.#scanner) return this.#scanner.readRegions(extracted, proxy);
      await reportUnreadPictures(extracted, proxy, this.#context);
      return [];
    }
    page.words = page.words.filter((word) => !isGarbled(word));
    const replaced = await this.#scanner?.readPage(extracted, proxy, obstacle);
    if (!replaced) this.#reportObstacle(page.number, obstacle);
    return replaced ?? [];
  }

  #reportObstacle(page: number, obstacle: Obstacle): void {
    const place = { page };
    const [code, reason] = OBSTACLES[obstacle];
    if (!this.#scanner) this.#context.warn(code, `${reason} ${OCR_ADVICE}`, place);
    else if (obstacle === 'garbled') this.#context.warn(code, reason, place);
    else this.#context.notice(code, 'OCR found no text on a page.', place);
    if (obstacle !== 'picture') this.#refusal ??= noReadableText('PDF', this.#scanner !== undefined);
  }
}
