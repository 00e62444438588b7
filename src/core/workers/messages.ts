// What travels between a pool and its processes. It is plain data, since a process gets only copies.

import {
  type ErrorCode,
  errorMessage,
  FileError,
  InvalidDocumentError,
  LimitError,
  OptionError,
  ParseError,
  RefolioError,
  RenderError,
  UnsupportedFormatError,
} from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import type { Document } from '../../model/document.js';
import type { CallOptions } from '../options.js';
import type { ConvertResult } from '../result.js';
import type { FileOutcome, FileTask } from './file-task.js';

/** A file's path, or content with the name that it goes by. */
export type TaskInput = string | { archive: string; route: string[] } | { name?: string; content: Uint8Array | string };

export interface Tasks {
  convert: { given: TaskInput; gives: Omit<ConvertResult, 'text'> };
  open: { given: TaskInput; gives: { document: Document; warnings: Warning[] } };
  mirror: { given: FileTask; gives: FileOutcome };
}

export interface TaskMessage<Kind extends keyof Tasks = keyof Tasks> {
  kind: Kind;
  given: Tasks[Kind]['given'];
  options: CallOptions;
  config: string | undefined;
}

export type Reply<T> = { value: T } | { error: PlainError };

/** What a process sends: once when it is ready, and then once for each task. */
export interface Answer {
  reply: Reply<unknown>;
  residentBytes: number;
}

/** What a process writes to standard error as it ends itself for its size. */
export const MEMORY_ALARM = 'FATAL ERROR: past its bound on memory';

export interface PlainError {
  name: string;
  code: ErrorCode;
  message: string;
}

/** Anything else than a `RefolioError` comes from the user's own transform. */
export function plainError(error: unknown): PlainError {
  if (error instanceof RefolioError) return { name: error.name, code: error.code, message: error.message };
  return { name: 'RefolioError', code: 'UNEXPECTED', message: errorMessage(error) };
}

export function failedOutcome(error: unknown, hash?: string): FileOutcome {
  return { status: 'failed', hash, warnings: [], error: plainError(error) };
}

export function revivedError({ name, code, message }: PlainError): RefolioError {
  if (name === 'OptionError') return new OptionError(message);
  if (name === 'InvalidDocumentError') return new InvalidDocumentError(message);
  const classes: Record<string, typeof RefolioError> = {
    FileError,
    LimitError,
    ParseError,
    RenderError,
    UnsupportedFormatError,
  };
  return new (classes[name] ?? RefolioError)(code, message);
}
