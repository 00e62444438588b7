// Gets the pages of a PDF one by one, by OCR where need be, and says what could not be read.
import type { PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { noReadableText, OCR_ADVICE, RefolioError } from '../../src/contract/errors.js';
import type { ParseContext } from '../../src/contract/format.js';
import type { OpenPdf } from '../../src/pdf/pdfjs/open.js';
import type { Extracted, Extractor } from './extract/page.js';
import { coversPage, findObstacle, OBSTACLES, type Obstacle } from './legibility.js';
import type { Scanner } from './ocr/scan.js';
import { reportUnreadPictures } from './ocr/unread.js';
import type { Box, Page } from './page.js';
import { isGarbled } from './text/words.js';

/** A page that lacks only its pictures. */
interface Draft {
  extracted: Extracted;
  /** Whether its text takes a picture's place. */
  isReplaced(picture: Box): boolean;
}

/** Pages stop waiting for text once they hold this many shapes and glyphs between them. */
const MOST_WAITING_PARTS = 200_000;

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

  /**
   * Leaves out the pages that are damaged. Where `needsOwnText`, the file may yet be refused for want of it, so no picture
   * is decoded until some text has been met.
   */
  async *read(numbers: number[], needsOwnText: boolean): AsyncGenerator<Page> {
    const waiting: Draft[] = [];
    let parts = 0;
    for (const number of numbers) {
      const draft = await this.#attempt(number, () => this.#draft(number));
      if (!draft) continue;
      waiting.push(draft);
      parts += draft.extracted.drawn.paths.length + draft.extracted.drawn.glyphs.length;
      if (this.#hasText || !needsOwnText || parts > MOST_WAITING_PARTS) yield* this.#complete(waiting);
    }
    if (needsOwnText) this.assertReadable();
    yield* this.#complete(waiting);
  }

  /** Blank pages make an empty document, but pages that could not be read make an error. */
  assertReadable(): void {
    const refusal = this.#refusal ?? this.#pdf.faults.refusal;
    if (!this.#hasText && refusal) throw refusal;
  }

  async #attempt<Result>(number: number, work: () => Promise<Result>): Promise<Result | undefined> {
    await this.#context.checkpoint();
    try {
      return await work();
    } catch (cause) {
      if (cause instanceof RefolioError || this.#context.signal?.aborted) throw cause;
      this.#pdf.faults.addFailure(number, cause);
      return undefined;
    } finally {
      this.#pdf.faults.reportPage(number);
    }
  }

  /** Empties `drafts` as it goes, so that each page's pixels can be freed. */
  async *#complete(drafts: Draft[]): AsyncGenerator<Page> {
    while (drafts.length > 0) {
      const { extracted, isReplaced } = drafts.shift() as Draft;
      await this.#attempt(extracted.page.number, () => this.#extractor.addPictures(extracted, isReplaced));
      yield extracted.page;
    }
  }

  async #draft(number: number): Promise<Draft> {
    await this.#extractor.dropFontsIfMany();
    const proxy = await this.#pdf.document.getPage(number);
    return this.#readText(proxy).finally(() => proxy.cleanup());
  }

  async #readText(proxy: PDFPageProxy): Promise<Draft> {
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
    const isReplaced = (picture: Box): boolean =>
      replaced.has(picture) || (drawn.hasHiddenText && coversPage(picture, page));
    return { extracted, isReplaced };
  }

  /** Gives the pictures whose place the recognised text takes. */
  async #recognise(extracted: Extracted, proxy: PDFPageProxy, obstacle: Obstacle | undefined): Promise<Box[]> {
    const { page } = extracted;
    if (!obstacle) {
      if (this.#scanner) return this.#scanner.readRegions(extracted);
      await reportUnreadPictures(extracted, this.#context);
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
