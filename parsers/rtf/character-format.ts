// The control words that format characters.
import type { UnderlineKind } from '../../src/model/looks.js';
import { nameWindowsLanguage } from '../../src/office/windows-languages.js';
import type { RunFormat } from '../../src/office/word/formats.js';
import type { RunLanguages } from '../../src/office/word/languages.js';
import { type Change, listProperties, type Property } from './stated.js';
import { changesOfShading, mixShading, type Shading, toLength } from './values.js';

export interface Characters extends RunFormat, RunLanguages {
  fontNumber?: number;
  /** The kind of text that follows, and that `\af` and its like describe. */
  target?: 'eastAsian' | 'other';
  /** What LibreOffice states apart for East Asian text. */
  eastAsian?: RunFormat;
  shade?: Shading;
  deleted?: boolean;
  inserted?: boolean;
  /** No `\plain` has followed the paragraph's style, so what is not stated is as that has it. */
  followsStyle?: boolean;
}

type Switch = 'strike' | 'doubleStrike' | 'hidden' | 'caps' | 'smallCaps' | 'deleted' | 'inserted' | 'followsStyle';

/** In half points. */
const SIZES = { least: 2, usual: 24, most: 3276 };
const WIDEST_SCALE = 6;
export const USUAL_SIZE: number = SIZES.usual / 2;

/** What `\plain` says, beside the font. */
export const PLAIN: RunFormat = {
  bold: false,
  italic: false,
  underline: false,
  strike: false,
  doubleStrike: false,
  hidden: false,
  script: '',
  size: USUAL_SIZE,
  color: '',
  caps: false,
  smallCaps: false,
  letterSpacing: 0,
  highlight: '',
  shading: '',
};

function toggle(name: Switch): Change<Characters> {
  return (format, value) => {
    format[name] = value !== 0;
  };
}

function set(change: (value: number) => Characters): Change<Characters> {
  return (format, value) => Object.assign(format, change(value));
}

function underline(underlineKind?: UnderlineKind): Change<Characters> {
  return set((value) => ({ underline: value !== 0, underlineKind }));
}

/** After `\rtlch`, Word states the format of right-to-left text in the usual words, and LibreOffice in those with `a`. */
function forEither(change: (value: number) => [usual: Characters, complex: Characters]): Change<Characters>[] {
  return [
    (format, value) => Object.assign(format, ...change(value).slice(0, format.complex ? 2 : 1)),
    (format, value) => {
      const [usual, complex] = change(value);
      if (format.complex) Object.assign(format, complex);
      else if (format.target === 'eastAsian') format.eastAsian = { ...format.eastAsian, ...usual };
    },
  ];
}

function toSize(halves: number): number {
  return (halves < SIZES.least ? SIZES.usual : Math.min(halves, SIZES.most)) / 2;
}

const [b, ab] = forEither((value) => [{ bold: value !== 0 }, { complexBold: value !== 0 }]);
const [i, ai] = forEither((value) => [{ italic: value !== 0 }, { complexItalic: value !== 0 }]);
const [fs, afs] = forEither((value) => [{ size: toSize(value) }, { complexSize: toSize(value) }]);
const [lang, alang] = forEither((id) => [
  { language: nameWindowsLanguage(id) },
  { complexLanguage: nameWindowsLanguage(id) },
]);

const setAssociatedFont: Change<Characters> = (format, number, { fonts }) => {
  if (format.complex) format.complexFont = fonts.get(number).name;
  else if (format.target === 'eastAsian') format.eastAsianFont = fonts.get(number).name;
};

/** What bears on meaning. */
const MARKS: Record<string, Change<Characters>> = {
  b,
  ab,
  i,
  ai,
  f: (format, number, resources) => {
    format.fontNumber = number;
    format.font = resources.fonts.get(number).name;
    setAssociatedFont(format, number, resources);
  },
  cs: set((number) => ({ style: `cs${number}` })),
  // The paragraph's own word, which also changes what the characters start from.
  s: set(() => ({ followsStyle: true })),
  ul: underline(),
  ulnone: set(() => ({ underline: false })),
  ulw: underline('words'),
  uldb: underline('double'),
  ulth: underline('thick'),
  'uld ulthd': underline('dotted'),
  'uldash uldashd uldashdd ulldash ulthdash ulthdashd ulthdashdd ulthldash': underline('dashed'),
  'ulwave ulhwave ululdbwave': underline('wavy'),
  strike: toggle('strike'),
  striked: toggle('doubleStrike'),
  v: toggle('hidden'),
  'deleted mvf': toggle('deleted'),
  'revised mvt': toggle('inserted'),
  super: set((value) => ({ script: value ? 'superscript' : '' })),
  sub: set((value) => ({ script: value ? 'subscript' : '' })),
  nosupersub: set(() => ({ script: '' })),
  dbch: set(() => ({ target: 'eastAsian' })),
  'loch hich': set(() => ({ target: 'other' })),
  rtlch: set(() => ({ complex: true })),
  ltrch: set(() => ({ complex: false })),
  'highlight cb': (format, number, { colors }) => Object.assign(format, { highlight: colors[number] ?? '' }),
  ...changesOfShading<Characters>(['chcbpat', 'chcfpat', 'chshdng'], (format) => format),
};

const LOOKS: Record<string, Change<Characters>> = {
  fs,
  afs,
  lang,
  alang,
  langfe: set((id) => ({ eastAsianLanguage: nameWindowsLanguage(id) })),
  af: setAssociatedFont,
  cf: (format, number, { colors }) => Object.assign(format, { color: colors[number] ?? '' }),
  ulc: (format, number, { colors }) => Object.assign(format, { underlineColor: colors[number] }),
  caps: toggle('caps'),
  scaps: toggle('smallCaps'),
  expnd: set((quarters) => ({ letterSpacing: toLength(quarters * 5) })),
  expndtw: set((twips) => ({ letterSpacing: toLength(twips) })),
  kerning: set((halves) => ({ kernsFrom: halves / 2 })),
  // The word without a number, which comes as 1, goes back to the full width.
  charscalex: set((percent) => ({ widthScale: percent > 1 ? Math.min(WIDEST_SCALE, percent / 100) : 1 })),
  up: set((halves) => ({ raise: toLength(halves * 10) })),
  dn: set((halves) => ({ raise: toLength(0 - halves * 10) })),
};

export const CHARACTER_PROPERTIES: Map<string, Property<Characters>> = listProperties({ ...MARKS, ...LOOKS });
export const RIGHT_TO_LEFT: Property<Characters> = CHARACTER_PROPERTIES.get('rtlch') as Property<Characters>;
/** The words that an output without looks can do without. */
export const CHARACTER_LOOKS: string[] = Object.keys(LOOKS).flatMap((names) => names.split(' '));

export function toRunFormat(stated: Characters): Characters {
  return stated.shade ? { ...stated, shading: mixShading(stated.shade) } : stated;
}
