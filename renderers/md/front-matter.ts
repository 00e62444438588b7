import type { JsonValue, Metadata } from '../../src/model/document.js';

const STANDARD_KEYS = [
  'title',
  'author',
  'subject',
  'description',
  'keywords',
  'language',
  'created',
  'modified',
] as const;

/** Text that no YAML reader takes for anything else: it starts with a letter and holds no indicator. */
const PLAIN = /^\p{L}(?:[^\p{C}\p{Zl}\p{Zp}:#]|:(?=\S))*$/u;
const KEYWORD = /^(?:true|false|yes|no|on|off|null)$/i;
const DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.+-]+[\dZ])?$/;
const LONGEST_PLAIN = 1000;

export function writeFrontMatter(metadata: Metadata): string {
  const entries = new Map<string, JsonValue>();
  for (const key of STANDARD_KEYS) if (metadata[key]?.length) entries.set(key, metadata[key]);
  // These two were read from the custom keys that say the same.
  if (metadata.language === metadata.custom?.lang) entries.delete('language');
  if (metadata.created === metadata.custom?.date) entries.delete('created');
  for (const [key, value] of Object.entries(metadata.custom ?? {})) if (!entries.has(key)) entries.set(key, value);
  const lines = [...entries].map(([key, value]) => `${scalar(key)}: ${flowValue(value)}\n`);
  return lines.length > 0 ? `---\n${lines.join('')}---` : '';
}

function flowValue(value: JsonValue, isNested = false): string {
  if (typeof value === 'string') return isNested && /[,[\]{}:]/.test(value) ? quote(value) : scalar(value);
  if (Array.isArray(value)) return `[${value.map((item) => flowValue(item, true)).join(', ')}]`;
  if (value === null || typeof value !== 'object') return String(value);
  const fields = Object.entries(value).map(([key, item]) => `${flowValue(key, true)}: ${flowValue(item, true)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

function scalar(text: string): string {
  const isPlain = text.length < LONGEST_PLAIN && PLAIN.test(text) && text === text.trim() && !KEYWORD.test(text);
  return isPlain || DATE.test(text) ? text : quote(text);
}

/** A JSON string is a YAML string. */
function quote(text: string): string {
  return JSON.stringify(text);
}
