import type { HostContext } from '../../src/contract/format.js';
import type { Document } from '../../src/model/document.js';
import type { Color } from '../../src/model/looks.js';
import { Bookmarks } from '../../src/office/word/bookmarks.js';
import { LiveFields } from '../../src/office/word/live-fields.js';
import { LooseLooks, WordLooks } from '../../src/office/word/looks.js';
import { reportAcceptedChanges } from '../../src/office/word/notices.js';
import { Fonts } from './fonts.js';
import { Lists } from './lists.js';
import type { OldNumbering } from './markers.js';
import type { RtfReadOptions } from './options.js';
import { Setup } from './page-setup.js';
import { copyRow } from './row-format.js';
import { Settings, type StatedCharacters, type StatedParagraph } from './settings.js';
import { type Resources, Stated } from './stated.js';
import { Styles } from './styles.js';
import type { StatedRow } from './tables.js';

/** What all stories of one file share while it is read. */
export class Reading implements Resources {
  readonly document: Document;
  readonly options: RtfReadOptions;
  readonly context: HostContext;
  readonly fonts: Fonts;
  colors: Color[] = [];
  readonly lists: Lists;
  readonly oldNumberings: (OldNumbering | undefined)[] = [];
  /** What the file says for all its sections. */
  readonly setup: Setup = new Setup();
  readonly styles: Styles = new Styles(this, this.setup);
  readonly bookmarks: Bookmarks = new Bookmarks();
  /** Those that are taken. Word's own for the place of the last edit is left out. */
  readonly bookmarkNames: Set<string> = new Set(['_GoBack']);
  readonly liveFields: LiveFields = new LiveFields(this.bookmarks);
  readonly settings: Settings = new Settings(this);
  /** What `\plain`, `\pard` and `\trowd` go back to. */
  plainCharacters: StatedCharacters = Stated.start({}, copy, this);
  plainParagraph: StatedParagraph = Stated.start({}, copy, this);
  plainRow: StatedRow = Stated.start({ cells: [], cell: {} }, copyRow, this);
  /** How many stories are open around the place that is being read. */
  depth = 0;
  /** The program that wrote the file, where it says. */
  generator: string | undefined;
  /** How many places of attachments have been met. */
  attachmentCount = 0;
  /** Who made the comment that comes next. */
  commentAuthor = '';
  readonly #isFragment: boolean;
  #looks: WordLooks | undefined;
  #noteCount = 0;

  /** A fragment goes into another document, and so cannot have styles of its own. */
  constructor(document: Document, options: RtfReadOptions, context: HostContext, isFragment: boolean) {
    this.document = document;
    this.options = options;
    this.context = context;
    this.fonts = new Fonts(context);
    this.lists = new Lists(this, context.limits);
    this.#isFragment = isFragment;
  }

  /** It is first needed after the style sheet. */
  get looks(): WordLooks {
    this.#looks ??= new (this.#isFragment ? LooseLooks : WordLooks)(this.styles, this.fonts, this.context.looks);
    return this.#looks;
  }

  /** For a further file that is pasted into this one, where the same numbers mean other fonts and colours. */
  forgetFormats(): void {
    this.plainCharacters = Stated.start({}, copy, this);
    this.plainParagraph = Stated.start({}, copy, this);
    this.plainRow = Stated.start({ cells: [], cell: {} }, copyRow, this);
  }

  /** One that the document does not have yet. */
  makeNoteId(kind: string): string {
    do this.#noteCount++;
    while (`${kind}-${this.#noteCount}` in this.document.notes);
    return `${kind}-${this.#noteCount}`;
  }

  reportTrackedChange(): void {
    if (this.options.trackedChanges === undefined) reportAcceptedChanges(this.context);
  }
}

function copy<Format>(format: Format): Format {
  return { ...format };
}
