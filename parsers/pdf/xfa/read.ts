// Reads a dynamic XFA form, whose own pages only ask for another viewer.
import { ParseError, RefolioError } from '../../../src/contract/errors.js';
import type { ParseContext } from '../../../src/contract/format.js';
import { selectPages } from '../../../src/contract/page-ranges.js';
import type { Block, Document } from '../../../src/model/document.js';
import { makeDocument } from '../../../src/model/nodes.js';
import { FORM_ADVICE } from '../../../src/pdf/pdfjs/extras.js';
import { type OpenPdf, openPdf } from '../../../src/pdf/pdfjs/open.js';
import { describe } from '../extract/navigation.js';
import type { PdfParseOptions } from '../options.js';
import { type FormNode, readContainer } from './blocks.js';

/** Gives nothing where the file's pages have fields of their own, and so are worth reading in its place. */
export async function readDynamicForm(
  pdf: OpenPdf,
  bytes: Uint8Array,
  options: PdfParseOptions,
  context: ParseContext,
): Promise<Document | undefined> {
  if (pdf.extras.hasFields) {
    context.warn(
      'FORM_INCOMPLETE',
      `The PDF is a dynamic XFA form, and only its fixed pages were read. ${FORM_ADVICE}`,
    );
    return undefined;
  }
  const pages = await layOutForm(bytes, options.password, context);
  const numbers = pages.length > 0 ? selectPages(options.pages, pages.length) : [];
  const blocks = numbers.flatMap((page) => readContainer(pages[page - 1]).map((block): Block => ({ ...block, page })));
  if (blocks.length === 0)
    throw new ParseError('NO_READABLE_TEXT', `The PDF is a dynamic XFA form that cannot be laid out. ${FORM_ADVICE}`);
  const message =
    'The PDF is a dynamic XFA form. Its pictures, and what its scripts would work out or show, are left out.';
  context.warn('FORM_INCOMPLETE', `${message} ${FORM_ADVICE}`);
  return { ...makeDocument([{ blocks }]), metadata: (await describe(pdf.document)).metadata };
}

/** The form's pages, with its data filled in. */
async function layOutForm(bytes: Uint8Array, password: string | undefined, context: ParseContext): Promise<FormNode[]> {
  try {
    const form = await openPdf(bytes, { password, interest: 'text', withoutOutlines: true, asForm: true }, context);
    const pages = (form.document.allXfaHtml as FormNode | null)?.children ?? [];
    await form.close();
    return pages.filter((page) => page !== null);
  } catch (thrown) {
    if (thrown instanceof RefolioError && thrown.code === 'MALFORMED_INPUT') return [];
    throw thrown;
  }
}
