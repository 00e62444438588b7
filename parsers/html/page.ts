// The steps from a tree to blocks, which a whole page and a fragment share.
import type { HostContext, PageSource } from '../../src/contract/format.js';

import type { Block, Document } from '../../src/model/document.js';
import { getOrCreate } from '../../src/model/maps.js';
import { findBaseAddress } from './addresses.js';
import type { Design } from './css/index.js';
import { nestExportedLists } from './exported-lists.js';
import { useFallbackPictures } from './fallback-pictures.js';
import { readFormulas } from './formulas.js';
import type { Markup } from './markup.js';
import { findNotes } from './notes.js';
import { readSymbols, useShapePictures } from './office-markup.js';
import { type Page, Reader } from './reader.js';
import { computeStyle, INITIAL_STYLE, type Style } from './style.js';
import type { Survey } from './survey.js';
import { type Element, find, isElement } from './tree.js';
import { hide, isHiddenByAttribute, pruneHidden, showIfEssential } from './visibility.js';

export interface Reading {
  source?: Pick<PageSource, 'address' | 'holdsFrame'>;
  markup: Markup;
  survey: Survey;
  /** Takes the pictures, fonts and notes. */
  document: Document;
  /** The page's CSS lies over the theme, and not over a browser's defaults. */
  keepsTheme: boolean;
  /** It is a running header or footer, which always starts from a browser's defaults. */
  isFurniture?: boolean;

  css?: string;
  mainContent?: boolean;
  /** For the chapters of a book, most of which have the same style sheets. */
  designs?: Map<string, Design>;
}

export async function readPage(reading: Reading, context: HostContext): Promise<{ blocks: Block[]; reader: Reader }> {
  const { markup, survey, document } = reading;
  const page = await preparePage(reading, context);
  const notes = findNotes(survey);
  if (reading.mainContent) (await import('./main-content.js')).keepMainContent(markup.root, document.metadata.title);
  await context.checkpoint();
  const reader = new Reader({ ...page, notes, linkedIds: new Set(survey.innerLinks.values()) });
  return { blocks: reader.readFlow(markup.root, [markup.root]), reader };
}

/** Mends the tree and styles it. */
export async function preparePage(reading: Reading, context: HostContext): Promise<Omit<Page, 'notes' | 'linkedIds'>> {
  const { source, survey, document, keepsTheme } = reading;
  const base = findBaseAddress(survey.head, source?.address);
  nestExportedLists(survey);
  useFallbackPictures(survey.fallbacks);
  useShapePictures(survey);
  await readSymbols(survey);
  const formulas = await readFormulas(survey.formulas, context);
  const looks = await stylePage(reading, base, context);
  const { targets } = survey;
  return { document, context, base, holdsFrame: source?.holdsFrame, targets, keepsTheme, formulas, ...looks };
}

/** Says what only the page's scripts would have shown. Hidden elements have left the tree by now. */
export function reportScripts(root: Element, { textLength }: Survey, context: HostContext): void {
  if (textLength === 0) {
    context.warn(
      'SCRIPT_NOT_RUN',
      'The page has no text until its scripts run. Save it from a browser that has shown it.',
    );
  } else if (find(root, ({ tagName }) => tagName === 'canvas')) {
    context.warn('SCRIPT_NOT_RUN', 'A canvas stays empty, since no script runs. Give its drawing as SVG or a picture.');
  }
}

async function stylePage(
  reading: Reading,
  base: string | undefined,
  context: HostContext,
): Promise<Pick<Page, 'themed' | 'recorder'> | undefined> {
  const { markup, survey, css } = reading;
  const hasLooks = css || reading.isFurniture || survey.sheets.length > 0 || survey.styled.length > 0;
  if (hasLooks) return (await import('./css/index.js')).styleInFull(reading, base, context);
  styleByTags(markup.root, survey);
  return undefined;
}

/** For a page without any CSS, which need not load the cascade's libraries. */
function styleByTags(root: Element, survey: Survey): void {
  const styles = new Map<Style, Map<string, Style>>();
  function visit(element: Element, parent: Style): void {
    const { tagName } = element;
    const siblings = getOrCreate(styles, parent, () => new Map());
    element.style = getOrCreate(siblings, tagName, () => computeStyle(tagName, parent, undefined));
    if (isHiddenByAttribute(element)) hide(element);
    showIfEssential(element, parent, survey);
    if (element.style.display === 'none' || tagName === 'svg' || tagName === 'math') return;
    for (const child of element.childNodes) if (isElement(child)) visit(child, element.style);
    pruneHidden(element);
  }
  visit(root, INITIAL_STYLE);
}
