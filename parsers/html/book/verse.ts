// Books set each line of verse as a `span` that is a block, with a `br` for readers that know no CSS. As paragraphs of
// their own, the lines would stand as far apart as the stanzas.
import { computedCss, measure } from '../themed/geometry.js';
import { createElement, createText, type Element, isBlank, type Node } from '../tree.js';

const EM_SPACE = '\u2003';
/** In ems. */
const DEEPEST_INDENT = 12;

/** Makes one paragraph of each stanza in a styled chapter. Its lines are indented with spaces. */
export function joinStanzas(lineBreaks: Element[]): void {
  const holders = lineBreaks.map(({ parentNode: parent }) => (parent?.tagName === 'span' ? parent.parentNode : parent));
  for (const holder of new Set(holders)) if (holder?.tagName === 'p' || holder?.tagName === 'div') joinLines(holder);
}

function joinLines(stanza: Element): void {
  const lines = stanza.childNodes.filter((child) => !isBlank(child) && child.tagName !== 'br');
  if (lines.length < 2 || stanza.style.partsChildren || !lines.every(isLine)) return;
  stanza.childNodes = lines.flatMap((line, index) => {
    const { childNodes } = line;
    const last = childNodes.findLastIndex((child) => !isBlank(child));
    if (childNodes[last]?.tagName === 'br') childNodes.splice(last);
    const indent = EM_SPACE.repeat(measureIndent(line));
    if (indent) childNodes.unshift({ ...createText(indent), parentNode: line });
    line.style = { ...line.style, display: 'inline' };
    return index > 0 ? [{ ...createElement('br'), parentNode: stanza }, line] : [line];
  });
}

function isLine(node: Node): node is Element {
  return node.tagName === 'span' && node.style.display === 'block' && node.style.css !== undefined;
}

/** Where the line starts, in whole ems. */
function measureIndent(line: Element): number {
  const css = computedCss(line);
  const { margin, padding } = measure(css, css.scale.pageWidth);
  const points = (margin.left ?? 0) + (padding.left ?? 0) + (css.indent ?? 0);
  return Math.min(Math.max(Math.round(points / css.scale.em) || 0, 0), DEEPEST_INDENT);
}
