// Reads HTML back as a browser would.
import { parse } from 'parse5';

const MATHML = 'http://www.w3.org/1998/Math/MathML';

function collect(node, elements) {
  if (node.tagName) {
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    elements.push({ tag: node.tagName, attributes, isMath: node.namespaceURI === MATHML, node });
  }
  for (const child of node.childNodes ?? []) collect(child, elements);
  return elements;
}

/** In document order; all of them, or those with one tag. */
export function elementsOf(html, tag = undefined) {
  return collect(parse(html), []).filter((element) => tag === undefined || element.tag === tag);
}

export const textIn = (node) => node.value ?? (node.childNodes ?? []).map(textIn).join('');
