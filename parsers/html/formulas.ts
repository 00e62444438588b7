// Finds the TeX of each formula, in MathML and in what KaTeX, MathJax and Wikipedia leave in a saved page.
import type { Context } from '../../src/contract/format.js';
import { attribute, closest, type Element, find, serialiseXml, setAttribute, textContent } from './tree.js';

/** These hold a formula twice: as MathML, and drawn with spans or a picture. */
const WRAPPER_CLASS = /(^|\s)(katex|mwe-math-element)(\s|$)/;
/** MathJax 2 draws a formula beside the script that holds its TeX. */
const DRAWN_CLASS = /(^|\s)MathJax(_\w+)?(\s|$)/;

/** Gives the TeX by the element that stands for the whole formula, which it empties. */
export async function readFormulas(sources: Element[], context: Context): Promise<Map<Element, string>> {
  const formulas = new Map<Element, string>();
  const scripts = sources.filter((source) => source.tagName === 'script');
  for (const parent of new Set(scripts.map((script) => script.parentNode as Element))) {
    parent.childNodes = parent.childNodes.filter((child) => !(child.tagName && hasClassLike(child, DRAWN_CLASS)));
  }
  for (const source of sources) {
    const tex = (writtenTex(source) ?? (await convertedTex(source, context))).trim();
    if (!tex) continue;
    const isBlock = attribute(source, 'display') === 'block' || /mode=display/.test(attribute(source, 'type') ?? '');
    const holder = closest(source, isWrapper) ?? source;
    holder.nodeName = holder.tagName = isBlock ? 'div' : 'span';
    holder.childNodes = [];
    setAttribute(holder, 'style', `display:${isBlock ? 'block' : 'inline'}!important`);
    formulas.set(holder, tex);
  }
  return formulas;
}

function hasClassLike(element: Element, pattern: RegExp): boolean {
  return pattern.test(attribute(element, 'class') ?? '');
}

function isWrapper(element: Element): boolean {
  return element.tagName === 'mjx-container' || hasClassLike(element, WRAPPER_CLASS);
}

function writtenTex(source: Element): string | undefined {
  if (source.tagName === 'script') return textContent(source);
  const annotation = find(
    source,
    (part) => part.tagName === 'annotation' && /tex/i.test(attribute(part, 'encoding') ?? ''),
  );
  return annotation ? textContent(annotation) : attribute(source, 'alttext');
}

async function convertedTex(math: Element, context: Context): Promise<string> {
  const { MathMLToLaTeX } = await import('mathml-to-latex');
  try {
    return MathMLToLaTeX.convert(serialiseXml(math));
  } catch {
    context.warn('MATH_INVALID', 'A formula is not valid MathML, so only its symbols were kept.');
    return '';
  }
}
