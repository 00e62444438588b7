import type { Fields } from '../../src/model/shape.js';
import { type DeckOptions, deckOptions } from '../../src/office/slides/options.js';

export type PptxParseOptions = DeckOptions;

export const pptxParseOptions: Fields<PptxParseOptions> = deckOptions;
