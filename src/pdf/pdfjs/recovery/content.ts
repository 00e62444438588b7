// pdf.js ends a content stream at its first error, and says nothing. Other readers skip the operator and read on.
import type { Loss } from '../faults.js';
import type { ContentRequest, Evaluator, Stream, Worker } from '../internals.js';
import { BAD_GRADIENT, BAD_SYNTAX, type Reading, readPastMistakes } from './operators.js';
import { decode } from './streams.js';

/** Operators that only paint, by pdf.js's names. */
const PAINTING = /Color|Gray|shading|Path|Dash|Line[WCJ]|moveTo|lineTo|curveTo|rectangle|fill|stroke/i;

export function reportFault(evaluator: Evaluator, loss: Loss, reason: string): void {
  // The content of a Type 3 font is only the shapes of its glyphs.
  const fault = { loss: evaluator.parsingType3Font ? 'paint' : loss, reason, page: evaluator.pageIndex + 1 };
  evaluator.options.watch.faults.add(fault);
}

export function recoverContent(worker: Worker): void {
  const { inner, operators, copyBytes } = worker;
  const readings = new WeakMap<Stream, Reading>();
  const painting = new Set<number | undefined>(
    Object.entries(operators).flatMap(([name, code]) => (PAINTING.test(name) ? code : [])),
  );
  readPastMistakes(worker, readings);

  inner.PartialEvaluator = class extends inner.PartialEvaluator {
    override async getOperatorList(request: ContentRequest): Promise<void> {
      const report = (loss: Loss, reason: string): void => reportFault(this, loss, reason);
      const reading: Reading = { resources: request.resources, report, errors: 0, strayBytes: 0, isFinished: false };
      const { bytes, isWhole } = decode(request.stream);
      if (!isWhole) report('content', 'its content cannot be decoded');
      const { dict } = request.stream;
      let stream = new inner.Stream(bytes.byteOffset === 0 ? bytes : copyBytes(bytes), 0, bytes.length, dict);
      do {
        readings.set(stream, reading);
        reading.operator = undefined;
        // Only a form that draws itself is refused. pdf.js would leave the page in that form's state.
        await super.getOperatorList({ ...request, stream }).catch(() => {});
        if (reading.isFinished) break;
        report(painting.has(reading.operator) ? 'paint' : 'content', BAD_SYNTAX);
        reading.errors++;
        // The next run takes over the parser of this one.
        stream = new inner.Stream(copyBytes(new Uint8Array()), 0, 0, dict);
      } while (reading.operator !== undefined);
      // The writers of forms and appearances often leave their text open.
      if (reading.isInText && isPageContent(request)) report('content', 'its content stops short');
    }

    override buildFormXObject(...request: unknown[]): Promise<void> {
      return super.buildFormXObject(...request).catch(() => reportFault(this, 'content', 'a form cannot be read'));
    }

    override parseShading(request: unknown): string | null {
      const id = super.parseShading(request);
      if (!id) reportFault(this, 'paint', BAD_GRADIENT);
      return id;
    }
  };
}

function isPageContent({ initialState, operatorList }: ContentRequest): boolean {
  return !initialState && operatorList._streamSink !== undefined;
}
