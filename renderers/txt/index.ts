import type { RenderContext } from '../../src/contract/format.js';
import { PlainText } from '../../src/layout/plain-text.js';
import { blocksOfNote, NoteNumbers, removePages } from '../../src/layout/simplify/unpaged.js';
import type { Document } from '../../src/model/document.js';
import { hang } from '../../src/text/monospace.js';
import type { TextRenderOptions } from './options.js';

export function renderText(document: Document, options: TextRenderOptions, context: RenderContext): string {
  const notes = new NoteNumbers(document);
  const plain = new PlainText(context, { notes, links: options.linkAddresses !== false });
  const parts = removePages(document, options).sections.map(({ blocks }) => plain.blocks(blocks));
  for (const { number, note } of notes.referenced) parts.push(hang(`[${number}] `, plain.blocks(blocksOfNote(note))));
  if (plain.hasLostPicture) {
    context.warn('IMAGE_UNSUPPORTED', 'Plain text holds no pictures, only their descriptions.');
  }
  if (plain.hasLostStrike) context.notice('STRIKE_UNSUPPORTED', 'Struck-out text is written like any other.');
  const text = parts.filter(Boolean).join('\n\n');
  return text && `${text}\n`;
}
