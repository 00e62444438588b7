import type { Block, Document } from '../../../src/model/document.js';
import { FURNITURE_SLOTS, walk } from '../../../src/model/walk.js';
import { formatNumber } from '../../../src/support/numbering.js';

export interface NoteIndex {
  /** The mark of each footnote and endnote that something refers to. */
  labels: Map<string, string>;
  /** Those that go to the foot of the page that first refers to them. */
  footnotes: Set<string>;
  /** Those that follow the body: endnotes, and footnotes that only other notes or furniture refer to. */
  closing: string[];
}

/** Numbers notes in order of first reference, and finds on the way whether the body shows the page count. */
export function indexNotes(document: Document): { notes: NoteIndex; countsPages: boolean } {
  const notes: NoteIndex = { labels: new Map(), footnotes: new Set(), closing: [] };
  const counts = { footnote: 0, endnote: 0 };
  let countsPages = false;

  const add = (id: string, isBody: boolean): void => {
    const kind = Object.hasOwn(document.notes, id) ? document.notes[id].kind : 'comment';
    if (kind === 'comment' || notes.labels.has(id)) return;
    notes.labels.set(id, formatNumber(++counts[kind], kind === 'endnote' ? 'lowerRoman' : 'decimal'));
    if (isBody && kind === 'footnote') notes.footnotes.add(id);
    else notes.closing.push(id);
  };
  const read = (blocks: Block[], isBody: boolean): void =>
    walk(blocks, {
      run(run): void {
        if (run.type === 'noteReference') add(run.note, isBody);
        countsPages ||= isBody && run.type === 'field' && run.field === 'pageCount';
      },
    });

  for (const section of document.sections) read(section.blocks, true);
  for (const section of document.sections) for (const slot of FURNITURE_SLOTS) read(section[slot] ?? [], false);
  for (const id of notes.labels.keys()) read(document.notes[id].blocks, false);
  return { notes, countsPages };
}

/** The ids of a note and of its first reference. Neither can clash with a document's own, which have no spaces. */
export function noteAnchors(label: string): { note: string; reference: string } {
  return { note: `note ${label}`, reference: `reference ${label}` };
}
