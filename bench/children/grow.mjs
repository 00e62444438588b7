// Reads or writes a small input and one ten times as large, and prints how time and peak memory grew.
import { open, render } from '../../dist/index.js';
import { peakMegabytes, timed } from '../measure.mjs';

const ROUNDS = 3;
const [to, ...paths] = process.argv.slice(2);

/** The small input runs ten times to a round, so that both sizes meet the garbage collector equally often. */
async function costOf(path, repeats) {
  const document = to && (await open(path));
  const work = () => (to ? render(document, to) : open(path));
  const times = [];
  for (let turn = 0; turn < ROUNDS; turn++) {
    const kept = [];
    const time = await timed(async () => {
      while (kept.length < repeats) kept.push(await work());
    });
    times.push(time / repeats);
  }
  return Math.min(...times);
}

await costOf(paths[0], 1);
const smallPeak = peakMegabytes();
const smallTime = await costOf(paths[0], 10);
const largeTime = await costOf(paths[1], 1);
console.log(JSON.stringify({ time: largeTime / smallTime, memory: peakMegabytes() / smallPeak }));
