import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Block } from '../../src/model/document.js';
import { type HeadingEntry, titleLength } from '../../src/model/headings.js';
import { textRun } from '../../src/model/nodes.js';
import { writeRuns } from './paragraphs.js';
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
    const blocks = document.sections.flatMap((section) => section.blocks);
    const titled = titleLength(blocks);
    this.#entries = entries.filter(({ heading }) => titled === 0 || heading !== blocks[0]);
    this.#depth = depth;
    this.#before = this.#entries.length > 0 ? blocks[titled] : undefined;
    for (const [index, { heading }] of this.#entries.entries()) bookmarks.mark(heading, bookmarkAt(index));
  }

  /** Writes the field if this block is the one that it stands before. */
  writeBefore(block: Block, scope: Scope, story: Story): void {
    if (block !== this.#before) return;
    this.#before = undefined;
    const { styles, bookmarks } = scope.job;
    const highest = this.#entries.reduce((level, { heading }) => Math.min(level, heading.level), this.#depth);
    story.between(OPENING);
    writeRuns([textRun('Contents')], 'TOC Heading', undefined, scope, story);
    for (const [index, { heading, text }] of this.#entries.entries()) {
      const name = bookmarks.bookmarkName(bookmarkAt(index));
      const entry = runXml('', textXml(text));
      const start = index === 0 ? fieldStartXml(`TOC \\o "${highest}-${this.#depth}" \\h \\z \\u`) : '';
      const end = index === this.#entries.length - 1 ? fieldEndXml() : '';
      const style = styles.paragraph(`toc ${heading.level}`);
      const content = `${start}<w:hyperlink w:anchor="${escapeXml(name)}">${entry}</w:hyperlink>${end}`;
      story.paragraph({ style, left: style.look.indentLeft ?? 0, right: 0, content });
    }
    story.leave(SPACE_AFTER);
    story.between('</w:sdtContent></w:sdt>');
  }
}

function bookmarkAt(index: number): string {
  return `_Toc${FIRST_BOOKMARK + index}`;
}
