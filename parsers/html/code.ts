import type { Block, Code } from '../../src/model/document.js';
import type { Reader } from './reader.js';
import { attribute, childElements, type Element, isBlank, isElement } from './tree.js';

const LANGUAGE_CLASS =
  /(?:^|\s)(?:language-|lang-|highlight-source-|highlight-|brush: ?|sourceCode (?!numberSource))([\w+#.-]+)/;
const NO_LANGUAGE = new Set(['none', 'default', 'plaintext', 'nohighlight', 'rouge']);
/** What highlighters put beside the code: line numbers and buttons. */
const GUTTER_CLASS = /(^|\s)(linenos?|linenodiv|line-?number|line-numbers-rows|ln|lnt|(rouge-)?gutter|blob-num)(\s|$)/;
/** How far up the wrappers of a highlighter reach. */
const WRAPPER_LEVELS = 2;

export function readCode(element: Element, reader: Reader): Block[] {
  const pieces: string[] = [];
  gatherLines(element, pieces);
  const text = pieces.join('').replace(/\n$/, '');
  if (!text.trim() && childElements(element).length === 0) return [];
  const code: Code = { type: 'code', text };
  const language = findLanguage(element);
  if (language) code.language = language;
  reader.page.themed?.styleText(code, element);
  const [only, more] = element.childNodes.filter((child) => !isBlank(child));
  return [reader.note(code, only?.tagName === 'code' && !more ? only : element)];
}

export function isGutter(element: Element): boolean {
  return GUTTER_CLASS.test(attribute(element, 'class') ?? '');
}

function gatherLines(element: Element, pieces: string[]): void {
  for (const child of element.childNodes) {
    if (!isElement(child)) {
      if (child.value) pieces.push(child.value);
    } else if (child.tagName === 'br') {
      pieces.push('\n');
    } else if (child.tagName !== 'button' && !isGutter(child) && !isCountedLineNumber(child, pieces)) {
      gatherPart(child, pieces);
    }
  }
}

/** Pandoc numbers lines with a counter. Over the theme nothing would set that apart from the code. */
function isCountedLineNumber({ tagName, style }: Element, pieces: string[]): boolean {
  const startsLine = pieces.at(-1)?.endsWith('\n') ?? true;
  return tagName === '::before' && startsLine && /^counter\([^()]*\)$/.test(style.css?.declared.get('content') ?? '');
}

/** Some highlighters make each line a block, and write no line ends. */
function gatherPart(part: Element, pieces: string[]): void {
  const isLine = /^(div|p|li|tr)$/.test(part.tagName);
  if (isLine) endLine(pieces);
  gatherLines(part, pieces);
  if (isLine) endLine(pieces);
}

function endLine(pieces: string[]): void {
  if (pieces.length > 0 && !pieces[pieces.length - 1].endsWith('\n')) pieces.push('\n');
}

function findLanguage(pre: Element): string | undefined {
  const holders = [...childElements(pre).filter((child) => child.tagName === 'code'), pre];
  for (let level = 0, parent = pre.parentNode; level < WRAPPER_LEVELS && parent?.tagName === 'div'; level++) {
    holders.push(parent);
    parent = parent.parentNode;
  }
  for (const holder of holders) {
    const named = attribute(holder, 'data-language') ?? attribute(holder, 'data-lang');
    const language = named ?? LANGUAGE_CLASS.exec(attribute(holder, 'class') ?? '')?.[1];
    if (language && !NO_LANGUAGE.has(language)) return language;
  }
  return undefined;
}
