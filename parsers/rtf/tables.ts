// Gathers paragraphs into cells, rows and tables. A file only says where a cell or a row ends.
import { enforceLimit } from '../../src/contract/limits.js';
import type { Block, Table, TableCell } from '../../src/model/document.js';
import type { Alignment, CellStyle } from '../../src/model/looks.js';
import { sameFields } from '../../src/model/nodes.js';
import { sum } from '../../src/model/units.js';
import type { Marker } from '../../src/office/text/list-nesting.js';
import { isEmpty } from '../../src/office/text/run-looks.js';
import { floatTable } from '../../src/office/word/anchors.js';
import { readAlignment } from '../../src/office/word/looks.js';
import { addParagraph, type Line, type Setting } from '../../src/office/word/paragraphs.js';
import { buildTable, type RowFormat, type Slot, type StoredRow } from '../../src/office/word/row-tables.js';
import { StyledFlow } from '../../src/office/word/styled-flow.js';
import { mirrorTable } from '../../src/office/word/table-mirroring.js';
import type { Reading } from './reading.js';
import { findBackground, type Row, toRowFormat } from './row-format.js';
import type { Stated } from './stated.js';

export type StatedRow = Stated<Row, { count: number; format: RowFormat }>;

export interface StoredParagraph {
  line: Line;
  setting: Setting;
  marker: Marker | undefined;
  /** The series in which a caption is numbered. */
  sequence: string | undefined;
  hasContent: boolean;
  /** Its mark is hidden, or a tracked change that is left out. */
  isRemoved: boolean;
}

type Part = StoredParagraph | { table: Block };

interface OpenTable {
  rows: StoredRow<Part>[];
  /** That of its first row. */
  definition: Row | undefined;
  /** The row and the cell that have not ended yet. */
  cells: Part[][];
  parts: Part[];
}

export class BlockBuilder {
  /** The definition of the row that is being read, which holds for later rows too. */
  row: StatedRow;
  readonly #reading: Reading;
  readonly #open: OpenTable[] = [];
  /** It is made for the first block, when the style sheet has been read. */
  #flow: StyledFlow | undefined;
  /** The open table has had a definition before the text of a row. */
  #isDefinedFirst = false;
  /** The definition of the outermost row, while that of a row inside it holds. */
  #outerRow: StatedRow | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.row = reading.plainRow;
  }

  /** How many tables are open. */
  get depth(): number {
    return this.#open.length;
  }

  /** Whether a row has started, and has cells to come. */
  get isInRow(): boolean {
    const count = this.#open[0]?.cells.length ?? 0;
    return count > 0 && count < this.row.format.cells.length;
  }

  /** That of the cell that is being read, where its row is defined before its text. */
  get background(): string {
    return this.#isDefinedFirst ? findBackground(this.row.format, this.#open[0]?.cells.length ?? 0) : '';
  }

  startDefinition(isNested: boolean): void {
    this.#outerRow = isNested ? (this.#outerRow ?? this.row) : undefined;
    this.row = this.#reading.plainRow;
    this.#isDefinedFirst ||= !isNested && !this.#open[0]?.cells.length;
  }

  /** `depth` is how many tables it lies in. */
  add(paragraph: StoredParagraph, depth: number): void {
    enforceLimit(this.#reading.context.limits, 'nestingDepth', depth + this.#reading.depth);
    while (this.#open.length > depth) this.#closeTable();
    while (this.#open.length < depth) this.#open.push({ rows: [], definition: undefined, cells: [], parts: [] });
    this.#place(paragraph);
  }

  endCell(): void {
    const table = this.#open[this.#open.length - 1];
    table.cells.push(table.parts);
    table.parts = [];
  }

  endRow(depth: number): void {
    while (this.#open.length > depth) this.#closeTable();
    if (depth === 1) this.#leaveInnerRows();
    if (this.#open.length === depth) this.#addRow(this.row);
  }

  /** The blocks since the last call. */
  take(): Block[] {
    while (this.#open.length > 0) this.#closeTable();
    const blocks = this.#flow?.finish() ?? [];
    this.#flow = undefined;
    return blocks;
  }

  #leaveInnerRows(): void {
    this.row = this.#outerRow ?? this.row;
    this.#outerRow = undefined;
  }

  #place(part: Part): void {
    if (this.#open.length > 0) this.#open[this.#open.length - 1].parts.push(part);
    else {
      this.#flow ??= new StyledFlow(this.#reading.bookmarks, this.#reading.context.looks);
      this.#pour(part, this.#flow);
    }
  }

  #pour(part: Part, flow: StyledFlow): void {
    if ('table' in part) flow.addTable(part.table);
    else addParagraph(part.line, part.setting, part.marker, flow, { reading: this.#reading, fields: part });
  }

  /** Text that no mark closes still makes a cell. */
  #addRow(stated: StatedRow): void {
    const table = this.#open[this.#open.length - 1];
    if (table.parts.some(hasContent)) this.endCell();
    const { cells } = table;
    [table.cells, table.parts] = [[], []];
    if (cells.every((parts) => parts.every(isRemoved))) return;
    if (stated.outcome?.count !== cells.length) {
      stated.outcome = { count: cells.length, format: toRowFormat(stated.format, cells.length) };
    }
    if (table.definition && !sameFields(table.definition.float, stated.format.float)) this.#placeRows(table);
    table.definition ??= stated.format;
    table.rows.push({ cells, format: stated.outcome.format });
  }

  /** Paragraphs after the last row, which only lack a `\pard`, follow the table. */
  #closeTable(): void {
    const table = this.#open[this.#open.length - 1];
    if (table.cells.length > 0) this.#addRow(this.#open.length === 1 ? this.row : this.#reading.plainRow);
    this.#placeRows(table);
    this.#open.pop();
    if (this.#open.length === 1) this.#leaveInnerRows();
    if (this.#open.length === 0) this.#isDefinedFirst = false;
    for (const part of table.parts) this.#place(part);
  }

  /** Takes the rows of the innermost table, and adds them to what holds it. */
  #placeRows(open: OpenTable): void {
    const { rows, definition } = open;
    if (!definition) return;
    [open.rows, open.definition] = [[], undefined];
    const read = (slot: Slot<Part>, align: Alignment | undefined): TableCell => this.#buildCell(slot, align);
    const table = buildTable(
      rows,
      { hasText: hasContent, alignment: findAlignment, read },
      this.#reading.context.limits,
    );
    this.#open.pop();
    this.#place({ table: arrange(table, definition) });
    this.#open.push(open);
  }

  #buildCell({ parts, format, lowest }: Slot<Part>, columnAlignment: Alignment | undefined): TableCell {
    const flow = new StyledFlow(this.#reading.bookmarks, this.#reading.context.looks);
    for (const part of parts) this.#pour(part, flow);
    const blocks = flow.finish();
    // A cell must end in a paragraph, but Word gives no room to an empty one after a table.
    const last = blocks.at(-1);
    if (blocks.at(-2)?.type === 'table' && last?.type === 'paragraph' && last.runs.length === 0) blocks.pop();
    const style: CellStyle = { ...format?.style };
    const bottom = lowest?.style?.borders?.bottom;
    if (bottom) style.borders = { ...style.borders, bottom };
    // Word aligns paragraphs, not columns, so a column's alignment must not reach the paragraphs that lack it.
    if (columnAlignment && parts.some((part) => hasContent(part) && findAlignment(part) === 'left'))
      style.align = 'left';
    return isEmpty(style) ? { blocks } : { blocks, style };
  }
}

function hasContent(part: Part): boolean {
  return 'table' in part || part.hasContent;
}

function isRemoved(part: Part): boolean {
  return !('table' in part) && part.isRemoved && !part.hasContent;
}

function findAlignment(part: Part): Alignment | undefined {
  if ('table' in part) return undefined;
  const { align, rightToLeft = false } = part.setting.format;
  return readAlignment(align, rightToLeft);
}

function arrange(table: Table, { rightToLeft, float, distance = {} }: Row): Block {
  if (rightToLeft) {
    // Rows share their formats, and each must be turned round only once.
    table.style = structuredClone(table.style ?? {});
    for (const cell of table.rows.flatMap(({ cells }) => cells)) cell.style &&= structuredClone(cell.style);
    if (table.style.position === 'left') delete table.style.position;
    mirrorTable(table, table.style);
  }
  if (!float) return table;
  const width = sum((table.columns ?? []).map((column) => Number(column.width ?? 0)));
  const { indentLeft: _, ...style } = table.style ?? {};
  return floatTable({ ...table, style: width > 0 ? { ...style, width } : style }, float, distance);
}
