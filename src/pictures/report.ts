import { errorMessage, RefolioError } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import type { Asset } from '../model/document.js';
import { detectImageType } from './media-types.js';

/** The clause inside the message of `malformed`. */
const MALFORMED_REASON = /: (.*)\. [^.]*\.$/;

/** A picture that may be sound, but is of a kind that cannot be drawn. The message, if any, says what it uses. */
export class UnsupportedPicture extends Error {}

/** One bad picture is a warning. Limits, aborts and a broken installation still end the conversion. */
export function reportFailure(asset: Asset, thrown: unknown, context: Context): undefined {
  context.signal?.throwIfAborted();
  if (thrown instanceof RefolioError && thrown.code !== 'MALFORMED_INPUT') throw thrown;
  const subject = `A picture (${detectImageType(asset)})`;
  if (thrown instanceof UnsupportedPicture) {
    const reason = thrown.message || 'its format is not supported';
    context.warn('IMAGE_UNSUPPORTED', `${subject} cannot be drawn, since ${reason}. Save it as PNG or JPEG.`);
  } else {
    context.warn('IMAGE_UNREADABLE', `${subject} is damaged and cannot be drawn: ${describeFailure(thrown)}.`);
  }
}

function describeFailure(thrown: unknown): string {
  if (thrown instanceof RangeError) return 'it is cut off';
  const message = errorMessage(thrown);
  return thrown instanceof RefolioError ? (MALFORMED_REASON.exec(message)?.[1] ?? message) : message.replace(/\.$/, '');
}
