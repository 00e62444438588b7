// Parses a content stream past its mistakes, and tells those that cost something from those that do not.
import type { Loss } from '../faults.js';
import {
  type Dict,
  type Internals,
  type Operation,
  type Preprocessor,
  readName,
  type StateManager,
  type Stream,
  type Worker,
  type XRef,
} from '../internals.js';

/** One reading of a content stream, over all the runs of pdf.js that it takes. */
export interface Reading {
  resources: Dict | null;
  report(loss: Loss, reason: string): void;
  /** That of the latest run. */
  preprocessor?: Preprocessor;
  /** The operator that the latest run was last given. */
  operator?: number;
  errors: number;
  strayBytes: number;
  isInText?: boolean;
  isFinished: boolean;
}

/** Past so many errors a stream is noise, and each of them takes time. */
const MOST_ERRORS = 5000;
/** A writer may leave a few bytes of padding among the operators. More of them stand where content was. */
const MOST_STRAY_BYTES = 16;
/** pdf.js's words for the mistakes that lose text or move it. */
const HARMFUL_MISTAKE = /^(?:Unterminated|getHexString|Skipping command (?:T[jJfmdD]|Do|cm|['"]):)/;
const STRAY_BYTES = /^Unknown command ".*[^ -~]/s;
export const BAD_SYNTAX = 'its content has errors';
export const BAD_GRADIENT = 'a gradient cannot be read';

export function readPastMistakes({ inner, operators }: Worker, readings: WeakMap<Stream, Reading>): void {
  const { restore, paintXObject, shadingFill, beginText, endText, beginCompat, endCompat } = operators;
  const listenFor = overhearParser(inner);

  inner.EvaluatorPreprocessor = class extends inner.EvaluatorPreprocessor {
    readonly #reading: Reading | undefined;
    #checkedNames: Set<unknown> | undefined;
    /** How many operands were left over when a section of unknown operators began. */
    #leftOver = 0;

    constructor(stream: Stream, xref: XRef, stateManager?: StateManager) {
      super(stream, xref, stateManager);
      this.#reading = readings.get(stream);
      if (!this.#reading) return;
      const earlier = this.#reading.preprocessor;
      this.#reading.preprocessor = this;
      if (!earlier) return;
      this.parser = earlier.parser;
      this.nonProcessedArgs = earlier.nonProcessedArgs;
      Object.assign(this.stateManager, earlier.stateManager);
    }

    /** pdf.js restores so many states when a run ends, which must wait if another run will follow. */
    override get savedStatesDepth(): number {
      return this.#reading?.isFinished === false ? 0 : super.savedStatesDepth;
    }

    override read(operation: Operation): boolean {
      const reading = this.#reading;
      if (!reading) return super.read(operation);
      listenFor(reading);
      const hasMore = this.#readOperation(operation, reading);
      listenFor(undefined);
      reading.operator = operation.fn;
      if (hasMore) return true;
      reading.isFinished = true;
      if (this.nonProcessedArgs.some((operand) => isContent(inner, reading.resources, operand)))
        reading.report('content', BAD_SYNTAX);
      return false;
    }

    #readOperation(operation: Operation, reading: Reading): boolean {
      while (reading.errors < MOST_ERRORS) {
        const depth = this.stateManager.stateStack.length;
        try {
          if (!super.read(operation)) return false;
          // One `Q` too many in a form would undo the state of the page around it.
          if (operation.fn !== restore || depth > 0) return this.#check(operation, reading);
        } catch {
          reading.errors++;
          reading.report('content', BAD_SYNTAX);
        }
        operation.args = null;
      }
      reading.report('content', BAD_SYNTAX);
      return false;
    }

    #check({ fn, args }: Operation, reading: Reading): true {
      const { resources, report } = reading;
      if (fn === beginText || fn === endText) reading.isInText = fn === beginText;
      else if (fn === beginCompat) this.#leftOver = this.nonProcessedArgs.length;
      else if (fn === endCompat) this.nonProcessedArgs.splice(this.#leftOver);
      else if (fn === shadingFill && !findResource(inner, resources, 'Shading', args?.[0]))
        report('paint', BAD_GRADIENT);
      else if (fn === paintXObject && !this.#checkedNames?.has(args?.[0])) {
        this.#checkedNames = (this.#checkedNames ?? new Set()).add(args?.[0]);
        if (!hasXObject(inner, resources, args?.[0])) report('content', 'a form or picture is missing');
      }
      return true;
    }
  };
}

/** Gives the function that says whose content is being parsed. Parsing never waits, so there is only ever one. */
function overhearParser(inner: Internals): (reading: Reading | undefined) => void {
  let listening: Reading | undefined;
  inner.warn = (message: unknown): void => {
    if (listening) hear(listening, String(message));
  };

  inner.Lexer = class extends inner.Lexer {
    /** An error here would cost the operands that have been parsed so far. */
    override getObj(): unknown {
      for (;;) {
        try {
          return super.getObj();
        } catch (thrown) {
          if (!listening || ++listening.errors >= MOST_ERRORS) throw thrown;
          listening.report('content', BAD_SYNTAX);
        }
      }
    }
  };

  inner.Parser = class extends inner.Parser {
    /** pdf.js finds the end of an inline picture by trying to parse its bytes. */
    override findDefaultInlineStreamEnd(stream: Stream): number {
      const reading = listening;
      listening = undefined;
      try {
        return super.findDefaultInlineStreamEnd(stream);
      } finally {
        listening = reading;
      }
    }
  };

  return (reading) => {
    listening = reading;
  };
}

function hear(reading: Reading, message: string): void {
  if (STRAY_BYTES.test(message)) reading.strayBytes++;
  if (reading.strayBytes > MOST_STRAY_BYTES || HARMFUL_MISTAKE.test(message)) reading.report('content', BAD_SYNTAX);
}

/** Text, or the name of a font or a form. Any other operand too many is a common slip, and harmless. */
function isContent(inner: Internals, resources: Dict | null, operand: unknown): boolean {
  if (Array.isArray(operand)) return operand.some((member) => typeof member === 'string');
  return (
    typeof operand === 'string' || ['Font', 'XObject'].some((kind) => findResource(inner, resources, kind, operand))
  );
}

function findResource(inner: Internals, resources: Dict | null, kind: string, name: unknown): unknown {
  const all = resources?.get(kind);
  return all instanceof inner.Dict && name instanceof inner.Name ? all.get(name.name) : undefined;
}

function hasXObject(inner: Internals, resources: Dict | null, name: unknown): boolean {
  const object = findResource(inner, resources, 'XObject', name);
  return (
    object instanceof inner.BaseStream && /^(?:Form|Image|PS)$/.test(readName(inner, object.dict, 'Subtype') ?? '')
  );
}
