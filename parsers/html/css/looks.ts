import type { Block, Image, List } from '../../../src/model/document.js';
import type { Entry } from '../lists.js';
import type { Reader } from '../reader.js';
import type { SourceRow } from '../tables.js';
import type { Element } from '../tree.js';

export interface Looks {
  likeBrowser: boolean;
  arrange(element: Element, reader: Reader): Block[] | undefined;
  arrangeTable(element: Element, rows: SourceRow[], reader: Reader): Block[] | undefined;
  frame(element: Element, blocks: Block[]): Block[];
  isLayoutList(element: Element): boolean;
  styleText(block: Block, element: Element): void;
  styleList(list: List, element: Element, entries: Entry[]): void;
  styleTable(table: object): void;
  stylePicture(image: Image, element: Element): void;
}
