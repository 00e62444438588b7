// Links, as the hyperlink objects of [MS-OSHARED] 2.3.7.
import { countBytes, packLongs, packWords } from '../../src/codecs/bytes.js';
import { percentDecoded, readScheme } from '../../src/contract/addresses.js';
import { placeOn } from '../../src/layout/workbook/names.js';
import type { CellLink, LinkTarget } from '../../src/layout/workbook/worksheet.js';
import { LINK, RECORD, SHEET_SIZE } from '../../src/office/binary/biff.js';
import { cellAddress } from '../../src/office/sheets/addresses.js';
import { packEndedText, packRange, record } from './records.js';

const LINK_CLASS = Buffer.from('d0c9ea79f9bace118c8200aa004ba90b', 'hex');
const WEB_CLASS = Buffer.from('e0c9ea79f9bace118c8200aa004ba90b', 'hex');
const FILE_CLASS = Buffer.from('0303000000000000c000000000000046', 'hex');
const VERSION = 2;
/** The path names no server. Then come a version and unused bytes. */
const AFTER_SHORT_PATH = Buffer.concat([packWords(0xffff, 0xdead), Buffer.alloc(20)]);
const LONG_PATH_KEY = 3;

export function writeLink({ row, column, target, tooltip }: CellLink): Buffer {
  const range = packRange({ top: row, bottom: row, left: column, right: column });
  const link = record(RECORD.link, range, LINK_CLASS, packLongs(VERSION), ...packTarget(target));
  if (!tooltip) return link;
  return Buffer.concat([
    link,
    record(RECORD.linkTooltip, packWords(RECORD.linkTooltip), range, packEndedText(tooltip)),
  ]);
}

/** From the flags on. */
function packTarget(target: LinkTarget): Buffer[] {
  if (typeof target !== 'string') {
    const address = cellAddress(Math.min(target.row, SHEET_SIZE.rows - 1), target.column);
    return [packLongs(LINK.location), packLocation(placeOn(target.sheet, address))];
  }
  const [, path, fragment] = /^([^#?]+)(?:#(.*))?$/s.exec(target) ?? [];
  if (!path || readScheme(target)) {
    const address = packEndedText(target);
    return [packLongs(LINK.target | LINK.absolute), WEB_CLASS, packLongs(address.length), address];
  }
  const file = packPath(percentDecoded(path));
  return fragment
    ? [packLongs(LINK.target | LINK.location), file, packLocation(fragment)]
    : [packLongs(LINK.target), file];
}

function packLocation(location: string): Buffer {
  const text = packEndedText(location);
  return Buffer.concat([packLongs(text.length / 2), text]);
}

/** A path that is not plain ASCII stands twice, for systems with and without Unicode. */
function packPath(path: string): Buffer {
  const plain = path.replace(/[^ -~]/g, '?');
  const long = packEndedText(path).subarray(0, -2);
  const extension = plain === path ? [] : [packLongs(long.length), packWords(LONG_PATH_KEY), long];
  return Buffer.concat([
    FILE_CLASS,
    packWords(0),
    packLongs(plain.length + 1),
    Buffer.from(`${plain}\0`),
    AFTER_SHORT_PATH,
    packLongs(countBytes(extension)),
    ...extension,
  ]);
}
