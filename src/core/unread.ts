// Formats that turn up on a drive or in an inbox but are not read, each with the way out.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: The patterns match bytes.
import { asBuffer } from '../codecs/bytes.js';
import type { Members } from '../contract/detection.js';
import { UnsupportedFormatError } from '../contract/errors.js';

type Unread<Mark> = [mark: Mark, name: string, remedy: string];

/** A tar file has its mark the furthest in. */
const MARK_BYTES = 265;
const UNPACK = 'Unpack it first, or pack it as ZIP for a batch.';
const IWORK = 'Export it as DOCX, XLSX, PPTX or PDF.';

/** Each holds a byte that no text has, or is too long to start one by chance. */
const BY_START: Unread<RegExp>[] = [
  [/^\xdb\xa5\x2d\0/, 'a Word 2 document, older than Word 97', 'Save it as DOCX.'],
  [/^\t\0\x04\0/, 'an Excel 2 workbook, older than Excel 97', 'Save it as XLSX.'],
  [/^\t\x02\x06\0/, 'an Excel 3 workbook, older than Excel 97', 'Save it as XLSX.'],
  [/^\t\x04\x06\0/, 'an Excel 4 workbook, older than Excel 97', 'Save it as XLSX.'],
  [/^\xffWPC/, 'a WordPerfect document', 'Save it as DOCX or RTF.'],
  [/^[12]\xbe\0\0\0\xab/, 'a Microsoft Write document', 'Save it as DOCX or RTF.'],
  [/^\0\0(\x02\0[\x04-\x06]\x04|\x1a\0[\0-\x05]\x10)/, 'a Lotus 1-2-3 workbook', 'Save it as XLSX.'],
  [/^\xe4R\\\{\x8c\xd8/, 'a OneNote notebook', 'Export it as DOCX or PDF.'],
  [/^!BDN.{4}S[MO].\0/s, 'an Outlook data file (PST or OST)', 'Export its mail as MBOX, EML or MSG.'],
  [/^\0\x01\0\0Standard (Jet|ACE) DB/, 'an Access database', 'Export its tables as XLSX or CSV.'],
  [/^SQLite format 3\0/, 'an SQLite database', 'Export its tables as CSV.'],
  [/^PAR1\x15/, 'a Parquet table', 'Export it as CSV.'],
  [/^AT&TFORM/, 'a DjVu document', 'Export it as PDF.'],
  [/^.{60}BOOKMOBI/s, 'a Kindle book', 'Convert it to EPUB first.'],
  [
    /^\0...ftyp(hei[cmsx]|hev[cx])|^\0...ftypm(if|sf)1(?!.{0,32}avi[fs])/s,
    'a HEIC picture',
    'Export it as JPEG or PNG.',
  ],
  [/^\0...ftyp.{0,36}avi[fs]/s, 'an AVIF picture', 'Export it as JPEG or PNG.'],
  [/^\0\0\0\fjP {2}|^\xffO\xffQ/, 'a JPEG 2000 picture', 'Export it as JPEG or PNG.'],
  [/^\0\0\0\fJXL /, 'a JPEG XL picture', 'Export it as JPEG or PNG.'],
  [/^8BPS\0/, 'a Photoshop picture', 'Export it as JPEG or PNG.'],
  [
    /^\0...ftyp|^RIFF.{4}(WAVE|AVI )|^ID3[\x02-\x04]|^OggS\0|^\x1aE\xdf\xa3/s,
    'a recording',
    'Convert a transcript of it.',
  ],
  [/^.{257}ustar(\0| {2}\0)/s, 'a tar archive', UNPACK],
  [/^\x1f\x8b/, 'a gzip archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a\x07/, 'a RAR archive', UNPACK],
  [/^BZh\d1AY&SY/, 'a bzip2 archive', UNPACK],
  [/^\xfd7zXZ\0/, 'an xz archive', UNPACK],
];

/** A zip file that has all these members. */
const BY_MEMBERS: Unread<string[]>[] = [
  [['xl/workbook.bin'], 'a binary Excel workbook (XLSB)', 'Save it as XLSX.'],
  [['Index/Document.iwa'], 'an iWork file (Pages, Numbers or Keynote)', IWORK],
  [['Index.zip', 'Metadata/Properties.plist'], 'an iWork file (Pages, Numbers or Keynote)', IWORK],
  [['index.xml', 'QuickLook/Thumbnail.jpg'], 'an iWork file (Pages or Numbers)', IWORK],
  [['index.apxl'], 'an iWork file (Keynote)', IWORK],
  [['visio/document.xml'], 'a Visio drawing', 'Export it as PDF or SVG.'],
  [['FixedDocumentSequence.fdseq'], 'an XPS document', 'Print it to PDF.'],
  [['FixedDocSeq.fdseq'], 'an XPS document', 'Print it to PDF.'],
  [['Contents/content.hpf'], 'a Hangul document (HWPX)', 'Save it as DOCX or PDF.'],
];

/** A compound file that has this stream. */
const BY_STREAM: Unread<string>[] = [
  ['PerfectOffice_MAIN', 'a WordPerfect document', 'Save it as DOCX or RTF.'],
  ['VisioDocument', 'a Visio drawing', 'Export it as PDF or SVG.'],
  ['FileHeader', 'a Hangul document (HWP)', 'Save it as DOCX or PDF.'],
  ['Contents', 'a Publisher or Works document', 'Export it as PDF or RTF.'],
];

/** A Mac may keep such a document as a folder, which holds a small picture of its first page. */
const IWORK_ENDING = /\.(pages|numbers|key)$/i;
const IWORK_INDEX = /^(Index\.zip|index\.(xml|apxl)(\.gz)?)$/;

export function unreadFormat(name: string, remedy: string): UnsupportedFormatError {
  return new UnsupportedFormatError('UNSUPPORTED_FORMAT', `This is ${name}, which refolio does not read. ${remedy}`);
}

export function refuseByStart(bytes: Uint8Array): void {
  const start = asBuffer(bytes).toString('latin1', 0, MARK_BYTES);
  refuseFirst(BY_START, (mark) => mark.test(start));
}

export function refuseByMembers(members: Members): void {
  refuseFirst(BY_MEMBERS, (names) => names.every((name) => members.has(name)));
}

export function refuseByStream(hasStream: (name: string) => boolean): void {
  refuseFirst(BY_STREAM, hasStream);
}

/** The error for a folder that is one unread document. `names` are those of what lies in it. */
export function findUnreadFolder(path: string, names: string[]): UnsupportedFormatError | undefined {
  const isIwork = IWORK_ENDING.test(path) && names.some((name) => IWORK_INDEX.test(name));
  return isIwork ? unreadFormat('an iWork file (Pages, Numbers or Keynote)', IWORK) : undefined;
}

function refuseFirst<Mark>(formats: Unread<Mark>[], fits: (mark: Mark) => boolean): void {
  const found = formats.find(([mark]) => fits(mark));
  if (found) throw unreadFormat(found[1], found[2]);
}
