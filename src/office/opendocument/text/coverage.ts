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

/** The properties of text and paragraphs that are read, without what `VARIANT` matches. */
const FOLLOWED = new Set([
  ...listNames(
    'fo',
    'font-family font-size font-style font-weight font-variant color background-color letter-spacing language country',
    'margin padding border text-indent text-align text-align-last line-height widows orphans keep-with-next',
    'keep-together break-before break-after',
  ),
  ...listNames(
    'style',
    'font-name font-family font-family-generic font-pitch font-size font-style font-weight language country',
    'use-window-font-color letter-kerning text-scale text-position text-underline text-line-through writing-mode',
    'contextual-spacing line-height-at-least text-autospace auto-text-indent snap-to-layout-grid page-number',
    'tab-stop-distance',
  ),
  ...listNames('text', 'display number-lines'),
  ...listNames('loext', 'contextual-spacing text-indent margin'),
]);

/** They change nothing that a reader would notice, or only refine a property that is reported itself. */
const UNNOTICED =
  /^(officeooo:|loext:(?!border)|css3t:|fo:(hyphenation-|script)|text:(line-number|condition)|style:(font-(style-name|charset|independent)|script|rfc-|punctuation-wrap|line-break|vertical-align|register-true|justify-single|join-border|border-line-width|background-transparency|writing-mode-auto|text-(blinking|rotation-scale|combine-|overline-(?!style))))/;
const VARIANT = /-(asian|complex|top|right|bottom|left)$|(?<=underline|line-through)-.*/;
/** The values with which a property asks for nothing, and the one transformation that is followed. */
const IDLE = /^(none|false|auto|normal|uppercase|0(\.0*)?[a-z%]*)$/;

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
  if (!context.output.showsLooks) return;
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || FOLLOWED.has(name.replace(VARIANT, ''))) continue;
    if (!IDLE.test(value) && !UNNOTICED.test(name)) noteUnsupported(name, context);
  }
}
