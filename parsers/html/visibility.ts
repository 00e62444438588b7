import type { Style } from './style.js';
import type { Survey } from './survey.js';
import { attribute, type Element, isElement, type Node } from './tree.js';

/** Below this many characters, what is hidden is a detail and not the page, whatever its share. */
const ESSENTIAL_LENGTH = 1000;
const ESSENTIAL_SHARE = 0.8;
const NEVER_TEXT = new Set(['script', 'style', 'noscript', 'head', 'template']);
/** E-mail hides its preview line in a box without height, since some mail programs ignore `display`. */
const NO_HEIGHT = /max-height\s*:\s*0(px)?\s*(;|!|$)/i;
const CLIPS = /overflow\s*:\s*hidden/i;

export function isHiddenByAttribute(element: Element): boolean {
  if (element.tagName === 'dialog') return attribute(element, 'open') === undefined;
  if (element.attrs.length === 0) return false;
  const style = attribute(element, 'style') ?? '';
  if (NO_HEIGHT.test(style) && CLIPS.test(style)) return true;
  const hidden = attribute(element, 'hidden');
  return hidden !== undefined && hidden !== 'until-found';
}

/** Many pages hide themselves until a script has run, and no script runs here. */
export function showIfEssential(element: Element, parent: Style, survey: Survey): void {
  const { style, tagName } = element;
  if (style.display !== 'none' && (!style.invisible || parent.invisible)) return;
  const isRoot = tagName === 'html' || tagName === 'body';
  const needed = Math.max(ESSENTIAL_LENGTH, survey.textLength * ESSENTIAL_SHARE);
  if (!isRoot && !(survey.scriptCount > 0 && textLength(element) >= needed)) return;
  element.style = { ...style, display: 'block', invisible: false };
}

export function textLength(node: Node): number {
  if (!isElement(node)) return node.value.trim().length;
  if (NEVER_TEXT.has(node.tagName)) return 0;
  return node.childNodes.reduce((sum, child) => sum + textLength(child), 0);
}

function isHidden(node: Node): boolean {
  return isElement(node) && node.style.display === 'none';
}

export function pruneHidden(element: Element): void {
  if (element.childNodes.some(isHidden)) element.childNodes = element.childNodes.filter((child) => !isHidden(child));
}

export function hide(element: Element): void {
  element.style = { ...element.style, display: 'none' };
}
