import { errorMessage, LimitError, malformed, RefolioError, UnsupportedFormatError } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import { type Limits, limitExceeded } from '../contract/limits.js';
import type { Asset } from '../model/document.js';
import { detectImageType } from './media-types.js';

/** The clause inside the message of `malformed`. */
const MALFORMED_REASON = /: (.*)\. [^.]*\.$/;

/** A picture that may be sound, but is of a kind that cannot be drawn. The message, if any, says what it uses. */
export class UnsupportedPicture extends Error {}

/** Within a document it costs only the picture. Where the picture is the whole input, it ends the conversion. */
export class PictureTooLarge extends LimitError {
  constructor(limits: Limits) {
    const { code, message } = limitExceeded(limits, 'imagePixels');
    super(code, message);
  }
}

export function describeSkipping(limits: Limits): string {
  return `A picture was left out. ${limitExceeded(limits, 'imagePixels').message}`;
}

export function describeReduction(limits: Limits): string {
  return `A picture was made smaller. ${limitExceeded(limits, 'imagePixels').message}`;
}

/** One bad or oversize picture is a warning. Other limits, aborts and a broken installation still end the conversion. */
export function reportFailure(asset: Asset, thrown: unknown, context: Context): undefined {
  context.signal?.throwIfAborted();
  if (thrown instanceof PictureTooLarge) {
    context.warn('IMAGE_SKIPPED', describeSkipping(context.limits));
    return;
  }
  if (thrown instanceof RefolioError && thrown.code !== 'MALFORMED_INPUT') throw thrown;
  const subject = `A picture (${detectImageType(asset)})`;
  if (thrown instanceof UnsupportedPicture) {
    const reason = thrown.message || 'its format is not supported';
    context.warn('IMAGE_UNSUPPORTED', `${subject} cannot be drawn, since ${reason}. Save it as PNG or JPEG.`);
  } else {
    context.warn('IMAGE_UNREADABLE', `${subject} is damaged and cannot be drawn: ${describeFailure(thrown)}.`);
  }
}

/** The error for a picture that is the whole input, and cannot be decoded. */
export function refuseInput(thrown: unknown, context: Context): RefolioError {
  context.signal?.throwIfAborted();
  if (thrown instanceof UnsupportedPicture) {
    const message = `The picture cannot be read, since ${thrown.message || 'its format is not supported'}. Save it as PNG or JPEG.`;
    return new UnsupportedFormatError('UNSUPPORTED_FORMAT', message, { cause: thrown });
  }
  return thrown instanceof RefolioError
    ? thrown
    : malformed(`the picture cannot be decoded (${errorMessage(thrown)})`, thrown);
}

export function describeFailure(thrown: unknown): string {
  if (thrown instanceof RangeError) return 'it is cut off';
  const message = errorMessage(thrown);
  return thrown instanceof RefolioError ? (MALFORMED_REASON.exec(message)?.[1] ?? message) : message.replace(/\.$/, '');
}
