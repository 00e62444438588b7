import type { Compatibility } from '../../model/looks.js';
import { type Convention, THEME } from './theme.js';

const IN_CELLS: Partial<Convention> = {
  anchorsFloats: 'cell',
  tabReach: 'margin',
  lineNumbers: undefined,
  hangsCellPadding: false,
  tablesOverhang: false,
};

/** As of Word 2013. */
export const WORD: Convention = {
  ...THEME,
  spacesWholeLine: true,
  takesNamedFonts: true,
  eastAsianLeading: 1.3,
  kerns: false,
  breaksPlainly: true,
  spaceShrink: 0.2,
  justifiesBreaks: true,
  tabReach: 'margin',
  setsAllInLines: true,
  hangsBorders: true,
  avoidsPoorBreaks: false,
  spaceAtTop: { afterBreak: 'none', ofBlock: 'excess' },
  keepsBlankPages: true,
  prefersGivenWidths: true,
  tablesOverhang: true,
  addsRowEdges: true,
  anchorsFloats: 'body',
  inCells: { ...IN_CELLS, grid: undefined },
};

/** What each of a document's switches changes. */
export const WORD_VARIANTS: Record<keyof Compatibility, Partial<Convention>> = {
  legacy: {
    spaceShrink: 0,
    tabReach: 'page',
    anchorsFloats: 'page',
    spaceAtTop: { afterBreak: 'excess', ofBlock: 'excess' },
    hangsCellPadding: true,
  },
  writer: {
    spaceShrink: 0,
    hangsBorders: false,
    anchorsFloats: 'page',
    spaceAtTop: undefined,
    addsRowEdges: false,
  },
  addSpaces: { addsSpaces: true },
  raggedBreaks: { justifiesBreaks: false },
  gridInCells: { inCells: IN_CELLS },
};

/** How far the fonts of Word's bullets reach above the baseline, in ems. Other fonts show their signs here. */
export const BULLET_ASCENTS: ReadonlyMap<string | undefined, number> = new Map([
  ['Symbol', 1.005],
  ['Wingdings', 0.899],
]);
