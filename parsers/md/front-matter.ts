import { errorMessage } from '../../src/contract/errors.js';
import type { Context } from '../../src/contract/format.js';
import type { JsonValue, Metadata } from '../../src/model/document.js';
import { isRecord } from '../../src/model/shape.js';

type Entries = [key: string, value: JsonValue][];

const OPENING = /^---[ \t]*\n/;
const CLOSING = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const KEY = /^(?:"[^\n]*"|[^\s#:>*[-][^\n:]*):(?:\s|$)/;
/** Front matter is a few lines. YAML is slow to read, so a longer stretch between two rules is taken for text. */
const LONGEST = 200_000;

const SIMPLE_ENTRY = /^([a-z][\w-]*): +(\S.*)$/i;
/** Text that means just itself in YAML: it starts with a letter or is a date, and holds no indicator. */
const SIMPLE_TEXT = /^(?!(?:true|false|null)$)(?:[a-z][^:#[\]{}]*|\d{4}-\d\d-\d\d(?:T[\d:.+-]+[\dZ])?)$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d[\d:.+Z-]*)?$/;

/** What lies between two rules at the top is front matter only if it is a YAML mapping. */
export async function splitFrontMatter(text: string, context: Context): Promise<{ metadata: Metadata; body: string }> {
  const closing = OPENING.test(text) ? CLOSING.exec(text.slice(0, LONGEST)) : null;
  const yaml = closing ? text.slice(text.indexOf('\n'), closing.index) : '';
  const lines = yaml.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
  const entries = KEY.test(lines[0] ?? '') && (simpleEntries(lines) ?? (await yamlEntries(yaml, context)));
  if (!closing || !entries) return { metadata: {}, body: text };
  return { metadata: readMetadata(entries), body: text.slice(closing.index + closing[0].length) };
}

/** Most front matter is so plain that the YAML library, which takes longer to load than Node, can stay unloaded. */
function simpleEntries(lines: string[]): Entries | undefined {
  const entries: Entries = [];
  for (const line of lines) {
    const [, key, written] = SIMPLE_ENTRY.exec(line.trimEnd()) ?? [];
    const value = key === undefined ? undefined : simpleValue(written);
    if (value === undefined) return undefined;
    entries.push([key, value]);
  }
  return entries;
}

function simpleValue(written: string): JsonValue | undefined {
  if (/^"[^"\\]*"$/.test(written)) return written.slice(1, -1);
  if (written[0] !== '[' || !written.endsWith(']')) return SIMPLE_TEXT.test(written) ? written : undefined;
  const items = written
    .slice(1, -1)
    .split(',')
    .map((item) => item.trim());
  return items.every((item) => SIMPLE_TEXT.test(item)) ? items : undefined;
}

async function yamlEntries(yaml: string, context: Context): Promise<Entries | undefined> {
  const { parse } = await import('yaml');
  try {
    // Through JSON, which has no dates, sets or infinities, and refuses data that contains itself.
    const data: unknown = JSON.parse(JSON.stringify(parse(yaml, { logLevel: 'error', uniqueKeys: false })));
    return isRecord(data) ? (Object.entries(data) as Entries) : undefined;
  } catch (error) {
    const reason = errorMessage(error).replace(/:$/, '');
    context.notice('FRONT_MATTER_INVALID', `The front matter is not valid YAML, so it was read as text: ${reason}.`);
    return undefined;
  }
}

function readMetadata(entries: Entries): Metadata {
  const metadata: Metadata = {};
  const custom = entries.filter(([key, value]) => !setStandard(metadata, key, value));
  if (custom.length === 0) return metadata;
  metadata.custom = Object.fromEntries(custom);
  // Pandoc and site generators have their own names. Those stay, so that the front matter is written back as it was.
  const { lang, date } = metadata.custom;
  if (typeof lang === 'string' && lang) metadata.language ??= lang;
  if (typeof date === 'string' && ISO_DATE.test(date)) metadata.created ??= date;
  return metadata;
}

function setStandard(metadata: Metadata, key: string, value: JsonValue): boolean {
  const items = [value].flat();
  if (items.length === 0 || !items.every((item) => typeof item === 'string' || typeof item === 'number')) return false;
  const text = items.join(', ');
  switch (key) {
    case 'keywords':
      metadata.keywords = Array.isArray(value) ? items.map(String) : text.split(',').map((word) => word.trim());
      return true;
    case 'created':
    case 'modified':
      if (ISO_DATE.test(text)) metadata[key] = text;
      return ISO_DATE.test(text);
    case 'title':
    case 'author':
    case 'subject':
    case 'description':
    case 'language':
      metadata[key] = text;
      return true;
    default:
      return false;
  }
}
