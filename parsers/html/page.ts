// The steps from a tree to blocks, which a whole page and a fragment share.

import type { ParseContext } from '../../src/contract/format.js';
import type { Block, Document } from '../../src/model/document.js';
import { baseOf } from './addresses.js';
import { nestExportedLists } from './exported-lists.js';
import { useFallbackPictures } from './fallback-pictures.js';
import { readFormulas } from './formulas.js';
import type { Looks } from './looks/index.js';
import type { Markup } from './markup.js';
import { Notes } from './notes.js';
import { Reader } from './reader.js';
import { styleForMeaning } from './simple-rules.js';
import type { Survey } from './survey.js';

export interface Reading {
  markup: Markup;
  survey: Survey;
  /** Takes the pictures, fonts and notes. */
  document: Document;
  /** The page's CSS lies over the theme, and not over a browser's defaults. */
  keepsTheme: boolean;
  /** A fragment is part of another document, whose links may lead into it. */
  isFragment?: boolean;
  css?: string;
  mainContent?: boolean;
}

export async function readPage(reading: Reading, context: ParseContext): Promise<{ blocks: Block[]; looks?: Looks }> {
  const { markup, survey, document } = reading;
  const base = baseOf(survey.head);
  nestExportedLists(survey);
  useFallbackPictures(survey.fallbacks);
  const formulas = await readFormulas(survey.formulas, context);
  const looks = await stylePage(reading, base, context);
  const notes = new Notes(survey);
  if (reading.mainContent) (await import('./main-content.js')).keepMainContent(markup.root, document.metadata.title);
  await context.checkpoint();
  const reader = new Reader({
    document,
    context,
    base,
    targets: survey.targets,
    linkedIds: new Set(survey.innerLinks.values()),
    keepsIds: reading.isFragment || reading.keepsTheme || context.looks,
    formulas,
    notes,
    looks,
  });
  return { blocks: reader.flowOf(markup.root, [markup.root]), looks };
}

async function stylePage(
  reading: Reading,
  base: string | undefined,
  context: ParseContext,
): Promise<Looks | undefined> {
  const { markup, survey, css } = reading;
  const hasLooks = css || survey.sheets.length > 0 || survey.styled.length > 0;
  if (context.looks && hasLooks) return (await import('./css/index.js')).styleInFull(reading, base, context);
  styleForMeaning(markup.root, survey, css);
  return undefined;
}
