import type { Shape } from '../model/shape.js';
import { explain, isRecord } from '../model/shape.js';

export type ErrorCode =
  | 'EMPTY_INPUT'
  | 'MALFORMED_INPUT'
  | 'ENCRYPTED'
  | 'PASSWORD_REQUIRED'
  | 'PASSWORD_INCORRECT'
  | 'NO_READABLE_TEXT'
  | 'TRANSCRIPTION_FAILED'
  | 'CONTENT_LOST'
  | 'RENDER_FAILED'
  | 'NOT_CONFORMANT'
  | 'UNKNOWN_FORMAT'
  | 'UNSUPPORTED_FORMAT'
  | 'MISSING_DEPENDENCY'
  | 'INVALID_DOCUMENT'
  | 'INVALID_OPTION'
  | 'LIMIT_EXCEEDED'
  | 'TIMEOUT'
  | 'WORKER_FAILED'
  | 'QUEUE_UNAVAILABLE'
  | 'UNEXPECTED'
  | 'FILE_NOT_FOUND'
  | 'FILE_UNREADABLE'
  | 'FILE_UNWRITABLE'
  | 'FOLDER_IN_USE'
  | 'OUTSIDE_ROOT'
  | 'OUTPUT_TAKEN'
  | 'OUTPUT_IS_INPUT';

/** The base of every error that refolio throws. `code` is stable; the message is for people. */
export class RefolioError extends Error {
  override name = 'RefolioError';
  readonly code: ErrorCode;
  /** The file that was being converted, where there was one. */
  file?: string;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** The input is empty, damaged or locked. */
export class ParseError extends RefolioError {
  override name = 'ParseError';
}

/** The document cannot be written as asked. */
export class RenderError extends RefolioError {
  override name = 'RenderError';
}

/** The format is unknown, or is not read or not written. */
export class UnsupportedFormatError extends RefolioError {
  override name = 'UnsupportedFormatError';
}

/** A file cannot be found, read or written. */
export class FileError extends RefolioError {
  override name = 'FileError';
}

/** A value that was given as a document breaks the model's rules. */
export class InvalidDocumentError extends RefolioError {
  override name = 'InvalidDocumentError';

  constructor(message: string, options?: ErrorOptions) {
    super('INVALID_DOCUMENT', message, options);
  }
}

/** An option or argument is misspelt or has a wrong value. */
export class OptionError extends RefolioError {
  override name = 'OptionError';

  constructor(message: string, options?: ErrorOptions) {
    super('INVALID_OPTION', message, options);
  }
}

/** The input needs more of something than a limit allows. */
export class LimitError extends RefolioError {
  override name = 'LimitError';
}

/** For input that breaks its format's rules beyond repair. */
export function malformed(reason: string, cause?: unknown): ParseError {
  const message = `The file is damaged or cut off: ${reason}. Save or download it again.`;
  return new ParseError('MALFORMED_INPUT', message, { cause });
}

export function passwordRefused(password: string | undefined, cause?: unknown): ParseError {
  if (password) return new ParseError('PASSWORD_INCORRECT', 'The password does not open this PDF.', { cause });
  const message = 'The PDF is locked. Give its password with the "password" option (--password).';
  return new ParseError('PASSWORD_REQUIRED', message, { cause });
}

export const OCR_ADVICE = 'Use the "ocr" option (--ocr) to recognise it.';

export function noReadableText(subject: string, triedOcr: boolean): ParseError {
  const message = triedOcr
    ? `OCR found no text in the ${subject}. Try a sharper scan, or name its language in the "ocr" option.`
    : `The ${subject} has no text that can be read as it is. ${OCR_ADVICE}`;
  return new ParseError('NO_READABLE_TEXT', message);
}

export function missingDependency(purpose: string, packages: string, cause: unknown): RefolioError {
  const message = `${purpose} needs a package that is not installed. Run: npm install ${packages}`;
  return new RefolioError('MISSING_DEPENDENCY', message, { cause });
}

/** The first line of whatever was thrown. */
export function errorMessage(thrown: unknown): string {
  // Not by `instanceof`, since pdf.js throws from a realm of its own.
  const message = isRecord(thrown) && typeof thrown.message === 'string' ? thrown.message : String(thrown);
  return message.split('\n', 1)[0];
}

/** Puts the file's name in front of an error that does not have one yet. */
export function naming<T>(file: string | undefined, thrown: T): T {
  if (file !== undefined && thrown instanceof RefolioError && thrown.file === undefined) {
    thrown.file = file;
    thrown.message = `${file}: ${thrown.message}`;
  }
  return thrown;
}

export function checkArgument(shape: Shape, value: unknown, name: string): void {
  const mismatch = shape(value, 0);
  if (mismatch) throw new OptionError(explain(mismatch, name));
}
