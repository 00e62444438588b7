import type { Note, NoteReference } from '../../model/document.js';
import { textRun } from '../../model/nodes.js';
import { textOfBlocks } from '../../model/text.js';
import { startsRightToLeft } from '../../office/text/direction.js';
import { indexNotes } from '../pages/note-index.js';
import { spellStory } from './blocks.js';
import type { Line } from './markup.js';
import { spellRuns } from './runs.js';
import { type Job, storyScope } from './scope.js';

type Kind = Note['kind'];

/** Footnotes, endnotes and comments. Each is written where it is first referred to. */
export class Notes {
  readonly #counts: Record<Kind, number> = { footnote: 0, endnote: 0, comment: 0 };
  readonly #numbers = new Map<string, number>();
  readonly #repeated: Set<string>;
  #labels: Map<string, string> | undefined;
  /** The width of the page's text, which notes have wherever their marks stand. */
  width = 0;

  /** `repeated` has the ids of the notes that are referred to more than once. */
  constructor(repeated: Set<string>) {
    this.#repeated = repeated;
  }

  /** What stands for a note in the text. A note has one mark, and further ones are fields that follow its number. */
  reference(reference: NoteReference, line: Line): string {
    const { job, story } = line.scope;
    const id = reference.note;
    const note = Object.hasOwn(job.document.notes, id) ? job.document.notes[id] : undefined;
    if (!note) return '';
    const number = this.#numbers.get(id);
    if (number === undefined) return story === 'body' ? this.#add(reference, note, line) : inline(note, line);
    return note.kind === 'comment' ? '' : job.markup.repeatedNote(note.kind, number, this.#label(id, job), line);
  }

  #add({ note: id, style }: NoteReference, note: Note, line: Line): string {
    const { job } = line.scope;
    const number = ++this.#counts[note.kind];
    this.#numbers.set(id, number);
    const textStyle = job.styles.paragraph(note.kind === 'comment' ? 'annotation text' : `${note.kind} text`);
    const scope = storyScope(line.scope, 'note', this.width, textStyle);
    const label = (): string => this.#label(id, job);
    const write = (lead: string, blocks = note.blocks): string => spellStory(blocks, scope, lead);
    return job.markup.note({ note, number, style, isRepeated: this.#repeated.has(id), label, write }, line);
  }

  #label(id: string, { document }: Job): string {
    this.#labels ??= indexNotes(document).notes.labels;
    return this.#labels.get(id) ?? '';
  }
}

function inline(note: Note, line: Line): string {
  const { context, markup } = line.scope.job;
  context.notice(
    'NOTE_INLINED',
    `${markup.traits.name} has no notes inside notes, headers or footers, so one was written in brackets at its place.`,
  );
  return spellRuns([textRun(` [${textOfBlocks(note.blocks)}]`)], line);
}

/** The id of the bookmark round a note's first mark. */
export function noteBookmark(kind: Kind, number: number): string {
  return `_Ref${(kind === 'footnote' ? 900_000_000 : 950_000_000) + number}`;
}

export function runsRightToLeft({ blocks: [first] }: Note): boolean {
  if (first?.type !== 'paragraph') return false;
  return first.style?.direction ? first.style.direction === 'rtl' : startsRightToLeft(first.runs);
}
