// A table with more rows than a sheet goes on in further ones, each of which repeats the header.
import { heldPart, isLong, type LaterRows, type LongTable } from '../../contract/streaming.js';
import type { Table, TableRow } from '../../model/document.js';

export function countRows(table: Table): number {
  return table.rows.length + (isLong(table) ? table.later.count : 0);
}

/** The parts of a long table must be read in order, each to its end, and all equally often. */
export function splitIntoParts(table: Table, mostRows: number, mostRepeated: number): Table[] {
  const total = countRows(table);
  if (total <= mostRows) return [table];
  const header = table.rows.slice(0, Math.min(table.headerRows ?? 0, mostRepeated));
  const takeLater = isLong(table) ? shareOut(table.later) : undefined;
  const parts: (Table | LongTable)[] = [];
  for (let start = header.length; start < total; start += mostRows - header.length) {
    const end = Math.min(total, start + mostRows - header.length);
    const part = { ...heldPart(table), rows: header.concat(table.rows.slice(start, end)) };
    const laterCount = end - Math.max(start, table.rows.length);
    parts.push(takeLater && laterCount > 0 ? { ...part, later: takeLater(laterCount) } : part);
  }
  return parts;
}

/** Each reading of a share goes on where that of the share before stopped, so no row is read for nothing. */
function shareOut(later: LaterRows): (count: number) => LaterRows {
  const cursors: RowCursor[] = [];
  return (count) => {
    let readings = 0;
    function read(): AsyncIterable<TableRow[]> {
      cursors[readings] ??= new RowCursor(later);
      return cursors[readings++].take(count);
    }
    return { ...later, count, read };
  };
}

class RowCursor {
  readonly #batches: AsyncIterator<TableRow[]>;
  #rest: TableRow[] = [];

  constructor(later: LaterRows) {
    this.#batches = later.read()[Symbol.asyncIterator]();
  }

  async *take(count: number): AsyncGenerator<TableRow[]> {
    for (let left = count; left > 0; ) {
      const batch: TableRow[] = this.#rest.length > 0 ? this.#rest : (await this.#batches.next()).value;
      this.#rest = batch.slice(left);
      yield batch.slice(0, left);
      left -= batch.length;
    }
  }
}
