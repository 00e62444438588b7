import { escapeXml } from '../../src/codecs/xml/write.js';
import { placeBookmark } from '../../src/layout/word-processor/bookmarks.js';
import { noteInstruction } from '../../src/layout/word-processor/instructions.js';
import { clamp } from '../../src/layout/word-processor/looks.js';
import type { Line, WordNote } from '../../src/layout/word-processor/markup.js';
import { noteBookmark, runsRightToLeft } from '../../src/layout/word-processor/notes.js';
import type { Note, NoteSetup, Section } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { isStandardFormat } from '../../src/model/number-formats.js';
import type { Part } from '../../src/office/package/write.js';
import { type DocxFile, writeInPart } from './file.js';
import { addPart, storyRoot } from './parts.js';
import { wrap } from './properties.js';
import { characterStyleXml, fieldXml, runXml, textXml } from './runs.js';

type Kind = Note['kind'];

interface Collection {
  part: Part;
  entries: string[];
  /** The first note decides the side of the line above them all. */
  isReversed: boolean;
  /** The first section's, for what Word sets for the whole file. */
  setup: NoteSetup | undefined;
}

const LONGEST_AUTHOR = 255;
const LARGEST_START = 32_767;
const POSITIONS = { footnote: 'beneathText', endnote: 'sectEnd' };

/** Footnotes, endnotes and comments. Each kind has a part of its own, which is made with its first note. */
export class NoteParts {
  readonly #file: DocxFile;
  readonly #collections = new Map<Kind, Collection>();

  constructor(file: DocxFile) {
    this.#file = file;
  }

  /** Adds the note to its part, and gives the runs that stand for it in the text. */
  add(written: WordNote, line: Line): string {
    const { note, number, style, isRepeated } = written;
    this.#collect(written);
    const own = note.mark && note.kind !== 'comment' ? textXml(note.mark) : '';
    const reference = `<w:${note.kind}Reference${own && ' w:customMarkFollows="1"'} w:id="${number}"/>${own}`;
    const mark = runXml(
      markStyle(note.kind, this.#file, style) + directionXml(line.look.direction === 'rtl'),
      reference,
    );
    if (note.kind === 'comment')
      return `<w:commentRangeStart w:id="${number}"/><w:commentRangeEnd w:id="${number}"/>${mark}`;
    return isRepeated ? placeBookmark(noteBookmark(note.kind, number), mark, line.scope.job) : mark;
  }

  /** Completes the parts, and gives what the settings must say about them. */
  finish(): string {
    let settings = '';
    for (const kind of ['footnote', 'endnote', 'comment'] as const) {
      const collection = this.#collections.get(kind);
      if (!collection) continue;
      const separators = kind === 'comment' ? '' : separatorsXml(kind, collection);
      collection.part.xml = storyRoot(`${kind}s`, separators + collection.entries.join(''));
      if (kind === 'comment') continue;
      const position = positionXml(kind, collection.setup);
      settings += `<w:${kind}Pr>${position}<w:${kind} w:id="-1"/><w:${kind} w:id="0"/></w:${kind}Pr>`;
    }
    return settings;
  }

  #collect({ note, number, write }: WordNote): void {
    const { kind, author } = note;
    const file = this.#file;
    const { part, entries } = getOrCreate(this.#collections, kind, () => ({
      part: addPart(file, `${kind}s`),
      entries: [],
      isReversed: runsRightToLeft(note),
      setup: kind === 'comment' ? undefined : file.document.sections[0][`${kind}s`],
    }));
    const content = writeInPart(file, part, () => write(leadXml(note, file)));
    const byline = kind === 'comment' ? ` w:author="${escapeXml(author?.slice(0, LONGEST_AUTHOR) ?? '')}"` : '';
    entries.push(`<w:${kind} w:id="${number}"${byline}>${content}</w:${kind}>`);
  }
}

export function repeatedMarkXml(kind: Kind, number: number, label: string, file: DocxFile): string {
  const style = markStyle(kind, file);
  return fieldXml(noteInstruction(kind, number, file.bookmarks), runXml(style, textXml(label)), style);
}

function markStyle(kind: Kind, file: DocxFile, own?: TextStyle): string {
  const name = kind === 'comment' ? 'annotation reference' : (`${kind} reference` as const);
  return characterStyleXml(name, file) + (own ? file.looks.run(own) : '');
}

/** The note's own mark, and the space after it. */
function leadXml(note: Note, file: DocxFile): string {
  const { kind, mark, markStyle: own, markGap = ' ' } = note;
  if (kind === 'comment') return runXml(markStyle(kind, file), '<w:annotationRef/>');
  const direction = directionXml(runsRightToLeft(note));
  const properties = own && !own.script ? file.looks.run(own) : markStyle(kind, file, own);
  return runXml(properties + direction, mark ? textXml(mark) : `<w:${kind}Ref/>`) + runXml(direction, textXml(markGap));
}

function directionXml(isRightToLeft: boolean): string {
  return isRightToLeft ? '<w:rtl/>' : '';
}

function separatorsXml(kind: Kind, { isReversed, setup }: Collection): string {
  const properties = `<w:pPr>${isReversed ? '<w:bidi/>' : ''}<w:spacing w:after="0" w:line="240" w:lineRule="auto"/></w:pPr>`;
  const separators = ['separator', 'continuationSeparator'].map((type, index) => {
    const rule = setup?.separator?.rule === false ? '' : `<w:r><w:${type}/></w:r>`;
    return `<w:${kind} w:type="${type}" w:id="${index - 1}"><w:p>${properties}${rule}</w:p></w:${kind}>`;
  });
  return separators.join('');
}

/** What a `w:sectPr` says of its notes. */
export function notePropertiesXml({ footnotes, endnotes }: Section): string {
  return (
    wrap('w:footnotePr', positionXml('footnote', footnotes) + countingXml(footnotes)) +
    wrap('w:endnotePr', countingXml(endnotes))
  );
}

function positionXml(kind: keyof typeof POSITIONS, setup: NoteSetup | undefined): string {
  return setup?.followsText ? `<w:pos w:val="${POSITIONS[kind]}"/>` : '';
}

function countingXml({ format, start, restart }: NoteSetup = {}): string {
  let xml = format && isStandardFormat(format) ? `<w:numFmt w:val="${format}"/>` : '';
  if (start !== undefined) xml += `<w:numStart w:val="${clamp(start, 0, LARGEST_START)}"/>`;
  return restart ? `${xml}<w:numRestart w:val="${restart === 'page' ? 'eachPage' : 'eachSect'}"/>` : xml;
}
