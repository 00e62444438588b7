import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Note } from '../../src/model/document.js';
import { textRun } from '../../src/model/nodes.js';
import { formatNumber } from '../../src/model/numbering.js';
import { textOfBlocks } from '../../src/model/text.js';
import type { Part } from '../../src/office/package/write.js';
import { storyXml } from './blocks.js';
import { addPart, storyRoot } from './parts.js';
import { fieldXml, type Line, runsXml, runXml, textXml } from './runs.js';
import { freshScope, type Job, type Scope } from './scope.js';

type Kind = Note['kind'];

interface Collection {
  part: Part;
  entries: string[];
}

const LONGEST_AUTHOR = 255;

/** Footnotes, endnotes and comments. Each kind has a part of its own, which is made with its first note. */
export class Notes {
  readonly #collections = new Map<Kind, Collection>();
  readonly #numbers = new Map<string, number>();
  readonly #repeated: Set<string>;
  /** The width of the page's text, which notes have wherever their marks stand. */
  width = 0;

  /** `repeated` has the ids of the notes that are referred to more than once. */
  constructor(repeated: Set<string>) {
    this.#repeated = repeated;
  }

  /** The runs that stand for a note in the text. */
  reference(id: string, line: Line): string {
    const { job, story } = line.scope;
    const note = Object.hasOwn(job.document.notes, id) ? job.document.notes[id] : undefined;
    if (!note) return '';
    if (this.#numbers.has(id)) return note.kind === 'comment' ? '' : this.#repeatedMark(id, note.kind, job);
    if (story !== 'body') return this.#inlined(note, line);
    const number = this.#add(id, note, line.scope);
    const mark = runXml(markStyle(note.kind, job), `<w:${note.kind}Reference w:id="${number}"/>`);
    if (note.kind === 'comment')
      return `<w:commentRangeStart w:id="${number}"/><w:commentRangeEnd w:id="${number}"/>${mark}`;
    return this.#repeated.has(id) ? job.bookmarks.around(noteBookmark(note.kind, number), mark) : mark;
  }

  /** Completes the parts, and gives what the settings must say about them. */
  finish(): string {
    let settings = '';
    for (const kind of ['footnote', 'endnote', 'comment'] as const) {
      const collection = this.#collections.get(kind);
      if (!collection) continue;
      const separators =
        kind === 'comment' ? '' : separatorXml(kind, 'separator', -1) + separatorXml(kind, 'continuationSeparator', 0);
      collection.part.xml = storyRoot(`${kind}s`, separators + collection.entries.join(''));
      if (separators) settings += `<w:${kind}Pr><w:${kind} w:id="-1"/><w:${kind} w:id="0"/></w:${kind}Pr>`;
    }
    return settings;
  }

  #add(id: string, { kind, author, blocks }: Note, outer: Scope): number {
    const { job } = outer;
    const collection = this.#collections.get(kind) ?? { part: addPart(job, `${kind}s`), entries: [] };
    this.#collections.set(kind, collection);
    const number = collection.entries.length + 1;
    this.#numbers.set(id, number);
    const style = job.styles.paragraph(kind === 'comment' ? 'annotation text' : `${kind} text`);
    const scope: Scope = { ...freshScope(outer, this.width, style), part: collection.part, story: 'note' };
    const mark = runXml(markStyle(kind, job), `<w:${kind === 'comment' ? 'annotation' : kind}Ref/>`);
    const content = storyXml(blocks, scope, kind === 'comment' ? mark : mark + runXml('', textXml(' ')));
    const byline = kind === 'comment' ? ` w:author="${escapeXml(author?.slice(0, LONGEST_AUTHOR) ?? '')}"` : '';
    collection.entries.push(`<w:${kind} w:id="${number}"${byline}>${content}</w:${kind}>`);
    return number;
  }

  /** A note has one mark in Word. Further ones are fields that follow its number. */
  #repeatedMark(id: string, kind: Kind, job: Job): string {
    const number = this.#numbers.get(id) as number;
    const style = markStyle(kind, job);
    const shown = runXml(style, textXml(formatNumber(number, kind === 'endnote' ? 'lowerRoman' : 'decimal')));
    return fieldXml(`NOTEREF ${job.bookmarks.bookmarkName(noteBookmark(kind, number))} \\f \\h`, shown, style);
  }

  #inlined(note: Note, line: Line): string {
    const message = 'Word has no notes inside notes, headers or footers, so one was written in brackets at its place.';
    line.scope.job.context.notice('NOTE_INLINED', message);
    return runsXml([textRun(` [${textOfBlocks(note.blocks)}]`)], line);
  }
}

function noteBookmark(kind: Kind, number: number): string {
  return `_Ref${(kind === 'footnote' ? 900_000_000 : 950_000_000) + number}`;
}

function markStyle(kind: Kind, { styles }: Job): string {
  return styles.character(kind === 'comment' ? 'annotation reference' : `${kind} reference`);
}

function separatorXml(kind: Kind, type: string, id: number): string {
  const spacing = '<w:pPr><w:spacing w:after="0" w:line="240" w:lineRule="auto"/></w:pPr>';
  return `<w:${kind} w:type="${type}" w:id="${id}"><w:p>${spacing}<w:r><w:${type}/></w:r></w:p></w:${kind}>`;
}
