import type { Fields } from '../../src/model/shape.js';
import { type DeckOptions, deckOptions } from '../../src/office/slides/options.js';

export type PptParseOptions = DeckOptions;

export const pptParseOptions: Fields<PptParseOptions> = deckOptions;
