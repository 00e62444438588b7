// Fields hold the text that they last showed (OpenDocument 1.3, part 3, section 7). A few are worked out anew.
import { allText, childrenNamed, type XmlElement } from '../../../codecs/xml/element.js';
import type { Computed, Field, Link } from '../../../model/document.js';
import { setKnown } from '../../../model/nodes.js';
import { readNumberFormat } from '../counting.js';
import { readCount, readInteger } from '../values.js';
import { listNames } from './coverage.js';

/** Their text is all that they show, and they may be empty. */
export const STORED_FIELDS: ReadonlySet<string> = new Set(
  listNames(
    'text',
    'date time page-continuation author-name author-initials chapter file-name template-name sheet-name page-name',
    'sender-firstname sender-lastname sender-initials sender-title sender-position sender-email sender-phone-private',
    'sender-fax sender-company sender-phone-work sender-street sender-city sender-postal-code sender-country',
    'sender-state-or-province variable-set variable-get variable-input user-field-get user-field-input expression',
    'text-input initial-creator creation-date creation-time description user-defined print-time print-date printed-by',
    'title subject keywords editing-cycles editing-duration modification-time modification-date creator',
    'paragraph-count word-count character-count table-count image-count object-count database-display database-name',
    'database-row-number page-variable-set page-variable-get placeholder conditional-text hidden-text execute-macro',
    'dde-connection measure table-formula bibliography-mark note-ref drop-down page-number page-count sequence',
    'reference-ref bookmark-ref sequence-ref',
  ).concat('loext:style-ref', 'loext:page-count-range', 'loext:page-name'),
);

const PAGE_OFFSETS = new Map<string | undefined, number>([
  ['previous', -1],
  ['next', 1],
]);
const DEEPEST_HEADING = 6;

/** Marks for references are kept only where one leads to them, as Word's are, whose names start like this. */
export function toHiddenId(name: string): string {
  return `_${name}`;
}

/** Gives nothing for a field that is no page's number or count, or whose value is fixed. */
export function readPageField(element: XmlElement): Field | undefined {
  const { name, attributes } = element;
  const isCount = name === 'text:page-count';
  const written = attributes['style:num-format'];
  if ((!isCount && name !== 'text:page-number') || attributes['text:fixed'] === 'true' || written === '')
    return undefined;
  const field: Field = { type: 'field', field: isCount ? 'pageCount' : 'page' };
  const offset =
    (readInteger(attributes['text:page-adjust']) ?? 0) + (PAGE_OFFSETS.get(attributes['text:select-page']) ?? 0);
  setKnown(field, 'offset', offset || undefined);
  setKnown(field, 'format', written && readNumberFormat(written));
  setKnown(field, 'text', allText(element).trim() || undefined);
  return field;
}

export function readReference({ name, attributes }: XmlElement): Link | undefined {
  const target = attributes['text:ref-name'];
  if (!target || !/^text:(bookmark|reference|sequence)-ref$/.test(name)) return undefined;
  return { anchor: name === 'text:bookmark-ref' ? target : toHiddenId(target) };
}

/** `isRunning` says that the field is in a header or footer. */
export function readComputed(element: XmlElement, isRunning: boolean): Computed | undefined {
  const { name, attributes } = element;
  const anchor = readReference(element)?.anchor;
  if (anchor && attributes['text:reference-format'] === 'page') return { type: 'pageOf', anchor };
  if (!isRunning) return undefined;
  if (name === 'loext:style-ref') return { type: 'runningTitle', style: attributes['text:ref-name'] ?? '' };
  if (name !== 'text:chapter') return undefined;
  const style = `heading${Math.min(readCount(attributes['text:outline-level']), DEEPEST_HEADING)}`;
  const isNumber = /^(plain-)?number$/.test(attributes['text:display'] ?? '');
  return isNumber ? { type: 'runningTitle', style, number: true } : { type: 'runningTitle', style };
}

/** What a check box or a drop-down list from Word shows. LibreOffice keeps them as `field:fieldmark`. */
export function readFormField(mark: XmlElement): string {
  const values = (name: string): string[] =>
    childrenNamed(mark, 'field:param')
      .filter(({ attributes }) => attributes['field:name'] === name)
      .map(({ attributes }) => attributes['field:value'] ?? '');
  if (mark.attributes['field:type']?.endsWith('FORMCHECKBOX'))
    return values('Checkbox_Checked')[0] === 'true' ? '☒' : '☐';
  return values('Dropdown_ListEntry')[readInteger(values('Dropdown_Selected')[0]) ?? 0] ?? '';
}
