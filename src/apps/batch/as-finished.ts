type Event<T, R> = { next: IteratorResult<T> } | { result: R } | { error: unknown };

/**
 * Works on up to `width` items at once and yields each result as it finishes. New items are taken only as results
 * are, so a slow reader holds the work back, and a slow source does not hold back finished results.
 */
export async function* asFinished<T, R>(
  items: AsyncIterable<T>,
  width: number,
  work: (item: T) => Promise<R>,
  signal?: AbortSignal,
): AsyncGenerator<R> {
  const source = items[Symbol.asyncIterator]();
  const events = new Mailbox<Event<T, R>>();
  const fail = (error: unknown): void => events.post({ error });
  const onAbort = (): void => fail(signal?.reason);
  let open = 0;
  let state: 'idle' | 'pulling' | 'done' = 'idle';
  signal?.addEventListener('abort', onAbort);
  try {
    while (state !== 'done' || open > 0) {
      signal?.throwIfAborted();
      if (state === 'idle' && open < width) {
        state = 'pulling';
        source.next().then((next) => events.post({ next }), fail);
      }
      const event = await events.take();
      if ('error' in event) throw event.error;
      if ('result' in event) {
        open--;
        yield event.result;
      } else if (event.next.done) state = 'done';
      else {
        state = 'idle';
        open++;
        work(event.next.value).then((result) => events.post({ result }), fail);
      }
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // Not awaited: the source may be waiting for an item that never comes.
    source.return?.().catch(() => undefined);
  }
}

/** `Promise.race` in a loop would leave a listener on every slow promise in every round. */
class Mailbox<T> {
  readonly #letters: T[] = [];
  #wake: (() => void) | undefined;

  post(letter: T): void {
    this.#letters.push(letter);
    this.#wake?.();
  }

  async take(): Promise<T> {
    if (this.#letters.length === 0) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    return this.#letters.shift() as T;
  }
}
