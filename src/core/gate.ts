/** Lets only so many tasks run at a time. The others wait in order. */
export class Gate {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(width: number) {
    this.#free = width;
  }

  /** A task that is aborted while it waits never starts. */
  async run<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#wait(signal);
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#free++;
    }
  }

  #wait(signal: AbortSignal | undefined): Promise<void> {
    const waiting = this.#waiting;
    return new Promise((resolve, reject) => {
      function admit(): void {
        waiting.delete(admit);
        signal?.removeEventListener('abort', leave);
        resolve();
      }
      function leave(): void {
        waiting.delete(admit);
        reject(signal?.reason);
      }
      waiting.add(admit);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }
}
