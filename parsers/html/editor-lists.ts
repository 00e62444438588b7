// Lists as the editors of web applications save them: flat with a level on each item, one list for each item, or with
// an item that only holds the list below.
import { append, attribute, childElements, createElement, type Element, isBlank, setAttribute } from './tree.js';

/** Quill and Draft.js count from 0. */
const LEVEL_CLASS = /(?:^|\s)(?:ql-indent-|public-DraftStyleDefault-depth)(\d)/;
/** Notion gives each item a list of its own. */
const ONE_ITEM_CLASS = /^(bulleted-list|numbered-list|to-do-list)$/;
/** Word for the web does so too, and wraps each. */
const WRAPPER_CLASS = /(^|\s)ListContainerWrapper(\s|$)/;
const TASK_LIST_CLASS = /(^|\s)(tox-checklist|inline-task-list)(\s|$)/;
const CHECKED_CLASS = /(^|\s|-)checked(\s|$)/;
const HOLDER_MARK = /list-style(-type)?\s*:\s*none|nested-?listitem/i;

export function isList({ tagName }: { tagName?: string }): boolean {
  return tagName === 'ul' || tagName === 'ol';
}

/** Whether it cannot be understood without its neighbours, or without the attributes of its items. */
export function isFlatList(list: Element): boolean {
  if (!holdsOnlyItems(list)) return false;
  if (ONE_ITEM_CLASS.test(attribute(list, 'class') ?? '') || findWrapper(list)) return true;
  const items = childElements(list);
  const [first] = items;
  const differs = (item: Element): boolean => attribute(item, 'aria-level') !== attribute(first, 'aria-level');
  const hasLevels = items.every((item) => attribute(item, 'aria-level')) && items.some(differs);
  return hasLevels || items.some((item) => isQuillItem(item) || readIndent(item, list) > 0);
}

export function holdsOnlyItems(list: Element): boolean {
  return list.childNodes.every((child) => child.tagName === 'li' || isBlank(child));
}

export function findWrapper({ parentNode: parent }: Element): Element | undefined {
  const wraps = parent && WRAPPER_CLASS.test(attribute(parent, 'class') ?? '');
  return wraps && parent.childNodes.filter((child) => !isBlank(child)).length === 1 ? parent : undefined;
}

function isQuillItem(item: Element): boolean {
  return /^(bullet|ordered|checked|unchecked)$/.test(attribute(item, 'data-list') ?? '');
}

/** Slack has it on the list. */
function readIndent(item: Element, list: Element): number {
  return Number(LEVEL_CLASS.exec(attribute(item, 'class') ?? '')?.[1] ?? attribute(list, 'data-indent')) || 0;
}

/** The item's level, from 0, and the tag of the list that it belongs in. Quill puts bullets in an `ol` too. */
export function placeItem(item: Element, list: Element): { level: number; tagName: string } {
  const stated = Number(attribute(item, 'data-aria-level') ?? attribute(item, 'aria-level'));
  const level = stated > 0 ? stated - 1 : readIndent(item, list);
  if (!isQuillItem(item)) return { level, tagName: list.tagName };
  return { level, tagName: attribute(item, 'data-list') === 'ordered' ? 'ol' : 'ul' };
}

/** Quill draws the marker in an element of its own, and indents by padding. The list does both now. */
export function dropDrawnMarker(item: Element): void {
  const isMarker = (child: Element): boolean => attribute(child, 'class') === 'ql-ui';
  for (const marker of childElements(item).filter(isMarker)) item.childNodes.splice(item.childNodes.indexOf(marker), 1);
  const own = isQuillItem(item) ? 'padding-left:0;list-style-type:inherit' : 'padding-left:0';
  setAttribute(item, 'style', `${attribute(item, 'style') ?? ''};${own}`);
}

/** Puts a check box in each item that says its state in an attribute alone. */
export function addCheckBoxes(list: Element): void {
  for (const item of list.childNodes) {
    const isChecked = item.tagName === 'li' ? readState(item as Element, list) : undefined;
    if (isChecked === undefined || hasControl(item as Element)) continue;
    const box = createElement('input', [{ name: 'type', value: 'checkbox' }]);
    if (isChecked) setAttribute(box, 'checked', '');
    box.parentNode = item as Element;
    box.parentNode.childNodes.unshift(box);
  }
}

function readState(item: Element, list: Element): boolean | undefined {
  if (item.attrs.length === 0 && list.attrs.length === 0) return undefined;
  const kind = attribute(item, 'data-list');
  if (kind === 'checked' || kind === 'unchecked') return kind === 'checked';
  const ariaState = attribute(item, 'role') === 'checkbox' ? attribute(item, 'aria-checked') : undefined;
  const state = ariaState ?? attribute(item, 'data-checked') ?? attribute(list, 'data-checked');
  if (state === 'true' || state === 'false') return state === 'true';
  const isTask = TASK_LIST_CLASS.test(attribute(list, 'class') ?? '');
  return isTask ? CHECKED_CLASS.test(attribute(item, 'class') ?? '') : undefined;
}

function hasControl(element: Element): boolean {
  const [first] = childElements(element);
  return first !== undefined && !isList(first) && (first.tagName === 'input' || hasControl(first));
}

/** TinyMCE and Lexical put a deeper list in an item without a marker. It belongs to the item before that. */
export function dropHolders(list: Element): void {
  if (!list.childNodes.some((child) => child.tagName === 'li' && findHeldList(child as Element))) return;
  let previous: Element | undefined;
  for (const child of list.childNodes.splice(0)) {
    const item = child.tagName === 'li' ? (child as Element) : undefined;
    const held = item && findHeldList(item);
    if (held && previous) append(previous, held);
    else {
      list.childNodes.push(child);
      previous = item ?? previous;
    }
  }
}

function findHeldList(item: Element): Element | undefined {
  if (item.attrs.length === 0 || !HOLDER_MARK.test(`${attribute(item, 'style')} ${attribute(item, 'class')}`))
    return undefined;
  const [only, more] = item.childNodes.filter((child) => !isBlank(child));
  return only && !more && isList(only) ? (only as Element) : undefined;
}
