// GitHub's footnotes, as rules for markdown-it.
import type { StateBlock, StateInline } from 'markdown-it';
import type { Environment } from './tokenizer.js';

/** The notes that are defined, by their labels in lower case. */
export type NoteLabels = Map<string, { id: string; isUsed: boolean }>;

const DEFINITION = /\[\^([^\s[\]]{1,200})\]:[ \t]*/y;
const REFERENCE = /\[\^([^\s[\]]{1,200})\]/y;
const CONTINUATION_INDENT = 4;

/** `[^label]: text`, and the indented blocks after it. */
export function noteDefinition(state: StateBlock, line: number, endLine: number, isProbe: boolean): boolean {
  const start = state.bMarks[line] + state.tShift[line];
  if (state.src[start] !== '[' || state.sCount[line] - state.blkIndent >= CONTINUATION_INDENT) return false;
  DEFINITION.lastIndex = start;
  const match = DEFINITION.exec(state.src);
  if (!match || isProbe) return match !== null;

  const { notes } = state.env as Environment;
  const label = match[1].toLowerCase();
  // A repeated label gets an id of its own, to which nothing refers.
  const id = String(notes.size + 1);
  notes.set(notes.has(label) ? `${label}] [${id}` : label, { id, isUsed: false });
  state.push('note_open', '', 1).info = id;
  const { blkIndent, tight } = state;
  const [shift, indent] = [state.tShift[line], state.sCount[line]];
  state.blkIndent += CONTINUATION_INDENT;
  state.tShift[line] += match[0].length;
  state.sCount[line] = state.blkIndent;
  // The first line's text counts as lying at the indent, wherever the label ends.
  const lineStart = state.bMarks[line];
  state.bMarks[line] += state.tShift[line];
  state.tShift[line] = 0;
  state.md.block.tokenize(state, line, endLine);
  Object.assign(state, { blkIndent, tight });
  [state.bMarks[line], state.tShift[line], state.sCount[line]] = [lineStart, shift, indent];
  state.push('note_close', '', -1);
  return true;
}

export function noteReference(state: StateInline, isProbe: boolean): boolean {
  // When it looks for the end of a link's text, markdown-it takes any bracketed token for a link inside it.
  if (isProbe || state.src[state.pos] !== '[') return false;
  REFERENCE.lastIndex = state.pos;
  const match = REFERENCE.exec(state.src);
  const note = match && (state.env as Environment).notes.get(match[1].toLowerCase());
  if (!note || REFERENCE.lastIndex > state.posMax) return false;
  note.isUsed = true;
  state.push('note', '', 0).info = note.id;
  state.pos = REFERENCE.lastIndex;
  return true;
}
