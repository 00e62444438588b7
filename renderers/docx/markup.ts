import { escapeXml, flatText } from '../../src/codecs/xml/write.js';
import { MOST_COLUMNS } from '../../src/layout/word-processor/cells.js';
import type { Markup, SectionPart, StoryWriter, TableFrame, Traits } from '../../src/layout/word-processor/markup.js';
import { findOwnIndents, type WordParagraph } from '../../src/layout/word-processor/story.js';
import { pictureXml, textBoxXml } from './drawings.js';
import type { DocxFile } from './file.js';
import type { Furniture } from './furniture.js';
import { type NoteParts, repeatedMarkXml } from './notes.js';
import { indentXml, type PropertyWriter, wrap } from './properties.js';
import {
  checkBoxXml,
  computedXml,
  fieldEndXml,
  fieldStartXml,
  hyperlinkXml,
  pageFieldXml,
  runProperties,
  runXml,
  sequenceXml,
  textRunXml,
  textXml,
} from './runs.js';
import { sectionXml } from './section-properties.js';
import type { DocxStyles } from './styles.js';
import { rowXml, tableXml } from './tables.js';

const TRAITS: Traits = {
  name: 'Word',
  letterheadAdvice: 'Put the letterhead in a reference document.',
  mostColumns: MOST_COLUMNS,
  floatsTables: true,
  shapesPictures: true,
  hasTablesInNotes: true,
  framesDropCapitals: true,
  numbersContents: false,
  aroundContents: {
    start:
      '<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj></w:sdtPr><w:sdtContent>',
    end: '</w:sdtContent></w:sdt>',
  },
};

/** The parts that fill up while the body is written. */
export interface SideParts {
  styles: DocxStyles;
  notes: NoteParts;
  furniture: Furniture;
}

export function docxMarkup(file: DocxFile, parts: SideParts): Markup {
  return {
    traits: TRAITS,
    openStory: () => new DocxStory(file.looks, parts),
    row: (row, frame) => rowXml(row, frame, file.looks),
    furniture: (section, page, scope) => parts.furniture.references(section, page, scope),
    lineBreak: '<w:r><w:br/></w:r>',
    text: (run, line, isLink) => textRunXml(run, line, isLink, file),
    code: (text, style, line) => runXml(runProperties(style, line, false, file), textXml(text, '<w:br/>')),
    link: (link) => hyperlinkXml(link, file),
    bookmark: (name, number, content) =>
      `<w:bookmarkStart w:id="${number}" w:name="${escapeXml(name)}"/>${content}<w:bookmarkEnd w:id="${number}"/>`,
    computed: (run, computed, line, isLink) => computedXml(run, computed, line, isLink, file),
    pageField: (field, line) => pageFieldXml(field, line, file),
    sequence: (label, number, line) => sequenceXml(label, number, line, file),
    equation: (tex, display) => file.materials.equation(tex, display),
    picture: (image, placed) => pictureXml(image, placed, file),
    textBox: (box) => textBoxXml(box, file),
    checkBox: checkBoxXml,
    note: (note, line) => parts.notes.add(note, line),
    repeatedNote: (kind, number, label) => repeatedMarkXml(kind, number, label, file),
    contentsLink: (text, anchor) =>
      `<w:hyperlink w:anchor="${escapeXml(file.bookmarks.bookmarkName(anchor))}">${runXml('', textXml(text))}</w:hyperlink>`,
    contentsEntry: (content, { switches, isFirst, isLast }) =>
      (isFirst ? fieldStartXml(`TOC ${switches}`) : '') + content + (isLast ? fieldEndXml() : ''),
    pageBreak: (kind) => `<w:r><w:br w:type="${kind}"/></w:r>`,
  };
}

class DocxStory implements StoryWriter {
  readonly #looks: PropertyWriter;
  readonly #parts: SideParts;
  #xml = '';

  constructor(looks: PropertyWriter, parts: SideParts) {
    this.#looks = looks;
    this.#parts = parts;
  }

  paragraph(paragraph: WordParagraph): void {
    const properties = paragraphProperties(paragraph, this.#looks) + this.#sectionXml(paragraph.section);
    this.#xml += flatText('<w:p>', wrap('w:pPr', properties), paragraph.content, '</w:p>');
  }

  table(frame: TableFrame, rows: string): void {
    this.#xml += tableXml(frame, rows, this.#looks, this.#parts.styles);
  }

  between(xml: string): void {
    this.#xml += xml;
  }

  finish(last?: SectionPart): string {
    return this.#xml + this.#sectionXml(last);
  }

  #sectionXml(part: SectionPart | undefined): string {
    return part ? sectionXml(part, this.#parts.furniture.hasFirstPage(part.section), this.#looks) : '';
  }
}

function paragraphProperties(paragraph: WordParagraph, looks: PropertyWriter): string {
  const { style, direct, numbering: list, contextualSpacing, dropLines } = paragraph;
  const named = style.name === 'Normal' ? '' : `<w:pStyle w:val="${style.id}"/>`;
  const indents = findOwnIndents(paragraph);
  const indent = indents ? indentXml(indents.left, indents.right, indents.first) : '';
  const numbering = list
    ? `<w:numPr><w:ilvl w:val="${list.level}"/><w:numId w:val="${list.instance.id}"/></w:numPr>`
    : '';
  if (!direct && contextualSpacing === undefined) return named + numbering + indent;
  const look = direct ?? {};
  const frame = dropLines
    ? `<w:framePr w:dropCap="drop" w:lines="${dropLines}" w:wrap="around" w:vAnchor="text" w:hAnchor="text"/>`
    : '';
  const own = looks.paragraph(look, { ...style.look, ...look }, { frame, numbering, indent, contextualSpacing });
  // The paragraph mark's looks give an empty line its height, and a bullet its colour.
  return named + own + wrap('w:rPr', looks.run(look.marker ?? look, look));
}
