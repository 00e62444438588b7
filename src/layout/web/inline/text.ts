// The text of a block's lines, with white space collapsed and case changed (CSS Text 3, sections 2.1 and 4.1).
import { OBJECT_SIGN } from '../../inline/pieces.js';
import type { Box } from '../box.js';
import type { Engine } from '../engine.js';
import type { Style } from '../style.js';
import type { Piece } from './pieces.js';

/** A stretch of the lines' text. One without a kind only steers the direction of the text around it. */
export interface Entry {
  kind: Piece['kind'] | undefined;
  box: Box;
  text: string;
}

const COLLAPSIBLE = /[\t\n\r\f]| {2}/;
const CONTROLS = /[^\P{Cc}\t\n]|[\u2028\u2029]/gu;
const WORD = /\S+/g;
/** The characters that start each kind of embedding, left to right and right to left, and those that end it. */
const EMBEDDINGS: Partial<Record<Style['unicodeBidi'], string[]>> = {
  embed: ['\u202a', '\u202b', '\u202c'],
  isolate: ['\u2066', '\u2067', '\u2069'],
  plaintext: ['\u2068', '\u2068', '\u2069'],
  'bidi-override': ['\u202d', '\u202e', '\u202c'],
  'isolate-override': ['\u2066\u202d', '\u2067\u202e', '\u202c\u2069'],
};

export function keepsSpaces({ whiteSpace }: Style): boolean {
  return whiteSpace === 'pre' || whiteSpace === 'pre-wrap' || whiteSpace === 'break-spaces';
}

export function gatherEntries(block: Box, engine: Engine): Entry[] {
  const entries: Entry[] = [];
  /** At the start of a line and after a space, a further space does not show. */
  let swallowsSpace = true;

  function addText(box: Box): void {
    let text = collapse(box.fill ? box.fill(engine.values) : box.text, box.style);
    const collapses = !keepsSpaces(box.style);
    if (collapses && swallowsSpace && text.startsWith(' ')) text = text.slice(1);
    if (!text) return;
    swallowsSpace = text.endsWith('\n') || (collapses && text.endsWith(' '));
    entries.push({ kind: 'word', box, text: transform(text, box.style, engine) });
  }

  function addChildren(parent: Box): void {
    const { unicodeBidi, direction } = parent.style;
    const [ltr, rtl, end] =
      (parent !== block || unicodeBidi.endsWith('override') ? EMBEDDINGS[unicodeBidi] : undefined) ?? [];
    if (end) entries.push({ kind: undefined, box: parent, text: direction === 'rtl' ? rtl : ltr });
    for (const child of parent.children) add(child);
    if (end) entries.push({ kind: undefined, box: parent, text: end });
  }

  function add(box: Box): void {
    if (box.kind === 'text') addText(box);
    else if (box.flow !== 'in') entries.push({ kind: box.flow, box, text: '' });
    else if (box.kind === 'inline') {
      entries.push({ kind: 'open', box, text: '' });
      addChildren(box);
      entries.push({ kind: 'close', box, text: '' });
    } else {
      const kind = box.kind === 'break' || box.kind === 'leader' ? box.kind : 'atomic';
      swallowsSpace = kind === 'break';
      entries.push({ kind, box, text: kind === 'break' ? '\n' : OBJECT_SIGN });
    }
  }

  addChildren(block);
  return entries;
}

function collapse(text: string, style: Style): string {
  if (keepsSpaces(style) || !COLLAPSIBLE.test(text)) return text;
  if (style.whiteSpace === 'pre-line') return text.replace(/[ \t\r\f]+/g, ' ').replace(/ ?\n ?/g, '\n');
  return text.replace(/[ \t\n\r\f]+/g, ' ');
}

function transform(given: string, style: Style, engine: Engine): string {
  let text = given.replace(CONTROLS, '');
  const language = style.webkitLocale;
  if (style.textTransform === 'uppercase')
    text = /^(tr|az)\b/.test(language) ? text.toLocaleUpperCase('tr') : text.toUpperCase();
  if (style.hyphens === 'none') return text.replaceAll('\u00ad', '');
  const hyphenate = style.hyphens === 'auto' && engine.hyphenators.get(language);
  return hyphenate ? text.replace(WORD, (word) => hyphenate(word)) : text;
}
