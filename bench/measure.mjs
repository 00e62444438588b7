import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** V8 needs about 200 conversions of a short document to compile all that they run. */
const WARM_UP_MS = 4000;
const MEASURE_MS = 3000;
const FEWEST_ROUNDS = 3;

export const COMMAND = fileURLToPath(new URL('../bin/refolio.js', import.meta.url));

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
export const round = (value) =>
  value.toLocaleString('en', value < 10 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 });
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;
export const addRow = (row) => process.send(row);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function timesOf(work, milliseconds) {
  const times = [];
  const end = performance.now() + milliseconds;
  do times.push(await timed(work));
  while (performance.now() < end);
  return times;
}

/** The median milliseconds of each, warm. They take turns, so that a busy spell of the machine hits all alike. */
export async function race(...contenders) {
  for (const work of contenders) await timesOf(work, WARM_UP_MS);
  const times = contenders.map(() => []);
  for (let turn = 0; turn < FEWEST_ROUNDS; turn++) {
    for (const [index, work] of contenders.entries()) {
      times[index].push(...(await timesOf(work, MEASURE_MS / FEWEST_ROUNDS / contenders.length)));
    }
  }
  return times.map(median);
}

/** A target is `{ faster }`, the least speed-up, or `{ within }`, the most times the peer's time. */
export function addRatio(job, ours, peer, theirs, { faster, within } = {}) {
  const result = ours <= theirs ? `${round(theirs / ours)}× as fast` : `${round(ours / theirs)}× the time`;
  const row = { job, ours: `${round(ours)} ms`, beside: `${peer} ${round(theirs)} ms`, result };
  if (faster) addRow({ ...row, target: `${faster}× as fast`, holds: theirs / ours >= faster });
  else if (within) addRow({ ...row, target: `${within}× the time`, holds: ours / theirs <= within });
  else addRow(row);
}

export async function compare(job, ours, peer, theirs, target) {
  const times = await race(ours, theirs);
  addRatio(job, times[0], peer, times[1], target);
}

/** Runs one of `children/` in a fresh process, and gives the JSON that it prints. */
export function inChild(name, ...args) {
  const script = fileURLToPath(new URL(`children/${name}.mjs`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, ...args], { encoding: 'utf8' }));
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'refolio-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The files of one kind in the folder that the benchmark was given, less any that a contender refuses. */
export async function realFiles(extension, ...contenders) {
  const [folder] = process.argv.slice(2);
  if (!folder || !existsSync(folder)) return [];
  const files = [];
  for (const name of readdirSync(folder, { recursive: true }).filter((one) => one.endsWith(`.${extension}`))) {
    const bytes = readFileSync(join(folder, name));
    const outcomes = await Promise.allSettled(contenders.map(async (work) => work(bytes)));
    if (outcomes.every(({ status }) => status === 'fulfilled')) files.push(bytes);
  }
  return files;
}

export const eachOf = (files, work) => async () => {
  for (const bytes of files) await work(bytes);
};
