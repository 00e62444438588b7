// What pdf.js could not read of a file, and the warnings that say so.

import type { AttachedFile } from '../../contract/attachments.js';
import { errorMessage, malformed, type ParseError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { describeReduction, describeSkipping } from '../../pictures/report.js';
import type { UnpackingAccount } from '../unpacking.js';

/**
 * What a fault costs. `paint` is whatever only changes how a page looks, such as a pattern or a font's shapes. `object`
 * is one that cannot be parsed, whatever it was for. `repair` costs nothing.
 */
export type Loss =
  'pages' | 'content' | 'font' | 'paint' | 'object' | 'picture' | 'large picture' | 'thinned picture' | 'repair';

export interface Fault {
  loss: Loss;
  /** A clause. */
  reason: string;
  /** From 1. Without it, the fault belongs to whatever is being read. */
  page?: number;
}

/** What the caller takes from the pages, and so what it can miss. */
export type Interest = 'text' | 'text and pictures' | 'looks';

/** The losses that make a page a damaged one, with the most telling first. */
const DAMAGE: Record<Interest, Loss[]> = {
  text: ['content', 'font', 'object'],
  'text and pictures': ['content', 'font', 'object'],
  looks: ['content', 'font', 'paint', 'object'],
};

/** Gathers the faults of one open file until they are reported. */
export class FaultLog {
  /** The error to give if nothing else of the file can be read. */
  refusal: ParseError | undefined;
  /** The files that are pinned to the pages that have been read. */
  readonly pinned: AttachedFile[] = [];
  readonly #context: Context;
  readonly #interest: Interest;
  /** The first of each loss on each page. */
  readonly #pending = new Map<string, Fault>();
  readonly #attachments: AttachedFile[] = [];
  readonly #unpacking: UnpackingAccount;

  constructor(context: Context, interest: Interest, unpacking: UnpackingAccount) {
    this.#unpacking = unpacking;
    this.#context = context;
    this.#interest = interest;
  }

  add(fault: Fault): void {
    const key = `${fault.loss} ${fault.page}`;
    if (!this.#pending.has(key)) this.#pending.set(key, fault);
  }

  /** For an error that costs the rest of a page. */
  addFailure(page: number, thrown: unknown): void {
    this.add({ loss: 'content', reason: errorMessage(thrown).replace(/\.$/, ''), page });
  }

  /** For a file that is pinned to the page being read. */
  noteAttachment(file: AttachedFile): void {
    this.#attachments.push(file);
  }

  /** Reports what was met outside the pages. */
  reportFile(): void {
    for (const { loss, reason } of this.#take(undefined)) {
      if (loss === 'pages') this.#reportLostPages(reason);
      else this.#context.notice('PDF_REPAIRED', `The file is damaged, and was read all the same (${reason}).`);
    }
  }

  /** Reports what was met on a page, once it has been read. */
  reportPage(page: number): void {
    const faults = this.#take(page);
    const find = (wanted: Loss): Fault[] => faults.filter(({ loss }) => loss === wanted);
    for (const { reason } of find('pages')) this.#reportLostPages(reason);
    const [damage] = DAMAGE[this.#interest].flatMap(find);
    if (damage) {
      const message = `A page is damaged, so part of it may be missing or wrong (${damage.reason}).`;
      this.#context.warn('PAGE_DAMAGED', message, { page });
      this.refusal ??= malformed(`page ${page} cannot be read (${damage.reason})`);
    }
    for (const file of this.#attachments.splice(0)) this.pinned.push({ ...file, page });
    if (this.#interest === 'text') return;
    if (find('picture').length > 0)
      this.#context.warn('IMAGE_UNREADABLE', 'A picture is damaged, so all or part of it was left out.', { page });
    if (find('thinned picture').length > 0)
      this.#context.warn('IMAGE_REDUCED', describeReduction(this.#context.limits), { page });
    if (find('large picture').length > 0)
      this.#context.warn('IMAGE_SKIPPED', describeSkipping(this.#context.limits), { page });
  }

  #reportLostPages(reason: string): void {
    this.#context.warn('PDF_DAMAGED', `The file is damaged, and part of it may be missing (${reason}).`);
    this.refusal ??= malformed(reason);
  }

  #take(page: number | undefined): Fault[] {
    this.#unpacking.turnPage();
    const taken = [...this.#pending].filter(([, fault]) => fault.page === undefined || fault.page === page);
    for (const [key] of taken) this.#pending.delete(key);
    return taken.map(([, fault]) => fault);
  }
}
