// What a workbook, a sheet and a cell may hold. Anything else could be something that its reader sees.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { Context } from '../../src/contract/format.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import type { Book } from './book.js';
import { GROUPS } from './table-reader.js';

const HANDLED = [
  'table:table table:named-expressions table:database-ranges table:shapes office:forms',
  'calcext:conditional-formats calcext:sparkline-groups',
];
/** They steer editing and calculation, or say where values came from that the cells hold. */
const HARMLESS = [
  'table:calculation-settings table:content-validations table:label-ranges table:data-pilot-tables table:consolidation',
  'table:dde-links table:tracked-changes table:table-source table:scenario table:title table:desc office:dde-source',
  'table:table-protection loext:table-protection office-ext:table-protection table:cell-range-source table:detective',
  'text:variable-decls text:sequence-decls text:user-field-decls text:dde-connection-decls text:soft-page-break',
  'text:alphabetical-index-auto-mark-file office:event-listeners office-ext:event-listeners calcext:data-mappings',
  'calcext:data-stream-source office:annotation-end',
];
const KNOWN = new Set([...HANDLED, ...HARMLESS].flatMap((line) => line.split(' ')));

export function reportUnknownInBook({ body, context }: Book): void {
  for (const { name } of body.children) if (!KNOWN.has(name)) reportUnhandled(context, name);
}

/** `elements` are those of a sheet or of one of its cells that were not read. */
export function reportUnknown(elements: XmlElement[], context: Context, location: string): void {
  for (const { name, children } of elements) {
    if (GROUPS.test(name)) reportUnknown(children, context, location);
    else if (!KNOWN.has(name) || name === 'table:table') reportUnhandled(context, name, { location });
  }
}
