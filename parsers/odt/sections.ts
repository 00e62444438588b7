// Cuts the body into sections: where a paragraph or table names a master page, and where columns start or end.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Section } from '../../src/model/document.js';
import { readNumberFormat } from '../../src/office/opendocument/counting.js';
import type { Style } from '../../src/office/opendocument/styles.js';
import { BodyReader, isHiddenSection } from '../../src/office/opendocument/text/body.js';
import type { TextReading } from '../../src/office/opendocument/text/reading.js';
import type { Settings } from '../../src/office/opendocument/text/settings.js';
import { type Properties, readColor, readInteger } from '../../src/office/opendocument/values.js';
import { noteUnsupported } from '../../src/office/word/notices.js';
import { setPageNumberFormat } from '../../src/office/word/section-numbering.js';
import { type Master, readMasters } from './masters.js';
import { addNoteSetups } from './notes.js';
import { readColumns } from './page-setup.js';

/** Follows the pages that the program last showed, whose ends it marks. */
export class PageCounter {
  current = 1;

  addSoftBreak(): void {
    this.current++;
  }
}

/** What holds from the start of the section that is being read. */
interface Start {
  master: Master;
  page: number;
  continuous: boolean;
  firstNumber?: number | undefined;
}

/** An index is styled as a section is. */
const SECTIONS = /^text:(section|table-of-content|bibliography|[a-z]+-index)$/;
const BLOCKS_PER_TURN = 512;

export class Sections extends BodyReader {
  readonly #reading: TextReading;
  readonly #masters: Map<string | undefined, Master>;
  readonly #pages: PageCounter;
  readonly #usualSettings: Settings;
  readonly #sections: Section[] = [];
  /** Frames that are anchored to a page stand at the start of the body. They wait here by that page's number. */
  readonly #onPages = new Map<number, XmlElement[]>();
  #placedUpTo = 0;
  #start: Start;
  #columns: XmlElement | undefined;
  /** The model has no columns within a column, so their text runs on in the outer one, without their breaks. */
  #isInNestedColumns = false;
  #hasContent = false;
  #breaksAfter: string | undefined;
  #marksPages = false;
  #count = 0;

  constructor(reading: TextReading, masters: XmlElement[], pages: PageCounter) {
    const { styles } = reading.file;
    super({ ...reading.startStory(styles), pages }, reading.settings(styles));
    this.#reading = reading;
    this.#masters = readMasters(masters, reading);
    this.#pages = pages;
    this.#usualSettings = this.settings;
    this.#start = { master: this.#masters.get(undefined) as Master, page: 1, continuous: false };
    this.#begin(this.#start);
  }

  async read(body: XmlElement): Promise<Section[]> {
    this.#marksPages = body.attributes['text:use-soft-page-breaks'] === 'true';
    await this.#readAll(body.children);
    for (const elements of this.#onPages.values()) for (const element of elements) this.add(element);
    this.#end(this.#sections.length === 0);
    return this.#sections;
  }

  async #readAll(elements: XmlElement[]): Promise<void> {
    for (const element of elements) {
      if (++this.#count % BLOCKS_PER_TURN === 0) await this.#reading.context.checkpoint();
      const page = readInteger(element.attributes['text:anchor-page-number']);
      if (page !== undefined && page > this.#placedUpTo) this.#awaitPage(page, element);
      else if (!SECTIONS.test(element.name)) this.add(element);
      else if (!isHiddenSection(element)) await this.#readSection(element);
    }
  }

  #awaitPage(page: number, frame: XmlElement): void {
    const frames = this.#onPages.get(page) ?? [];
    frames.push(frame);
    this.#onPages.set(page, frames);
  }

  async #readSection(section: XmlElement): Promise<void> {
    const style = this.#reading.file.styles.find('section', section.attributes['text:style-name']);
    const columns = style?.propertyElement('section', 'style:columns');
    const statesColumns = (readInteger(columns?.attributes['fo:column-count']) ?? 1) > 1;
    const wasNested = this.#isInNestedColumns;
    const isNested = statesColumns && (this.#columns !== undefined || this.#start.master.layout.hasColumns);
    const hasColumns = statesColumns && !isNested;
    if (isNested) noteUnsupported('style:columns', this.#reading.context);
    this.#isInNestedColumns ||= isNested;
    if (hasColumns) this.#changeColumns(columns);
    if (readColor(style?.stated('section')['fo:background-color']))
      noteUnsupported('fo:background-color', this.#reading.context);
    if (section.name === 'text:section') {
      this.startSection(section);
      await this.#readAll(section.children);
    } else {
      this.add(section);
    }
    if (hasColumns) this.#changeColumns(undefined);
    this.#isInNestedColumns = wasNested;
  }

  #changeColumns(columns: XmlElement | undefined): void {
    if (this.#hasContent) {
      const { master, page } = this.#start;
      this.#end(true);
      this.#begin({
        master: page === this.#pages.current ? master : master.next,
        page: this.#pages.current,
        continuous: true,
      });
    }
    this.#columns = columns;
  }

  protected override startsPage(style: Style | undefined, properties: Properties): boolean {
    const name = findMasterName(style);
    const master = name ? this.#masters.get(name) : undefined;
    const before = properties['fo:break-before'] ?? 'auto';
    const kind = before === 'auto' ? this.#breaksAfter : before;
    const isFirst = !this.#hasContent && !this.#start.continuous;
    const breaksPage = !isFirst && kind !== undefined && kind.endsWith('page');
    const following = breaksPage ? this.#findFollowingMaster() : undefined;
    const next = master ?? following;
    if (next) this.#changeMaster(next, isFirst, master && readInteger(properties['style:page-number']));
    else if (breaksPage) this.#pages.current++;
    else if (kind === 'column' && !isFirst && !this.#isInNestedColumns) this.hold({ type: 'pageBreak', column: true });
    this.#breaksAfter = properties['fo:break-after'];
    this.#hasContent = true;
    this.#placeFrames();
    return breaksPage && !next;
  }

  /** A break on the first page of a master such as First Page leads to the master that follows it. */
  #findFollowingMaster(): Master | undefined {
    const { master, page } = this.#start;
    const leadsOn = master.next !== master && master.next.next !== master;
    return leadsOn && page === this.#pages.current ? master.next : undefined;
  }

  #changeMaster(master: Master, isFirst: boolean, firstNumber: number | undefined): void {
    if (!isFirst) {
      this.#end(this.#hasContent, true);
      this.#pages.current++;
    }
    this.#begin({ master, page: this.#pages.current, continuous: false, firstNumber });
  }

  #placeFrames(): void {
    while (this.#placedUpTo < this.#pages.current) {
      const frames = this.#onPages.get(++this.#placedUpTo);
      this.#onPages.delete(this.#placedUpTo);
      for (const frame of frames ?? []) this.add(frame);
    }
  }

  #begin(start: Start): void {
    this.#start = start;
    this.#hasContent = false;
    this.settings = this.#usualSettings.on(undefined, start.master.layout.isRightToLeft);
  }

  #end(mayBeEmpty: boolean, endsInBreak = false): void {
    const blocks = this.take();
    if (blocks.length > 0 || mayBeEmpty) this.#sections.push(this.#buildSection(blocks, endsInBreak));
  }

  /** Where the file does not mark its pages, a first page is taken to last up to a break. */
  #buildSection(blocks: Block[], endsInBreak: boolean): Section {
    const { master, continuous, firstNumber, page: firstPage } = this.#start;
    const isAlone = (this.#marksPages || endsInBreak) && firstPage === this.#pages.current;
    const { layout } = isAlone ? master : master.next;
    const page = layout.read();
    const section: Section = { convention: 'word', page, blocks };
    if (this.#columns) Object.assign(page, readColumns(this.#columns, page));
    if (continuous) section.continuous = true;
    else if (master.layout.startsOn && this.#sections.length > 0) page.startsOn = master.layout.startsOn;
    if (firstNumber && firstNumber > 0) page.firstNumber = firstNumber;
    const format = readNumberFormat(layout.properties['style:num-format'] || '1');
    if (format !== 'decimal') setPageNumberFormat(section, format);
    master.addFurniture(section, isAlone, !continuous);
    addNoteSetups(section, this.#reading.file.styles);
    return section;
  }
}

/** An automatic style has the master page of its named one, unless it says otherwise. */
function findMasterName(style: Style | undefined): string | undefined {
  const own = style?.element.attributes['style:master-page-name'];
  return own ?? (style?.isAutomatic ? findMasterName(style.parent) : undefined);
}
