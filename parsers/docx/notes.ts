import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Note, NoteReference } from '../../src/model/document.js';
import { reportSkippedComments } from '../../src/office/package/read.js';
import { readStory } from './body.js';
import type { Reading } from './reading.js';

type Kind = Note['kind'];

interface NotePart {
  name: string;
  byId: Map<string | undefined, XmlElement>;
}

export class Notes {
  /** Those that the text refers to. */
  readonly found: Record<string, Note> = {};
  readonly #reading: Reading;
  readonly #parts = new Map<Kind, NotePart>();
  #depth = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** Reads the note at its first reference. */
  reference(kind: Kind, wordId: string | undefined): NoteReference | undefined {
    if (kind === 'comment' && !this.#reading.options.comments) {
      reportSkippedComments(this.#reading.context);
      return undefined;
    }
    const id = `${kind}-${wordId}`;
    if (id in this.found) return { type: 'noteReference', note: id };
    const part = this.#part(kind);
    const element = part.byId.get(wordId);
    // A comment can be made on a footnote, but Word nests no deeper.
    if (!element || this.#depth > 1) {
      this.#reading.context.warn('NOTE_MISSING', `The text refers to a ${kind} that the file does not hold.`);
      return undefined;
    }
    const note: Note = { kind, blocks: [] };
    if (element.attributes['w:author']) note.author = element.attributes['w:author'];
    this.found[id] = note;
    this.#depth++;
    note.blocks = readStory(element.children, this.#reading, part.name);
    this.#depth--;
    trimStart(note.blocks[0]);
    return { type: 'noteReference', note: id };
  }

  #part(kind: Kind): NotePart {
    let part = this.#parts.get(kind);
    if (!part) {
      const { office, main } = this.#reading;
      const name = office.related(main, `${kind}s`);
      const notes = office.xml(name)?.children ?? [];
      part = { name: name ?? '', byId: new Map(notes.map((note) => [note.attributes['w:id'], note])) };
      this.#parts.set(kind, part);
    }
    return part;
  }
}

/** Word puts a space after the note's own mark, which renderers supply. */
function trimStart(block: Block | undefined): void {
  if (block?.type !== 'paragraph') return;
  const first = block.runs[0];
  if (first?.type !== 'text') return;
  first.text = first.text.trimStart();
  if (!first.text) block.runs.shift();
}
