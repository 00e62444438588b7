import CFB from 'cfb';
import { bufferOf } from '../bytes.js';
import { malformed } from '../errors.js';

/** The container of Office 97 to 2003 files: a small file system of named streams. */
export class CompoundFile {
  readonly #container: CFB.CFB$Container;

  constructor(bytes: Uint8Array) {
    try {
      this.#container = CFB.parse(bufferOf(bytes));
    } catch (error) {
      throw malformed('its table of streams cannot be read', error);
    }
  }

  /** A stream at the top level. Embedded documents keep streams of the same names further down. */
  stream(name: string): Buffer | undefined {
    const content = CFB.find(this.#container, `/${name}`)?.content;
    if (!content) return undefined;
    return Array.isArray(content) ? Buffer.from(content) : bufferOf(content);
  }
}
