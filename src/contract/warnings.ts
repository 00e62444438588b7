/** Where in a document a warning arose. */
export interface WarningPlace {
  /** A page or slide, from 1. */
  page?: number;
  /** Any other place, in words: a sheet, a line, a part of the package. */
  location?: string;
}

export interface Warning extends WarningPlace {
  /** Stable, such as `IMAGE_UNREADABLE`. */
  code: string;
  message: string;
  /** Whether something that a reader of the source would see is missing. `strict` makes these errors. */
  loss: boolean;
  stage: 'parse' | 'render';
  format: string;
  /** How often it arose. The place is that of the first time. */
  count: number;
  /** Every page on which it arose, where that is more than one. */
  pages?: number[];
}

/** Past this many different messages under one code, further ones only add to the count of the last. */
const MESSAGES_PER_CODE = 25;

/** Gathers one conversion's warnings, and counts repeats. */
export class WarningLog {
  readonly warnings: Warning[] = [];
  readonly #byCode = new Map<string, Warning[]>();
  readonly #listener: ((warning: Warning) => void) | undefined;

  constructor(listener?: (warning: Warning) => void) {
    this.#listener = listener;
  }

  add(warning: Warning): void {
    const alike = this.#byCode.get(warning.code) ?? [];
    const overflow = alike.length < MESSAGES_PER_CODE ? undefined : alike.at(-1);
    const earlier = alike.find(({ message }) => message === warning.message) ?? overflow;
    if (earlier) {
      earlier.count++;
      addPage(earlier, warning.page);
      return;
    }
    this.#byCode.set(warning.code, [...alike, warning]);
    this.warnings.push(warning);
    this.#listener?.(warning);
  }
}

function addPage(warning: Warning, page: number | undefined): void {
  if (page === undefined || warning.page === undefined || page === warning.page) return;
  warning.pages ??= [warning.page];
  // Pages mostly come in order, so a repeat is found at once.
  if (warning.pages.lastIndexOf(page) < 0) warning.pages.push(page);
}
