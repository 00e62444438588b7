// Converts one file of a batch into the batch's staging folder.

import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { naming } from '../../contract/errors.js';
import { enforceLimit, type Limits } from '../../contract/limits.js';
import type { ArchivedInput } from '../archived-input.js';
import { resolveLimits } from '../conversion.js';
import { withOutput } from '../file-conversion.js';
import { hashBytes, hashFile } from '../file-hash.js';
import { systemPath } from '../file-names.js';
import { type Content, piecesIn, unreadable, writing } from '../files.js';
import type { CallOptions } from '../options.js';
import type { Pipeline } from '../pipeline.js';
import { areUnchanged, type LinkedFile } from '../resources.js';
import type { Output } from '../result.js';
import { type FileOutcome, type FileTask, nameInput, type StagedFile } from './file-task.js';
import { failedOutcome } from './messages.js';

/** To open such a file a second time would take about as long as to convert it. */
const SMALL_INPUT_BYTES = 2 ** 16;

type Examined = Partial<ArchivedInput & { hash: string }>;

export async function mirror(pipeline: Pipeline, task: FileTask, given: CallOptions): Promise<FileOutcome> {
  const { route, outputName, sourceName, done } = task;
  const input = nameInput(task);
  let hash: string | undefined;
  try {
    const target = pipeline.table.writable(given.to ?? '');
    const settled = pipeline.settle(given, target);
    const limits = resolveLimits(settled.limits);
    // Before converting, so that an input which changes meanwhile is not taken for done.
    const read = route ? await examineArchived(task.input, route, limits) : await examineInput(input, limits);
    const { readBeside } = read;
    hash = read.hash;
    const rules = { ...settled, baseDir: settled.baseDir ?? dirname(input), readBeside, limits };
    if (done && done.hash === hash && (await areUnchanged(done.linked, rules))) {
      return { status: 'skipped', hash, warnings: [] };
    }
    const linked: LinkedFile[] = [];
    const options = { ...settled, readBeside, onLinked: (file: LinkedFile): void => void linked.push(file) };
    const job = { input, content: read.content, output: outputName, target, options, sourceName };
    return await withOutput(pipeline, job, async (output) => {
      const files = await stageOutput(output, task);
      return { status: 'ok', hash, warnings: output.warnings, files, linked };
    });
  } catch (error) {
    return failedOutcome(naming(input, error), hash);
  }
}

async function examineArchived(archive: string, route: string[], limits: Limits): Promise<Examined> {
  const archived = await (await import('../archived-input.js')).readArchived(archive, route, limits);
  return { ...archived, hash: hashBytes(archived.content) };
}

/** A pipe has no hash, since it can be read only once. */
async function examineInput(path: string, limits: Limits): Promise<Examined> {
  try {
    const stats = statSync(systemPath(path));
    enforceLimit(limits, 'inputBytes', stats.size);
    if (!stats.isFile()) return {};
    if (stats.size > SMALL_INPUT_BYTES) return { hash: await hashFile(path, stats.size) };
    const content = readFileSync(systemPath(path));
    return { hash: hashBytes(content), content };
  } catch (cause) {
    throw unreadable(cause);
  }
}

async function stageOutput(output: Output, { staging, outputName }: FileTask): Promise<StagedFile[]> {
  const files = [await stageFile(outputName, output.bytes, staging)];
  for (const { name, bytes } of output.files) files.push(await stageFile(name, bytes, staging));
  return files;
}

/** Its calls block, which is faster, and the process has nothing else to do. */
async function stageFile(name: string, content: Content, staging: string): Promise<StagedFile> {
  const suffix = `.${randomUUID()}`;
  const descriptor = writing(undefined, 'Its output', () => openSync(systemPath(staging + suffix), 'wx'));
  const hash = createHash('sha256');
  let size = 0;
  try {
    for await (const piece of piecesIn(content)) {
      writing(undefined, 'Its output', () => writeFileSync(descriptor, piece));
      hash.update(piece);
      size += piece.length;
    }
  } finally {
    writing(undefined, 'Its output', () => closeSync(descriptor));
  }
  return { name, suffix, size, hash: hash.digest('hex') };
}
