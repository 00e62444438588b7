import type { Block, Document } from '../../src/model/document.js';
import type { HeadingEntry } from '../../src/support/headings.js';
import { escapeXml } from '../../src/support/xml/write.js';
import { fieldEndXml, fieldStartXml, runXml, textXml } from './runs.js';
import type { Job, Scope } from './scope.js';
import type { Story } from './story.js';

const FIRST_BOOKMARK = 100_000_001;
const SPACE_AFTER = 18;
const OPENING =
  '<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj></w:sdtPr><w:sdtContent>';

/** A contents field with its entries filled in. Only Word knows their pages, and adds them when it opens the file. */
export class Contents {
  readonly #entries: HeadingEntry[];
  readonly #depth: number;
  #before: Block | undefined;

  constructor(entries: HeadingEntry[], depth: number, { document, bookmarks }: Job) {
    this.#entries = entries;
    this.#depth = depth;
    this.#before = firstAfterTitle(document);
    for (const [index, { heading }] of entries.entries()) bookmarks.mark(heading, bookmarkOf(index));
  }

  /** Writes the field if this block is the one that it stands before. */
  writeBefore(block: Block, scope: Scope, story: Story): void {
    if (block !== this.#before) return;
    this.#before = undefined;
    const { styles, bookmarks } = scope.job;
    story.between(OPENING);
    for (const [index, { heading, text }] of this.#entries.entries()) {
      const name = bookmarks.nameOf(bookmarkOf(index));
      const entry = runXml('', textXml(text));
      const start = index === 0 ? fieldStartXml(`TOC \\o "1-${this.#depth}" \\h \\z \\u`) : '';
      const end = index === this.#entries.length - 1 ? fieldEndXml() : '';
      const style = styles.paragraph(`toc ${heading.level}`);
      const content = `${start}<w:hyperlink w:anchor="${escapeXml(name)}">${entry}</w:hyperlink>${end}`;
      story.paragraph({ style, left: style.look.indentLeft ?? 0, right: 0, content });
    }
    story.leave(SPACE_AFTER);
    story.between('</w:sdtContent></w:sdt>');
  }
}

function bookmarkOf(index: number): string {
  return `_Toc${FIRST_BOOKMARK + index}`;
}

function firstAfterTitle(document: Document): Block | undefined {
  const blocks = document.sections.flatMap((section) => section.blocks);
  return blocks.find((block) => !('role' in block && (block.role === 'title' || block.role === 'subtitle')));
}
