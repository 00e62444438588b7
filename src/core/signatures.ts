// Tells binary formats by their first bytes and by what their containers hold.

import { asBuffer, hasSignature } from '../codecs/bytes.js';
import type { ZipArchive } from '../codecs/zip/read.js';
import { type Detection, SIGNATURE_LENGTH } from '../contract/detection.js';
import { ParseError, UnsupportedFormatError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';
import type { RangedSource } from '../contract/streaming.js';
import { BUILT_IN_FORMATS } from './formats.js';

/** Formats that turn up in an inbox but are not read, each with the way out. */
const UNREAD: [signature: string, name: string, remedy: string][] = [
  ['{\\rtf', 'an RTF document', 'Save it as DOCX.'],
  ['\xdb\xa5\x2d\0', 'a Word 2 document, older than Word 97', 'Save it as DOCX.'],
  ['\x09\0\x04\0', 'an Excel 2 workbook, older than Excel 97', 'Save it as XLSX.'],
  ['\x09\x02\x06\0', 'an Excel 3 workbook, older than Excel 97', 'Save it as XLSX.'],
  ['\x09\x04\x06\0', 'an Excel 4 workbook, older than Excel 97', 'Save it as XLSX.'],
  ['\x1f\x8b', 'a gzip archive', 'Unpack it first.'],
  ['GIF87a', 'a GIF picture', 'Save it as PNG.'],
  ['GIF89a', 'a GIF picture', 'Save it as PNG.'],
  ['II*\0', 'a TIFF picture', 'Save it as PNG or PDF.'],
  ['MM\0*', 'a TIFF picture', 'Save it as PNG or PDF.'],
];

const ZIP = 'PK\x03\x04';
const COMPOUND_FILE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';
const MAIN_TYPE = /\/[\w.-]*\.main\+xml/g;

export function unreadFormat(name: string, remedy: string): UnsupportedFormatError {
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', `This is ${name}, which refolio does not read. ${remedy}`);
}

export function isZip(start: Uint8Array): boolean {
  return hasSignature(start, ZIP);
}

export function isCompoundFile(start: Uint8Array): boolean {
  return hasSignature(start, COMPOUND_FILE);
}

/** `declared` is the format that the caller or the file's name claims. It settles only what the bytes leave open. */
export async function formatBySignature(
  bytes: Uint8Array,
  declared: string | undefined,
  limits: Limits,
): Promise<string | undefined> {
  const signed = findFormat(({ signature }) => signature !== undefined && startsAs(bytes, signature));
  if (signed) return signed;
  if (isZip(bytes)) return formatOfZip(bytes, declared, limits);
  if (isCompoundFile(bytes)) return formatOfCompoundFile(bytes);
  const unread = UNREAD.find(([signature]) => hasSignature(bytes, signature));
  if (unread) throw unreadFormat(unread[1], unread[2]);
  return findFormat(({ isInside }, id) => isInside?.(bytes, declared === undefined ? undefined : declared === id));
}

function startsAs(bytes: Uint8Array, signature: string | RegExp): boolean {
  if (typeof signature === 'string') return hasSignature(bytes, signature);
  return signature.test(asBuffer(bytes).toString('latin1', 0, SIGNATURE_LENGTH));
}

function findFormat(test: (detection: Detection, id: string) => unknown): string | undefined {
  return BUILT_IN_FORMATS.find(({ detection, id }) => detection && test(detection, id))?.id;
}

export async function formatOfZip(
  source: Uint8Array | RangedSource,
  declared: string | undefined,
  limits: Limits,
): Promise<string> {
  const { ZipArchive } = await import('../codecs/zip/read.js');
  const zip = new ZipArchive(source, limits);
  if (zip.has('xl/workbook.bin')) throw unreadFormat('a binary Excel workbook (XLSB)', 'Save it as XLSX.');
  const packaged = findFormat(({ isInArchive }) => isInArchive?.(zip)) ?? formatOfPackage(zip);
  if (packaged) return packaged;
  if (zip.has('META-INF/container.xml')) throw unreadFormat('an EPUB book', 'Convert it to HTML or DOCX first.');
  if (zip.has('content.xml')) throw unreadFormat('an OpenDocument file', 'Save it as DOCX, XLSX or PPTX.');
  const claimed = findFormat((detection, id) => detection.package && id === declared);
  if (claimed && zip.has('_rels/.rels')) return claimed;
  throw unreadFormat('a zip archive with no Office document in it', 'Unpack it and convert its files.');
}

/** The folders are quicker to tell by. Where they leave it open, the content types decide. */
function formatOfPackage(zip: ZipArchive): string | undefined {
  const { names } = zip;
  const byFolder = BUILT_IN_FORMATS.filter(({ detection }) => {
    const folder = detection?.package?.folder;
    return folder !== undefined && names.some((name) => name.startsWith(folder));
  });
  if (byFolder.length === 1) return byFolder[0].id;
  const mainTypes = new TextDecoder().decode(zip.read('[Content_Types].xml')).match(MAIN_TYPE) ?? [];
  return findFormat((detection) => mainTypes.some((type) => detection.package?.mainType.test(type)));
}

async function formatOfCompoundFile(bytes: Uint8Array): Promise<string> {
  const { CompoundFile } = await import('../codecs/compound-file.js');
  const file = new CompoundFile(bytes);
  if (file.stream('EncryptedPackage')) {
    throw new ParseError('ENCRYPTED', 'The file is encrypted. Open it in Office and save it without a password.');
  }
  const found = findFormat(({ streams }) => streams?.some((stream) => file.stream(stream)));
  if (found) return found;
  throw unreadFormat('a compound file that is not from Word, Excel or PowerPoint', 'Export it as PDF or HTML.');
}
