import type { Fields } from '../../src/model/shape.js';
import { type DeckOptions, deckOptions } from '../../src/office/slides/options.js';

export type OdpParseOptions = DeckOptions;

export const odpParseOptions: Fields<OdpParseOptions> = deckOptions;
