import { readStrings, stringAt } from './file.js';

const HEADER_SIZE = 68;
const KINDS = { checkBox: 1, list: 2 };
/** In place of a choice: the field still has its default. */
const UNTOUCHED = 25;
/** Between the default and a list's entries: a format, two kinds of help and two macros. */
const FURTHER_STRINGS = 5;

/** What a check box or drop-down list shows. `data` is its record; that of any other field gives nothing. */
export function readFormValue(data: Buffer): string | undefined {
  const field = data.subarray(HEADER_SIZE);
  const kind = field[4] & 3;
  if (field.length < 16 || field.readInt32LE(0) !== -1 || (kind !== KINDS.checkBox && kind !== KINDS.list))
    return undefined;
  let at = 14 + 2 * stringAt(field, 10).length;
  const choice = (field[4] >> 2) & 31;
  const chosen = choice === UNTOUCHED ? field[at] : choice;
  if (kind === KINDS.checkBox) return chosen ? '☒' : '☐';
  at += 2;
  for (let index = 0; index < FURTHER_STRINGS && at + 2 <= field.length; index++) at += 4 + 2 * field.readUInt16LE(at);
  return readStrings(field.subarray(at + 6))[chosen];
}
