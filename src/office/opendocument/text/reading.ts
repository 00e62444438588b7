// What all the text of one file shares while it is read.
import { allText, child, type XmlElement } from '../../../codecs/xml/element.js';
import type { HostContext } from '../../../contract/format.js';
import type { WarningPlace } from '../../../contract/warnings.js';
import type { Block, Document, Image, Note, NoteReference, Run } from '../../../model/document.js';
import type { ConventionName, TextStyle } from '../../../model/looks.js';
import { reportSkippedComments } from '../../package/read.js';
import { Bookmarks } from '../../word/bookmarks.js';
import { LiveFields } from '../../word/live-fields.js';
import { WordLooks } from '../../word/looks.js';
import { takeMarkFromText } from '../../word/note-marks.js';
import type { OpenDocumentFile } from '../file.js';
import type { StyleSheet } from '../styles.js';
import { readLanguage } from '../text-looks.js';
import { readBlocks } from './body.js';
import { FONT_TABLE } from './formats.js';
import { Links } from './links.js';
import type { ListStyle } from './list-styles.js';
import { Lists } from './lists.js';
import { BareLooks, NamedStyles, WholeLooks } from './named-styles.js';
import { NO_SURROUNDINGS, Settings, type Surroundings } from './settings.js';

export type { Surroundings };

/** What each kind of document does in its own way. */
export interface TextHost {
  /** For a frame or shape in a paragraph or between blocks. In a paragraph, a `mathBlock` becomes part of the line. */
  draw(element: XmlElement, styles: StyleSheet): (Image | Block)[];
  /** Takes over a field or another element in a paragraph, or gives nothing to leave it. */
  field?(element: XmlElement, style: TextStyle | undefined): Run[] | undefined;
  place?(): WarningPlace | undefined;
}

export interface TextOptions {
  /** Under `word`, styles say what a paragraph is, and blocks state only how they differ from theirs. */
  convention: ConventionName;
  comments?: boolean | undefined;
}

/** A stretch of text: the body, a note, a header or the text of a shape. */
export interface Story {
  reading: TextReading;
  styles: StyleSheet;
  /** `sequence` is the series in which the paragraph that is being read is numbered, such as `Table`. */
  fields: { sequence: string | undefined };
  /** It is a header or footer. */
  isRunning: boolean;
  /** Only the body of a text document has them. */
  pages: { addSoftBreak(): void } | undefined;
}

const NO_OUTLINE: XmlElement = { name: 'text:outline-style', attributes: {}, children: [], text: '', tail: '' };

/** Make it once the file's styles are complete. */
export class TextReading {
  readonly file: OpenDocumentFile;
  readonly context: HostContext;
  readonly host: TextHost;
  readonly isText: boolean;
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
  readonly #options: TextOptions;
  readonly #settings = new Map<StyleSheet, WeakMap<Surroundings, Settings>>();
  readonly #noteCounts = { footnote: 0, endnote: 0, comment: 0 };
  #outlineStyle: ListStyle | undefined;

  constructor(file: OpenDocumentFile, host: TextHost, options: TextOptions) {
    this.file = file;
    this.context = file.context;
    this.host = host;
    this.#options = options;
    this.isText = options.convention === 'word';
    this.namedStyles = new NamedStyles(file.styles, this.isText);
    const usual = file.styles.properties(this.isText ? 'paragraph' : 'graphic', this.namedStyles.usual?.name, 'text');
    this.language = child(file.part('meta'), 'dc:language')?.text.trim() || readLanguage(usual);
    const Looks = this.isText ? WordLooks : WholeLooks;
    this.looks = new (this.context.looks ? Looks : BareLooks)(this.namedStyles, FONT_TABLE);
  }

  get outlineStyle(): ListStyle {
    if (this.#outlineStyle) return this.#outlineStyle;
    const { styles } = this.file;
    const element = styles.definition('text:outline-style', 'Outline') ?? styles.definitions('text:outline-style')[0];
    this.#outlineStyle = this.lists.style(element ?? NO_OUTLINE, styles);
    return this.#outlineStyle;
  }

  /** `styles` are those of the part that the elements lie in. */
  readBlocks(elements: XmlElement[], styles: StyleSheet, surroundings: Surroundings = NO_SURROUNDINGS): Block[] {
    return readBlocks(elements, this.startStory(styles), this.settings(styles, surroundings));
  }

  startStory(styles: StyleSheet): Story {
    return { reading: this, styles, fields: { sequence: undefined }, isRunning: false, pages: undefined };
  }

  settings(styles: StyleSheet, surroundings: Surroundings = NO_SURROUNDINGS): Settings {
    const known = this.#settings.get(styles) ?? new WeakMap<Surroundings, Settings>();
    this.#settings.set(styles, known);
    const settings = known.get(surroundings) ?? new Settings(this, styles, surroundings);
    known.set(surroundings, settings);
    return settings;
  }

  /** The settings of a list's paragraphs, whose depth counts from 0. */
  atLevel(settings: Settings, styles: StyleSheet, depth: number): Settings {
    const surroundings = settings.surroundings.atLevel?.(depth);
    return surroundings ? this.settings(styles, surroundings) : settings;
  }

  readNote(element: XmlElement, styles: StyleSheet): NoteReference {
    const note: Note = {
      kind: element.attributes['text:note-class'] === 'endnote' ? 'endnote' : 'footnote',
      blocks: [],
    };
    const reference = this.#addNote(note);
    note.blocks = this.readBlocks(child(element, 'text:note-body')?.children ?? [], styles);
    takeMarkFromText(note, false);
    const mark = child(element, 'text:note-citation')?.attributes['text:label'];
    if (mark?.trim()) note.mark = mark.trim();
    return reference;
  }

  /** For `office:annotation`. Gives nothing, after a notice, unless comments were asked for. */
  readComment(element: XmlElement, styles: StyleSheet): NoteReference | undefined {
    if (!this.#options.comments) {
      reportSkippedComments(this.context, this.host.place?.());
      return undefined;
    }
    const note: Note = { kind: 'comment', blocks: [] };
    const creator = child(element, 'dc:creator');
    if (creator && allText(creator).trim()) note.author = allText(creator).trim();
    const reference = this.#addNote(note);
    const content = element.children.filter(({ name }) => name === 'text:p' || name === 'text:list');
    note.blocks = this.readBlocks(content, styles);
    return reference;
  }

  /** Matches links with their targets, once the whole file has been read. */
  settle(document: Document): void {
    this.links.settle(document);
    this.bookmarks.settle(document);
    this.liveFields.settle(document, this.context);
  }

  #addNote(note: Note): NoteReference {
    const id = `${note.kind}-${++this.#noteCounts[note.kind]}`;
    this.notes[id] = note;
    return { type: 'noteReference', note: id };
  }
}
