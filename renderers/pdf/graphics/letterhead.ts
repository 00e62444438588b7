import { errorMessage, LimitError, OptionError } from '../../../src/contract/errors.js';
import type { Context } from '../../../src/contract/format.js';
import type { Document } from '../../../src/model/document.js';
import type { Page } from '../../../src/pdf/file/page.js';
import { type ImportedPage, importPages } from '../../../src/pdf/libpdf/import.js';

/** Gives the function that draws the next page of a letterhead. The option's bytes replace every section's asset. */
export async function loadLetterheads(
  document: Document,
  option: Uint8Array | undefined,
  context: Context,
): Promise<(page: Page, assetId: string | undefined) => void> {
  const letterheads = new Map<string | undefined, ImportedPage[]>();
  if (option) letterheads.set(undefined, await importOption(option, context));
  for (const { page } of option ? [] : document.sections) {
    const id = page?.letterhead;
    if (id !== undefined && !letterheads.has(id))
      letterheads.set(id, await importAsset(document.assets[id].bytes, context));
  }
  return (page, assetId) => {
    const waiting = letterheads.get(option ? undefined : assetId) ?? [];
    if (waiting.length > 0) draw(waiting[0], page);
    if (waiting.length > 1) waiting.shift();
  };
}

async function importOption(bytes: Uint8Array, context: Context): Promise<ImportedPage[]> {
  try {
    return await importPages(bytes, context.limits);
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    throw new OptionError(
      `The letterhead cannot be read as a PDF (${errorMessage(cause)}). Give the bytes of an unlocked PDF.`,
      { cause },
    );
  }
}

async function importAsset(bytes: Uint8Array, context: Context): Promise<ImportedPage[]> {
  try {
    return await importPages(bytes, context.limits);
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    context.warn(
      'LETTERHEAD_UNREADABLE',
      `A letterhead is left out, since it cannot be read as a PDF (${errorMessage(cause)}).`,
    );
    return [];
  }
}

/** One of another size is scaled to fit, and centred at the top. */
function draw({ form, width, height }: ImportedPage, page: Page): void {
  const scale = Math.min(page.width / width, page.height / height);
  page.markArtifact();
  page.content.save().transform([scale, 0, 0, -scale, (page.width - width * scale) / 2, height * scale]);
  // A page starts in black, and counts on it.
  page.content.fillColor('#000000').strokeColor('#000000').place(form).restore();
}
