import type { BlockStyle } from '../../model/looks.js';
import type { ContentsPlace } from './contents.js';
import { sideInset } from './looks.js';
import type { SectionPart, StoryWriter, TableFrame } from './markup.js';
import type { NumberingReference } from './numbering.js';
import type { Job, Scope } from './scope.js';
import type { ParagraphStyle } from './styles.js';

/** A paragraph that its neighbours may still adjust. */
export interface WordParagraph {
  style: ParagraphStyle;
  /** What it says beyond its style. */
  direct?: BlockStyle;
  /** Where its text starts and ends, and where its first line starts from there. */
  left: number;
  right: number;
  first?: number;
  numbering?: NumberingReference;
  contextualSpacing?: boolean;
  /** It is a drop capital, beside this many lines of the next. */
  dropLines?: number;
  /** Its own first letters are a drop capital. */
  dropped?: { lines: number; length: number };
  /** It is there only to end the page or column. */
  ends?: 'page' | 'column';
  contents?: ContentsPlace;
  content: string;
  /** The part that it ends. */
  section?: SectionPart;
}

/** A run of paragraphs and tables: the body, a cell, a note, a header. */
export class Story {
  readonly #job: Job;
  readonly #writer: StoryWriter;
  #last: WordParagraph | undefined;
  #endsInTable = false;
  /** Space that the next paragraph must leave above itself. */
  #gap = 0;
  #closingUp = false;
  /** What stands between the last paragraph and the next block. */
  #between = '';
  /** The number or bullet that the next paragraph takes. */
  marker: NumberingReference | undefined;
  /** Runs that the next paragraph starts with. */
  lead = '';
  /** While above 0, paragraphs stay on the page of the next. */
  keeping = 0;

  constructor(scope: Scope) {
    this.#job = scope.job;
    this.#writer = scope.job.markup.openStory(scope);
  }

  get isEmpty(): boolean {
    return !this.#last && !this.#endsInTable;
  }

  get isAtSectionStart(): boolean {
    return this.isEmpty || this.#last?.section !== undefined;
  }

  /** The paragraph just written, unless a table has followed it. */
  get last(): WordParagraph | undefined {
    return this.#last;
  }

  paragraph(paragraph: WordParagraph): void {
    this.#flush();
    if (this.#gap > readSpacing(paragraph, 'spaceBefore')) adjust(paragraph, { spaceBefore: this.#gap });
    if (this.#closingUp && paragraph.style.look.spaceBefore) paragraph.direct = { spaceBefore: 0, ...paragraph.direct };
    if (this.keeping > 0) adjust(paragraph, { keepWithNext: true });
    if (this.lead) paragraph.content = this.lead + paragraph.content;
    this.#last = paragraph;
    this.#endsInTable = false;
    this.#gap = 0;
    this.#closingUp = false;
    this.lead = '';
  }

  /** Word joins tables that touch, and a table has no spacing of its own. */
  table(frame: TableFrame, rows: string, spaceBefore: number, spaceAfter: number): void {
    const gap = Math.max(this.#gap, spaceBefore);
    if (this.#endsInTable || this.lead || (!this.#last && gap > 0) || this.#last?.section) this.spacer(gap);
    else this.leave(gap);
    this.#flush();
    this.#writer.table(frame, rows);
    this.#endsInTable = true;
    this.#gap = spaceAfter;
  }

  /** An empty paragraph of next to no height, where Word needs one. */
  spacer(height: number = this.#gap): void {
    this.#gap = Math.max(0, height - 1);
    this.paragraph({ style: this.#job.styles.paragraph('Spacer'), left: 0, right: 0, content: '' });
  }

  /** Makes sure of this much space before the next block. */
  leave(space: number | undefined): void {
    const last = this.#last;
    if (!space) return;
    if (!last || last.section) this.#gap = Math.max(this.#gap, space);
    else if (space > readSpacing(last, 'spaceAfter')) adjust(last, { spaceAfter: space });
  }

  /** Leaves no space between the last paragraph and the next. */
  closeUp(): void {
    if (this.#last && readSpacing(this.#last, 'spaceAfter') > 0) adjust(this.#last, { spaceAfter: 0 });
    this.#closingUp = true;
  }

  between(markup: string): void {
    this.#between += markup;
  }

  endSection(part: SectionPart): void {
    if (!this.#last || this.#last.section || this.lead || this.#between) this.spacer();
    (this.#last as WordParagraph).section = part;
  }

  /** Word refuses a story that does not end in a paragraph. */
  finish(emptyStyle: ParagraphStyle, last?: SectionPart): string {
    if (this.#endsInTable || this.#last?.section) this.spacer(0);
    if (!this.#last) this.paragraph({ style: emptyStyle, left: 0, right: 0, content: '' });
    if (this.lead) this.spacer(0);
    this.#flush();
    return this.#writer.finish(last);
  }

  #flush(): void {
    if (this.#last) this.#writer.paragraph(this.#last);
    if (this.#between) this.#writer.between(this.#between);
    this.#last = undefined;
    this.#between = '';
  }
}

export function adjust(paragraph: WordParagraph, changes: BlockStyle): void {
  paragraph.direct = { ...paragraph.direct, ...changes };
}

export function readSpacing({ direct, style }: WordParagraph, key: 'spaceBefore' | 'spaceAfter'): number {
  return direct?.[key] ?? style.look[key] ?? 0;
}

export interface Indents {
  left: number;
  right: number | undefined;
  first: number | undefined;
}

/** Nothing, where the style or the list already says the same. */
export function findOwnIndents({ style, numbering, left, right, first }: WordParagraph): Indents | undefined {
  const usualFirst = numbering?.first ?? style.look.indentFirst ?? 0;
  const keepsLeft = isNear(left, numbering?.left ?? sideInset(style.look, 'left'));
  const keepsRight = isNear(right, sideInset(style.look, 'right'));
  const keepsFirst = isNear(first ?? usualFirst, usualFirst);
  if (keepsLeft && keepsRight && keepsFirst) return undefined;
  return {
    left,
    right: keepsRight ? undefined : right,
    first: keepsFirst && !numbering ? undefined : (first ?? usualFirst),
  };
}

function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) < 0.05;
}
