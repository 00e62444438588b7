// Footnotes, endnotes and comments, whose text stands where they are referred to.
import type { Note, NoteReference } from '../../src/model/document.js';
import { compact } from '../../src/model/nodes.js';
import { textOfBlocks } from '../../src/model/text.js';
import { reportSkippedComments } from '../../src/office/package/read.js';
import { takeMarkFromText } from '../../src/office/word/note-marks.js';
import type { Content } from './content.js';
import { readText } from './groups.js';
import type { Action, Story } from './story.js';

/** Word's own limit. */
const LONGEST_MARK = 10;

export const NOTE_ACTIONS: Record<string, Action> = {
  chftn: (story) => {
    story.noteMarkAt = story.content.count;
  },
  ftnalt: (story) => {
    story.isEndnote = true;
  },
  footnote: readNote,
  atnauthor: (story) => {
    story.reading.commentAuthor = readText(story.readGroup(), story.reading.fonts.decode).trim();
  },
  annotation: readComment,
};

function readNote(story: Story): void {
  const { content, scanner } = story;
  if (!content.isShown) {
    scanner.skipGroup();
    return;
  }
  const { story: inner, blocks } = story.readInner();
  const note: Note = { kind: inner.isEndnote ? 'endnote' : 'footnote', blocks };
  const mark = story.noteMarkAt === content.count ? undefined : takeOwnMark(content, note);
  if (mark) note.mark = mark;
  takeMarkFromText(note, inner.noteMarkAt !== undefined);
  const reference = addNote(note, story);
  // A reference is always raised, however the file says so.
  const style = compact({ ...content.style, script: undefined, raise: undefined });
  content.addRun(style ? { ...reference, style: { ...style, script: 'super' } } : reference);
}

/** A sign of the author's own is the text before the note, with which the note starts too. */
function takeOwnMark({ lastText, line }: Content, { blocks }: Note): string | undefined {
  const mark = lastText.trim();
  const last = line.runs.at(-1);
  if (!mark || mark.length > LONGEST_MARK || last?.type !== 'text' || !last.text.endsWith(mark)) return undefined;
  const isSign = last.style?.script === 'super' || !/[\p{L}.,]/u.test(mark);
  if (!isSign || !textOfBlocks(blocks.slice(0, 1)).startsWith(mark)) return undefined;
  last.text = last.text.slice(0, -mark.length);
  if (!last.text) line.runs.pop();
  return mark;
}

/** Word marks the place of a comment as hidden text. */
function readComment(story: Story): void {
  const { content, reading, scanner } = story;
  if (!reading.options.comments) {
    reportSkippedComments(reading.context);
    scanner.skipGroup();
    return;
  }
  const author = reading.commentAuthor;
  reading.commentAuthor = '';
  const note: Note = { kind: 'comment', ...(author && { author }), blocks: story.readInner().blocks };
  takeMarkFromText(note, false);
  content.line.runs.push(addNote(note, story));
}

function addNote(note: Note, { reading }: Story): NoteReference {
  const id = reading.makeNoteId(note.kind);
  reading.document.notes[id] = note;
  return { type: 'noteReference', note: id };
}
