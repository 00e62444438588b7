// The work that a thread does. This module is the threads' entry point.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { loadPipeline } from '../config-file.js';
import { Conversion } from '../conversion.js';
import { readWithOptions, writeResultFiles } from '../converter.js';
import { statIfPresent } from '../files.js';
import type { CallOptions } from '../options.js';
import type { Pipeline } from '../pipeline.js';
import {
  type FileOutcome,
  type FileTask,
  plainError,
  type Reply,
  type TaskInput,
  type TaskMessage,
  type Tasks,
} from './messages.js';

type Performer<Kind extends keyof Tasks> = (
  pipeline: Pipeline,
  given: Tasks[Kind]['given'],
  options: CallOptions,
) => Promise<Tasks[Kind]['gives']>;

const PERFORMERS: { [Kind in keyof Tasks]: Performer<Kind> } = { convert, open, mirror };

export async function perform<Kind extends keyof Tasks>(
  message: TaskMessage<Kind>,
): Promise<Reply<Tasks[Kind]['gives']>> {
  try {
    const pipeline = await loadPipeline(message.config);
    return { value: await PERFORMERS[message.kind](pipeline, message.given, message.options) };
  } catch (error) {
    return { error: plainError(error) };
  }
}

async function load(
  input: TaskInput,
  settled: CallOptions,
): Promise<{ name?: string; content: Uint8Array | string; options: CallOptions }> {
  if (typeof input !== 'string') return { ...input, options: settled };
  const [content, options] = await readWithOptions(input, settled);
  return { name: input, content, options };
}

async function convert(pipeline: Pipeline, input: TaskInput, given: CallOptions): Promise<Tasks['convert']['gives']> {
  const target = pipeline.table.writable(given.to ?? '');
  const { name, content, options } = await load(input, pipeline.settle(given, target));
  const { text: _, ...result } = await pipeline.convert(content, target, options, { input: name, sourceName: name });
  return result;
}

async function open(pipeline: Pipeline, input: TaskInput, given: CallOptions): Promise<Tasks['open']['gives']> {
  const { name, content, options } = await load(input, pipeline.settle(given));
  const conversion = new Conversion(options);
  return {
    document: await pipeline.parse(content, options, { input: name, sourceName: name }, conversion),
    warnings: conversion.warnings,
  };
}

async function mirror(
  pipeline: Pipeline,
  { input, output, sourceName, doneHash }: FileTask,
  given: CallOptions,
): Promise<FileOutcome> {
  let hash: string | undefined;
  try {
    const target = pipeline.table.writable(given.to ?? '');
    const [bytes, options] = await readWithOptions(input, pipeline.settle(given, target));
    hash = createHash('sha256').update(bytes).digest('hex');
    if (hash === doneHash && (await statIfPresent(output))) return { status: 'skipped', hash, warnings: [] };
    const result = await pipeline.convert(bytes, target, options, { input, output: basename(output), sourceName });
    await writeResultFiles(result, output, input);
    return { status: 'ok', hash, warnings: result.warnings };
  } catch (error) {
    return { status: 'failed', hash, warnings: [], error: plainError(error) };
  }
}
