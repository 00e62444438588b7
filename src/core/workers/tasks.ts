// The work that a pool's process does.
import { dirname, join } from 'node:path';
import { loadPipeline } from '../config-file.js';
import { Conversion, resolveLimits } from '../conversion.js';
import { readWithOptions } from '../converter.js';
import type { CallOptions } from '../options.js';
import type { Pipeline } from '../pipeline.js';
import type { ResourceRules } from '../resources.js';
import { plainError, type Reply, type TaskInput, type TaskMessage, type Tasks } from './messages.js';
import { mirror } from './mirror.js';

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

interface Loaded {
  name?: string;
  content: Uint8Array | string;
  options: CallOptions & Pick<ResourceRules, 'readBeside'>;
}

async function load(input: TaskInput, settled: CallOptions): Promise<Loaded> {
  if (typeof input !== 'string')
    return 'route' in input ? loadArchived(input.archive, input.route, settled) : { ...input, options: settled };
  const [content, options] = await readWithOptions(input, settled);
  return { name: input, content, options };
}

async function loadArchived(archive: string, route: string[], settled: CallOptions): Promise<Loaded> {
  const { readArchived } = await import('../archived-input.js');
  const { content, readBeside } = await readArchived(archive, route, resolveLimits(settled.limits));
  const name = join(archive, ...route);
  return { name, content, options: { ...settled, baseDir: settled.baseDir ?? dirname(name), readBeside } };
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
