/** What conversions hand on to later ones. The entries used longest ago go first, so that memory stays flat. */
export class Recent<Entry> {
  readonly #sizes = new Map<Entry, number>();
  readonly #most: { entries: number; bytes: number };
  #bytes = 0;

  constructor(most: { entries: number; bytes: number }) {
    this.#most = most;
  }

  find(matches: (entry: Entry) => boolean): Entry | undefined {
    for (const [entry, size] of this.#sizes) {
      if (!matches(entry)) continue;
      this.#sizes.delete(entry);
      this.#sizes.set(entry, size);
      return entry;
    }
    return undefined;
  }

  add(entry: Entry, bytes: number): void {
    if (bytes > this.#most.bytes) return;
    this.#sizes.set(entry, bytes);
    this.#bytes += bytes;
    for (const [oldest, size] of this.#sizes) {
      if (this.#bytes <= this.#most.bytes && this.#sizes.size <= this.#most.entries) return;
      this.#sizes.delete(oldest);
      this.#bytes -= size;
    }
  }
}
