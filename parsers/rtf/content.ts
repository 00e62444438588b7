// Gathers the content of one story into lines, and hands each on as a paragraph when its mark comes.
import type { Anchor, Block, Image, Run } from '../../src/model/document.js';
import type { BlockStyle, TabStop, TextStyle } from '../../src/model/looks.js';
import { appendText } from '../../src/model/nodes.js';
import { hasRightToLeftLetter } from '../../src/office/text/direction.js';
import { nextMarker } from '../../src/office/text/list-counting.js';
import type { Marker } from '../../src/office/text/list-nesting.js';
import { isEmpty } from '../../src/office/text/run-looks.js';
import { Fields } from '../../src/office/word/fields.js';
import { countDropLines } from '../../src/office/word/formats.js';
import { withLanguage } from '../../src/office/word/languages.js';
import { findAnchors, isBlank } from '../../src/office/word/paragraph-kinds.js';
import type { Line } from '../../src/office/word/paragraphs.js';
import { bulletText, symbolText } from '../../src/text/symbol-fonts.js';
import { RIGHT_TO_LEFT } from './character-format.js';
import { LooseMarkers } from './markers.js';
import type { Reading } from './reading.js';
import type { ParagraphSetting, RunSetting, StatedCharacters, StatedParagraph } from './settings.js';
import { BlockBuilder } from './tables.js';

/** Controls, separators, the stand-in for an object, and halves of a character. */
const UNUSUAL = /[^\t -\u2027\u202a-\ud7ff\ue000-\ufffb]/;
const LINE_END = /\r\n|[\n\v\r\u2028\u2029]/;
const UNSEEN = /[^\t -\ufffb\ufffd]/g;
const FIRST_HALF_AT_END = /[\ud800-\udbff]$/;

export class Content {
  characters: StatedCharacters;
  paragraph: StatedParagraph;
  line: Line = startLine();
  readonly fields: Fields = new Fields();
  readonly blocks: BlockBuilder;
  /** Gives the marker that the writer has put before the paragraph for older readers. */
  readLabel: (() => string) | undefined;
  /** Tabs in the line that align on the margins instead of on a stop. */
  marginTabs: TabStop[] = [];
  /** The text that was last added, if nothing else has come since. */
  lastText = '';
  /** How many texts and objects have been met, shown or not. */
  count = 0;
  readonly #reading: Reading;
  readonly #markers = new LooseMarkers();
  /** The format under which the line got its last text, and that which took its place when its group closed. */
  #written: { inner: StatedParagraph; outer?: StatedParagraph } | undefined;
  /** Those from between two rows, which go into the next paragraph. */
  readonly #anchors: Anchor[] = [];
  /** The first half of a character whose second is in the next group. */
  #half = '';

  constructor(reading: Reading) {
    this.#reading = reading;
    this.characters = reading.plainCharacters;
    this.paragraph = reading.plainParagraph;
    this.blocks = new BlockBuilder(reading);
  }

  get run(): RunSetting {
    return this.#reading.settings.run(this.characters, this.#resolve(this.paragraph), this.fields.link !== undefined);
  }

  /** The style of a run at this place, which is the run's to change. */
  get style(): TextStyle | undefined {
    const { style } = this.run;
    return style && { ...style };
  }

  get isShown(): boolean {
    return !this.fields.hides && !this.run.isOmitted;
  }

  get hasContent(): boolean {
    const { runs, interruptions, asides } = this.line;
    return interruptions.length + asides.length > 0 || !isBlank(runs);
  }

  resetFormats(): void {
    this.characters = this.#reading.plainCharacters;
    this.paragraph = this.#reading.plainParagraph;
  }

  /** Goes back to the formats from before a group. */
  restore(characters: StatedCharacters, paragraph: StatedParagraph): void {
    if (this.#written?.inner === this.paragraph || this.#written?.outer === this.paragraph)
      this.#written.outer = paragraph;
    this.characters = characters;
    this.paragraph = paragraph;
  }

  /** `isEncoded` says that the text has one character for each byte. */
  addText(written: string, isEncoded = false): void {
    const { run, fields } = this;
    const decoded = isEncoded ? this.#reading.fonts.decodeIn(run.typeface, written) : written;
    this.count++;
    if (fields.hides) fields.takes(decoded, undefined);
    else if (run.isOmitted) fields.noteResult();
    else if (!run.format.complex && hasRightToLeftLetter(decoded)) this.#addRightToLeft(decoded);
    else {
      const text = run.typeface.isSymbol ? symbolText(decoded, run.typeface.name) : decoded;
      if (UNUSUAL.test(text)) this.#addUnusual(text);
      else this.#addShown(text, run);
    }
  }

  /** For a character that a control word names, and that no font changes. */
  addCharacter(character: string): void {
    this.count++;
    if (this.run.isOmitted) this.fields.noteResult();
    else this.addStyledText(character, this.style);
  }

  /** For text that the file does not spell out. */
  addStyledText(text: string, style: TextStyle | undefined): void {
    const { fields, line } = this;
    if (fields.takes(text, style)) return;
    if (fields.contents !== undefined) this.#reading.liveFields.addEntry(line.runs, fields.contents);
    if (fields.link) this.#reading.bookmarks.addLink(fields.link);
    appendText(line.runs, text, style, fields.link);
    this.#noteWriting(text);
  }

  addRun(run: Run): void {
    if (!this.#admits()) return;
    const { link } = this.fields;
    if (run.type === 'image' && link) run.link = link;
    if (run.type === 'image') this.#reading.bookmarks.addLink(run.link);
    this.line.runs.push(run);
  }

  addDrawing(items: (Image | Block)[]): void {
    for (const item of items) {
      if (item.type === 'image') this.addRun(item);
      else if (this.#admits()) this.line.asides.push(item);
    }
  }

  /** For a page break or a displayed equation. */
  interrupt(block: Block): void {
    if (!this.#admits()) return;
    const { line } = this;
    line.interruptions.push({ runs: line.runs, block, asideCount: line.asides.length });
    line.runs = [];
  }

  /** A paragraph whose mark is deleted or hidden runs on into the next, and so does a drop capital. */
  endParagraph(): void {
    const setting = this.#findSetting();
    if (this.fields.hides) this.fields.addInstruction(' ');
    else if (this.run.isOmitted || countDropLines(setting.format)) this.readLabel = undefined;
    else this.#handOn(setting, setting.tableDepth || Number(this.blocks.isInRow));
  }

  endCell(isNested: boolean): void {
    const setting = this.#findSetting();
    this.#handOn(setting, isNested ? Math.max(2, setting.tableDepth) : 1);
    this.blocks.endCell();
  }

  endRow(isNested: boolean): void {
    if (this.hasContent) this.endCell(isNested);
    else for (const anchor of findAnchors(this.line.runs.splice(0))) this.#anchors.push(anchor);
    this.blocks.endRow(isNested ? Math.max(2, this.blocks.depth) : 1);
  }

  /** The blocks since the last call. The last paragraph needs no mark. */
  take(): Block[] {
    if (this.hasContent || this.#anchors.length > 0 || this.line.runs.some((run) => run.type === 'anchor')) {
      const setting = this.#findSetting();
      this.#handOn(setting, setting.tableDepth);
    }
    this.line = startLine();
    return this.blocks.take();
  }

  #resolve(paragraph: StatedParagraph): ParagraphSetting {
    const { inTable, tableDepth = 1 } = paragraph.format;
    return this.#reading.settings.paragraph(paragraph, inTable && tableDepth <= 1 ? this.blocks.background : '');
  }

  /** Generators close a paragraph's group before its mark. */
  #findSetting(): ParagraphSetting {
    return this.#resolve(this.#written?.outer === this.paragraph ? this.#written.inner : this.paragraph);
  }

  #admits(): boolean {
    this.count++;
    this.fields.noteResult();
    if (this.isShown) this.#noteWriting('');
    return this.isShown;
  }

  #noteWriting(text: string): void {
    this.lastText = text;
    if (this.#written?.inner !== this.paragraph) this.#written = { inner: this.paragraph };
  }

  #addShown(text: string, { style, format, isProportional }: RunSetting): void {
    const { context, document } = this.#reading;
    const { line } = this;
    const own = style && { ...style };
    line.hasProportional ||= isProportional && text.trim() !== '';
    this.addStyledText(
      text,
      context.looks ? withLanguage(own, text, format, line.runs.at(-1), document.metadata.language) : own,
    );
  }

  /** LibreOffice leaves it to the letters to say that they are such. */
  #addRightToLeft(text: string): void {
    const { characters } = this;
    this.characters = characters.with(RIGHT_TO_LEFT, 1);
    this.addText(text);
    this.characters = characters;
  }

  #addUnusual(text: string): void {
    const joined = this.#half + text;
    this.#half = FIRST_HALF_AT_END.test(joined) ? joined.slice(-1) : '';
    const whole = joined.slice(0, joined.length - this.#half.length).replace(/\p{Cs}/gu, '\ufffd');
    for (const [index, part] of whole.split(LINE_END).entries()) {
      if (index > 0) this.addRun({ type: 'lineBreak' });
      this.#addShown(part.replace(UNSEEN, ''), this.run);
    }
  }

  #handOn(resolved: ParagraphSetting, depth: number): void {
    const { line, fields } = this;
    const { style, role, format, runStyles, level } = resolved;
    const mark = this.#reading.settings.run(this.characters, resolved, false);
    const counted = this.#findMarker(resolved);
    const marker = counted && role?.kind !== 'heading' ? this.#markers.nest(counted) : counted;
    for (const anchor of this.#anchors.splice(0)) line.runs.push(anchor);
    const looks: BlockStyle = {};
    if ((role?.kind === 'heading' || role?.kind === 'title') && takeBold(line.runs)) looks.bold = true;
    if (this.marginTabs.length > 0) looks.tabs = this.marginTabs.splice(0);
    if (!isEmpty(looks)) line.addLooks = (own) => Object.assign(own, looks);
    const setting = { style, role, format, runStyles, level, readMark: () => mark.format };
    this.blocks.add(
      { line, setting, marker, sequence: fields.sequence, hasContent: this.hasContent, isRemoved: mark.isOmitted },
      depth,
    );
    fields.sequence = undefined;
    this.line = startLine();
    this.lastText = '';
    this.readLabel = undefined;
    this.#written = undefined;
  }

  #findMarker({ list, level, oldNumbering, format, role }: ParagraphSetting): Marker | undefined {
    // LibreOffice writes the letters of a pattern that are not Western as question marks, and those of a label whole.
    const label = level && !level.pattern.includes('?') ? '' : (this.readLabel?.() ?? '');
    const counted = list && nextMarker(list, format.depth ?? 0, format);
    if (counted) return label ? { ...counted, label: bulletText(label, undefined) } : counted;
    if (oldNumbering) return this.#markers.ofOldNumbering(oldNumbering, label, format);
    if (label) return this.#markers.ofLabel(label, format);
    const further = role?.kind === 'code' || role?.kind === 'quote' ? this.#markers.ofFramed(format) : undefined;
    if (further) return further;
    const mayBeTyped = (format.indentFirst ?? 0) < 0 && !role && this.fields.contents === undefined;
    const typed = mayBeTyped ? this.#markers.takeTyped(this.line.runs, format) : undefined;
    if (!typed && !format.indentLeft && this.hasContent) this.#markers.reset();
    return typed;
  }
}

function startLine(): Line {
  return { runs: [], interruptions: [], asides: [], hasProportional: false };
}

/** Programs without styles make a heading bold by hand, which is its look and no emphasis. */
function takeBold(runs: Run[]): boolean {
  const texts = runs.filter((run) => run.type === 'text');
  if (texts.length === 0 || texts.some(({ text, style }) => !style?.bold && text.trim())) return false;
  for (const run of texts) {
    delete run.style?.bold;
    if (run.style && isEmpty(run.style)) delete run.style;
  }
  return true;
}
