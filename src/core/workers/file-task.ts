// What a batch asks of a worker, and what it hears back. Only the batch changes the output folder.

import { join } from 'node:path';
import type { Warning } from '../../contract/warnings.js';
import type { LinkedFile } from '../resources.js';
import type { PlainError } from './messages.js';

export interface FileTask {
  input: string;
  /** For a file in the archive that `input` then is: its path there, after those of the inner archives on the way. */
  route?: string[];
  /**
   * How the path of each file that the task writes begins. The rest is new for each try, so two tries never meet.
   * The folder is the batch's: a worker never makes it, so a task that outlives its batch can write nothing.
   */
  staging: string;
  /** The output's file name, after which the files beside it are named. */
  outputName: string;
  /** The input's path within its batch. */
  sourceName?: string;
  /** When the input and the files that it links to still have these hashes, there is nothing to do. */
  done?: { hash: string; linked: LinkedFile[] };
}

export interface StagedFile {
  /** Relative to the output's folder. */
  name: string;
  /** What follows the task's `staging` in its path. */
  suffix: string;
  size: number;
  hash: string;
}

export interface FileOutcome {
  status: 'ok' | 'skipped' | 'failed';
  /** Missing when the input could not be read. */
  hash?: string;
  warnings: Warning[];
  /** With `ok`: the output, and then the files beside it. */
  files?: StagedFile[];
  linked?: LinkedFile[];
  error?: PlainError;
}

/** The input's path, with an archive as one of its folders. */
export function nameInput({ input, route }: FileTask): string {
  return route ? join(input, ...route) : input;
}
