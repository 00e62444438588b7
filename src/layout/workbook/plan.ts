// Which sheets a document makes, and what goes on each.
import type { Document, Section, Table } from '../../model/document.js';
import { textRun } from '../../model/nodes.js';
import { textOfRuns } from '../../model/text.js';
import { collectEntries, type Entry, type Line } from './lines.js';
import type { SheetNames } from './names.js';
import type { SourceSheet } from './source-sheet.js';

export interface SheetPlan {
  name: string;
  entries: Entry[];
  source?: SourceSheet;
}

export interface Plan {
  sheets: SheetPlan[];
  /** All that lies outside the tables, for a sheet of its own. */
  text: Entry[];
}

/** A sheet stays one sheet. Anywhere else, each table gets one, and leaves a link to it in the text. */
export function planSheets(document: Document, names: SheetNames): Plan {
  const planner = new Planner(names);
  for (const section of document.sections) planner.add(section);
  return planner.finish();
}

class Planner {
  readonly #names: SheetNames;
  readonly #sheets: SheetPlan[] = [];
  readonly #text: Entry[] = [];
  /** The lines of the text that say no more than a tab does. */
  readonly #onTabs = new Set<Entry>();
  #heading: Line | undefined;

  constructor(names: SheetNames) {
    this.#names = names;
  }

  add({ kind, name, blocks, sheet, page }: Section): void {
    const entries = collectEntries(blocks);
    if (kind === 'sheet') {
      const own = this.#names.claim(name, `Sheet ${this.#sheets.length + 1}`);
      this.#sheets.push({ name: own, entries: entries.flatMap(withCaption), source: { sheet, page } });
      return;
    }
    for (const entry of entries) {
      if (entry.type === 'table') this.#addTable(entry, name);
      else this.#text.push(entry);
      if (entry.type === 'line' && entry.heading) this.#heading = entry;
    }
  }

  finish(): Plan {
    const saysMore = this.#text.some((entry) => entry.type === 'line' && !this.#onTabs.has(entry));
    return { sheets: this.#sheets, text: saysMore ? this.#text : [] };
  }

  #addTable(table: Table, sectionName: string | undefined): void {
    const caption = captionLine(table);
    const label = caption ?? this.#heading;
    const name = this.#names.claim(label ? textOfRuns(label.runs) : sectionName, `Table ${this.#sheets.length + 1}`);
    if (label && isJust(label, name)) this.#onTabs.add(label);
    else if (caption) this.#text.push(caption);
    // No id of a document can hold this character.
    const id = `\0${name}`;
    const link: Line = { type: 'line', depth: 0, runs: [textRun(name, undefined, { anchor: id })] };
    this.#sheets.push({ name, entries: [{ type: 'bookmark', id }, table] });
    this.#text.push(link);
    this.#onTabs.add(link);
  }
}

function isJust({ runs }: Line, name: string): boolean {
  return runs.every((run) => run.type === 'text' && !run.link) && textOfRuns(runs) === name;
}

function captionLine({ caption }: Table): Line | undefined {
  return caption?.length ? { type: 'line', depth: 0, runs: caption, role: 'caption' } : undefined;
}

function withCaption(entry: Entry): Entry[] {
  const caption = entry.type === 'table' && captionLine(entry);
  return caption ? [caption, entry] : [entry];
}
