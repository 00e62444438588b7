// Where the programs that documents come from set text differently.
import type { Section } from '../../model/document.js';
import type { Compatibility, ConventionName } from '../../model/looks.js';
import { type Convention, THEME } from './theme.js';
import { WORD, WORD_VARIANTS } from './word.js';

const SLIDES: Convention = {
  ...THEME,
  addsSpaces: true,
  line: { height: 1.2, ascent: 0.96 },
  isExact: true,
  spacesWholeLine: true,
  spacedAscent: 0.75,
  breaksPlainly: true,
  tabInterval: 72,
  setsAllInLines: true,
  crowdsMarkers: true,
  avoidsPoorBreaks: false,
  prefersGivenWidths: true,
  overlaysLines: true,
};

/** The text in LibreOffice's shapes, whose lines are as high as their fonts ask. */
const DRAWINGS: Convention = {
  ...SLIDES,
  line: undefined,
  takesNamedFonts: true,
  spacedAscent: undefined,
  spacesAboveLine: true,
  tabInterval: 35.43,
};

const SHEETS: Convention = { ...THEME, isExact: true, kerns: false };

const LEAST_TAB_INTERVAL = 1;
const CONVENTIONS: Record<ConventionName, Convention> = {
  word: WORD,
  slides: SLIDES,
  sheets: SHEETS,
  drawings: DRAWINGS,
};

export function findConvention(name: ConventionName | undefined): Convention {
  return name ? CONVENTIONS[name] : THEME;
}

/** A section's convention, with what its page set-up changes in it. */
export function resolveConvention({ convention: name, page = {} }: Section): Convention {
  const convention = { ...findConvention(name), grid: page.grid, lineNumbers: page.lineNumbers };
  if (page.tabInterval) convention.tabInterval = Math.max(LEAST_TAB_INTERVAL, page.tabInterval);
  for (const key of Object.keys(WORD_VARIANTS) as (keyof Compatibility)[]) {
    if (page.compatibility?.[key]) Object.assign(convention, WORD_VARIANTS[key]);
  }
  return convention;
}

/** Notes, headers and footers belong to the whole document, and follow a convention that all its sections share. */
export function findSharedConvention(sections: Section[]): Convention {
  const [first] = sections;
  if (!first?.convention || sections.some(({ convention }) => convention !== first.convention)) return THEME;
  return { ...resolveConvention(first), grid: undefined, lineNumbers: undefined };
}
