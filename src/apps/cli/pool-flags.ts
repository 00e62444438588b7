import type { Command } from 'commander';
import type { PoolOptions } from '../../core/workers/pool.js';
import { addCommonFlags, type CommonFlags } from './common-flags.js';
import { positiveNumber, wholeNumber } from './flag-values.js';

export interface PoolFlags extends CommonFlags {
  workers?: number;
  timeout?: number;
  maxHeap?: number;
}

/** The flags of every command that converts on threads. */
export function addPoolFlags(command: Command): Command {
  command
    .option('-j, --workers <count>', 'threads; default: one for each core', wholeNumber)
    .option('--timeout <seconds>', 'time limit for each file', positiveNumber)
    .option('--max-heap <megabytes>', 'heap limit for each thread', wholeNumber);
  return addCommonFlags(command);
}

export function readPoolOptions({ config, workers, timeout, maxHeap }: PoolFlags): PoolOptions {
  return { config, workers, timeout: timeout && Math.ceil(timeout * 1000), maxHeapMb: maxHeap };
}
