// Tells binary formats by their first bytes and by what their containers hold.

import { extname } from 'node:path';
import { asBuffer, hasSignature } from '../codecs/bytes.js';
import type { ZipArchive } from '../codecs/zip/read.js';
import { type Detection, SIGNATURE_LENGTH } from '../contract/detection.js';
import { ParseError, UnsupportedFormatError } from '../contract/errors.js';
import type { Limits } from '../contract/limits.js';
import type { RangedSource } from '../contract/streaming.js';
import { describeUnreadKind, findKindInArchive } from '../office/opendocument/detect.js';
import { BUILT_IN_FORMATS } from './formats.js';
import { refuseByMembers, refuseByStart, refuseByStream, unreadFormat } from './unread.js';

const ZIP = 'PK\x03\x04';
const EMPTY_ZIP = 'PK\x05\x06';
const COMPOUND_FILE = '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1';
const MAIN_TYPE = /\/[\w.-]*\.main\+xml/g;

export function isZip(start: Uint8Array): boolean {
  return hasSignature(start, ZIP) || hasSignature(start, EMPTY_ZIP);
}

/** Programs and drawings are zip files too, so one with another extension is not taken for a folder. */
export function hasArchiveName(name: string): boolean {
  return ['.zip', ''].includes(extname(name).toLowerCase());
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
  refuseByStart(bytes);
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
  const found = findFormatInZip(zip);
  if (found) return found;
  const claimed = findFormat((detection, id) => detection.package && id === declared);
  if (claimed && zip.has('_rels/.rels')) return claimed;
  const message = 'This is a zip archive, and no single document. Convert its files with a batch ("refolio batch").';
  throw new UnsupportedFormatError('UNSUPPORTED_FORMAT', message);
}

/** People's own folders are called `word` and `ppt` too, so an Office file must have the parts that every package has. */
export function isDocument(zip: ZipArchive): boolean {
  const isPackage = zip.has('[Content_Types].xml') || zip.has('_rels/.rels');
  return findFormatInZip(zip, isPackage) !== undefined;
}

/** Nothing for an archive of files. It throws for a document that is known but not read. */
function findFormatInZip(zip: ZipArchive, mayBePackage = true): string | undefined {
  refuseByMembers(zip);
  const format =
    findFormat(({ isInArchive }) => isInArchive?.(zip)) ?? (mayBePackage ? formatOfPackage(zip) : undefined);
  const unreadKind = format ? undefined : findKindInArchive(zip);
  if (unreadKind) throw unreadFormat(...describeUnreadKind(unreadKind));
  return format;
}

/** The folders are quicker to tell by. Where they leave it open, the content types decide. */
function formatOfPackage(zip: ZipArchive): string | undefined {
  const { names } = zip;
  const byFolder = BUILT_IN_FORMATS.filter(({ detection }) => {
    const folder = detection?.package?.folder;
    return folder !== undefined && names.some((name) => name.startsWith(folder) && name.endsWith('.xml'));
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
  refuseByStream((name) => file.stream(name) !== undefined);
  throw unreadFormat('a compound file that is not from Word, Excel or PowerPoint', 'Export it as PDF or HTML.');
}
