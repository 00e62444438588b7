// pdf.js looks for misplaced objects only if it cannot open the file otherwise, and needs a trailer even then.
import { asBuffer } from '../../../codecs/bytes.js';
import {
  type Dict,
  findFaultLog,
  type Internals,
  type Ref,
  readName,
  type Worker,
  type XRef,
  type XRefEntry,
} from '../internals.js';
import { decode } from './streams.js';

/** Where an object of an object stream lies among that stream's bytes. */
interface Member {
  num: number;
  bytes: Uint8Array;
}

const OBJECT_START = /(?<!\d)(\d{1,9})[ \r\n]+(\d{1,5})[ \r\n]+obj/g;
/** Bytes. An object stream names its type this near its start. */
const TYPE_REACH = 300;

export function recoverObjects(worker: Worker): void {
  const { inner } = worker;

  inner.XRef = class extends inner.XRef {
    /** What a search of the whole file found, by number. */
    #found: Map<number, XRefEntry> | undefined;
    readonly #sought = new Set<number>();
    readonly #unreadable = new Set<number>();
    readonly #unpacked = new Map<number, Member[]>();

    override parse(isRecovering: boolean): void {
      // The key of an earlier attempt would garble the very entries that it is made from.
      this.encrypt = undefined;
      this.#sought.clear();
      this.#unreadable.clear();
      try {
        super.parse(isRecovering);
      } catch (thrown) {
        if (!isRecovering || (thrown as Error).name === 'PasswordException' || !this.#findCatalog()) throw thrown;
      }
      if (isRecovering) findFaultLog(this).add({ loss: 'repair', reason: 'its table of objects is broken' });
    }

    /** An object that cannot be parsed counts as a missing one, and so costs only what needs it. */
    override fetch(ref: Ref, isPlain?: boolean): unknown {
      if (!this.#unreadable.has(ref.num)) {
        try {
          const object = super.fetch(ref, isPlain);
          if (object !== null || !this.#isUnlisted(ref)) return object;
        } catch {
          this.#unreadable.add(ref.num);
        }
      }
      const object = this.#sought.has(ref.num) ? null : this.#seek(ref, isPlain);
      if (object !== null) this.#forgive(ref.num);
      else if (this.#unreadable.has(ref.num))
        findFaultLog(this).add({ loss: 'object', reason: `object ${ref.num} cannot be read` });
      return object;
    }

    #forgive(num: number): void {
      this.#unreadable.delete(num);
      this.#sought.delete(num);
    }

    /** A sound table has an entry for every number below its size, if only to say that it is free. */
    #isUnlisted({ num }: Ref): boolean {
      return this.entries[num] === undefined && num < Number(this.trailer?.getRaw('Size'));
    }

    #seek({ num }: Ref, isPlain: boolean | undefined): unknown {
      this.#sought.add(num);
      const listed = this.entries[num];
      const entry = listed && !listed.uncompressed ? listed : this.#search().get(num);
      try {
        if (!entry) return null;
        if (!entry.uncompressed) return this.#fetchMember(entry.offset, num);
        this.entries[num] = entry;
        return super.fetch(inner.Ref.get(num, entry.gen), isPlain);
      } catch {
        return entry?.uncompressed ? this.#fetchStart(num, entry) : null;
      }
    }

    /** The entries of a dictionary that come before a bracket which is never closed. */
    #fetchStart(num: number, { offset }: XRefEntry): Dict | null {
      const rest = asBuffer(this.stream.bytes).subarray(this.stream.start + offset);
      const body = rest.subarray(rest.indexOf('obj') + 'obj'.length, Math.max(0, rest.indexOf('endobj')));
      const lexer = new inner.Lexer(new inner.Stream(worker.copyBytes(body)));
      try {
        const object = new inner.Parser({ lexer, xref: this, recoveryMode: true }).getObj();
        if (!(object instanceof inner.Dict) || object.has('Length')) return null;
        // It may be a page, and is met before any page is read.
        findFaultLog(this).add({ loss: 'pages', reason: `object ${num} is incomplete` });
        this._cacheMap.set(num, object);
        return object;
      } catch {
        return null;
      }
    }

    /** Unlike pdf.js, this does not lose the objects that share a stream with a broken one. */
    #fetchMember(container: number, num: number): unknown {
      const member = this.#unpack(container).find((one) => one.num === num);
      if (!member?.bytes.length) return null;
      const lexer = new inner.Lexer(new inner.Stream(worker.copyBytes(member.bytes)));
      const object = new inner.Parser({ lexer, xref: this }).getObj();
      this._cacheMap.set(num, object);
      return object;
    }

    #unpack(container: number): Member[] {
      const members = this.#unpacked.get(container) ?? listMembers(inner, this.fetch(inner.Ref.get(container, 0)));
      this.#unpacked.set(container, members);
      return members;
    }

    /** A later object replaces an earlier one of its number, as in an update. */
    #search(): Map<number, XRefEntry> {
      if (this.#found) return this.#found;
      const found = new Map<number, XRefEntry>();
      this.#found = found;
      const text = asBuffer(this.stream.bytes).toString('latin1', this.stream.start);
      const starts = Array.from(text.matchAll(OBJECT_START), ({ 1: num, 2: gen, index }) => ({
        num: Number(num),
        entry: { offset: index, gen: Number(gen), uncompressed: true },
      }));
      for (const { num, entry } of starts) found.set(num, entry);
      for (const { num, entry } of starts) {
        found.set(num, entry);
        if (!text.slice(entry.offset, entry.offset + TYPE_REACH).includes('/ObjStm')) continue;
        for (const [gen, member] of this.#unpack(num).entries()) found.set(member.num, { offset: num, gen });
      }
      return found;
    }

    /** For a file that has lost its end. Without a page tree, the pages are found by their type. */
    #findCatalog(): boolean {
      for (const [num, entry] of this.#search()) this.entries[num] ??= entry;
      const objects = listDictionaries(inner, this).map(([, dict]) => dict);
      if (!objects.some((dict) => readName(inner, dict, 'Type') === 'Page')) return false;
      this.trailer ??= new inner.Dict(this);
      this.root = objects.findLast((dict) => readName(inner, dict, 'Type') === 'Catalog') ?? new inner.Dict(this);
      if (!(this.root.get('Pages') instanceof inner.Dict)) this.root.set('Pages', new inner.Dict(this));
      return true;
    }
  };

  watchObjectStreams(inner);
}

/** Wrong bytes in an object stream may still parse, as other values. */
function watchObjectStreams(inner: Internals): void {
  inner.XRef = class extends inner.XRef {
    readonly #checked = new Set<number>();

    override fetch(ref: Ref, isPlain?: boolean): unknown {
      const object = super.fetch(ref, isPlain);
      if (!(object instanceof inner.BaseStream) || this.#checked.has(ref.num)) return object;
      if (readName(inner, object.dict, 'Type') !== 'ObjStm') return object;
      this.#checked.add(ref.num);
      if (!decode(object).isWhole) findFaultLog(this).add({ loss: 'pages', reason: 'a stream of objects is broken' });
      return object;
    }
  };
}

/** Every dictionary of the file, in the order of their numbers. */
export function listDictionaries(inner: Internals, xref: XRef): [Ref, Dict][] {
  return Object.entries(xref.entries).flatMap(([num, entry]): [Ref, Dict][] => {
    const ref = inner.Ref.get(Number(num), entry?.uncompressed ? entry.gen : 0);
    const object = xref.fetch(ref);
    return object instanceof inner.Dict ? [[ref, object]] : [];
  });
}

function listMembers(inner: Internals, container: unknown): Member[] {
  if (!(container instanceof inner.BaseStream)) return [];
  const { bytes } = decode(container);
  const first = Number(container.dict?.get('First'));
  const pairs = [
    ...asBuffer(bytes.subarray(0, first))
      .toString('latin1')
      .matchAll(/(\d+)\s+(\d+)/g),
  ];
  const starts = [...pairs.map(([, , offset]) => first + Number(offset)), bytes.length];
  return pairs.map(([, num], index) => ({ num: Number(num), bytes: bytes.subarray(starts[index], starts[index + 1]) }));
}
