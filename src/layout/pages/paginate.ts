// Pages are painted and let go as they are laid out. Where one must know of later ones, a trial run comes first.

import { rootScope } from '../boxes/looks.js';
import { visitItems } from '../items.js';
import type { Setting } from '../setting.js';
import { Furniture } from './furniture.js';
import { type LaidPage, Paginator } from './pages.js';

export interface Pagination {
  pages: Iterable<LaidPage>;
  furniture: Furniture;
  /** Known only where something shows it. */
  count: string;
  /** The number of the page that each anchor is on, likewise. */
  pageNumbers: Map<string, string>;
}

/** The pages of a trial no longer than this are kept, which saves laying them out again. */
const MOST_KEPT = 200;

export async function paginate(setting: Setting, toc: boolean | number | undefined): Promise<Pagination> {
  const furniture = new Furniture(rootScope(setting));
  const layOut = (count: string): Iterable<LaidPage> => new Paginator(setting, furniture, toc, count).pages();
  const web = setting.web && new Paginator(setting, furniture, toc, '').layOutAtOnce();
  if (web) return { ...web, furniture, count: String(web.count) };
  if (!toc && !setting.showsPageCount && !setting.web)
    return { pages: layOut(''), furniture, count: '', pageNumbers: new Map() };

  const guess = setting.showsPageCount === 'inText' || setting.web ? (await tryOut(layOut('1'), setting)).count : '1';
  const { kept, count, pageNumbers } = await tryOut(layOut(guess), setting);
  return { pages: kept ?? layOut(guess), furniture, count, pageNumbers };
}

async function tryOut(
  pages: Iterable<LaidPage>,
  { context }: Setting,
): Promise<Pick<Pagination, 'count' | 'pageNumbers'> & { kept: LaidPage[] | undefined }> {
  const pageNumbers = new Map<string, string>();
  let kept: LaidPage[] | undefined = [];
  let count = 0;
  for (const page of pages) {
    await context.checkpoint();
    if (++count > MOST_KEPT) kept = undefined;
    kept?.push(page);
    visitItems(page.items, (item) => {
      if (item.kind === 'anchor' && !pageNumbers.has(item.id)) pageNumbers.set(item.id, page.frame.number);
    });
  }
  return { kept, count: String(count), pageNumbers };
}
