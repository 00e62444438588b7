// The cells that charts, sparklines and conditional formats refer to, on whichever sheet they lie.
import type { TableCell } from '../../model/document.js';
import { textParagraph } from '../../model/nodes.js';
import { parseArea, splitReference } from './addresses.js';
import { cellKey, type SheetCell } from './sheet.js';

/** Takes a name in lower case. The sheet is read apart from its own turn, which reports whatever is wrong with it. */
type CellSource = (name: string) => SheetCell[] | undefined;

/** More than any chart can show. */
const MOST_POINTS = 32_000;

export class SavedValues {
  readonly #read: CellSource;
  readonly #cells = new Map<string, SheetCell[] | undefined>();
  readonly #byKey = new Map<SheetCell[], Map<number, SheetCell>>();

  constructor(read: CellSource) {
    this.#read = read;
  }

  findSheet(name: string): SheetCell[] | undefined {
    const key = name.toLowerCase();
    if (!this.#cells.has(key)) this.#cells.set(key, this.#read(key));
    return this.#cells.get(key);
  }

  /** Row by row, for a reference such as `'Sales 2025'!$B$2:$B$7`. */
  listCells(reference: string): (TableCell | undefined)[] | undefined {
    const [name, address] = splitReference(reference);
    const [cells, range] = [this.findSheet(name), parseArea(address)];
    if (!cells || !range) return undefined;
    const byKey = this.#byKey.get(cells) ?? new Map(cells.map((cell) => [cellKey(cell.row, cell.column), cell]));
    this.#byKey.set(cells, byKey);
    const width = range.right - range.left + 1;
    const length = (Math.min(range.bottom, cells.at(-1)?.row ?? 0) - range.top + 1) * width;
    if (length > MOST_POINTS) return undefined;
    return Array.from({ length }, (_, index) => {
      const cell = byKey.get(cellKey(range.top + Math.floor(index / width), range.left + (index % width)));
      return cell && { blocks: [textParagraph(cell.text)], value: cell.value };
    });
  }
}
