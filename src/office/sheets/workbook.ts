// What the formats of workbooks share once a file's records are read: which sheets to take, and the document that they make.

import { OptionError } from '../../contract/errors.js';
import type { ParseContext } from '../../contract/format.js';
import { enforceLimit } from '../../contract/limits.js';
import type { Document, Link, Section } from '../../model/document.js';
import { splitReference } from './addresses.js';
import type { CellFormat, Font } from './cell-format.js';
import { Hidden } from './hidden.js';
import { LongSheet } from './long-sheet.js';
import type { WorkbookOptions } from './options.js';
import { applyPrintSetup } from './print-setup.js';
import { RowArranger, type Setting, type ShownRows } from './rows.js';
import type { Sheet, SheetLink } from './sheet.js';
import { blocksOfSheet } from './sheet-blocks.js';
import { Placer } from './sheet-layout.js';
import { addFrom, type RowSupply } from './sheet-parts.js';

/** Takes the rows of a sheet that is too long to hold. Its merges, links, comments and hidden columns must be in it. */
export type Survey = (sheet: Sheet, rows: RowSupply) => Promise<void>;

export interface Tab {
  name: string;
  hidden: boolean;
  /** Called only for a sheet that is wanted. */
  read(survey: Survey): Sheet | Promise<Sheet>;
}

export interface Workbook {
  tabs: Tab[];
  /** That of a cell which names none. */
  defaultFormat: CellFormat;
  /** That of the style `Normal`, in whose digits columns are measured. */
  font: Font;
  /** It does not come from Excel for Windows. */
  wholePoints?: boolean;
  /** Its widths are points. */
  inPoints?: boolean;
}

/** Adds a section to the document for each chosen sheet. */
export async function readSheets(
  document: Document,
  workbook: Workbook,
  options: WorkbookOptions,
  context: ParseContext,
): Promise<Document> {
  const tabs = chooseTabs(workbook.tabs, options, context);
  const reader = new SectionReader(document, tabs, workbook, options, context);
  const sections: Section[] = [];
  const withLoss = new Set<number>();
  let textSize = 0;
  for (const tab of tabs) {
    await context.checkpoint();
    const sheet = await tab.read((begun, rows) => reader.survey(begun, rows));
    textSize += sheet.textSize;
    enforceLimit(context.limits, 'inflatedBytes', textSize);
    await context.checkpoint();
    if (sheet.hasLoss || sheet.hasArtwork) withLoss.add(sections.length);
    sections.push(await reader.read(sheet));
  }
  reader.markTargets(sections);
  // Excel long made three sheets for every workbook, and prints only those that were used.
  const used = sections.filter((section, index) => section.blocks.length > 0 || withLoss.has(index));
  document.sections = used.length > 0 ? used : sections.slice(0, 1);
  return document;
}

function chooseTabs(all: Tab[], { sheet, hidden }: WorkbookOptions, context: ParseContext): Tab[] {
  const listed = hidden ? all : all.filter((tab) => !tab.hidden);
  if (sheet !== undefined) return [findTab(sheet, all, listed)];
  for (const { name } of hidden ? [] : all.filter((tab) => tab.hidden)) reportHidden('sheet was', name, context);
  return listed;
}

/** A name goes first, as a sheet may be called "2024" and a command line has only strings. */
function findTab(wanted: string | number, all: Tab[], listed: Tab[]): Tab {
  const named = all.find(({ name }) => name.trim().toLowerCase() === String(wanted).trim().toLowerCase());
  const numbered = listed[Number(wanted) - 1];
  const found = typeof wanted === 'number' ? (numbered ?? named) : (named ?? numbered);
  if (found) return found;
  const choices = listed.map(({ name }, index) => `${index + 1} "${name}"`).join(', ');
  throw new OptionError(`The workbook has no sheet ${JSON.stringify(wanted)}. Its sheets are: ${choices}.`);
}

function reportHidden(subject: string, location: string, context: ParseContext): void {
  const message = `A hidden ${subject} left out. Set the option hidden (--hidden) to include it.`;
  context.notice('HIDDEN_SKIPPED', message, { location });
}

class SectionReader {
  readonly #document: Document;
  readonly #workbook: Workbook;
  readonly #options: WorkbookOptions;
  readonly #context: ParseContext;
  /** The place of each chosen sheet, by its name in lower case. */
  readonly #places: Map<string, number>;
  readonly #linkedPlaces = new Set<number>();
  #commentCount = 0;
  /** Of the sheet in hand, if its rows came by `survey`. */
  #surveyed: { setting: Setting; long?: LongSheet } | undefined;

  constructor(document: Document, tabs: Tab[], workbook: Workbook, options: WorkbookOptions, context: ParseContext) {
    this.#document = document;
    this.#workbook = workbook;
    this.#options = options;
    this.#context = context;
    this.#places = new Map(tabs.map(({ name }, index) => [name.toLowerCase(), index]));
  }

  async survey(sheet: Sheet, rows: RowSupply): Promise<void> {
    const setting = this.#prepareSetting(sheet);
    const long = new LongSheet(rows, setting, this.#context.limits);
    if (await long.survey()) {
      this.#surveyed = { setting, long };
      return;
    }
    // Rows that are out of order can only be sorted in memory.
    for await (const batch of rows.read(0)) {
      addFrom(sheet, batch, 0);
      for (const row of batch.hiddenRows) sheet.hiddenRows.add(row);
      enforceLimit(this.#context.limits, 'tableCells', sheet.cells.length + sheet.blanks.size);
    }
    this.#surveyed = { setting: { ...setting, hidden: new Hidden(sheet, this.#options.hidden === true) } };
  }

  async read(sheet: Sheet): Promise<Section> {
    const { name } = sheet;
    const { font, wholePoints, inPoints } = this.#workbook;
    const showsHidden = this.#options.hidden === true;
    const layout = sheet.layout?.finish(sheet, font, showsHidden);
    const content = this.#arrange(sheet);
    const blocks = await blocksOfSheet(content, sheet, this.#context, layout && new Placer(sheet, showsHidden));
    const section: Section = { kind: 'sheet', name, convention: 'sheets', blocks };
    if (layout) section.sheet = { ...layout, ...(wholePoints && { wholePoints }), ...(inPoints && { inPoints }) };
    if (sheet.artwork.length > 0) section.artwork = sheet.artwork;
    applyPrintSetup(section, sheet.print, { font, metadata: this.#document.metadata });
    return section;
  }

  /** A link to a cell leads to the top of its sheet. */
  markTargets(sections: Section[]): void {
    for (const place of this.#linkedPlaces) sections[place].blocks.unshift({ type: 'bookmark', id: anchorAt(place) });
  }

  #arrange(sheet: Sheet): ShownRows | LongSheet {
    const { setting, long } = this.#surveyed ?? { setting: this.#prepareSetting(sheet) };
    this.#surveyed = undefined;
    const arranger = long?.arranger ?? new RowArranger(setting);
    const content = long ?? arranger.arrange(sheet);
    if (arranger.hasHiddenCells) reportHidden('row or column was', sheet.name, this.#context);
    for (const id of arranger.unseenComments) delete this.#document.notes[id];
    for (const drawing of sheet.drawings) setting.hidden.move(drawing);
    for (const table of sheet.tables) setting.hidden.close(table);
    return content;
  }

  /** It adds the sheet's comments to the document. */
  #prepareSetting(sheet: Sheet): Setting {
    const comments = (this.#options.comments === false ? [] : sheet.comments).map(({ row, column, note }) => {
      const id = `comment-${++this.#commentCount}`;
      this.#document.notes[id] = note;
      return { row, column, id };
    });
    return {
      merges: sheet.merges,
      links: sheet.links,
      comments: comments.sort((a, b) => a.row - b.row),
      hidden: new Hidden(sheet, this.#options.hidden === true),
      defaultFormat: this.#workbook.defaultFormat,
      resolveLink: (link) => this.#resolveLink(link),
    };
  }

  #resolveLink({ url, location, tooltip }: SheetLink): Link | undefined {
    const isInternal = !url || url.startsWith('#');
    const link = isInternal
      ? this.#linkToSheet(url?.slice(1) || location)
      : { url: location ? `${url}#${location}` : url };
    return link && tooltip ? { ...link, tooltip } : link;
  }

  #linkToSheet(location = ''): Link | undefined {
    const place = this.#places.get(splitReference(location)[0].toLowerCase());
    if (place === undefined) return undefined;
    this.#linkedPlaces.add(place);
    return { anchor: anchorAt(place) };
  }
}

function anchorAt(place: number): string {
  return `sheet-${place + 1}`;
}
