// Why an Office 97 to 2003 parser refuses a file.
import { malformed, ParseError, UnsupportedFormatError } from '../../contract/errors.js';

export function encrypted(program: string): ParseError {
  return new ParseError('ENCRYPTED', `The file is encrypted. Open it in ${program} and save it without a password.`);
}

export function olderThan97(program: string, successor: string): UnsupportedFormatError {
  const message = `This file is from ${program} 95 or older, which refolio does not read. Save it as ${successor}.`;
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', message);
}

/** The parsers leave it to `Buffer` to notice an offset that leads outside its stream or record. */
export async function withinBounds<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const isOutside = error instanceof RangeError && 'code' in error && /OUT_OF_(RANGE|BOUNDS)/.test(`${error.code}`);
    throw isOutside ? malformed('a record points outside its stream', error) : error;
  }
}
