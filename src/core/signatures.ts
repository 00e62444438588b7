// Tells binary formats by their first bytes and by what their containers hold.
import { bufferOf, hasSignature } from '../support/bytes.js';
import { ParseError, UnsupportedFormatError } from '../support/errors.js';
import type { Limits } from '../support/limits.js';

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

const OFFICE_FOLDERS = [
  ['word/', 'docx'],
  ['xl/', 'xlsx'],
  ['ppt/', 'pptx'],
];
const OFFICE_STREAMS = [
  ['WordDocument', 'doc'],
  ['Workbook', 'xls'],
  ['Book', 'xls'],
  ['PowerPoint Document', 'ppt'],
];

export function unreadFormat(name: string, remedy: string): UnsupportedFormatError {
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', `This is ${name}, which refolio does not read. ${remedy}`);
}

/** `declared` is the format that the caller or the file's name claims. It settles only what the bytes leave open. */
export async function formatBySignature(
  bytes: Uint8Array,
  declared: string | undefined,
  limits: Limits,
): Promise<string | undefined> {
  if (hasSignature(bytes, '%PDF-')) return 'pdf';
  if (hasSignature(bytes, '\x89PNG\r\n')) return 'png';
  if (hasSignature(bytes, '\xff\xd8\xff')) return 'jpeg';
  if (hasSignature(bytes, 'PK\x03\x04')) return formatOfZip(bytes, declared, limits);
  if (hasSignature(bytes, '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')) return formatOfCompoundFile(bytes);
  const unread = UNREAD.find(([signature]) => hasSignature(bytes, signature));
  if (unread) throw unreadFormat(unread[1], unread[2]);
  // Readers accept stray bytes before a PDF's header, but a text may also just mention it.
  const mayBePdf = declared === 'pdf' || (declared === undefined && bufferOf(bytes.subarray(-1024)).includes('%%EOF'));
  return mayBePdf && bufferOf(bytes.subarray(0, 1024)).includes('%PDF-') ? 'pdf' : undefined;
}

async function formatOfZip(bytes: Uint8Array, declared: string | undefined, limits: Limits): Promise<string> {
  const { ZipArchive } = await import('../support/zip/read.js');
  const zip = new ZipArchive(bytes, limits);
  if (zip.has('xl/workbook.bin')) throw unreadFormat('a binary Excel workbook (XLSB)', 'Save it as XLSX.');
  const names = zip.names;
  const byFolder = OFFICE_FOLDERS.filter(([folder]) => names.some((name) => name.startsWith(folder)));
  if (byFolder.length === 1) return byFolder[0][1];
  const contentTypes = new TextDecoder().decode(zip.read('[Content_Types].xml'));
  if (/(wordprocessingml|ms-word)[\w.]*\.main\+xml/.test(contentTypes)) return 'docx';
  if (/(spreadsheetml|ms-excel)[\w.]*\.main\+xml/.test(contentTypes)) return 'xlsx';
  if (/(presentationml|ms-powerpoint)[\w.]*\.main\+xml/.test(contentTypes)) return 'pptx';
  if (zip.has('META-INF/container.xml')) throw unreadFormat('an EPUB book', 'Convert it to HTML or DOCX first.');
  if (zip.has('content.xml')) throw unreadFormat('an OpenDocument file', 'Save it as DOCX, XLSX or PPTX.');
  if (zip.has('_rels/.rels') && OFFICE_FOLDERS.some(([, id]) => id === declared)) return declared as string;
  throw unreadFormat('a zip archive with no Office document in it', 'Unpack it and convert its files.');
}

async function formatOfCompoundFile(bytes: Uint8Array): Promise<string> {
  const { CompoundFile } = await import('../support/office/compound-file.js');
  const file = new CompoundFile(bytes);
  if (file.stream('EncryptedPackage')) {
    throw new ParseError('ENCRYPTED', 'The file is encrypted. Open it in Office and save it without a password.');
  }
  const found = OFFICE_STREAMS.find(([stream]) => file.stream(stream));
  if (found) return found[1];
  throw unreadFormat('a compound file that is not from Word, Excel or PowerPoint', 'Export it as PDF or HTML.');
}
