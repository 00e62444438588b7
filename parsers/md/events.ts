// marked's tree of a line as a flat row, since an HTML tag can open inside one mark and close inside another.
import type { Token, Tokens } from 'marked';
import { type Delimiter, pairDelimiters } from './emphasis.js';

/** A mark gives one event for each end, such as `strong_open` and `strong_close`. */
export interface LineEvent {
  type: string;
  content: string;
  href?: string;
  title?: string;
}

/** Resolves backslashes, and `&amp;` and the like, which marked leaves to a browser. Both in one pass, for `\&amp;`. */
export type Decode = (text: string) => string;

const REFERENCE = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z][a-z\d]{1,31});/i;
const ESCAPE_OR_REFERENCE = new RegExp(`\\\\[!-/:-@[-\`{-~]|${REFERENCE.source}`, 'gi');

/** The table of names is loaded only for a document that needs it. */
export async function loadDecoder(source: string): Promise<Decode> {
  const entities = REFERENCE.test(source) ? await import('entities/decode') : undefined;
  const resolve = (found: string): string =>
    found[0] === '&' ? (entities?.decodeHTMLStrict(found) ?? found) : found[1];
  return (text) => text.replace(ESCAPE_OR_REFERENCE, resolve);
}

export function flattenLine(tokens: Token[], decode: Decode, outside = ' '): LineEvent[] {
  const events: LineEvent[] = [];
  pairDelimiters(tokens, outside);
  for (const token of tokens as Tokens.Generic[]) {
    if (token.type === 'text') addText(token.raw, decode, events);
    else if (token.type === 'link' || token.type === 'image') addLink(token, decode, events);
    else if (token.type === 'delimiter') addMarks(token as Delimiter, events);
    else events.push({ type: token.type, content: token.text ?? '' });
  }
  return events;
}

function addMarks({ raw, unused, closes, opens }: Delimiter, events: LineEvent[]): void {
  for (const mark of closes) events.push({ type: `${mark}_close`, content: '' });
  if (unused > 0) appendText(raw.slice(0, unused), events);
  for (const mark of opens.toReversed()) events.push({ type: `${mark}_open`, content: '' });
}

function addText(raw: string, decode: Decode, events: LineEvent[]): void {
  const lines = raw.split('\n');
  for (const [index, line] of lines.entries()) {
    if (index > 0) events.push({ type: 'softbreak', content: '' });
    const start = index > 0 ? line.replace(/^[ \t]+/, '') : line;
    const text = index < lines.length - 1 && start.endsWith(' ') ? start.slice(0, -1) : start;
    if (text) appendText(decode(text), events);
  }
}

/** Text stays in one piece, so that a bare address with `_` in it is found whole. */
function appendText(content: string, events: LineEvent[]): void {
  const last = events.at(-1);
  if (last?.type === 'text') last.content += content;
  else events.push({ type: 'text', content });
}

function addLink(token: Tokens.Generic, decode: Decode, events: LineEvent[]): void {
  // Between angle brackets, everything is as written.
  const isLiteral = token.raw.startsWith('<');
  const target = { href: isLiteral ? token.href : decode(token.href), title: decode(token.title ?? '') };
  const inner = isLiteral
    ? [{ type: 'text', content: token.raw.slice(1, -1) }]
    : flattenLine(token.tokens ?? [], decode, '[');
  if (token.type === 'image') {
    events.push({ type: 'image', content: inner.map(plainText).join(''), ...target });
    return;
  }
  events.push({ type: 'link_open', content: '', ...target });
  for (const event of inner) events.push(event);
  events.push({ type: 'link_close', content: '' });
}

function plainText({ type, content }: LineEvent): string {
  if (type === 'math') return `$${content}$`;
  if (type === 'note') return '';
  return type === 'softbreak' || type === 'br' ? ' ' : content;
}
