/** Keeps what was used last between conversions, up to a total weight. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Value; weight: number }>();
  readonly #most: number;
  #weight = 0;

  constructor(most: number) {
    this.#most = most;
  }

  get(key: string, weight: number, make: () => Value): Value {
    const known = this.#entries.get(key);
    // Even the smallest entry costs something, so that their number is bounded too.
    const entry = known ?? { value: make(), weight: Math.max(weight, this.#most / MOST_ENTRIES) };
    if (known) this.#entries.delete(key);
    else this.#weight += entry.weight;
    this.#entries.set(key, entry);
    for (const [oldest, { weight: freed }] of this.#entries) {
      if (this.#weight <= this.#most) break;
      this.#entries.delete(oldest);
      this.#weight -= freed;
    }
    return entry.value;
  }
}

const MOST_ENTRIES = 100;
