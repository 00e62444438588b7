import type { ManifestEntry } from '../batch/manifest.js';
import { printLine } from './terminal.js';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = '\r\x1b[K';

/** Counts a batch's files and reports its failures. On a terminal, it also draws a bar. */
export class Progress {
  readonly counts: Record<ManifestEntry['status'], number> = { ok: 0, skipped: 0, failed: 0 };
  readonly #quiet: boolean;
  readonly #drawsBar: boolean;
  #lossy = 0;
  #lastDraw = 0;

  constructor(quiet: boolean) {
    this.#quiet = quiet;
    this.#drawsBar = !quiet && process.stderr.isTTY;
  }

  add(entry: ManifestEntry, total: number): void {
    this.counts[entry.status]++;
    if (entry.warnings.some((warning) => warning.loss)) this.#lossy++;
    if (entry.error) {
      this.#clear();
      printLine(`refolio: ${entry.error.message}`);
    }
    if (this.#drawsBar && (entry.error || Date.now() - this.#lastDraw >= REDRAW_MILLISECONDS)) this.#draw(total);
  }

  finish(manifestPath: string): void {
    this.#clear();
    if (this.#quiet) return;
    const { ok, skipped, failed } = this.counts;
    const lossy = this.#lossy > 0 ? `; ${this.#lossy} with content left out` : '';
    printLine(`${ok} converted, ${skipped} skipped, ${failed} failed${lossy}. See ${manifestPath}`);
  }

  #draw(total: number): void {
    const { ok, skipped, failed } = this.counts;
    const done = ok + skipped + failed;
    const bar = '█'.repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`${CLEAR_LINE}${bar} ${done}/${total}${failed > 0 ? `, ${failed} failed` : ''}`);
    this.#lastDraw = Date.now();
  }

  #clear(): void {
    if (this.#drawsBar) process.stderr.write(CLEAR_LINE);
  }
}
