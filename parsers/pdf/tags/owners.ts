// Says for each mark of a page what its content lies in.
import type { Mark } from '../page.js';
import { isGraphic, isInline, isTag, readHeadingLevel, type Tag } from './tree.js';

export interface Owner {
  block: Tag;
  graphic: Tag | undefined;
  cell: Tag | undefined;
  /** From the outermost inwards. */
  tables: Tag[];
  /** It is in a list, a contents list or a heading, whose numbers and texts line up without being a table. */
  isOutlined: boolean;
  /** Its tags only group it, and do not say where its paragraphs begin. Browsers tag a `div` so. */
  isBare: boolean;
}

/** Those of one page, in the order of the tags. */
export type Owners = Map<Mark, Owner>;

const GROUPS = new Set(['Document', 'DocumentFragment', 'Part', 'Art', 'Sect', 'Div', 'NonStruct', 'Aside']);
/** Text that lies directly in one of these is in no cell or item. */
export const HOLDS_ONLY_TAGS: ReadonlySet<string> = new Set(['Table', 'THead', 'TBody', 'TFoot', 'TR', 'L']);

/**
 * By page. Forms that a page draws number their marks anew, and its words do not say which form they are in, so a page
 * of another program's on which a mark has two owners is left out.
 */
export function indexOwners(tree: Tag, isOwn: boolean): Map<number, Owners> {
  const pages = new Map<number, Owners>();
  const ambiguous = new Set<number>();
  const visit = (tag: Tag, outer: Owner): void => {
    const owner = findOwner(tag, outer);
    const direct = HOLDS_ONLY_TAGS.has(tag.role) ? { ...owner, isBare: true } : owner;
    for (const child of tag.children) {
      if (isTag(child)) visit(child, owner);
      else if (!isOwn && pages.get(child.page)?.has(child.mark)) ambiguous.add(child.page);
      else pages.set(child.page, (pages.get(child.page) ?? new Map()).set(child.mark, direct));
    }
  };
  visit(tree, { block: tree, graphic: undefined, cell: undefined, tables: [], isOutlined: false, isBare: true });
  for (const page of ambiguous) pages.delete(page);
  return pages;
}

function findOwner(tag: Tag, outer: Owner): Owner {
  if (isInline(tag)) return outer.isBare && tag.role === 'Code' ? { ...outer, isBare: false } : outer;
  return {
    block: tag,
    graphic: outer.graphic ?? (isGraphic(tag) ? tag : undefined),
    cell: tag.role === 'TD' || tag.role === 'TH' ? tag : outer.cell,
    tables: tag.role === 'Table' ? [...outer.tables, tag] : outer.tables,
    isOutlined: outer.isOutlined || /^(?:L|TOC|H)$/.test(tag.role) || readHeadingLevel(tag) !== undefined,
    isBare: outer.isBare && GROUPS.has(tag.role),
  };
}
