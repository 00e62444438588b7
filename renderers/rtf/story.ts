import { flatText } from '../../src/codecs/xml/write.js';
import { USUAL_SIZE } from '../../src/layout/word-processor/looks.js';
import type { SectionPart, StoryWriter, TableFrame } from '../../src/layout/word-processor/markup.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { WordParagraph } from '../../src/layout/word-processor/story.js';
import { compact } from '../../src/model/nodes.js';
import type { RtfFile } from './file.js';
import { sectionWords } from './sections.js';
import type { RtfStyles } from './styles.js';
import { escapeName, escapeText, FIELD_END, fieldStart, flag, word } from './text.js';

/** The last paragraph is left open, for the cell, note or section that it ends to close. */
export class RtfStory implements StoryWriter {
  readonly #file: RtfFile;
  readonly #styles: RtfStyles;
  readonly #tableDepth: number;
  /** The parts of sections that have ended. A part's set-up stands before its text. */
  #done = '';
  #text = '';
  /** The words of the paragraph that is still open. */
  #open = '';
  #bookmarks = '';
  #isInContents = false;

  constructor(file: RtfFile, styles: RtfStyles, { tableDepth }: Scope) {
    this.#file = file;
    this.#styles = styles;
    this.#tableDepth = tableDepth;
  }

  paragraph(paragraph: WordParagraph): void {
    const { contents, numbering, section } = paragraph;
    this.#endParagraph();
    this.#open = this.#paragraphWords(paragraph);
    // For readers that know no lists.
    const label = numbering?.marker?.label
      ? `{\\listtext\\pard\\plain ${escapeText(numbering.marker.label)}\\tab}`
      : '';
    const startsContents = contents && !contents.isTitle && !this.#isInContents;
    const field = startsContents ? fieldStart(`TOC ${escapeName(contents.switches)}`) : '';
    this.#text += flatText(label, this.#open, field, this.#bookmarks, paragraph.content);
    this.#bookmarks = '';
    if (startsContents) this.#isInContents = true;
    if (contents?.isLast || section) this.#endContents();
    // LibreOffice overlooks the end of a section in a paragraph without text.
    if (section) this.#endPart(section, paragraph.style.name === 'Spacer' ? '\\par\\sect\n' : '\\sect\n');
  }

  table(_: TableFrame, rows: string): void {
    this.#endContents();
    this.#endParagraph();
    this.#text += this.#bookmarks + rows;
    this.#bookmarks = '';
  }

  between(bookmarks: string): void {
    this.#bookmarks += bookmarks;
  }

  finish(last?: SectionPart): string {
    this.#endContents();
    this.#text += this.#bookmarks;
    if (last) this.#endPart(last, '\\par\n');
    return this.#done + this.#text;
  }

  #endParagraph(): void {
    if (this.#open) this.#text += '\\par\n';
    this.#open = '';
  }

  /** The end of the field's group brings back the looks of its first paragraph. */
  #endContents(): void {
    if (this.#isInContents) this.#text += FIELD_END + this.#open;
    this.#isInContents = false;
  }

  #endPart(part: SectionPart, end: string): void {
    // In a section that starts within a page, LibreOffice takes a page break for the section's end.
    const text = part.isFirst && !part.section.continuous ? this.#text : this.#text.replaceAll(' \\page ', '\\pagebb ');
    this.#done += sectionWords(part, this.#file) + text + end;
    this.#text = '';
    this.#open = '';
  }

  #paragraphWords(paragraph: WordParagraph): string {
    const { style, direct, numbering, dropLines, left, right } = paragraph;
    const look = direct ? { ...style.look, ...compact(direct) } : style.look;
    const first = paragraph.first ?? numbering?.first ?? style.look.indentFirst ?? 0;
    const definitions = style.family.map(({ definition }) => definition);
    return flatText(
      '\\pard\\plain',
      `\\s${style.id}`,
      this.#tableDepth > 0 ? `\\intbl\\itap${this.#tableDepth}` : '',
      dropLines ? `\\pvpara\\phcol\\wraparound\\dropcapli${dropLines}\\dropcapt1` : '',
      // Most readers would give the further paragraphs of an item a bullet, so they are only indented.
      numbering?.marker ? `\\ls${numbering.instance.id}\\ilvl${numbering.level}` : '',
      this.#file.looks.paragraph(look, { left, right, first }),
      flag('contextualspace', paragraph.contextualSpacing ?? definitions.some(({ isTight }) => isTight)),
      word('outlinelevel', definitions.findLast(({ outlineLevel }) => outlineLevel !== undefined)?.outlineLevel),
      this.#styles.textWords({ ...look, size: look.size ?? USUAL_SIZE }),
      ' ',
    );
  }
}
