// The content of one paragraph.

import { child, childAt, childrenNamed, descendants, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Link, Note, Run } from '../../src/model/document.js';
import type { BlockStyle, TabStop, TextStyle } from '../../src/model/looks.js';
import { appendText } from '../../src/model/nodes.js';
import { texOfMath } from '../../src/office/maths/read.js';
import { chosenContent } from '../../src/office/package/read.js';
import { buildHyperlink } from '../../src/office/word/field-instructions.js';
import { reportFieldFaults } from '../../src/office/word/fields.js';
import { withLanguage } from '../../src/office/word/languages.js';
import type { Line as WordLine } from '../../src/office/word/paragraphs.js';
import type { RunStyles, RunTraits } from '../../src/office/word/run-styles.js';
import type { Story } from './body.js';
import { formValue, readCustomMark, readDatePart, readText } from './characters.js';
import { findPlace, reportUnknown, unwrap } from './coverage.js';
import { readDrawing } from './drawings.js';
import { buildTabStop } from './paragraph-format.js';
import { textWidth } from './placement.js';
import { readLanguages, readRunFormat } from './run-format.js';

const NOTE_KINDS = new Map<string, Note['kind']>([
  ['w:footnoteReference', 'footnote'],
  ['w:endnoteReference', 'endnote'],
  ['w:commentReference', 'comment'],
]);
const OVERRIDES = { ltr: '\u202d', rtl: '\u202e', end: '\u202c' };

export class Line implements WordLine {
  runs: Run[] = [];
  readonly interruptions: WordLine['interruptions'] = [];
  readonly asides: Block[] = [];
  hasProportional = false;
  /** Tabs that align on the margins instead of on a stop, by their alignment. */
  #marginTabs: Map<string, XmlElement> | undefined;
  readonly #story: Story;
  #styles: RunStyles | undefined;
  #link: Link | undefined;
  /** Those of the run that is being read. */
  #properties: XmlElement | undefined;

  constructor(story: Story) {
    this.#story = story;
  }

  read(paragraph: XmlElement, styles: RunStyles): void {
    this.#styles = styles;
    this.#readAll(paragraph.children);
  }

  addBookmark({ attributes }: XmlElement): void {
    const id = attributes['w:name'];
    if (id && id !== '_GoBack') this.runs.push({ type: 'anchor', id });
  }

  addLooks(own: BlockStyle): void {
    if (!this.#marginTabs) return;
    const tabs = [...this.#marginTabs.values()];
    own.tabs = [];
    this.#story.reading.awaitingPage.push((page) => {
      own.tabs = tabs.map((tab) => marginStop(tab, textWidth(page)));
    });
  }

  #readTraits(properties: XmlElement | undefined, isLink: boolean): RunTraits | undefined {
    return this.#styles?.traits(properties && readRunFormat(properties, this.#story.reading), isLink);
  }

  #readAll(elements: XmlElement[]): void {
    for (let index = 0; index < elements.length; index++) {
      const element = elements[index];
      if (element.name === 'w:r') {
        const next = elements[index + 1];
        // The sign that stands for a note can be in the next run.
        const isJoined = next?.name === 'w:r' && hasCustomMark(element.children.at(-1));
        this.#readRun(isJoined ? { ...element, children: [...element.children, ...next.children] } : element);
        if (isJoined) index++;
      } else if (element.name !== 'w:pPr') this.#readOther(element);
    }
  }

  #readOther(element: XmlElement): void {
    const { omitted } = this.#story.reading;
    switch (element.name) {
      case 'w:hyperlink':
        this.#readHyperlink(element);
        break;
      case 'w:fldSimple':
        this.#readSimpleField(element);
        break;
      case 'w:bookmarkStart':
        this.addBookmark(element);
        break;
      case 'w:sdt':
        this.#readControl(element);
        break;
      case 'm:oMath': {
        const tex = texOfMath(element, omitted);
        if (tex) this.#add({ type: 'math', tex });
        break;
      }
      case 'm:oMathPara':
        for (const tex of descendants(element, 'm:oMath').map((math) => texOfMath(math, omitted))) {
          if (tex) this.#interrupt({ type: 'mathBlock', tex });
        }
        break;
      case 'mc:AlternateContent':
        this.#readAll(chosenContent(element));
        break;
      case 'w:ins':
      case 'w:del':
      case 'w:moveTo':
      case 'w:moveFrom':
        this.#story.reading.reportTrackedChange();
        if (!omitted.includes(element.name)) this.#readAll(element.children);
        break;
      case 'w:bdo':
        this.#addText(OVERRIDES[element.attributes['w:val'] === 'rtl' ? 'rtl' : 'ltr'], undefined);
        this.#readAll(element.children);
        this.#addText(OVERRIDES.end, undefined);
        break;
      case 'w:p':
        // Template engines put paragraphs into paragraphs.
        this.#readAll(element.children);
        break;
      default:
        this.#readAll(unwrap(element, this.#story));
    }
  }

  #readHyperlink({ attributes, children }: XmlElement): void {
    const { reading, part } = this.#story;
    const id = attributes['r:id'];
    const address = id === undefined ? undefined : reading.office.relationships(part).get(id)?.target;
    const outer = this.#link;
    this.#link = buildHyperlink(address, attributes['w:anchor'], attributes['w:tooltip']) ?? outer;
    this.#readAll(children);
    this.#link = outer;
  }

  #readSimpleField(field: XmlElement): void {
    const { fields } = this.#story;
    fields.begin();
    fields.addInstruction(field.attributes['w:instr'] ?? '');
    fields.separate();
    this.#readAll(field.children);
    this.#endField(this.#readTraits(childAt(field, 'w:r', 'w:rPr'), false)?.style);
  }

  /** A check box's content is a sign in some symbol font, so its state is read instead. */
  #readControl(control: XmlElement): void {
    const box = childAt(control, 'w:sdtPr', 'w14:checkbox');
    const style = box && this.#readTraits(childAt(control, 'w:sdtContent', 'w:r', 'w:rPr'), false)?.style;
    if (box)
      this.#addText(
        isTrue(child(box, 'w14:checked')?.attributes['w14:val']) ? '☒' : '☐',
        style?.size ? { size: style.size } : undefined,
      );
    else this.#readAll(this.#story.reading.controls.content(control));
  }

  #readRun(run: XmlElement): void {
    const isLink = (this.#link ?? this.#story.fields.link) !== undefined;
    this.#properties = child(run, 'w:rPr');
    const traits = this.#readTraits(this.#properties, isLink);
    if (traits) this.#readRunContent(run.children, traits);
  }

  #readRunContent(elements: XmlElement[], traits: RunTraits): void {
    for (const element of elements) {
      const { name } = element;
      if (name === 'w:rPr') continue;
      if (name === 'w:fldChar') this.#readFieldMark(element, traits);
      else if (name === 'w:instrText' || name === 'w:delInstrText') this.#story.fields.addInstruction(element.text);
      else if (traits.hidden) this.#story.fields.noteResult();
      else if (name !== 'w:t' && hasCustomMark(element)) {
        this.#addNote(element, traits, readCustomMark(elements.slice(elements.indexOf(element)), traits.font));
        return;
      } else this.#readShown(element, traits);
    }
  }

  #readShown(element: XmlElement, traits: RunTraits): void {
    const text = readText(element, traits.font);
    if (text !== undefined) {
      if (element.name === 'w:ptab') this.#addMarginTab(element);
      this.#notePitch(text, traits);
      this.#addText(text, this.#addLanguage(text, traits.style));
    } else if (!this.#story.fields.hides) {
      this.#story.fields.noteResult();
      this.#readObject(element, traits);
    }
  }

  #addLanguage(text: string, style: TextStyle | undefined): TextStyle | undefined {
    const { context, metadata } = this.#story.reading;
    return context.looks
      ? withLanguage(style, text, readLanguages(this.#properties), this.runs.at(-1), metadata.language)
      : style;
  }

  #addMarginTab(tab: XmlElement): void {
    const alignment = tab.attributes['w:alignment'];
    this.#marginTabs ??= new Map();
    if (alignment === 'center' || alignment === 'right') this.#marginTabs.set(alignment, tab);
  }

  #notePitch(text: string, { isProportional }: RunTraits): void {
    this.hasProportional ||= isProportional && text.trim() !== '';
  }

  #readObject(element: XmlElement, traits: RunTraits): void {
    switch (element.name) {
      case 'w:br':
      case 'w:cr':
        this.#readBreak(element.attributes['w:type']);
        break;
      case 'w:footnoteReference':
      case 'w:endnoteReference':
      case 'w:commentReference':
        this.#addNote(element, traits, '');
        break;
      case 'w:footnoteRef':
      case 'w:endnoteRef':
        this.#story.reading.notes.addOwnMark(traits.style);
        break;
      case 'w:pgNum':
        this.#add({ type: 'field', field: 'page', ...(traits.style && { style: traits.style }) });
        break;
      case 'w:lastRenderedPageBreak':
        this.#story.reading.pages.addMark();
        break;
      case 'w:drawing':
      case 'w:pict':
      case 'w:object':
        this.#addDrawing(element);
        break;
      case 'w:ruby':
        this.#readRuby(element, traits);
        break;
      case 'w:contentPart':
        this.#story.reading.graphics.skip('Handwriting', this.#story);
        break;
      case 'mc:AlternateContent':
        this.#readRunContent(chosenContent(element), traits);
        break;
      case 'w:r':
      case 'm:oMath':
      case 'm:oMathPara':
        this.#readAll([element]);
        break;
      default: {
        const date = readDatePart(element.name, this.#story.reading);
        if (date) this.#addText(date, traits.style);
        else reportUnknown(element.name, this.#story);
      }
    }
  }

  #readBreak(type: string | undefined): void {
    if (type === 'page') this.#story.reading.pages.addBreak();
    if (type === 'page') this.#interrupt({ type: 'pageBreak' });
    else if (type === 'column') this.#interrupt({ type: 'pageBreak', column: true });
    else this.runs.push({ type: 'lineBreak' });
  }

  /** A reading aid above the text follows it in brackets. */
  #readRuby(ruby: XmlElement, { style }: RunTraits): void {
    this.#readAll(childrenNamed(ruby, 'w:rubyBase'));
    const aid = descendants(child(ruby, 'w:rt'), 'w:t').map(({ text }) => text);
    if (aid.length > 0) this.#addText(`(${aid.join('')})`, style);
  }

  #readFieldMark(mark: XmlElement, traits: RunTraits): void {
    const type = mark.attributes['w:fldCharType'];
    if (type === 'begin') this.#story.fields.begin(formValue(child(mark, 'w:ffData')));
    else if (type === 'separate') this.#story.fields.separate();
    else if (traits.hidden) this.#story.fields.end(undefined);
    else this.#endField(traits.style);
  }

  #endField(style: TextStyle | undefined): void {
    const { fields, reading } = this.#story;
    fields.separate();
    // A table of contents that was never filled in is one empty paragraph.
    if (fields.isEmptyContents && this.runs.length === 0) reading.liveFields.addEntry(this.runs, fields.contents ?? '');
    const end = fields.end(style);
    reportFieldFaults(end, reading.context, findPlace(this.#story));
    for (const run of end.runs) {
      if (run.type !== 'text') this.#add(run);
      else if (!run.computed) this.#addText(run.text, run.style);
      else if (!fields.hides) {
        if (this.#link) run.link = this.#link;
        reading.liveFields.addText(run);
        this.runs.push(run);
      }
    }
  }

  #addNote({ name, attributes }: XmlElement, { style }: RunTraits, mark: string): void {
    const kind = NOTE_KINDS.get(name);
    if (!kind || this.#story.fields.hides) return;
    const reference = this.#story.reading.notes.reference(kind, attributes['w:id'], style, mark.trim());
    if (reference) this.runs.push(reference);
  }

  #addDrawing(element: XmlElement): void {
    for (const item of readDrawing(element, this.#story)) {
      if (item.type !== 'image') {
        this.asides.push(item);
        continue;
      }
      const link = item.link ?? this.#link ?? this.#story.fields.link;
      if (link) item.link = link;
      this.#story.reading.bookmarks.addLink(link);
      this.runs.push(item);
    }
  }

  #addText(text: string, style: TextStyle | undefined): void {
    const { fields, reading } = this.#story;
    if (fields.takes(text, style)) return;
    reading.pages.isAtTop = false;
    if (fields.contents !== undefined) reading.liveFields.addEntry(this.runs, fields.contents);
    const link = this.#link ?? fields.link;
    if (link) reading.bookmarks.addLink(link);
    appendText(this.runs, text, style, link);
  }

  #add(run: Run): void {
    if (!this.#story.fields.hides) this.runs.push(run);
  }

  #interrupt(block: Block): void {
    this.interruptions.push({ runs: this.runs, block, asideCount: this.asides.length });
    this.runs = [];
  }
}

function hasCustomMark(element: XmlElement | undefined): boolean {
  return isTrue(element?.attributes['w:customMarkFollows']);
}

function marginStop({ attributes }: XmlElement, width: number): TabStop {
  const { 'w:alignment': alignment, 'w:leader': leader } = attributes;
  const position = alignment === 'right' ? width : width / 2;
  return buildTabStop(position, alignment, leader);
}
