// What travels between a pool and its threads. It is plain data, since a thread gets only copies.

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

/** A file's path, or content with the name that it goes by. */
export type TaskInput = string | { name?: string; content: Uint8Array | string };

export interface FileTask {
  input: string;
  output: string;
  /** The input's path within its batch. */
  sourceName?: string;
  /** When the input still has this hash and the output exists, there is nothing to do. */
  doneHash?: string;
}

export interface FileOutcome {
  status: 'ok' | 'skipped' | 'failed';
  /** Missing when the input could not be read. */
  hash?: string;
  warnings: Warning[];
  error?: PlainError;
}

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
