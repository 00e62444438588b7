// What a PDF holds in place of its pages, or beside them.
import { asBuffer } from '../../codecs/bytes.js';
import { type AttachedFile, cleanFileName } from '../../contract/attachments.js';
import { malformed } from '../../contract/errors.js';
import type { Limits } from '../../contract/limits.js';
import { type Dict, findWatch, type Internals, type PdfDocument, type Stream } from './internals.js';

export interface Extras {
  /** They can be read only while the PDF is open. */
  attachments: AttachedFile[];
  /** The attachments are the content, and the pages only a cover. */
  isPortfolio: boolean;
  /** The content is an XFA form that the viewer must lay out, and the pages only stand in for it. */
  isDynamicForm: boolean;
  /** The pages have form fields of their own, other than signatures. */
  hasFields: boolean;
}

export const PORTFOLIO_ADVICE =
  'Only the cover of a portfolio is drawn. Convert it to PDF with the "attachments" option (--attachments) first.';
export const FORM_ADVICE = 'For all of it, print it to PDF from Adobe Reader first.';

/** pdf.js would unpack every attachment to name it. */
export function readExtras(inner: Internals, document: PdfDocument | undefined): Extras {
  const catalog = document?.xref.root;
  return {
    attachments: listAttachments(inner, catalog?.get('Names')),
    isPortfolio: catalog?.get('Collection') instanceof inner.Dict,
    isDynamicForm: catalog?.get('NeedsRendering') === true && document?.formInfo.hasXfa === true,
    hasFields: document?.formInfo.hasAcroForm === true,
  };
}

function listAttachments(inner: Internals, names: unknown): AttachedFile[] {
  if (!(names instanceof inner.Dict) || !names.xref || !names.has('EmbeddedFiles')) return [];
  try {
    const tree = new inner.NameTree(names.getRaw('EmbeddedFiles'), names.xref);
    return Array.from(tree.getAll(), ([key, file]) => describeFile(inner, file, String(key)));
  } catch {
    return [describeFile(inner, undefined)];
  }
}

/** `specification` is a file specification dictionary (ISO 32000, 7.11.3). */
export function describeFile(inner: Internals, specification: unknown, key = ''): AttachedFile {
  const file = specification instanceof inner.Dict ? specification : undefined;
  const name = file?.get('UF', 'F');
  const stream = findStream(inner, file);
  const type = stream?.dict?.get('Subtype');
  return {
    name: cleanFileName(inner.stringToPDFString(typeof name === 'string' ? name : key)) ?? '(unnamed)',
    mediaType: type instanceof inner.Name ? type.name : 'application/octet-stream',
    read(limits: Limits): Uint8Array {
      if (!stream || !file?.xref) throw malformed('the PDF does not hold its data');
      return findWatch(file.xref).unpacking.apart(limits, () => {
        // Fetched anew, since a stream holds on to all that it has unpacked.
        const fresh = findStream(inner, file) ?? stream;
        fresh.reset();
        return asBuffer(fresh.getBytes());
      });
    },
  };
}

function findStream(inner: Internals, file: Dict | undefined): Stream | undefined {
  try {
    const streams = file?.get('EF');
    const stream = streams instanceof inner.Dict ? streams.get('UF', 'F') : undefined;
    return stream instanceof inner.BaseStream ? stream : undefined;
  } catch {
    return undefined;
  }
}
