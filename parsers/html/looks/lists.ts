import { isString, unquote } from '../../../src/css/values.js';
import type { List } from '../../../src/model/document.js';
import type { BlockStyle } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { formatCounter, NUMBERINGS } from '../css/generated.js';
import type { Entry } from '../lists.js';
import { childElements, collapsedText, type Element, isElement } from '../tree.js';
import { textWidth } from './estimates.js';
import { defined, indent } from './frames.js';
import { computedCss, declaredValue, isRightToLeft } from './geometry.js';
import type { CssLooks } from './index.js';
import { isPositioned } from './items.js';

const BULLETS = new Map([
  ['none', ''],
  ['disc', '•'],
  ['circle', '◦'],
  ['square', '▪'],
]);
/** From a bullet to its text, in ems. */
const BULLET_HANG = 1;

/** A list whose items are tags, cards or a menu is laid out as any other container. */
export function isLayoutList(list: Element): boolean {
  const isColumn = declaredValue(list, 'flex-direction') === 'column';
  if (list.style.partsChildren && !isColumn) return true;
  const first = list.childNodes.find(isElement);
  if (first?.tagName !== 'li') return false;
  return (
    /^(left|right)$/.test(declaredValue(first, 'float') ?? '') ||
    /^(inline|flex|grid)/.test(declaredValue(first, 'display') ?? '')
  );
}

/** The usual way to a bullet of one's own is a `::before` that is positioned beside the text. */
export function findMarker(item: Element): Element | undefined {
  return childElements(item).find(
    (child) => child.tagName === '::marker' || (child.tagName === '::before' && isPositioned(child)),
  );
}

export function styleList(list: List, element: Element, entries: Entry[], looks: CssLooks): void {
  const [[, first]] = entries;
  const markers = entries.map(([, source]) => findMarker(source));
  const isDrawn = markers[0]?.tagName === '::before';
  const type = declaredValue(first, 'display') === 'block' ? 'none' : declaredValue(first, 'list-style-type');
  applyType(list, type);
  applyMarkers(
    list,
    markers.map((marker) => (marker ? collapsedText(marker) : '')),
    isDrawn,
  );
  const { look } = computedCss(markers[0] ?? first);
  const color = (isDrawn && computedCss(markers[0] as Element).background) || look.color;
  list.style = defined({ font: look.font, size: look.size, color, bold: markers[0]?.style.marks?.bold || undefined });
  if (looks.likeBrowser) Object.assign(list.style, indentItems(list, entries, isDrawn, looks));
  if (isRightToLeft(element)) list.style.direction = 'rtl';
}

function indentItems(list: List, entries: Entry[], isDrawn: boolean, looks: CssLooks): BlockStyle {
  const [[, first]] = entries;
  // The room that an item keeps for its own bullet is the list's in the model.
  const own = isDrawn ? (looks.resolveGeometry(first).padding.left ?? 0) : 0;
  for (const [item, source] of entries) if (!looks.hasFrame(source)) indent(item.blocks, { left: -own });
  const hang = list.ordered
    ? textWidth(`${(list.start ?? 1) + list.items.length}. `, first)
    : BULLET_HANG * computedCss(first).scale.em;
  const isInside = list.bullet !== '' && declaredValue(first, 'list-style-position') === 'inside';
  const indentLeft = (looks.hasFrame(first) ? 0 : own) + (isInside ? rounded(hang) : 0);
  return { indentLeft, indentFirst: list.bullet === '' ? 0 : -rounded(own || hang) };
}

function applyType(list: List, type: string | undefined): void {
  if (type === undefined) return;
  const bullet = isString(type) ? unquote(type).trim() : BULLETS.get(type);
  if (bullet !== undefined) {
    list.ordered = false;
    if (bullet !== '•') list.bullet = bullet;
    return;
  }
  list.ordered = true;
  if (NUMBERINGS.has(type)) list.numbering = NUMBERINGS.get(type);
  if (type !== 'decimal-leading-zero') return;
  for (const [index, item] of list.items.entries()) item.label ??= `${formatCounter((list.start ?? 1) + index, type)}.`;
}

function applyMarkers(list: List, texts: string[], isDrawn: boolean): void {
  if (!texts.some(Boolean) && !isDrawn) return;
  list.ordered = texts.some((text) => text !== texts[0]) || /\d/.test(texts[0]);
  if (list.ordered) {
    delete list.bullet;
    for (const [index, item] of list.items.entries()) item.label = texts[index];
  } else {
    list.bullet = texts[0] || '•';
  }
}
