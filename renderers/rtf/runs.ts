import { placeBookmark } from '../../src/layout/word-processor/bookmarks.js';
import {
  computedInstruction,
  noteInstruction,
  pageInstruction,
  quoteArgument,
} from '../../src/layout/word-processor/instructions.js';
import { USUAL_SIZE } from '../../src/layout/word-processor/looks.js';
import type { Brackets, Line, WordNote } from '../../src/layout/word-processor/markup.js';
import { noteBookmark } from '../../src/layout/word-processor/notes.js';
import type { CharacterStyleName } from '../../src/layout/word-processor/styles.js';
import type { Computed, Field, Link, Note, Text } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { hasRightToLeftLetter, splitByDirection } from '../../src/office/text/direction.js';
import { INLINE_CODE_SCALE } from '../../src/office/text/write.js';
import type { RtfFile } from './file.js';
import type { RtfLooks } from './looks.js';
import { escapeName, escapeText, FIELD_END, field, fieldStart, flag, group } from './text.js';

const LONGEST_TOOLTIP = 255;
const BEYOND_WESTERN = /[^\0-\u058f]/;

/** A run says only how it differs from its paragraph. */
export function spellText({ text, style }: Text, line: Line, isLink: boolean, file: RtfFile): string {
  const { named, look } = resolveRun(style, line, isLink, file);
  const { looks } = file;
  const isReversed = line.look.direction === 'rtl';
  if (!isReversed && !hasRightToLeftLetter(text)) {
    const words = look && (BEYOND_WESTERN.test(text) ? looks.everyRun(look) : looks.run(look));
    return group(named + (words ?? ''), escapeText(text));
  }
  const words = named + looks.everyRun(look ?? {});
  const complex = looks.complexRun({ ...line.look, ...look });
  const pieces = splitByDirection(text, isReversed);
  return pieces
    .map((piece, index) => group(words + (index % 2 ? `\\rtlch${complex}` : '\\ltrch'), escapeText(piece)))
    .join('');
}

function resolveRun(
  style: TextStyle | undefined,
  line: Line,
  isLink: boolean,
  { styles, looks }: RtfFile,
): { named: string; look?: TextStyle } {
  if (!isLink && !style?.code) return { named: '', look: style && withEastAsianFont(style, line, looks) };
  const codeName = isLink ? 'Verbatim Link' : 'Verbatim Char';
  const { id, own, base } = styles.character(style?.code ? codeName : 'Hyperlink');
  const look: TextStyle = { ...base?.own, ...own };
  if (style?.code) look.size = (line.look.size ?? USUAL_SIZE) * INLINE_CODE_SCALE;
  return { named: `\\cs${id}`, look: withEastAsianFont({ ...look, ...style }, line, looks) };
}

/** Where the paragraph names a font for each kind of text, a run that changes one must do so too. */
function withEastAsianFont(look: TextStyle, line: Line, looks: RtfLooks): TextStyle {
  if (!look.font || looks.eastAsianFamily(look)) return look;
  return { ...look, eastAsianFont: looks.eastAsianFamily(line.look) };
}

export function spellLink({ url, anchor, tooltip }: Link, { bookmarks }: RtfFile): Brackets | undefined {
  if (!url && !anchor) return undefined;
  // Many readers end an argument at any quotation mark.
  const address = url ? ` ${quoteArgument(url.trim().replaceAll('"', '%22'))}` : '';
  const place = anchor ? ` \\l ${quoteArgument(url ? anchor : bookmarks.bookmarkName(anchor))}` : '';
  const tip = tooltip ? ` \\o ${quoteArgument(tooltip.slice(0, LONGEST_TOOLTIP))}` : '';
  return { start: fieldStart(escapeName(`HYPERLINK${address}${place}${tip}`)), end: FIELD_END };
}

export function spellComputed(run: Text, computed: Computed, line: Line, isLink: boolean, file: RtfFile): string {
  return spellField(escapeName(computedInstruction(computed, file.bookmarks)), run, line, isLink, file);
}

export function spellPageField(run: Field, line: Line, file: RtfFile): string {
  const { name, rest } = pageInstruction(run);
  const instruction = run.offset ? `= ${field(name, '1')} ${escapeName(rest)}` : escapeName(name + rest);
  return spellField(instruction, { type: 'text', text: run.text || '1', style: run.style }, line, false, file);
}

/** The looks stand round the whole field, so that a new result has them too. */
export function spellField(
  instruction: string,
  { text, style }: Text,
  line: Line,
  isLink: boolean,
  file: RtfFile,
): string {
  const { named, look } = resolveRun(style, line, isLink, file);
  return group(named + file.looks.everyRun(look ?? {}), field(instruction, `{${escapeText(text)}}`));
}

export function spellNote({ note, number, style, isRepeated, write }: WordNote, line: Line, file: RtfFile): string {
  const { kind, author = '', markStyle, markGap = ' ' } = note;
  if (kind === 'comment') {
    const initials = author.match(/(?<!\S)\p{L}/gu)?.join('') ?? '';
    const byline = `{\\*\\atnid ${escapeName(initials)}}{\\*\\atnauthor ${escapeName(author)}}`;
    const words = characterWords('annotation reference', undefined, file);
    return `{${words}${byline}\\chatn{\\*\\annotation ${write(`{${words}\\chatn}`)}}}`;
  }
  const sign = note.mark ? escapeText(note.mark) : '\\chftn';
  const own =
    markStyle && !markStyle.script ? file.looks.run(markStyle) : characterWords(`${kind} reference`, markStyle, file);
  const text = write(`{${own && `${own} `}${sign}}${escapeText(markGap)}`);
  const mark = `{${characterWords(`${kind} reference`, style, file)} ${sign}{\\footnote${flag('ftnalt', kind === 'endnote')}${text}}}`;
  return isRepeated ? placeBookmark(noteBookmark(kind, number), mark, line.scope.job) : mark;
}

export function spellRepeatedNote(kind: Note['kind'], number: number, label: string, file: RtfFile): string {
  const words = characterWords(kind === 'endnote' ? 'endnote reference' : 'footnote reference', undefined, file);
  return group(words, field(escapeName(noteInstruction(kind, number, file.bookmarks)), `{${escapeText(label)}}`));
}

function characterWords(name: CharacterStyleName, style: TextStyle | undefined, { styles, looks }: RtfFile): string {
  const { id, own } = styles.character(name);
  return `\\cs${id}${looks.run({ ...own, ...style })}`;
}
