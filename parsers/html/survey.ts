// One walk that gathers what must be known before the page is styled and read.
import { percentDecoded } from '../../src/contract/addresses.js';
import { attribute, type Element, isElement } from './tree.js';
import { textLength } from './visibility.js';

export interface Survey {
  /** `style` and `link` elements, in order. */
  sheets: Element[];
  /** `title`, `meta` and `base` elements. */
  head: Element[];
  /** The first element with each id or anchor name. */
  targets: Map<string, Element>;
  /** `a` elements with an address. */
  links: Element[];
  /** Links to places in the page, each with the id that it names. */
  innerLinks: Map<Element, string>;
  /** Elements with a `style` attribute or an older attribute for looks. */
  styled: Element[];
  /** `math` elements, and scripts that hold TeX. */
  formulas: Element[];
  lists: Element[];
  pictures: Element[];
  /** VML's `imagedata` elements. */
  shapePictures: Element[];
  lineBreaks: Element[];
  /** `noscript` elements. */
  fallbacks: Element[];
  scriptCount: number;
  /** Counted only for a page with scripts, which may hide or make its text. */
  textLength: number;
}

const LOOK_ATTRIBUTES = new Set(['style', 'align', 'valign', 'bgcolor', 'color', 'face', 'dir', 'cellpadding']);

export function surveyPage(root: Element): Survey {
  const survey: Survey = {
    sheets: [],
    head: [],
    targets: new Map(),
    links: [],
    innerLinks: new Map(),
    styled: [],
    formulas: [],
    lists: [],
    pictures: [],
    shapePictures: [],
    lineBreaks: [],
    fallbacks: [],
    scriptCount: 0,
    textLength: 0,
  };
  visit(root, survey, false);
  if (survey.scriptCount > 0) survey.textLength = textLength(root);
  return survey;
}

function visit(element: Element, survey: Survey, inPicture: boolean): void {
  if (element.attrs.length > 0) noteAttributes(element, survey);
  if (!inPicture && !noteElement(element, survey)) return;
  for (const child of element.childNodes) {
    if (isElement(child)) visit(child, survey, inPicture || child.tagName === 'svg');
  }
}

function noteAttributes(element: Element, survey: Survey): void {
  const isLink = element.tagName === 'a';
  for (const { name, value } of element.attrs) {
    if (name === 'id' || (isLink && name === 'name')) {
      if (!survey.targets.has(value)) survey.targets.set(value, element);
    } else if (isLink && name === 'href') {
      survey.links.push(element);
      if (value.startsWith('#')) survey.innerLinks.set(element, percentDecoded(value.slice(1)));
    } else if (LOOK_ATTRIBUTES.has(name) && survey.styled.at(-1) !== element) {
      survey.styled.push(element);
    }
  }
}

/** Gives false for an element whose content is no text of the page. */
function noteElement(element: Element, survey: Survey): boolean {
  switch (element.tagName) {
    case 'style':
    case 'link':
      if (element.tagName === 'style' || /stylesheet/i.test(attribute(element, 'rel') ?? ''))
        survey.sheets.push(element);
      return false;
    case 'title':
    case 'meta':
    case 'base':
      survey.head.push(element);
      return false;
    case 'script':
      if (attribute(element, 'type')?.startsWith('math/tex')) survey.formulas.push(element);
      else if (!attribute(element, 'type')?.includes('json')) survey.scriptCount++;
      return false;
    case 'math':
      survey.formulas.push(element);
      return false;
    case 'ul':
    case 'ol':
      survey.lists.push(element);
      return true;
    case 'center':
      survey.styled.push(element);
      return true;
    case 'noscript':
      survey.fallbacks.push(element);
      return false;
    case 'v:imagedata':
      survey.shapePictures.push(element);
      return true;
    case 'img':
      survey.pictures.push(element);
      return false;
    case 'br':
      survey.lineBreaks.push(element);
      return false;
    default:
      return true;
  }
}
