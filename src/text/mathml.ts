import { errorMessage } from '../contract/errors.js';
import type { Context } from '../contract/format.js';
import type { Block, Document, Run } from '../model/document.js';
import { walk } from '../model/walk.js';

/**
 * Gives a `math` element that is well-formed XML and holds its TeX as an annotation. For TeX that cannot be read it
 * gives nothing and reports `MATH_INVALID`, and the caller shows the source.
 */
export type MathWriter = (tex: string, display: boolean) => string | undefined;

/** A macro that calls itself can double its argument each time, and no formula in a document needs one. */
const DEFINES_MACRO = /\\(?:[egx]?def|let|futurelet|(?:re)?newcommand|providecommand)(?![a-zA-Z])/;
/** In em and in points: a rule or space cannot cover the page. */
const LARGEST_SIZE: [number, number] = [50, 500];
/** Labels and references would add ids and links that the document knows nothing of. */
const TARGETS = /<[^>]* (?:id|href)=[^>]*>/g;

/** Loads the converter only if the document has a formula. */
export async function loadMathWriter(document: Document, context: Context): Promise<MathWriter> {
  if (!hasMath(document)) return () => undefined;
  const { default: temml } = await import('temml');
  const written = new Map<string, string>();
  return (tex, display) => {
    const key = `${display} ${tex}`;
    try {
      if (DEFINES_MACRO.test(tex)) throw new Error('it defines a macro');
      const options = { displayMode: display, annotate: true, xml: true, throwOnError: true, maxSize: LARGEST_SIZE };
      if (!written.has(key)) written.set(key, withoutTargets(temml.renderToString(tex, options)));
    } catch (error) {
      context.notice(
        'MATH_INVALID',
        `A formula is shown as its TeX source: ${errorMessage(error).slice(0, 120).trim()}.`,
      );
    }
    return written.get(key);
  };
}

function withoutTargets(mathml: string): string {
  return mathml.replace(TARGETS, (tag) => tag.replace(/ (?:id|href)=(?:"[^"]*"|'[^']*')/g, ''));
}

export function hasMath(document: Document): boolean {
  let found = false;
  walk(document, {
    block(block: Block): void {
      found ||= block.type === 'mathBlock';
    },
    run(run: Run): void {
      found ||= run.type === 'math';
    },
  });
  return found;
}
