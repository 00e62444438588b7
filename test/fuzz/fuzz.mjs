import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { mutate, randomSource } from './mutate.mjs';

const TARGETS = ['md', 'html', 'docx', 'pdf', 'xlsx', 'pptx', 'csv', 'json', 'odt', 'ods', 'rtf', 'epub', 'xls'];
const HEAP_MB = 1024;
const TIME_LIMIT_MS = 60_000;

function startThread() {
  return new Worker(new URL('attempt.mjs', import.meta.url), { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
}

/** Yields the cases that end in anything but a document or a `RefolioError`. A case's number decides all of it. */
export async function* fuzz(seeds, first, count) {
  let thread = startThread();
  for (let number = first; number < first + count; number++) {
    const random = randomSource(number);
    const { from, bytes } = seeds[number % seeds.length];
    const input = { from, to: TARGETS[random(TARGETS.length)], bytes: mutate(bytes, random) };
    thread.postMessage(input);
    const [fault] = await once(thread, 'message', { signal: AbortSignal.timeout(TIME_LIMIT_MS) }).catch(
      async (error) => {
        await thread.terminate();
        thread = startThread();
        return [error.name === 'AbortError' ? 'it hung' : `it crashed: ${error.stack}`];
      },
    );
    if (fault) yield { number, fault, ...input };
  }
  await thread.terminate();
}
