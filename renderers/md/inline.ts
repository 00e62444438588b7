import { attribute } from '../../src/codecs/html-markup.js';
import type { Image, Link, Run, Text } from '../../src/model/document.js';
import { type Edge, MARK_TAGS, nestMarks } from '../../src/model/marks.js';
import { DELIMITERS, type Span, settleEmphasis } from './emphasis.js';
import { codeSpan, destination, escapeText, mayHoldMarkup, type Surroundings, withoutTags } from './escape.js';
import { isUntidy, oneLine, tidyRuns } from './tidy.js';
import type { Writer } from './writer.js';

/** A paragraph can have several lines; a heading or cell must stay on one. */
export type Room = 'lines' | 'oneLine';

type Token = Run | Edge;

const AUTOLINK = /^[a-z][a-z\d+.-]{1,31}:[!-;=?-~\xa1-\u167f]*$/i;
const EMAIL = /^[\w.+-]+@[a-z\d]+(?:[.-][a-z\d]+)*$/i;

export function writeRuns(runs: Run[], writer: Writer, room: Room): string {
  const [first] = runs;
  const isPlain = runs.length === 1 && first.type === 'text' && !first.style && !first.link;
  if (isPlain && !mayHoldMarkup(first.text) && !isUntidy(first.text)) return first.text.trim();
  return writeTokens(nestMarks(tidyRuns(runs, writer, room === 'lines'), true), writer, room);
}

export function anchorTag(id: string): string {
  return `<a${attribute('id', id)}></a>`;
}

function writeTokens(tokens: Token[], writer: Writer, room: Room): string {
  const hasMath = tokens.some((token) => token.type === 'math');
  const around: Surroundings = { startsLine: true, endsLine: true, inLink: false, hasMath, seen: '' };
  const parts: string[] = [];
  const spans: Span[] = [];
  const open: Span[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (isProse(token)) {
      let { text } = token;
      const start = index;
      while (isProse(tokens[index + 1])) text += (tokens[++index] as Text).text;
      parts.push(writeProse(text, tokens[start - 1], tokens[index + 1], around));
    } else if (!isEdge(token)) parts.push(writeLeaf(token, tokens[index + 1], writer, room));
    else if (isAutolink(tokens, index)) {
      parts.push(`<${(tokens[index + 1] as Text).text}>`);
      index += 2;
    } else {
      if (token.mark === 'link') around.inLink = token.type === 'open';
      if (DELIMITERS[token.mark]) trackSpan(token, parts.length, open, spans);
      parts.push(writeEdge(token));
    }
  }
  if (spans.length > 0) settleEmphasis(parts, spans);
  return parts.join('');
}

function isEdge(token: Token): token is Edge {
  return token.type === 'open' || token.type === 'close';
}

function isProse(token: Token | undefined): token is Text & { style?: { code?: false } } {
  return token?.type === 'text' && !token.style?.code;
}

function trackSpan({ type, mark }: Edge, index: number, open: Span[], spans: Span[]): void {
  if (type === 'close') (open.pop() as Span).close = index;
  else {
    const span = { mark, open: index, close: index };
    open.push(span);
    spans.push(span);
  }
}

function writeProse(text: string, before: Token | undefined, after: Token | undefined, around: Surroundings): string {
  around.startsLine = before === undefined;
  around.endsLine = after === undefined;
  const escaped = escapeText(text, around);
  // These would join the brackets beside them into a link, a definition or a picture.
  const start = before?.type === 'noteReference' && (text[0] === '(' || text[0] === ':') ? '\\' : '';
  const isBeforeBracket = after?.type === 'noteReference' || (after?.type === 'open' && after.mark === 'link');
  return start + (isBeforeBracket && text.endsWith('!') ? `${escaped.slice(0, -1)}\\!` : escaped);
}

function writeEdge({ type, mark, link }: Edge): string {
  if (mark === 'link') return type === 'open' ? '[' : `](${destination(link?.url ?? '', link?.tooltip)})`;
  return DELIMITERS[mark] ?? (type === 'open' ? `<${MARK_TAGS[mark]}>` : `</${MARK_TAGS[mark]}>`);
}

/** A link that shows just its own address. */
function isAutolink(tokens: Token[], index: number): boolean {
  const edge = tokens[index] as Edge;
  const content = tokens[index + 1];
  if (edge.type !== 'open' || edge.mark !== 'link' || !isProse(content) || tokens[index + 2].type !== 'close') {
    return false;
  }
  const { url, tooltip } = edge.link as Link;
  if (tooltip) return false;
  return url === content.text ? AUTOLINK.test(url) : url === `mailto:${content.text}` && EMAIL.test(content.text);
}

function writeLeaf(run: Run, next: Token | undefined, writer: Writer, room: Room): string {
  switch (run.type) {
    case 'text':
      return run.link ? writeLinkedCode(run.text) : codeSpan(run.text);
    case 'field':
      return codeSpan(run.text ?? '');
    case 'lineBreak':
      return room === 'lines' ? '\\\n' : '<br>';
    case 'image':
      return writeImage(run, writer);
    case 'noteReference':
      return `[^${writer.notes.noteNumber(run.note)}]`;
    case 'anchor':
      return anchorTag(run.id);
    case 'math':
      return writeMath(run.tex, next);
  }
}

/** Even between backticks, `]:` would make a definition of a link that starts its paragraph. */
function writeLinkedCode(text: string): string {
  return text.includes(']:') ? `<code>${escapeBracketed(text)}</code>` : codeSpan(text);
}

function writeImage(image: Image, writer: Writer): string {
  const alt = escapeBracketed(oneLine(image.alt ?? ''));
  return `![${alt}](${destination(writer.pictures.resolveAddress(image), image.title)})`;
}

function escapeBracketed(text: string): string {
  return escapeText(text, { startsLine: false, endsLine: false, inLink: true, hasMath: true, seen: '' });
}

/** Where plain dollar signs would not be read back, GitHub's form with backticks is. */
function writeMath(tex: string, next: Token | undefined): string {
  const source = withoutTags(oneLine(tex));
  const touches = next?.type === 'math' || (next?.type === 'text' && /^[\w{]/.test(next.text));
  return touches || /[$`]|\]\(|\\$/.test(source) ? `$${codeSpan(source)}$` : `$${source}$`;
}
