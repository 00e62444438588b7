// What a PDF holds in place of its pages, or beside them.
import type { Context } from '../../contract/format.js';
import type { Dict, Internals } from './recovery/internals.js';

export interface Extras {
  /** The names of the files that are attached. */
  attachments: string[];
  /** The attachments are the content, and the pages only a cover. */
  isPortfolio: boolean;
  /** The content is an XFA form that the viewer must lay out, and the pages only stand in for it. */
  isDynamicForm: boolean;
}

/** A message names no more attachments than this. */
const MOST_NAMED = 20;

/** pdf.js would unpack every attachment to name it. */
export function readExtras(inner: Internals, catalog: Dict | undefined): Extras {
  const form = catalog?.get('AcroForm');
  return {
    attachments: listAttachments(inner, catalog?.get('Names')),
    isPortfolio: catalog?.get('Collection') instanceof inner.Dict,
    isDynamicForm: catalog?.get('NeedsRendering') === true && form instanceof inner.Dict && form.has('XFA'),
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

export function reportAttachments({ attachments, isPortfolio }: Omit<Extras, 'isDynamicForm'>, context: Context): void {
  if (attachments.length === 0) return;
  const named = attachments.slice(0, MOST_NAMED).map((name) => `"${name.replace(/\p{Cc}/gu, '')}"`);
  if (attachments.length > MOST_NAMED) named.push(`and ${attachments.length - MOST_NAMED} more`);
  const list = named.join(', ');
  if (isPortfolio) {
    const message = `The PDF is a portfolio, and only its cover was read. Save its files from a viewer, and convert those: ${list}.`;
    context.warn('ATTACHMENTS_SKIPPED', message);
  } else context.notice('ATTACHMENTS_SKIPPED', `Attached files were left out: ${list}.`);
}
