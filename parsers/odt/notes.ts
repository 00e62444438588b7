// How notes are numbered and marked (OpenDocument 1.3, part 3, section 16.31.3).
import type { Document, Note, NoteSetup, Section } from '../../src/model/document.js';
import { readNumberFormat } from '../../src/office/opendocument/counting.js';
import type { StyleSheet } from '../../src/office/opendocument/styles.js';
import { readMarks } from '../../src/office/opendocument/text-looks.js';
import { NO_PROPERTIES, type Properties, readInteger } from '../../src/office/opendocument/values.js';
import { setNoteSetup } from '../../src/office/word/section-numbering.js';

const RESTARTS = new Map<string | undefined, NoteSetup['restart']>([
  ['page', 'page'],
  ['chapter', 'section'],
]);

function findConfiguration(kind: Note['kind'], styles: StyleSheet): Properties {
  return styles.definition('text:notes-configuration', kind)?.attributes ?? NO_PROPERTIES;
}

export function addNoteSetups(section: Section, styles: StyleSheet): void {
  for (const kind of ['footnote', 'endnote'] as const) {
    const stated = findConfiguration(kind, styles);
    const format = stated['style:num-format'];
    setNoteSetup(section, `${kind}s`, {
      format: format ? readNumberFormat(format) : undefined,
      // It is what is added to the count.
      start: (readInteger(stated['text:start-value']) ?? 0) + 1,
      restart: RESTARTS.get(stated['text:start-numbering-at']),
    });
  }
}

/** The mark before a note's text stands on the line, unless its style raises it, and fills a hanging indent. */
export function styleNoteMarks({ notes, styles: named }: Document, styles: StyleSheet): void {
  for (const note of Object.values(notes)) {
    if (note.kind === 'comment') continue;
    const name = findConfiguration(note.kind, styles)['text:citation-style-name'];
    const { script } = readMarks(styles.find('text', name)?.stated('text') ?? NO_PROPERTIES);
    if (!script) note.markStyle = {};
    const [first] = note.blocks;
    const style = first?.type === 'paragraph' ? first.style : undefined;
    if ((style?.indentFirst ?? named?.[style?.name ?? '']?.indentFirst ?? 0) < 0) note.markGap = '\t';
  }
}
