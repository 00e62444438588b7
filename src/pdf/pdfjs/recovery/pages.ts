// pdf.js takes a page whose content is missing for a blank one, and passes over streams and annotations that fail.

import { errorMessage } from '../../../contract/errors.js';
import { describeFile } from '../extras.js';
import { type Annotation, findFaultLog, isDangling, type Stream, type Worker, type XRef } from '../internals.js';
import { decode, handOver } from './streams.js';

const LINE_FEED = 0x0a;

export function recoverPages(worker: Worker): void {
  const { inner } = worker;
  inner.Page = class extends inner.Page {
    override async getContentStream(): Promise<Stream> {
      const contents = this.pageDict.get('Contents');
      if (contents instanceof inner.BaseStream && !contents.isImageStream) return contents;
      const isBlank = (contents ?? null) === null && !isDangling(inner, this.pageDict, 'Contents');
      const parts = isBlank ? [] : [contents].flat().filter((part) => part !== null || !Array.isArray(contents));
      const pieces = parts.map((part, index) => this.#decodePart(part, index === parts.length - 1));
      return new inner.Stream(handOver(worker, Buffer.concat(pieces)));
    }

    /** The caller would be given what there is of the list, and no error. */
    override getOperatorList(request: { intent: number }): Promise<unknown> {
      if (isDangling(inner, this.pageDict, 'Annots')) this.#report('its fields and annotations are missing');
      return super.getOperatorList(request).catch((thrown) => {
        findFaultLog(this.xref).addFailure(this.pageIndex + 1, thrown);
        // pdf.js passes on only the errors of its own realm, and would leave the caller waiting for ever.
        throw new inner.FormatError(errorMessage(thrown));
      });
    }

    #decodePart(entry: unknown, isLast: boolean): Uint8Array {
      const part = this.xref.fetchIfRef(entry);
      if (!(part instanceof inner.BaseStream) || part.isImageStream) {
        this.#report('its content is missing');
        return new Uint8Array();
      }
      const { bytes, isWhole } = decode(part);
      if (isWhole) return bytes;
      this.#report('its content cannot be decoded');
      // A string that is left open would swallow the parts that follow.
      return isLast ? bytes : bytes.subarray(0, bytes.lastIndexOf(LINE_FEED) + 1 || undefined);
    }

    #report(reason: string): void {
      findFaultLog(this.xref).add({ loss: 'content', reason, page: this.pageIndex + 1 });
    }
  };

  const { AnnotationFactory } = inner;
  const create = AnnotationFactory._create.bind(AnnotationFactory);
  AnnotationFactory._create = (xref: XRef, ...rest: unknown[]): Annotation | undefined => {
    try {
      const annotation = create(xref, ...rest);
      const dict = annotation?.data.file && xref.fetchIfRef(rest[0]);
      if (dict instanceof inner.Dict) findFaultLog(xref).noteAttachment(describeFile(inner, dict.get('FS')));
      return annotation;
    } catch (thrown) {
      findFaultLog(xref).add({ loss: 'content', reason: 'a field or annotation cannot be read' });
      throw thrown;
    }
  };
}
