// What a PDF holds in place of its pages, or beside them.
import type { Context } from '../../contract/format.js';
import type { WarningPlace } from '../../contract/warnings.js';
import type { Internals, PdfDocument } from './internals.js';

export interface Extras {
  /** The names of the files that are attached. */
  attachments: string[];
  /** The attachments are the content, and the pages only a cover. */
  isPortfolio: boolean;
  /** The content is an XFA form that the viewer must lay out, and the pages only stand in for it. */
  isDynamicForm: boolean;
  /** The pages have form fields of their own, other than signatures. */
  hasFields: boolean;
}

export const FORM_ADVICE = 'For all of it, print it to PDF from Adobe Reader first.';
/** A message names no more attachments than this. */
const MOST_NAMED = 20;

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

function listAttachments(inner: Internals, names: unknown): string[] {
  if (!(names instanceof inner.Dict) || !names.xref || !names.has('EmbeddedFiles')) return [];
  try {
    return Array.from(new inner.NameTree(names.getRaw('EmbeddedFiles'), names.xref).getAll(), ([key, file]) => {
      const name = file instanceof inner.Dict ? file.get('UF', 'F') : undefined;
      return inner.stringToPDFString(typeof name === 'string' ? name : String(key));
    });
  } catch {
    return ['(unnamed)'];
  }
}

export function reportAttachments(
  { attachments, isPortfolio }: Pick<Extras, 'attachments' | 'isPortfolio'>,
  context: Context,
  place?: WarningPlace,
): void {
  if (attachments.length === 0) return;
  const named = attachments.slice(0, MOST_NAMED).map((name) => `"${name.replace(/\p{Cc}/gu, '')}"`);
  if (attachments.length > MOST_NAMED) named.push(`and ${attachments.length - MOST_NAMED} more`);
  const list = named.join(', ');
  if (isPortfolio) {
    const message = `The PDF is a portfolio, and only its cover was read. Save its files from a viewer, and convert those: ${list}.`;
    context.warn('ATTACHMENTS_SKIPPED', message);
  } else context.notice('ATTACHMENTS_SKIPPED', `Attached files were left out: ${list}.`, place);
}
