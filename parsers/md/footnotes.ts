// GitHub's footnotes, as extensions of marked.
import type { Token, Tokens } from 'marked';

const DEFINITION = /^ {0,3}\[\^([^\s[\]]{1,200})\]:[ \t]*/;
const REFERENCE = /^\[\^([^\s[\]]{1,200})\]/;
const CONTINUATION = /^(?: {4}| {0,3}\t)/;
/** A line that starts so is no further line of the paragraph above it. */
const STARTS_BLOCK =
  /^ {0,3}(?:\[\^[^\s[\]]+\]:|#{1,6}(?:\s|$)|>|```|~~~|\$\$|[-*+]\s|\d{1,9}[.)]\s|([-*_])(?: *\1){2,} *$|<\/?(?:div|table|p|details|h\d)\b|<!--)/;

export function startsNote(source: string): boolean {
  return DEFINITION.test(source);
}

export class Notes {
  /** By their labels in lower case. */
  readonly #defined = new Map<string, { id: string; isUsed: boolean }>();

  get unusedLabels(): string[] {
    return [...this.#defined].filter(([, note]) => !note.isUsed).map(([label]) => label);
  }

  /** `[^label]: text`, and the indented blocks after it. */
  definition(source: string, readBlocks: (text: string) => Token[]): Tokens.Generic | undefined {
    const match = DEFINITION.exec(source);
    if (!match) return undefined;
    const label = match[1].toLowerCase();
    // A repeated label gets an id of its own, to which nothing refers.
    const id = String(this.#defined.size + 1);
    this.#defined.set(this.#defined.has(label) ? `${label}] [${id}` : label, { id, isUsed: false });
    const { text, end } = readContent(source, match[0].length);
    return { type: 'note', raw: source.slice(0, end), id, tokens: readBlocks(text) };
  }

  reference(source: string): Tokens.Generic | undefined {
    const match = source[0] === '[' && REFERENCE.exec(source);
    const note = match && this.#defined.get(match[1].toLowerCase());
    if (!note) return undefined;
    note.isUsed = true;
    return { type: 'note', raw: match[0], text: note.id };
  }
}

/** The lines of a note without their indent, and where its last one ends. */
function readContent(source: string, start: number): { text: string; end: number } {
  const lines: string[] = [];
  let end = start;
  let emptyLines = 0;
  for (const { line, end: lineEnd } of linesFrom(source, start)) {
    if (lines.length > 0 && !line.trim()) {
      emptyLines++;
      continue;
    }
    const isLazy = emptyLines === 0 && lines.at(-1) !== '' && !STARTS_BLOCK.test(line);
    if (lines.length > 0 && !isLazy && !CONTINUATION.test(line)) break;
    lines.push('\n'.repeat(emptyLines) + line.replace(CONTINUATION, ''));
    emptyLines = 0;
    end = lineEnd;
  }
  return { text: lines.join('\n'), end };
}

/** One at a time, since the source is all that is left of the document. */
export function* linesFrom(source: string, start: number): Generator<{ line: string; end: number }> {
  for (let from = start; from <= source.length; ) {
    const found = source.indexOf('\n', from);
    const end = found < 0 ? source.length : found;
    yield { line: source.slice(from, end), end };
    from = end + 1;
  }
}
