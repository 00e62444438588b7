// The elements and properties of text that need no reader. Any other without one is reported.
import type { XmlElement } from '../../../codecs/xml/element.js';
import type { HostContext } from '../../../contract/format.js';
import { reportUnhandled } from '../../../contract/unhandled.js';
import { noteUnsupported } from '../../word/notices.js';
import type { Properties } from '../values.js';
import type { TextReading } from './reading.js';

export function listNames(prefix: string, ...lines: string[]): string[] {
  return lines.flatMap((line) => line.split(' ')).map((name) => `${prefix}:${name}`);
}

/** They show nothing, or what renderers supply. */
const HARMLESS = new Set([
  ...listNames(
    'text',
    'bookmark-end reference-mark-end number change change-start change-end tracked-changes script',
    'variable-decls sequence-decls user-field-decls dde-connection-decls alphabetical-index-auto-mark-file',
    'toc-mark toc-mark-start toc-mark-end user-index-mark user-index-mark-start user-index-mark-end',
    'alphabetical-index-mark alphabetical-index-mark-start alphabetical-index-mark-end',
    'section-source table-of-content-source illustration-index-source table-index-source object-index-source',
    'user-index-source alphabetical-index-source bibliography-source',
    'database-next database-row-select soft-page-break',
  ),
  ...listNames('office', 'annotation-end forms dde-source event-listeners change-info'),
  ...listNames('table', 'calculation-settings content-validations label-ranges named-expressions database-ranges'),
  ...listNames('table', 'data-pilot-tables consolidation dde-links title desc table-source scenario'),
  ...listNames('field', 'fieldmark-start fieldmark-separator fieldmark-end'),
  'loext:list-item',
]);

/** They only wrap content. */
const WRAPPERS = new Set([
  ...listNames('text', 'meta meta-field ruby-base index-title index-body section page-sequence page'),
  ...listNames('text', 'illustration-index table-index object-index user-index alphabetical-index bibliography'),
  'loext:content-control',
]);

/** Each with the values that ask for nothing. Only what is seen and not followed is listed. */
const UNSUPPORTED = Object.entries({
  'style:text-overline-style': /^none$/,
  'style:text-outline': /^false$/,
  'fo:text-shadow': /^none$/,
  'style:font-relief': /^none$/,
  'style:text-emphasize': /^none$/,
  'style:text-combine': /^none$/,
  'style:text-rotation-angle': /^0$/,
  'fo:text-transform': /^(none|uppercase)$/,
  'loext:border': /^none$/,
  'style:shadow': /^none$/,
  'style:line-spacing': /^0(\.0*)?[a-z]*$/,
});

/** Whether to read on inside an element that has no reader. One that holds text is taken for a wrapper. */
export function unwraps(element: XmlElement, reading: TextReading): boolean {
  const { name, children, text } = element;
  if (HARMLESS.has(name)) return false;
  if (!WRAPPERS.has(name) && children.length === 0 && !text.trim()) reportUnknown(name, reading);
  return true;
}

export function reportUnknown(name: string, reading: TextReading): void {
  if (!HARMLESS.has(name)) reportUnhandled(reading.context, name, reading.host.place());
}

export function reportUnknownProperties(properties: Properties, context: HostContext): void {
  for (const [name, idle] of UNSUPPORTED) {
    const value = properties[name];
    if (value !== undefined && !idle.test(value)) noteUnsupported(name, context);
  }
}
