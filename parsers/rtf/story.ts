// Goes through a stretch of running text: the body, a note, a header or a text box.
import { enforceLimit } from '../../src/contract/limits.js';
import type { Block } from '../../src/model/document.js';
import type { Watermark } from '../../src/model/looks.js';
import { Content } from './content.js';
import { passOver } from './coverage.js';
import type { OpenField } from './fields.js';
import { type Group, readGroup } from './groups.js';
import type { Reading } from './reading.js';
import type { Scanner } from './scanner.js';
import type { Sections } from './sections.js';
import type { StatedCharacters, StatedParagraph } from './settings.js';
import type { Vocabulary } from './vocabulary.js';

/** What a control word does. */
export type Action = (story: Story, value: number) => void;

export type Actions = Vocabulary<Action>;

export class Story {
  readonly reading: Reading;
  readonly scanner: Scanner;
  readonly content: Content;
  /** The depth of its own group. */
  readonly floor: number;
  /** The story of the main text, which is this one or holds it. */
  body: Story = this;
  /** Only the body has them. */
  readonly sections: Sections | undefined;
  /** What the words that describe a border refer to. */
  bordered: 'paragraph' | 'row' | 'page' | 'other' = 'paragraph';
  field: OpenField | undefined;
  /** `Content.count` at the last automatic mark of a note. */
  noteMarkAt: number | undefined;
  definesInnerRow = false;
  isEndnote = false;
  /** The next text only keeps the place of an object. */
  skipsText = false;
  /** No text or paragraph has come yet, so words can still be settings of the document. */
  isInHeader: boolean;
  /** A `\pard` has come. */
  resetsFormats = false;
  watermark: Watermark | undefined;
  readonly #actions: Actions;
  /** The formats from before each open group. */
  readonly #characters: StatedCharacters[] = [];
  readonly #paragraphs: StatedParagraph[] = [];
  readonly #endings: { depth: number; work: () => void }[] = [];
  #endsInGroup = false;

  /** It reaches to the end of the scanner's present group. */
  constructor(reading: Reading, scanner: Scanner, actions: Actions, sections?: Sections) {
    this.reading = reading;
    this.scanner = scanner;
    this.content = new Content(reading);
    this.sections = sections;
    this.isInHeader = sections !== undefined;
    this.#actions = actions;
    this.floor = scanner.depth;
  }

  /** Whether the file ends within a field, a row, or a group that is not part of the text. */
  get isInterrupted(): boolean {
    return this.#endings.length > 0 || this.content.blocks.isInRow || this.#endsInGroup;
  }

  /** Reads at most this many tokens, and says whether there are more. */
  read(most: number): boolean {
    const { scanner, content } = this;
    for (let count = 0; count < most; count++) {
      const token = scanner.next(this.floor);
      if (token === 'word') this.#act();
      else if (token === 'text') this.#addText();
      else if (token === 'close') this.#close();
      else if (token === 'break') content.endParagraph();
      else if (token === 'end') return false;
      else if (token === 'open') {
        this.#characters.push(content.characters);
        this.#paragraphs.push(content.paragraph);
      }
    }
    return true;
  }

  /** Ends what is still open, and gives the blocks. */
  finish(): Block[] {
    while (this.#endings.length > 0) this.#endings.pop()?.work();
    return this.content.take();
  }

  /** Reads the rest of a scanner's present group as a story of its own. */
  readInner(scanner: Scanner = this.scanner): { story: Story; blocks: Block[] } {
    const { reading } = this;
    enforceLimit(reading.context.limits, 'nestingDepth', ++reading.depth);
    const story = new Story(reading, scanner, this.#actions);
    story.body = this.body;
    story.read(Number.POSITIVE_INFINITY);
    const blocks = story.finish();
    reading.depth--;
    return { story, blocks };
  }

  /** Reads the rest of the present group as data. */
  readGroup(): Group {
    return readGroup(this.scanner, this.reading.context.limits);
  }

  /** The work is done when the present group closes, while its formats still hold. */
  atGroupEnd(work: () => void): void {
    this.#endings.push({ depth: this.scanner.depth, work });
  }

  /** The formats of the present group go on after it. */
  keepFormats(): void {
    if (this.#characters.length === 0) return;
    this.#characters[this.#characters.length - 1] = this.content.characters;
    this.#paragraphs[this.#paragraphs.length - 1] = this.content.paragraph;
  }

  #act(): void {
    const { scanner } = this;
    (this.#actions.find(scanner) ?? passOver)(this, scanner.value);
    if (scanner.isAtEnd) this.#endsInGroup = true;
  }

  #addText(): void {
    const { text, isEncoded } = this.scanner;
    // Files that are written by hand have spaces between the tables of their header. After a tab stop, text has begun.
    if (this.isInHeader && text.trim() === '' && !this.content.paragraph.format.tabs) return;
    this.isInHeader = false;
    if (this.skipsText) this.skipsText = false;
    else this.content.addText(text, isEncoded);
  }

  #close(): void {
    const { content } = this;
    const endings = this.#endings;
    while (endings.length > 0 && endings[endings.length - 1].depth > this.scanner.depth) endings.pop()?.work();
    content.restore(this.#characters.pop() ?? content.characters, this.#paragraphs.pop() ?? content.paragraph);
  }
}
