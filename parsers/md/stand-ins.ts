// Two things that marked must not see. Non-characters stand in for them while it reads.

/** Its patterns for links use stack for each character, and a picture's data would overflow it. */
const LONG_DATA = /(?<=;base64,)[A-Za-z\d+/=]{1000}[A-Za-z\d+/=]*/g;
/** GitHub takes any pipe after a backslash for text in a cell. marked does so only after an odd number of them. */
const BACKSLASHES_BEFORE_PIPE = /(?<!\\)\\+(?=\\\|)/g;
const [DATA_START, DATA_END, BACKSLASH] = ['\ufdd2', '\ufdd3', '\ufdd4'];
const HELD_DATA = /\ufdd2(\d+)\ufdd3/g;

export class StandIns {
  /** The source as marked is to read it. */
  readonly text: string;
  readonly #data: string[] = [];
  readonly #isUsed: boolean;

  constructor(source: string) {
    const needsAny = source.includes(';base64,') || source.includes('\\\\|');
    // A source that has these characters itself could multiply its data by them.
    this.#isUsed = needsAny && !/[\ufdd2-\ufdd4]/.test(source);
    this.text = this.#isUsed ? this.#hide(source) : source;
  }

  /** For the text of a line before its marks are read. */
  withBackslashes(text: string): string {
    return this.#isUsed ? text.replaceAll(BACKSLASH, '\\') : text;
  }

  restore(text: string): string {
    return this.#isUsed ? this.withBackslashes(text).replace(HELD_DATA, (_, index) => this.#data[index]) : text;
  }

  #hide(source: string): string {
    return source
      .replace(LONG_DATA, (data) => DATA_START + (this.#data.push(data) - 1) + DATA_END)
      .replace(BACKSLASHES_BEFORE_PIPE, (run) => BACKSLASH.repeat(run.length));
  }
}
