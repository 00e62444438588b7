import { flatText } from '../../src/codecs/xml/write.js';
import type { ContentsPlace } from '../../src/layout/word-processor/contents.js';
import { hasFrame } from '../../src/layout/word-processor/looks.js';
import type { SectionPart, StoryWriter, TableFrame } from '../../src/layout/word-processor/markup.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import { findOwnIndents, readSpacing, type WordParagraph } from '../../src/layout/word-processor/story.js';
import { compact } from '../../src/model/nodes.js';
import { type Attributes, attributesXml, element } from '../../src/office/opendocument/write/markup.js';
import { contentsStartXml, listsHeadings } from './contents.js';
import { nextName, type OdtFile } from './file.js';
import { ListNesting, type Piece } from './lists.js';
import type { MasterPages } from './pages.js';
import { paragraphPropertiesXml } from './paragraph-looks.js';
import { tableXml } from './tables.js';

/** A new page is a look of the paragraph or table that stands first on it. */
export interface BlockStart {
  masterPage?: string;
  pageNumber?: number;
  breakBefore?: 'page' | 'column';
}

const FIRST_PARAGRAPH = /<text:[ph] [^>]*>/;

export class OdtStory implements StoryWriter {
  readonly #file: OdtFile;
  readonly #pages: MasterPages;
  readonly #isBody: boolean;
  readonly #isCell: boolean;
  /** Of the part of a section that is being written. */
  readonly #pieces: Piece[] = [];
  readonly #lists: ListNesting;
  #xml = '';
  /** What the part's first block must say, which is known when the part ends. */
  #opening: BlockStart | undefined;
  #break: BlockStart['breakBefore'];
  /** An empty paragraph that Word would need. It is written only where it keeps two paragraphs apart. */
  #spacer: WordParagraph | undefined;
  /** They must lie within a paragraph. */
  #bookmarks = '';
  #isInContents = false;
  #followsColumns = false;

  constructor(file: OdtFile, pages: MasterPages, scope: Scope) {
    this.#file = file;
    this.#pages = pages;
    this.#isBody = scope.cellDepth === 0;
    this.#isCell = scope.tableDepth > 0;
    this.#lists = new ListNesting(file, this.#pieces);
  }

  paragraph(paragraph: WordParagraph): void {
    const { style, content, ends, section } = paragraph;
    if (style.name !== 'Spacer' || content) {
      if (this.#spacer)
        this.#write({ ...this.#spacer, numbering: paragraph.numbering?.marker ? undefined : paragraph.numbering });
      this.#write(paragraph);
    } else if (ends && (this.#break || this.#pieces.length === 0)) this.#write(paragraph);
    else this.#spacer = ends ? undefined : paragraph;
    this.#break = ends ?? this.#break;
    if (section) this.#endPart(section);
  }

  table(frame: TableFrame, rows: string): void {
    this.#endContents();
    this.#lists.close();
    // LibreOffice moves a table to the next page if it follows columns at once.
    if (this.#followsColumns && this.#spacer) this.#write(this.#spacer);
    const marked = this.#bookmarks ? rows.replace(FIRST_PARAGRAPH, (tag) => tag + this.#bookmarks) : rows;
    const spaceBefore = this.#spacer ? readSpacing(this.#spacer, 'spaceBefore') + 1 : 0;
    const name = nextName(this.#file, 'Table');
    this.#addBlock((start) => tableXml({ name, frame, spaceBefore, start }, marked, this.#file));
  }

  between(bookmarks: string): void {
    this.#bookmarks += bookmarks;
  }

  finish(last?: SectionPart): string {
    // After a last table, LibreOffice would add a paragraph of the usual height.
    if (this.#spacer && !this.#isCell) this.#write(this.#spacer);
    this.#endPart(last);
    return this.#xml;
  }

  #write(paragraph: WordParagraph): void {
    const { contents, numbering } = paragraph;
    if (contents && !this.#isInContents && listsHeadings(contents)) this.#startContents(contents);
    const isListed = this.#lists.enter(numbering);
    const content = this.#bookmarks + paragraph.content;
    if (contents?.isTitle) this.#pieces.push(`<text:index-title text:name="${nextName(this.#file, 'ContentsTitle')}">`);
    this.#addBlock((start) => paragraphXml(paragraph, content, isListed, start, this.#file));
    if (contents?.isTitle) this.#pieces.push('</text:index-title>');
    if (contents?.isLast) this.#endContents();
  }

  #addBlock(spell: (start: BlockStart) => string): void {
    const start: BlockStart = { breakBefore: this.#break };
    if (this.#isBody && !this.#opening) {
      this.#opening = start;
      this.#pieces.push(() => spell(start));
    } else this.#pieces.push(spell(start));
    this.#break = undefined;
    this.#followsColumns = false;
    this.#spacer = undefined;
    this.#bookmarks = '';
  }

  #startContents(place: ContentsPlace): void {
    this.#lists.close();
    this.#pieces.push(contentsStartXml(place, this.#file));
    this.#isInContents = true;
  }

  #endContents(): void {
    if (!this.#isInContents) return;
    this.#lists.close();
    this.#pieces.push('</text:index-body></text:table-of-content>');
    this.#isInContents = false;
  }

  #endPart(part: SectionPart | undefined): void {
    if (this.#pieces.length === 0 || this.#bookmarks) {
      const style = this.#file.styles.paragraph('Spacer');
      this.#write(this.#spacer ?? { style, left: 0, right: 0, content: '' });
    }
    this.#endContents();
    this.#lists.close();
    if (part && this.#opening) Object.assign(this.#opening, this.#pages.start(part));
    let xml = '';
    for (const piece of this.#pieces) xml += typeof piece === 'string' ? piece : piece();
    this.#xml += part ? this.#pages.inColumns(part, xml) : xml;
    this.#followsColumns = part !== undefined && part.page.columns > 1;
    this.#pieces.length = 0;
    this.#opening = undefined;
    this.#spacer = undefined;
  }
}

export function startAttributes({ masterPage, pageNumber, breakBefore }: BlockStart): Attributes | undefined {
  if (masterPage) return { 'style:page-number': pageNumber };
  return breakBefore && { 'fo:break-before': breakBefore };
}

function paragraphXml(
  paragraph: WordParagraph,
  content: string,
  isListed: boolean,
  start: BlockStart,
  file: OdtFile,
): string {
  const { family } = paragraph.style;
  const level = family.findLast(({ definition }) => definition.outlineLevel !== undefined)?.definition.outlineLevel;
  const name = level === undefined ? 'text:p' : 'text:h';
  const attributes = attributesXml({
    'text:style-name': chooseStyle(paragraph, isListed, start, file),
    'text:outline-level': level === undefined ? undefined : level + 1,
  });
  return flatText(`<${name}${attributes}>`, content, `</${name}>`);
}

/** The named style, or an automatic one that builds on it. */
function chooseStyle(paragraph: WordParagraph, isListed: boolean, start: BlockStart, file: OdtFile): string {
  const { style, direct, numbering, contextualSpacing, dropped, left, right } = paragraph;
  const whole = direct ? { ...style.look, ...compact(direct) } : style.look;
  const isMoved =
    findOwnIndents(isListed ? paragraph : { ...paragraph, numbering: undefined }) !== undefined ||
    (isListed ? hasFrame(whole) || whole.tabs !== undefined : direct !== undefined && hasFrame(direct));
  const starts = startAttributes(start);
  if (!direct && !isMoved && !starts && !dropped && contextualSpacing === undefined) return style.id;
  const first = paragraph.first ?? numbering?.first ?? style.look.indentFirst ?? 0;
  const extras = {
    edges: isMoved ? { left, right, first } : undefined,
    contextualSpacing,
    inheritsContextualSpacing: style.family.some(({ definition }) => definition.isTight),
    attributes: starts,
    content:
      dropped &&
      element('style:drop-cap', { 'style:lines': Math.max(1, dropped.lines), 'style:length': dropped.length || 1 }),
  };
  const look = direct ?? {};
  const properties =
    paragraphPropertiesXml(look, whole, left, extras, file) + file.properties.textXml(look, whole.size);
  if (!properties && !start.masterPage) return style.id;
  const links = { 'style:parent-style-name': style.id, 'style:master-page-name': start.masterPage };
  return file.automatic.style('paragraph', properties, links);
}
