// A server prints the same fonts again and again. A face that is kept brings along the words shaped in it.
import { asBuffer } from '../../codecs/bytes.js';
import type { Limits } from '../../contract/limits.js';
import { type Face, openFaces } from './face.js';
import { Recent } from './recent.js';
import { unpackFont } from './web-fonts.js';

interface OpenFile {
  /** A file is known by its whole content. To compare it is many times quicker than to hash it. */
  content: Buffer;
  inflatedBytes: number;
  faces: Face[];
}

/** Room for the web fonts of a few designs, or for a regular and a bold Chinese font. */
const recent = new Recent<OpenFile>({ entries: 128, bytes: 40e6 });

/** Opens the font files of one document. Equal files give the same faces, whatever the cache has dropped meanwhile. */
export class FontFiles {
  readonly #opened = new Set<OpenFile>();
  readonly #limits: Limits;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Throws for what is no usable font, with the reason as a clause. */
  async open(bytes: Uint8Array): Promise<Face[]> {
    const matches = ({ content, inflatedBytes }: OpenFile): boolean =>
      inflatedBytes <= this.#limits.inflatedBytes && content.equals(bytes);
    const file = [...this.#opened].find(matches) ?? recent.find(matches) ?? (await openFile(bytes, this.#limits));
    this.#opened.add(file);
    return file.faces;
  }
}

async function openFile(bytes: Uint8Array, limits: Limits): Promise<OpenFile> {
  // The caller may change its bytes later, and they may be a part of a far larger buffer.
  const content = asBuffer(new Uint8Array(bytes));
  const unpacked = await unpackFont(content, limits);
  const file = { content, inflatedBytes: unpacked === content ? 0 : unpacked.length, faces: openFaces(unpacked) };
  recent.add(file, content.length + file.inflatedBytes);
  return file;
}
