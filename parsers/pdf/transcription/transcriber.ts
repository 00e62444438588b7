// Hands the pages that were hard to read, or all pages, to the user's own function.

import { untilAborted } from '../../../src/contract/abort.js';
import { errorMessage, OptionError, ParseError } from '../../../src/contract/errors.js';
import type { HostContext } from '../../../src/contract/format.js';
import type { WarningPlace } from '../../../src/contract/warnings.js';
import type { Block, Document, Image } from '../../../src/model/document.js';
import { addTo } from '../geometry.js';
import { coversPage } from '../legibility.js';
import type { PagePicture, Transcribe } from '../options.js';
import type { Page } from '../page.js';
import type { Reading } from '../reading.js';
import { describeOmissions, listFigures } from './omissions.js';
import { readTranscript, withTableContinued } from './transcript.js';

export type PageDrawer = (page: number) => Promise<Pick<PagePicture, 'bytes' | 'mediaType'>>;

interface HeldWarning {
  report: 'warn' | 'notice';
  code: string;
  message: string;
  place: WarningPlace;
}

interface Original {
  /** Those in the page's own text. */
  figures: string[];
  /** The pictures that are the page itself, and would say everything twice beside its transcript. */
  scans: Image[];
}

/** What a second reading of the page's picture can mend. */
const UNCERTAIN = new Set([
  'STRUCTURE_UNCERTAIN',
  'PAGE_WITHOUT_TEXT',
  'TEXT_UNDECODABLE',
  'PICTURE_NOT_READ',
  'OCR_UNCERTAIN',
]);
/** What else is no longer true of a page once it is transcribed. */
const SUPERSEDED = new Set(['OCR_USED']);

export class Transcriber {
  /** For the reader. It holds back what it is told of a page, until it is known whether that page is replaced. */
  readonly context: HostContext;
  readonly #host: HostContext;
  readonly #transcribe: Transcribe;
  readonly #takesAll: boolean;
  readonly #held = new Map<number, HeldWarning[]>();
  readonly #originals = new Map<number, Original>();

  constructor(transcribe: Transcribe, takesAll: boolean, host: HostContext) {
    this.#transcribe = transcribe;
    this.#takesAll = takesAll;
    this.#host = host;
    this.context = {
      ...host,
      warn: (code, message, place = {}) => this.#hold({ report: 'warn', code, message, place }),
      notice: (code, message, place = {}) => this.#hold({ report: 'notice', code, message, place }),
    };
  }

  add(page: Page): void {
    const scans = page.pictures.filter((picture) => coversPage(picture, page)).map(({ image }) => image);
    this.#originals.set(page.number, { figures: listFigures(page.words), scans });
  }

  /** Gives whether any page was replaced. */
  async replacePages(reading: Reading, document: Document, draw: PageDrawer): Promise<boolean> {
    reading.layOutAll();
    const lastBlocks = new Map<number, Block | undefined>();
    for (const [page, { figures, scans }] of this.#originals) {
      const reasons = this.#held.get(page)?.filter(({ code }) => UNCERTAIN.has(code)) ?? [];
      if (reasons.length === 0 && !this.#takesAll) continue;
      await this.#host.checkpoint();
      const picture = {
        page,
        signal: this.#host.signal,
        ...(await draw(page)),
        reasons: reasons.map(({ message }) => message),
      };
      const markdown = await this.#ask(picture);
      const blocks = await readTranscript(markdown, page, document, this.#host);
      if (blocks.length === 0) continue;
      const pictures = reading.withdraw(page).filter((image) => !scans.includes(image));
      const kept = pictures.map((image): Block => ({ type: 'figure', image, page }));
      const own = withTableContinued(blocks, lastBlocks.get(page - 1));
      lastBlocks.set(page, own.at(-1) ?? lastBlocks.get(page - 1));
      reading.insert(page, [...own, ...kept]);
      this.#held.delete(page);
      const message = `Page ${page} was read by the "transcribe" function.${describeOmissions(figures, markdown)}`;
      this.#host.notice('PAGE_TRANSCRIBED', message, { page });
    }
    for (const { report, code, message, place } of [...this.#held.values()].flat())
      this.#host[report](code, message, place);
    return lastBlocks.size > 0;
  }

  #hold(warning: HeldWarning): void {
    const { report, code, message, place } = warning;
    if (place.page !== undefined && (UNCERTAIN.has(code) || SUPERSEDED.has(code)))
      addTo(this.#held, place.page, warning);
    else this.#host[report](code, message, place);
  }

  async #ask(picture: PagePicture): Promise<string> {
    const transcribe = this.#transcribe;
    let answer: unknown;
    try {
      answer = (await untilAborted(transcribe(picture), picture.signal)) ?? '';
    } catch (cause) {
      const message = `The "transcribe" function failed on page ${picture.page}: ${errorMessage(cause)}`;
      throw new ParseError('TRANSCRIPTION_FAILED', message, { cause });
    }
    if (typeof answer === 'string') return answer;
    throw new OptionError(`The "transcribe" function must give Markdown as a string, but gave a ${typeof answer}.`);
  }
}
