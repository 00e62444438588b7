// An item as Outlook saves it ([MS-OXMSG]): a compound file with a folder for each recipient and attachment.
import { CompoundFile, type Folder } from '../../../src/codecs/compound-file.js';
import { type FolderContent, writeCompoundFile } from '../../../src/codecs/write-compound-file.js';
import { malformed } from '../../../src/contract/errors.js';
import { enforceLimit, type Limits } from '../../../src/contract/limits.js';
import { type Item, type ItemAttachment, namedKey, TYPE, type Values } from './properties.js';

const FIXED_VALUES = '__properties_version1.0';
const NAMES = '__nameid_version1.0';
const EMBEDDED = '__substg1.0_3701000D';
const VALUE_STREAM = /^__substg1\.0_([\da-f]{4})([\da-f]{4})$/i;
/** The bytes before the first fixed value. */
const HEADERS = { file: 32, embedded: 24, other: 8 };
const ENTRY_BYTES = 16;
const FIRST_NAMED = 0x8000;
/** Lower numbers stand for sets that the file does not list. */
const FIRST_LISTED_SET = 3;
const GUID_BYTES = 16;
/** The streams in which an OLE object may keep an ordinary file. */
const OLE_CONTENTS = ['CONTENTS', 'Package'];

export function readMsgFile(bytes: Uint8Array, limits: Limits): Item {
  return new MsgFile(bytes, limits).readItem();
}

class MsgFile {
  readonly #root: Folder;
  readonly #limits: Limits;
  /** The key of each named property, by the id that it has in this file. */
  readonly #keys = new Map<number, number>();
  #bytesRead = 0;

  constructor(bytes: Uint8Array, limits: Limits) {
    this.#root = new CompoundFile(bytes).root;
    this.#limits = limits;
    const names = this.#root.folder(NAMES);
    if (names) this.#readNames(names);
  }

  readItem(): Item {
    const root = this.#root;
    const list = (start: string): Folder[] =>
      root.folderNames
        .filter((name) => name.toLowerCase().startsWith(start))
        .sort()
        .map((name) => root.folder(name) as Folder);
    const [recipients, attachments] = [list('__recip'), list('__attach')];
    enforceLimit(this.#limits, 'zipEntries', attachments.length);
    const values = this.#readValues(root, HEADERS.file);
    if (values.size === 0) throw malformed('it holds no message');
    return {
      values,
      recipients: recipients.map((folder) => this.#readValues(folder, HEADERS.other)),
      attachments: attachments.map((folder) => this.#readAttachment(folder)),
    };
  }

  /** Streams may share their sectors, so that together they are far longer than the file. */
  #read(folder: Folder, name: string): Buffer | undefined {
    const bytes = folder.stream(name);
    this.#bytesRead += bytes?.length ?? 0;
    enforceLimit(this.#limits, 'inflatedBytes', this.#bytesRead);
    return bytes;
  }

  #readNames(folder: Folder): void {
    const sets = this.#read(folder, '__substg1.0_00020102') ?? Buffer.alloc(0);
    const entries = this.#read(folder, '__substg1.0_00030102') ?? Buffer.alloc(0);
    for (let at = 0; at + 8 <= entries.length; at += 8) {
      const setAndKind = entries.readUInt16LE(at + 4);
      const start = ((setAndKind >> 1) - FIRST_LISTED_SET) * GUID_BYTES;
      const isNumbered = (setAndKind & 1) === 0;
      if (!isNumbered || start < 0 || start + GUID_BYTES > sets.length) continue;
      this.#keys.set(
        FIRST_NAMED + entries.readUInt16LE(at + 6),
        namedKey(sets.readUInt32LE(start), entries.readUInt32LE(at)),
      );
    }
  }

  #readValues(folder: Folder, headerBytes: number): Values {
    const values: Values = new Map();
    const fixed = this.#read(folder, FIXED_VALUES) ?? Buffer.alloc(0);
    for (let at = headerBytes; at + ENTRY_BYTES <= fixed.length; at += ENTRY_BYTES) {
      const [type, id] = [fixed.readUInt16LE(at), fixed.readUInt16LE(at + 2)];
      const isHere = type === TYPE.time || type < TYPE.object;
      if (isHere) values.set(this.#keys.get(id) ?? id, { type, read: () => fixed.subarray(at + 8, at + ENTRY_BYTES) });
    }
    for (const name of folder.streamNames) {
      const [id, type] =
        VALUE_STREAM.exec(name)
          ?.slice(1)
          .map((digits) => Number.parseInt(digits, 16)) ?? [];
      const key = this.#keys.get(id) ?? id;
      if (id !== undefined && values.get(key)?.type !== TYPE.unicode)
        values.set(key, { type, read: () => this.#read(folder, name) });
    }
    return values;
  }

  #readAttachment(folder: Folder): ItemAttachment {
    const values = this.#readValues(folder, HEADERS.other);
    const inner = folder.folder(EMBEDDED);
    if (!inner) return { values };
    if (inner.streamNames.includes(FIXED_VALUES))
      return {
        values,
        embedded: { values: this.#readValues(inner, HEADERS.embedded), read: () => this.#saveMessage(inner) },
      };
    const name = inner.streamNames.find((own) => OLE_CONTENTS.includes(own));
    const read = (): Uint8Array => (name && this.#read(inner, name)) || writeCompoundFile(this.#copy(inner, 0));
    return { values, embedded: { read } };
  }

  /** As Outlook would save it: with the names that the outer file keeps for it, and a longer header. */
  #saveMessage(folder: Folder): Uint8Array {
    const tree = this.#copy(folder, 0);
    const fixed = tree.get(FIXED_VALUES) as Uint8Array;
    const padding = Buffer.alloc(HEADERS.file - HEADERS.embedded);
    tree.set(
      FIXED_VALUES,
      Buffer.concat([fixed.subarray(0, HEADERS.embedded), padding, fixed.subarray(HEADERS.embedded)]),
    );
    const names = this.#root.folder(NAMES);
    if (names) tree.set(NAMES, this.#copy(names, 0));
    return writeCompoundFile(tree);
  }

  #copy(folder: Folder, depth: number): FolderContent {
    enforceLimit(this.#limits, 'nestingDepth', depth);
    const tree: FolderContent = new Map();
    for (const name of folder.streamNames) tree.set(name, this.#read(folder, name) as Buffer);
    for (const name of folder.folderNames) tree.set(name, this.#copy(folder.folder(name) as Folder, depth + 1));
    return tree;
  }
}
