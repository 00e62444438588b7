// The steps from text to blocks, which a whole page and a fragment share.
import type { Block, Document } from '../../src/model/document.js';
import type { ParseContext } from '../../src/support/format.js';
import { baseOf } from './addresses.js';
import { nestExportedLists } from './exported-lists.js';
import { readFormulas } from './formulas.js';
import type { Markup } from './markup.js';
import { Notes } from './notes.js';
import { Reader } from './reader.js';
import { styleForMeaning } from './simple-rules.js';
import type { Survey } from './survey.js';

export interface Reading {
  markup: Markup;
  survey: Survey;
  /** Takes the pictures and notes. */
  document: Document;
  /** A fragment is part of another document, whose links may lead into it and whose styles it leaves alone. */
  isFragment: boolean;
  css?: string;
  mainContent?: boolean;
}

export async function readPage(reading: Reading, context: ParseContext): Promise<Block[]> {
  const { markup, survey, document } = reading;
  nestExportedLists(survey);
  const formulas = await readFormulas(survey.formulas, context);
  styleForMeaning(markup.root, survey, reading.css);
  const reader = new Reader({
    document,
    context,
    base: baseOf(survey.head),
    targets: survey.targets,
    linkedIds: new Set(survey.innerLinks.values()),
    keepsIds: reading.isFragment || context.looks,
    formulas,
    notes: new Notes(survey),
    looks: undefined,
  });
  return reader.flowOf(markup.root, [markup.root]);
}
