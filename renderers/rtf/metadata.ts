import type { JsonValue, Metadata } from '../../src/model/document.js';
import { readMoment } from '../../src/office/package/write-properties.js';
import { escapeName } from './text.js';

const PROPERTY_TYPES = { integer: 3, real: 5, boolean: 11, text: 30 };

export function spellMetadata(metadata: Metadata): string {
  const { title, subject, author, keywords, description, custom = {} } = metadata;
  const texts = Object.entries({ title, subject, author, keywords: keywords?.join(', '), doccomm: description });
  const fields = texts.map(([name, text]) => (text ? `{\\${name} ${escapeName(text)}}` : ''));
  const info = fields.join('') + spellTime('creatim', metadata.created) + spellTime('revtim', metadata.modified);
  const properties = Object.entries(custom)
    .map(([name, value]) => spellProperty(name, value))
    .join('');
  return `{\\*\\generator refolio}${info && `{\\info${info}}`}${properties && `{\\*\\userprops${properties}}`}\n`;
}

function spellTime(name: string, value: string | undefined): string {
  const parts = readMoment(value)?.match(/\d+/g)?.map(Number);
  if (!parts) return '';
  const [year, month, day, hour, minute, second] = parts;
  return `{\\${name}\\yr${year}\\mo${month}\\dy${day}\\hr${hour}\\min${minute}\\sec${second}}`;
}

function spellProperty(name: string, value: JsonValue): string {
  if (!name || value === null) return '';
  let type = PROPERTY_TYPES.text;
  if (typeof value === 'number') type = value === (value | 0) ? PROPERTY_TYPES.integer : PROPERTY_TYPES.real;
  if (typeof value === 'boolean') type = PROPERTY_TYPES.boolean;
  const text = typeof value === 'string' ? value : JSON.stringify(typeof value === 'boolean' ? Number(value) : value);
  return `{\\propname ${escapeName(name)}}\\proptype${type}{\\staticval ${escapeName(text)}}`;
}
