// Sorts the tags inside a line of Markdown into those that mean a mark, those that are only text, and the rest.
import type { LineEvent } from './events.js';

/** Tags that mean the same as Markdown's own marks need no HTML parser. */
const MARKS = new Map(
  Object.entries({
    b: 'strong',
    strong: 'strong',
    i: 'em',
    em: 'em',
    s: 's',
    del: 's',
    u: 'u',
    sub: 'sub',
    sup: 'sup',
    mark: 'mark',
  }),
);
const NEEDS_NO_END = new Set('br hr img input wbr p li dt dd tr td th'.split(' '));
/** Left open, these would swallow or hide the rest of the document. */
const SWALLOWS = new Set(
  'script style textarea title xmp iframe noembed noframes noscript plaintext template select svg math object video audio canvas dialog'.split(
    ' ',
  ),
);

const TAG = /^<(\/?)([a-z][a-z\d-]*)\s*(\/?>$)?/i;
const ANCHOR = /^<a\s+(?:id|name)=(["'])([^"'&]+)\1\s*(\/?)>$/i;

/** Changes the type of each `html` event that needs no HTML parser, and says whether any is left. */
export function sortTags(events: LineEvent[]): boolean {
  const tags = events.filter((event) => event.type === 'html');
  if (tags.length === 0) return false;
  const closed = new Set(tags.map(({ content }) => /^<\/([^\s>]+)/.exec(content)?.[1].toLowerCase()));
  for (const [index, event] of events.entries()) {
    if (event.type === 'html' && !sortAnchor(event, events[index + 1])) sortTag(event, closed);
  }
  return tags.some((event) => event.type === 'html');
}

function sortAnchor(event: LineEvent, next: LineEvent | undefined): boolean {
  const match = ANCHOR.exec(event.content);
  const isClosed = next?.type === 'html' && next.content === '</a>';
  if (!match || !(isClosed || match[3])) return false;
  event.type = 'anchor';
  event.content = match[2];
  if (isClosed) next.type = 'comment';
  return true;
}

function sortTag(event: LineEvent, closed: Set<string | undefined>): void {
  const [, slash, written, bare] = TAG.exec(event.content) ?? [];
  const name = written?.toLowerCase();
  const mark = bare && closed.has(name) ? MARKS.get(name) : undefined;
  if (name === undefined) event.type = 'comment';
  else if (name === 'br') event.type = 'br';
  else if (mark) event.type = `${mark}_${slash ? 'close' : 'open'}`;
  // In prose, `List<String>` or "the <script> tag" is meant to be read.
  else if (!closed.has(name) && (bare ? !NEEDS_NO_END.has(name) : SWALLOWS.has(name))) event.type = 'text';
}
