import { writeCompoundFile } from '../../src/codecs/write-compound-file.js';
import { RenderError } from '../../src/contract/errors.js';
import type { RenderContext } from '../../src/contract/format.js';
import { inOnePiece, type StreamRenderer } from '../../src/contract/streaming.js';
import { type Book, type Capacity, EXCEL_CELL_CHARACTERS, EXCEL_SHEET_LINKS } from '../../src/layout/workbook/book.js';
import { holdSheets, openBook } from '../../src/layout/workbook/index.js';
import type { Document } from '../../src/model/document.js';
import { SHEET_SIZE } from '../../src/office/binary/biff.js';
import { isStorablePicture } from '../../src/office/binary/write-art.js';
import { writeSummaryStreams } from '../../src/office/binary/write-summary.js';
import type { XlsRenderOptions } from './options.js';
import { writeWorkbook } from './workbook.js';

const CAPACITY: Capacity = {
  ...SHEET_SIZE,
  characters: EXCEL_CELL_CHARACTERS,
  links: EXCEL_SHEET_LINKS,
  roomier: 'xlsx',
};
/** Each may have a drawing, and drawings are numbered up to this. */
const MOST_SHEETS = 4094;
const EXCEL_CLASS = Buffer.from('2008020000000000c000000000000046', 'hex');

export const streamXls: StreamRenderer<XlsRenderOptions> = inOnePiece(renderXls);

export async function renderXls(
  document: Document,
  options: XlsRenderOptions,
  context: RenderContext,
): Promise<Uint8Array> {
  const book = await openBook(document, options, CAPACITY, context);
  await convertPictures(book);
  const sheets = await holdSheets(book);
  if (sheets.length > MOST_SHEETS) {
    const excess = `more than the ${MOST_SHEETS.toLocaleString('en')} sheets that this format holds`;
    throw new RenderError('RENDER_FAILED', `The document needs ${excess}. Write xlsx instead.`);
  }
  const streams = writeSummaryStreams(document.metadata).set('Workbook', await writeWorkbook(sheets, book));
  return writeCompoundFile(streams, EXCEL_CLASS);
}

/** Excel 97 shows fewer kinds than its successors. */
async function convertPictures({ pictures, context }: Book): Promise<void> {
  for (const [id, picture] of pictures) {
    if (isStorablePicture(picture.shown)) continue;
    await context.checkpoint();
    const { toPng } = await import('../../src/pictures/to-png.js');
    const shown = await toPng(picture.shown, context);
    if (shown) pictures.set(id, { ...picture, shown });
    else pictures.delete(id);
  }
}
