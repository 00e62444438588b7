import { child, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Note } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { parseRange } from '../../src/office/sheets/addresses.js';
import { buildComment } from '../../src/office/sheets/cell-content.js';
import { contentText, type Sheet } from '../../src/office/sheets/sheet.js';
import type { Book } from './book.js';
import { readString } from './strings.js';

/** A thread is also stored as an old-style comment, in the words of an upgrade notice. The thread replaces that. */
export function readComments(part: string, sheet: Sheet, book: Book): void {
  for (const [address, note] of new Map([...readNotes(part, book), ...readThreads(part, book)])) {
    const range = parseRange(address);
    if (range) sheet.comments.push({ row: range.top, column: range.left, note });
  }
}

function readNotes(part: string, { office, styles }: Book): Map<string | undefined, Note> {
  const root = office.xml(office.related(part, 'comments'));
  const authors = child(root, 'x:authors')?.children ?? [];
  const notes = new Map<string | undefined, Note>();
  for (const comment of child(root, 'x:commentList')?.children ?? []) {
    const author = authors[numberAttribute(comment, 'authorId') ?? -1]?.text;
    const note = buildComment(contentText(readString(child(comment, 'x:text'), styles)), author);
    if (note) notes.set(comment.attributes.ref, note);
  }
  return notes;
}

function readThreads(part: string, { office, part: workbook }: Book): Map<string | undefined, Note> {
  const threads = new Map<string | undefined, Note>();
  const root = office.xml(office.related(part, 'threadedComment'));
  if (!root) return threads;
  const people = office.xml(office.related(workbook, 'person'))?.children ?? [];
  const names = new Map(people.map(({ attributes }) => [attributes.id, attributes.displayName]));
  for (const comment of root.children) {
    const author = names.get(comment.attributes.personId);
    const text = readText(comment);
    const thread = threads.get(comment.attributes.ref);
    const note = thread ? undefined : buildComment(text, author);
    if (note) threads.set(comment.attributes.ref, note);
    thread?.blocks.push(textParagraph(author ? `${author}: ${text}` : text));
  }
  return threads;
}

function readText(comment: XmlElement): string {
  return comment.children.find(({ name }) => /(^|:)text$/.test(name))?.text ?? '';
}
