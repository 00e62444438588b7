// Questions about the CSS boxes that nodes name.
import type { Boxed, CssBox, CssLook } from './css.js';
import type { Block, Document, Section } from './document.js';
import { someBlock, walk } from './walk.js';

export function hasCssBoxes(root: Document | Block[]): boolean {
  return someBlock(root, ({ css }) => css !== undefined);
}

/** Whether it lies in one of the boxes that `@page` rules put in the margins. */
export function isMarginBox({ css }: Block): boolean {
  return css?.[0]?.page !== undefined;
}

export function withoutMarginBoxes(section: Section): Section {
  const [header, footer] = [section.header, section.footer].map((blocks) =>
    blocks?.filter((block) => !isMarginBox(block)),
  );
  return { ...section, header: header?.length ? header : undefined, footer: footer?.length ? footer : undefined };
}

/** Visits each node that can name boxes. */
export function walkBoxed(document: Document, visit: (node: Boxed) => void): void {
  function block(node: Block): void {
    visit(node);
    if (node.type === 'list') node.items.forEach(visit);
    if (node.type !== 'table') return;
    for (const row of node.rows) {
      visit(row);
      for (const cell of row.cells) visit(cell);
    }
  }
  walk(document, { block, run: visit });
}

/** Each look that the document's boxes and pages have, once. */
export function listLooks(document: Document): Set<CssLook> {
  const looks = new Set(document.sections.flatMap(({ page }) => page?.css?.rules.map(({ look }) => look) ?? []));
  function add({ look, marker, firstLetter, variants }: CssBox): void {
    looks.add(look);
    if (marker) looks.add(marker.look);
    if (firstLetter) looks.add(firstLetter);
    if (variants) for (const variant of variants) looks.add(variant.look);
  }
  walkBoxed(document, ({ css }) => css?.forEach(add));
  return looks;
}

/** The ids of the assets that looks show. */
export function listLookAssets(looks: Iterable<CssLook>): string[] {
  const ids: string[] = [];
  for (const look of looks) {
    for (const value of Object.values(look)) {
      if (value.includes('url(')) for (const [, id] of value.matchAll(/url\(([^)]+)\)/g)) ids.push(id);
    }
  }
  return ids;
}
