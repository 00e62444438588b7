import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { outlineXml, type XmlOutline } from '../../src/codecs/xml/read.js';
import type { HostContext } from '../../src/contract/format.js';
import type { Metadata } from '../../src/model/document.js';
import type { PageSetup, Watermark } from '../../src/model/looks.js';
import { Graphics } from '../../src/office/drawing/graphics.js';
import { DrawingTheme } from '../../src/office/drawing/theme.js';
import type { OfficePackage } from '../../src/office/package/read.js';
import { readProperties } from '../../src/office/package/read-properties.js';
import { Bookmarks } from '../../src/office/word/bookmarks.js';
import { LiveFields } from '../../src/office/word/live-fields.js';
import { WordLooks } from '../../src/office/word/looks.js';
import { reportAcceptedChanges } from '../../src/office/word/notices.js';
import { Controls } from './controls.js';
import { PageCounter } from './coverage.js';
import { Fonts } from './fonts.js';
import { MergedFiles } from './merged-files.js';
import { Notes } from './notes.js';
import { Numberings } from './numbering.js';
import type { DocxParseOptions } from './options.js';
import { Styles } from './styles.js';
import { isOn } from './values.js';

/** What all parts of one file share while it is read. Each side part is opened when it is first needed. */
export class Reading {
  readonly office: OfficePackage;
  readonly main: string;
  readonly options: DocxParseOptions;
  readonly context: HostContext;
  /** How many Word files this one lies in. */
  readonly depth: number;
  readonly metadata: Metadata;
  /** Whether tracked changes are undone. */
  readonly rejects: boolean;
  /** The wrappers of the tracked changes whose content is left out. */
  readonly omitted: string[];
  readonly theme: DrawingTheme;
  readonly styles: Styles;
  readonly looks: WordLooks;
  readonly fontTable: XmlElement | undefined;
  readonly graphics: Graphics;
  readonly numberings: Numberings = new Numberings(this);
  readonly notes: Notes = new Notes(this);
  readonly bookmarks: Bookmarks = new Bookmarks();
  readonly liveFields: LiveFields = new LiveFields(this.bookmarks);
  readonly controls: Controls = new Controls(this);
  readonly mergedFiles: MergedFiles = new MergedFiles();
  readonly pages: PageCounter = new PageCounter();
  /** Work that needs the page's size, which a section states only at its end. */
  readonly awaitingPage: ((page: PageSetup) => void)[] = [];
  /** By the header part that draws it. */
  readonly watermarks: Map<string, Watermark> = new Map();
  #settings: XmlElement | undefined;

  constructor(office: OfficePackage, main: string, options: DocxParseOptions, context: HostContext, depth: number) {
    this.depth = depth;
    this.office = office;
    this.main = main;
    this.options = options;
    this.context = context;
    this.rejects = options.trackedChanges === 'reject';
    this.omitted = this.rejects ? ['w:ins', 'w:moveTo'] : ['w:del', 'w:moveFrom'];
    this.graphics = new Graphics(office, context);
    this.theme = new DrawingTheme(office.xml(office.related(main, 'theme')));
    this.styles = new Styles(this.outline('styles', ['w:latentStyles', 'w:style']), this);
    this.metadata = readProperties(office);
    if (this.styles.language) this.metadata.language ??= this.styles.language;
    this.fontTable = office.xml(office.related(main, 'fontTable'));
    this.looks = new WordLooks(this.styles, new Fonts(this.fontTable, this.theme, this.setting('w:themeFontLang')));
  }

  /** A side part by its relationship to the main one, with the `deferred` elements left unread. */
  outline(type: string, deferred: string[]): XmlOutline | undefined {
    const part = this.office.related(this.main, type);
    const bytes = this.office.bytes(part);
    return part && bytes?.length ? outlineXml(bytes, part, this.context.limits, deferred) : undefined;
  }

  reportTrackedChange(): void {
    if (this.options.trackedChanges === undefined) reportAcceptedChanges(this.context);
  }

  /** Whether one of the switches is on with which Word imitates its older versions. */
  imitates(name: string): boolean {
    return isOn(child(this.setting('w:compat'), name));
  }

  setting(name: string): XmlElement | undefined {
    this.#settings ??= this.outline('settings', ['w:rsids'])?.root;
    return child(this.#settings, name);
  }
}
