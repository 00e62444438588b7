// pdf.js leaves out a picture that is broken or too large, and fills up one that is cut short.

import { asBuffer } from '../../../codecs/bytes.js';
import type { PictureRequest, Stream, Worker } from '../internals.js';
import { reportFault } from './content.js';
import { decode, hasBrokenFilter } from './streams.js';

const BROKEN = 'a picture cannot be read';
/** Markers of JPEG. */
const START_OF_SCAN = Buffer.of(0xff, 0xda);
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);

export function watchPictures({ inner, operators }: Worker): void {
  inner.PartialEvaluator = class extends inner.PartialEvaluator {
    override async buildPaintImageXObject(request: PictureRequest): Promise<void> {
      const { dict } = request.image;
      const pixels = Number(dict?.get('W', 'Width')) * Number(dict?.get('H', 'Height'));
      const { maxImageSize } = this.options;
      if (maxImageSize >= 0 && pixels > maxImageSize) {
        reportFault(this, 'large picture', 'a picture is too large');
        // Its place still matters to the text on it. pdf.js gives this operator for nothing else, and draws nothing for it.
        request.operatorList.addOp(operators.markPoint, []);
      } else if (!(pixels > 0) || isCutShort(request.image)) reportFault(this, 'picture', BROKEN);
      await super.buildPaintImageXObject(request).catch(() => reportFault(this, 'picture', BROKEN));
    }

    override _sendImgData(id: string, pixels: object | null, isShared?: boolean): void {
      if (!pixels) reportFault(this, 'picture', BROKEN);
      super._sendImgData(id, pixels, isShared);
    }
  };

  /** Inflates the picture, which pdf.js then need not do. */
  function isCutShort(image: Stream): boolean {
    for (let filter: Stream | undefined = image; filter; filter = filter.stream)
      if (filter instanceof inner.FlateStream && filter.isEmpty) return true;
    return hasBrokenFilter(image) || (image instanceof inner.JpegStream && lacksEnd(image.stream));
  }
}

function lacksEnd(jpeg: Stream | undefined): boolean {
  const bytes = asBuffer(jpeg ? decode(jpeg).bytes : new Uint8Array());
  return !bytes.includes(END_OF_IMAGE, bytes.lastIndexOf(START_OF_SCAN));
}
