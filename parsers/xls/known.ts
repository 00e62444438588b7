// The records that a sheet may hold, besides those that are read. Any other could be something that its reader sees.

import type { HostContext } from '../../src/contract/format.js';
import { reportUnhandled } from '../../src/contract/unhandled.js';
import { RECORD } from '../../src/office/binary/biff.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';

const HARMLESS = [
  // Indexes, and the formulas behind saved results.
  '000 0d7 200 20b 221 236 4bc 0ef 05e 1c2',
  // Calculation, protection and validation.
  '00c 00d 00f 010 011 012 013 05f 063 0dd 0ae 0af 1b2 1be 867 868 050 051 052 1b5',
  // Windows, views, outlines and printers.
  '01d 033 041 04d 080 082 08c 0a0 0e9 1aa 1ab 862 88b 89c 8c8 8c9 863 8d6 1ba 866 88c 89b',
  // Filters, sorting, lists, queries and pivot tables, whose results are cells.
  '090 09b 09d 09e 87e 87f 895 871 872 877 878 1ad 0dc 0cd 801 802 803 804 805 806 807 80a 80b 80c 80d 80e 80f 810',
  '0b0 0b1 0b2 0b4 0b5 0b6 0c5 0f0 0f1 0f2 0f4 0f5 0f7 0fb 100 864 812 813 875 898',
  // They go with a conditional format, which is reported once.
  '1b1 87a 87b',
];
const KNOWN = new Set<number>([
  ...Object.values(RECORD),
  ...HARMLESS.flatMap((line) => line.split(' ').map((digits) => Number.parseInt(digits, 16))),
]);
const CONDITIONAL_FORMATS = [0x1b0, 0x879];

export function reportUnknown(type: number, sheet: Sheet, context: HostContext): void {
  if (KNOWN.has(type)) return;
  const place = { location: sheet.name };
  if (!CONDITIONAL_FORMATS.includes(type)) reportUnhandled(context, `record 0x${type.toString(16)}`, place);
  else if (context.output.fixedLayout) {
    sheet.warn('CONDITIONAL_FORMAT_SKIPPED', 'Conditional formats are not read from XLS. Save the workbook as XLSX.');
  }
}
