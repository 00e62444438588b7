// The small constructions that every parser needs.
import type { Block, Document, Link, Paragraph, Run, Section, TableCell, Text } from './document.js';
import type { TextStyle } from './looks.js';

export function makeDocument(sections: Section[]): Document {
  return { metadata: {}, sections, notes: {}, assets: {} };
}

export function textRun(text: string, style?: TextStyle, link?: Link): Text {
  const run: Text = { type: 'text', text };
  if (style) run.style = style;
  if (link) run.link = link;
  return run;
}

/** Line ends in the text become line breaks. */
export function runsOfLines(text: string, style?: TextStyle, link?: Link): Run[] {
  if (!text.includes('\n')) return text ? [textRun(text, style, link)] : [];
  const runs: Run[] = [];
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    if (index > 0) runs.push({ type: 'lineBreak' });
    if (line) runs.push(textRun(line, style, link));
  }
  return runs;
}

export function textParagraph(text: string): Paragraph {
  return { type: 'paragraph', runs: runsOfLines(text) };
}

export function textCell(text: string): TableCell {
  const blocks: Block[] = text ? [textParagraph(text)] : [];
  return { blocks };
}

/** Adds text to a line, and merges it into the last run where the two are alike. */
export function appendText(runs: Run[], text: string, style?: TextStyle, link?: Link): void {
  if (!text) return;
  const last = runs.at(-1);
  if (last?.type === 'text' && !last.computed && sameFields(last.style, style) && sameFields(last.link, link))
    last.text += text;
  else runs.push(textRun(text, style, link));
}

/** Compares two flat objects, such as run styles or links. A missing object equals an empty one. */
export function sameFields<T extends object>(a: T | undefined, b: T | undefined): boolean {
  if (a === b) return true;
  for (const key in a) if (a[key] !== b?.[key]) return false;
  for (const key in b) if (b[key] !== a?.[key]) return false;
  return true;
}

/** Without its undefined fields, or nothing when no others are left. */
export function compact<T extends object>(fields: T): T | undefined {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as T) : undefined;
}

/** Sets a field only where there is a value, so that what is not stated stays inherited. */
export function setKnown<T, Key extends keyof T>(target: T, key: Key, value: T[Key] | undefined): void {
  if (value !== undefined) target[key] = value;
}
