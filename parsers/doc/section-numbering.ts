import type { NoteSetup, Section } from '../../src/model/document.js';
import { NUMBER_FORMATS } from '../../src/office/word/number-formats.js';
import { setNoteSetup, setPageNumberFormat } from '../../src/office/word/section-numbering.js';
import type { Change } from './changes.js';
import type { Reading } from './reading.js';
import { lastValue } from './settings.js';

const PAGE_FORMAT = 0x300e;
const FOOTNOTE_POSITION = 0x303b;
const BENEATH_TEXT = 2;
/** Where the file's settings say that endnotes follow their section, by two bits that are both off. */
const ENDNOTE_POSITION = 54;
/** A section's codes, and the places in the file's settings at which Word 97 says the same for all sections. */
const NOTES = {
  footnotes: { restart: 0x303c, start: 0x503f, format: 0x5040, countingAt: 2, formatAt: 492 },
  endnotes: { restart: 0x303e, start: 0x5041, format: 0x5042, countingAt: 52, formatAt: 494 },
};
const RESTARTS: NoteSetup['restart'][] = [undefined, 'section', 'page'];

/** How the section numbers its pages and notes. */
export function addNumbering(section: Section, changes: Change[], { file }: Reading): void {
  const settings = file.part('settings');
  const general = (at: number): number | undefined =>
    at + 2 <= settings.length ? settings.readUInt16LE(at) : undefined;
  const own = (code: number): number | undefined => lastValue(changes, code)?.[0];
  setPageNumberFormat(section, NUMBER_FORMATS.get(own(PAGE_FORMAT) ?? -1));
  for (const kind of ['footnotes', 'endnotes'] as const) {
    if (file.part(kind === 'footnotes' ? 'footnoteReferences' : 'endnoteReferences').length === 0) continue;
    const codes = NOTES[kind];
    const counting = general(codes.countingAt) ?? 0;
    setNoteSetup(section, kind, {
      format: NUMBER_FORMATS.get(own(codes.format) ?? general(codes.formatAt) ?? -1),
      start: lastValue(changes, codes.start)?.readUInt16LE(0) ?? (counting >> 2 || 1),
      restart: RESTARTS[own(codes.restart) ?? counting & 3],
      followsText:
        kind === 'footnotes' ? own(FOOTNOTE_POSITION) === BENEATH_TEXT : ((general(ENDNOTE_POSITION) ?? 3) & 3) === 0,
    });
  }
}
