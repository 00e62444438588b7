// The content of one paragraph (OpenDocument 1.3, part 3, section 6).
import { allText, child, type XmlElement } from '../../../codecs/xml/element.js';
import type { Block, Link, Run, Text } from '../../../model/document.js';
import type { TextStyle } from '../../../model/looks.js';
import { appendText, textRun } from '../../../model/nodes.js';
import { symbolText } from '../../../text/symbol-fonts.js';
import type { Line as WordLine } from '../../word/paragraphs.js';
import { CollapsedSpace, isHiddenField, readFixedText, reportEmptyDate } from '../inline.js';
import type { Script } from '../text-looks.js';
import { LINK_STYLE } from './built-in-styles.js';
import { unwraps } from './coverage.js';
import { readComputed, readFormField, readPageField, readReference, STORED_FIELDS, toHiddenId } from './fields.js';
import type { Story } from './reading.js';
import { type Span, splitByScript } from './spans.js';

export class Line implements WordLine {
  runs: Run[] = [];
  readonly interruptions: WordLine['interruptions'] = [];
  readonly asides: Block[] = [];
  hasProportional = false;
  addLooks: WordLine['addLooks'];
  /** A field hides the whole paragraph. */
  isHidden = false;
  readonly #story: Story;
  #link: Link | undefined;
  /** By name. */
  #comments: Map<string | undefined, Run> | undefined;
  readonly #spaces = new CollapsedSpace();

  constructor(story: Story) {
    this.#story = story;
  }

  get isEmpty(): boolean {
    return this.runs.length + this.interruptions.length + this.asides.length === 0;
  }

  read({ text, children }: XmlElement, span: Span): void {
    if (text) this.#addCharacters(text, span);
    for (const element of children) {
      this.#readElement(element, span);
      if (element.tail) this.#addCharacters(element.tail, span);
    }
  }

  #readElement(element: XmlElement, span: Span): void {
    const { attributes } = element;
    switch (element.name) {
      case 'text:span':
        this.read(element, readClasses(attributes['text:class-names'], span).within(attributes['text:style-name']));
        break;
      case 'text:s':
      case 'text:tab':
      case 'text:ruby-text':
        this.#addText(readFixedText(element) ?? '', span);
        break;
      case 'text:a':
        this.#readLinked(
          element,
          this.#story.reading.links.read(element),
          span.within(attributes['text:style-name'] ?? LINK_STYLE),
        );
        break;
      case 'text:bookmark':
      case 'text:bookmark-start':
        if (attributes['text:name']) this.runs.push({ type: 'anchor', id: attributes['text:name'] });
        break;
      case 'text:reference-mark':
      case 'text:reference-mark-start':
        this.#addHiddenAnchor(attributes['text:name']);
        break;
      case 'text:soft-page-break':
        this.#story.pages?.addSoftBreak();
        break;
      case 'text:hidden-paragraph':
        this.isHidden ||= attributes['text:is-hidden'] === 'true';
        break;
      default:
        if (!span.isHidden) this.#readShown(element, span);
    }
  }

  #readShown(element: XmlElement, span: Span): void {
    const { reading, styles } = this.#story;
    switch (element.name) {
      case 'text:line-break':
        this.#add({ type: 'lineBreak' });
        break;
      case 'text:note':
        this.#add(reading.readNote(element, styles));
        break;
      case 'office:annotation':
      case 'officeooo:annotation':
        this.#addComment(element);
        break;
      case 'office:annotation-end':
        this.#endComment(element);
        break;
      case 'text:ruby':
        this.#readRuby(element, span);
        break;
      case 'field:fieldmark':
        this.#addText(readFormField(element), span);
        break;
      default:
        this.#readOther(element, span);
    }
  }

  #readOther(element: XmlElement, span: Span): void {
    const { reading } = this.#story;
    if (STORED_FIELDS.has(element.name)) this.#readField(element, span);
    else if (isDrawing(element)) for (const item of reading.host.draw(element, this.#story)) this.#addDrawn(item, span);
    else if (unwraps(element, reading)) this.read(element, span);
  }

  #readLinked(element: XmlElement, link: Link | undefined, span: Span): void {
    const outer = this.#link;
    this.#link = link ?? outer;
    this.#story.reading.bookmarks.addLink(link);
    this.read(element, span);
    this.#link = outer;
  }

  #addComment(element: XmlElement): void {
    const comment = this.#story.reading.readComment(element, this.#story.styles);
    if (!comment) return;
    this.runs.push(comment);
    this.#comments ??= new Map();
    this.#comments.set(element.attributes['office:name'], comment);
  }

  /** The mark follows the text that the comment is on, where that ends in the same paragraph. */
  #endComment({ attributes }: XmlElement): void {
    const comment = this.#comments?.get(attributes['office:name']);
    if (comment) this.runs.push(...this.runs.splice(this.runs.lastIndexOf(comment), 1));
  }

  #readRuby(ruby: XmlElement, span: Span): void {
    const [base, aid] = [child(ruby, 'text:ruby-base'), child(ruby, 'text:ruby-text')];
    if (base) this.read(base, span);
    if (aid) this.#readElement(aid, span);
  }

  #readField(element: XmlElement, span: Span): void {
    if (element.name === 'text:sequence') {
      this.#story.fields.sequence ??= element.attributes['text:name'];
      this.#addHiddenAnchor(element.attributes['text:ref-name']);
    }
    if (isHiddenField(element)) return;
    const { context, host } = this.#story.reading;
    if (/^text:(date|time)$/.test(element.name) && !allText(element)) reportEmptyDate(context, host.place());
    const field = readPageField(element);
    const computed = readComputed(element, this.#story.isRunning);
    const link = this.#link ?? readReference(element);
    if (field) {
      const style = this.#copyStyle(span);
      this.#add(style ? { ...field, style } : field);
    } else if (computed) {
      const text: Text = { ...textRun(allText(element), this.#copyStyle(span, !!link), link), computed };
      this.#story.reading.liveFields.addText(text);
      this.#add(text);
    } else {
      // The spaces in a field's text all count.
      this.#spaces.interrupt();
      this.#readLinked(element, link, span);
    }
  }

  #addHiddenAnchor(name: string | undefined): void {
    if (name) this.runs.push({ type: 'anchor', id: toHiddenId(name) });
  }

  #addDrawn(item: Run | Block, span: Span): void {
    if (item.type === 'image' && this.#link) item.link ??= this.#link;
    if (item.type === 'text') this.#addText(item.text, span);
    else if (item.type === 'mathBlock') this.#add({ type: 'math', tex: item.tex });
    else if (isRun(item)) this.#add(item);
    else this.asides.push(item);
  }

  #add(run: Run): void {
    this.runs.push(run);
    this.#spaces.interrupt();
  }

  #addCharacters(written: string, span: Span): void {
    const text = this.#spaces.tidy(written);
    if (text) this.#addStretches(text, span);
  }

  #addText(text: string, span: Span): void {
    this.#spaces.interrupt();
    this.#addStretches(text, span);
  }

  #addStretches(text: string, span: Span): void {
    const stretches = splitByScript(text);
    if (!stretches) this.#addStretch(text, span, 'western');
    else for (const [stretch, script] of stretches) this.#addStretch(stretch, span, script);
  }

  #addStretch(written: string, span: Span, script: Script): void {
    const { style, hidden, font, isProportional } = span.traits(script, this.#link !== undefined);
    if (hidden) return;
    const text = symbolText(written, font);
    this.hasProportional ||= isProportional && text.trim() !== '';
    appendText(this.runs, text, style && { ...style }, this.#link);
  }

  #copyStyle(span: Span, isLink = false): TextStyle | undefined {
    const { style } = span.traits('western', isLink);
    return style && { ...style };
  }
}

export function isDrawing({ name }: XmlElement): boolean {
  return name.startsWith('draw:') || name === 'dr3d:scene';
}

/** Of the runs that a drawing can give. */
export function isRun(item: Run | Block): item is Run {
  return item.type === 'image' || item.type === 'text' || item.type === 'lineBreak';
}

function readClasses(names: string | undefined, outer: Span): Span {
  return names === undefined ? outer : names.split(' ').reduce((span, name) => span.within(name), outer);
}
