// The content of one paragraph.

import { child, childAt, childrenNamed, descendants, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Link, Note, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText } from '../../src/model/nodes.js';
import { texOfMath } from '../../src/office/maths/read.js';
import { chosenContent } from '../../src/office/package/read.js';
import { buildHyperlink } from '../../src/office/word/field-instructions.js';
import type { Story } from './body.js';
import { formValue, readText } from './characters.js';
import { readDrawing } from './drawings.js';
import type { RunStyles, RunTraits } from './run-styles.js';

export class Line {
  /** The runs after the last block that interrupts the paragraph. */
  runs: Run[] = [];
  /** What comes before those: page breaks and displayed equations, each with the runs that lead up to it. */
  readonly interruptions: { runs: Run[]; block: Block }[] = [];
  /** Text boxes, shapes and charts, which the model keeps beside the paragraph. */
  readonly asides: Block[] = [];
  /** Tabs that align on the margins instead of on a stop, by their alignment. */
  marginTabs: Map<string, XmlElement> | undefined;

  hasProportional = false;
  readonly #story: Story;
  #styles: RunStyles | undefined;
  #link: Link | undefined;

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

  #readAll(elements: XmlElement[]): void {
    for (const element of elements) {
      if (element.name === 'w:r') this.#readRun(element);
      else if (element.name !== 'w:pPr') this.#readOther(element);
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
      default:
        // Smart tags and custom XML only wrap their runs.
        this.#readAll(element.children);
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
    this.#endField(this.#styles?.traits(childAt(field, 'w:r', 'w:rPr'), false).style);
  }

  /** A check box's content is a sign in some symbol font, so its state is read instead. */
  #readControl(control: XmlElement): void {
    const box = childAt(control, 'w:sdtPr', 'w14:checkbox');
    if (box) this.#addText(isTrue(child(box, 'w14:checked')?.attributes['w14:val']) ? '☒' : '☐', undefined);
    else this.#readAll(child(control, 'w:sdtContent')?.children ?? []);
  }

  #readRun(run: XmlElement): void {
    const isLink = (this.#link ?? this.#story.fields.link) !== undefined;
    const traits = this.#styles?.traits(child(run, 'w:rPr'), isLink);
    if (traits) this.#readRunContent(run.children, traits);
  }

  #readRunContent(elements: XmlElement[], traits: RunTraits): void {
    for (const element of elements) {
      const { name } = element;
      if (name === 'w:rPr') continue;
      if (name === 'w:fldChar') this.#readFieldMark(element, traits);
      else if (name === 'w:instrText' || name === 'w:delInstrText') this.#story.fields.addInstruction(element.text);
      else if (!traits.hidden) this.#readShown(element, traits);
      // The rest of the run is the note's own mark, and renderers number notes themselves.
      if (name !== 'w:t' && isTrue(element.attributes['w:customMarkFollows'])) return;
    }
  }

  #readShown(element: XmlElement, traits: RunTraits): void {
    const text = readText(element, traits.font);
    if (text !== undefined) {
      if (element.name === 'w:ptab') this.#addMarginTab(element);
      this.#notePitch(text, traits);
      this.#addText(text, traits.style);
    } else if (!this.#story.fields.hides) {
      this.#readObject(element, traits);
    }
  }

  #addMarginTab(tab: XmlElement): void {
    const alignment = tab.attributes['w:alignment'];
    this.marginTabs ??= new Map();
    if (alignment === 'center' || alignment === 'right') this.marginTabs.set(alignment, tab);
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
        this.#addNote('footnote', element);
        break;
      case 'w:endnoteReference':
        this.#addNote('endnote', element);
        break;
      case 'w:commentReference':
        this.#addNote('comment', element);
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
    }
  }

  #readBreak(type: string | undefined): void {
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
    else if (traits.hidden) this.#story.fields.end();
    else this.#endField(traits.style);
  }

  #endField(style: TextStyle | undefined): void {
    const shown = this.#story.fields.end();
    if (typeof shown === 'string') this.#addText(shown, style);
    else if (shown) this.#add(shown.type === 'field' && style ? { ...shown, style } : shown);
  }

  #addNote(kind: Note['kind'], element: XmlElement): void {
    const reference = this.#story.reading.notes.reference(kind, element.attributes['w:id']);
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
    if (fields.takes(text)) return;
    const link = this.#link ?? fields.link;
    if (link) reading.bookmarks.addLink(link);
    appendText(this.runs, text, style, link);
  }

  #add(run: Run): void {
    if (!this.#story.fields.hides) this.runs.push(run);
  }

  #interrupt(block: Block): void {
    this.interruptions.push({ runs: this.runs, block });
    this.runs = [];
  }
}
