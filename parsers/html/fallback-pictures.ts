// Pages that load a picture by script show a stand-in, and keep the real one beside it in `noscript`.
import { parseFragment } from 'parse5';
import { readAddress } from './pictures.js';
import { childElements, type Element, find, textContent } from './tree.js';

/** A fallback is one tag, with its list of sizes. */
const LONGEST_FALLBACK = 10_000;

export function useFallbackPictures(fallbacks: Element[]): void {
  for (const parent of new Set(fallbacks.map((fallback) => fallback.parentNode as Element))) {
    const children = childElements(parent);
    for (const [index, child] of children.entries()) {
      const next = children[index + 1];
      if (isStandIn(child) && next?.tagName === 'noscript') child.attrs = pictureIn(next)?.attrs ?? child.attrs;
    }
  }
}

function isStandIn(element: Element): boolean {
  return element.tagName === 'img' && /^(data:|$)/.test(readAddress(element));
}

function pictureIn(fallback: Element): Element | undefined {
  const fragment = parseFragment(textContent(fallback).slice(0, LONGEST_FALLBACK));
  return find(fragment as unknown as Element, (element) => element.tagName === 'img');
}
