// What all the text of one file shares while it is read.
import { allText, child, type XmlElement } from '../../../codecs/xml/element.js';
import type { HostContext } from '../../../contract/format.js';
import type { WarningPlace } from '../../../contract/warnings.js';
import type { Block, Document, Note, NoteReference, Run } from '../../../model/document.js';
import { reportSkippedComments } from '../../package/read.js';
import { Bookmarks } from '../../word/bookmarks.js';
import { LiveFields } from '../../word/live-fields.js';
import { WordLooks } from '../../word/looks.js';
import { takeMarkFromText } from '../../word/note-marks.js';
import type { OpenDocumentFile } from '../file.js';
import type { StyleSheet } from '../styles.js';
import { readLanguage } from '../text-looks.js';
import { readBlocks } from './body.js';
import { BUILT_IN_STYLES } from './built-in-styles.js';
import { FONT_TABLE } from './formats.js';
import { Links } from './links.js';
import type { ListStyle } from './list-styles.js';
import { Lists } from './lists.js';
import { NamedStyles } from './named-styles.js';
import { Settings } from './settings.js';

/** What text leaves to the parser. */
export interface TextHost {
  /** For a frame or shape. It gives runs for the line, and blocks that go beside it. A `mathBlock` joins the line. */
  draw(element: XmlElement, story: Story): (Run | Block)[];
  place(): WarningPlace;
}

/** A stretch of text: the body, a note, a header or the text of a shape. */
export interface Story {
  reading: TextReading;
  styles: StyleSheet;
  /** `sequence` is the series in which the paragraph that is being read is numbered, such as `Table`. */
  fields: { sequence: string | undefined };
  /** It is a header or footer. */
  isRunning: boolean;
  /** Only the body has them. */
  pages: { addSoftBreak(): void } | undefined;
}

const NO_OUTLINE: XmlElement = { name: 'text:outline-style', attributes: {}, children: [], text: '', tail: '' };

/** Make it once the file's styles are complete. */
export class TextReading {
  readonly file: OpenDocumentFile;
  readonly context: HostContext;
  readonly host: TextHost;
  readonly language: string | undefined;
  readonly namedStyles: NamedStyles;
  readonly looks: WordLooks;
  readonly notes: Record<string, Note> = {};
  readonly bookmarks: Bookmarks = new Bookmarks();
  readonly liveFields: LiveFields = new LiveFields(this.bookmarks);
  readonly links: Links = new Links();
  readonly lists: Lists = new Lists();
  /** How much repeated rows and cells have added so far. */
  repeated = 0;
  readonly #keepsComments: boolean;
  readonly #settings = new Map<StyleSheet, Settings>();
  readonly #noteCounts = { footnote: 0, endnote: 0, comment: 0 };
  #outlineStyle: ListStyle | undefined;

  constructor(file: OpenDocumentFile, host: TextHost, keepsComments: boolean) {
    this.file = file;
    this.context = file.context;
    this.host = host;
    this.#keepsComments = keepsComments;
    file.styles.addFallbacks(BUILT_IN_STYLES);
    this.namedStyles = new NamedStyles(file.styles);
    const usual = file.styles.properties('paragraph', this.namedStyles.usual?.name, 'text');
    this.language = child(file.part('meta'), 'dc:language')?.text.trim() || readLanguage(usual);
    this.looks = new WordLooks(this.namedStyles, FONT_TABLE, this.context.looks);
  }

  get outlineStyle(): ListStyle {
    if (this.#outlineStyle) return this.#outlineStyle;
    const { styles } = this.file;
    const element = styles.definition('text:outline-style', 'Outline') ?? styles.definitions('text:outline-style')[0];
    this.#outlineStyle = this.lists.style(element ?? NO_OUTLINE, styles);
    return this.#outlineStyle;
  }

  startStory(styles: StyleSheet): Story {
    return { reading: this, styles, fields: { sequence: undefined }, isRunning: false, pages: undefined };
  }

  /** `styles` are those of the part that the paragraphs lie in. */
  settings(styles: StyleSheet): Settings {
    const settings = this.#settings.get(styles) ?? new Settings(this, styles, undefined, false);
    this.#settings.set(styles, settings);
    return settings;
  }

  readNote(element: XmlElement, styles: StyleSheet): NoteReference {
    const note: Note = {
      kind: element.attributes['text:note-class'] === 'endnote' ? 'endnote' : 'footnote',
      blocks: [],
    };
    const reference = this.#addNote(note);
    note.blocks = this.#readStory(child(element, 'text:note-body')?.children ?? [], styles);
    takeMarkFromText(note, false);
    const mark = child(element, 'text:note-citation')?.attributes['text:label'];
    if (mark?.trim()) note.mark = mark.trim();
    return reference;
  }

  /** For `office:annotation`. Gives nothing, after a notice, unless comments were asked for. */
  readComment(element: XmlElement, styles: StyleSheet): NoteReference | undefined {
    if (!this.#keepsComments) {
      reportSkippedComments(this.context, this.host.place());
      return undefined;
    }
    const note: Note = { kind: 'comment', blocks: [] };
    const creator = child(element, 'dc:creator');
    if (creator && allText(creator).trim()) note.author = allText(creator).trim();
    const reference = this.#addNote(note);
    const content = element.children.filter(({ name }) => name === 'text:p' || name === 'text:list');
    note.blocks = this.#readStory(content, styles);
    return reference;
  }

  /** Matches links with their targets, once the whole file has been read. */
  settle(document: Document): void {
    this.links.settle(document);
    this.bookmarks.settle(document);
    this.liveFields.settle(document, this.context);
  }

  #readStory(elements: XmlElement[], styles: StyleSheet): Block[] {
    return readBlocks(elements, this.startStory(styles), this.settings(styles));
  }

  #addNote(note: Note): NoteReference {
    const id = `${note.kind}-${++this.#noteCounts[note.kind]}`;
    this.notes[id] = note;
    return { type: 'noteReference', note: id };
  }
}
