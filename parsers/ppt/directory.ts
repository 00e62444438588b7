// A quick save appends what has changed, so a file can hold several versions of a slide. The last edit names the current one.

import type { CompoundFile } from '../../src/codecs/compound-file.js';
import { malformed } from '../../src/contract/errors.js';
import { recordAt } from '../../src/office/binary/art.js';
import { encrypted, olderThan97 } from '../../src/office/binary/errors.js';
import { RECORD, recordsOfType } from './records.js';

const ENCRYPTED_TOKEN = 0xf3d1c4df;
/** A longer edit also names the record that describes its encryption. */
const PLAIN_EDIT_SIZE = 28;

export class Directory {
  readonly document: Buffer;
  readonly #stream: Buffer;
  readonly #offsets = new Map<number, number>();
  #bytesRead = 0;

  constructor(file: CompoundFile) {
    if (file.stream('Header') && file.stream('PersistentStorage Directory')) throw olderThan97('PowerPoint', 'PPTX');
    const stream = file.stream('PowerPoint Document');
    if (!stream) throw malformed('its presentation is missing');
    this.#stream = stream;
    const latest = this.#latestEdit(file.stream('Current User'));
    if (!latest) throw malformed('its list of slides is missing');
    if (latest.length > PLAIN_EDIT_SIZE && latest.readUInt32LE(PLAIN_EDIT_SIZE) !== 0) throw encrypted('PowerPoint');
    this.#listEdits(latest);
    const document = this.take(latest.readUInt32LE(16));
    if (!document) throw malformed('its list of slides is missing');
    this.document = document;
  }

  /** The body of a slide, master or notes page. */
  take(id: number): Buffer | undefined {
    return this.#bodyAt(this.#offsets.get(id) ?? -1);
  }

  /** No two of these records overlap, so together they are shorter than their stream. */
  #bodyAt(offset: number): Buffer | undefined {
    const body = recordAt(this.#stream, offset)?.body;
    this.#bytesRead += body?.length ?? 0;
    if (this.#bytesRead > 2 * this.#stream.length) throw malformed('its slides overlap');
    return body;
  }

  #latestEdit(user: Buffer | undefined): Buffer | undefined {
    const isWhole = user !== undefined && user.length >= 20;
    if (isWhole && user.readUInt32LE(12) === ENCRYPTED_TOKEN) throw encrypted('PowerPoint');
    return (
      (isWhole ? this.#editAt(user.readUInt32LE(16)) : undefined) ??
      recordsOfType(this.#stream, RECORD.edit).at(-1)?.body
    );
  }

  #editAt(offset: number): Buffer | undefined {
    const record = recordAt(this.#stream, offset);
    return record?.type === RECORD.edit ? record.body : undefined;
  }

  #listEdits(latest: Buffer): void {
    const seen = new Set([0]);
    for (let edit: Buffer | undefined = latest; edit; ) {
      this.#addOffsets(this.#bodyAt(edit.readUInt32LE(12)) ?? Buffer.alloc(0));
      const previous: number = edit.readUInt32LE(8);
      edit = seen.has(previous) ? undefined : this.#editAt(previous);
      seen.add(previous);
    }
  }

  /** Each entry has a first id and a count, and then that many offsets. */
  #addOffsets(list: Buffer): void {
    for (let at = 0; at + 4 <= list.length; ) {
      const first = list.readUInt32LE(at) & 0xf_ffff;
      const count = list.readUInt32LE(at) >>> 20;
      at += 4;
      for (let id = first; id < first + count && at + 4 <= list.length; id++, at += 4) {
        if (!this.#offsets.has(id)) this.#offsets.set(id, list.readUInt32LE(at));
      }
    }
  }
}
