// Paper, margins, columns and the numbering of pages and notes. A section's words win over the document's.
import type { NoteSetup, Section } from '../../src/model/document.js';
import type { LineNumbers, PageBorders, PageSetup } from '../../src/model/looks.js';
import { compact, setKnown } from '../../src/model/nodes.js';
import { setNoteSetup, setPageNumberFormat } from '../../src/office/word/section-numbering.js';
import { buildBorder, SIDES, type Side, type StatedBorder, toLength } from './values.js';

/** Of the words in one set, the last counts. Each is given with what it means. */
type Choices = Record<string, Record<string, string>>;

const NOTE_FORMATS = {
  nar: 'decimal',
  nalc: 'lowerLetter',
  nauc: 'upperLetter',
  nrlc: 'lowerRoman',
  nruc: 'upperRoman',
  nchi: 'chicago',
};
const NOTE_RESTARTS = { rstcont: '', restart: 'section', rstpg: 'page' };

function prefixed(prefix: string, meanings: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(meanings).map(([name, meaning]) => [prefix + name, meaning]));
}

/** A section has the same words for notes as the document, with `s` before them. */
function listNoteChoices(prefix: string): Choices {
  return {
    footnotesFormat: prefixed(`${prefix}ftn`, NOTE_FORMATS),
    endnotesFormat: prefixed(`${prefix}aftn`, NOTE_FORMATS),
    footnotesRestart: prefixed(`${prefix}ftn`, NOTE_RESTARTS),
    endnotesRestart: prefixed(`${prefix}aftn`, NOTE_RESTARTS),
    footnotesPlace: prefixed(`${prefix}ftn`, { bj: '', tj: 'text' }),
  };
}

export const DOCUMENT_CHOICES: Choices = { ...listNoteChoices(''), endnotesPlace: { aenddoc: '', aendnotes: 'text' } };

export const SECTION_CHOICES: Choices = {
  ...listNoteChoices('s'),
  start: { sbkpage: '', sbknone: 'none', sbkcol: 'nextColumn', sbkeven: 'evenPage', sbkodd: 'oddPage' },
  verticalAlign: { vertalt: '', vertalj: '', vertalc: 'middle', vertalb: 'bottom', vertal: 'bottom' },
  pageCount: { pgncont: '', pgnrestart: 'restart' },
  lineRestart: { lineppage: '', linerestart: 'section', linecont: 'never' },
  pageFormat: prefixed('pgn', {
    dec: 'decimal',
    ucrm: 'upperRoman',
    lcrm: 'lowerRoman',
    ucltr: 'upperLetter',
    lcltr: 'lowerLetter',
    id: 'numberInDash',
    decd: 'decimalFullWidth',
    bidia: 'arabicAbjad',
    bidib: 'arabicAlpha',
  }),
};

export const DOCUMENT_WORDS: string[] =
  `paperw paperh margl margr margt margb gutter margmirror gutterprl rtlgutter landscape
  facingp deftab widowctrl htmautsp viewbksp ftnstart aftnstart pgnstart`.split(/\s+/);

export const SECTION_WORDS: string[] =
  `pgwsxn pghsxn marglsxn margrsxn margtsxn margbsxn guttersxn margmirsxn lndscpsxn headery
  footery titlepg cols colsx linebetcol rtlsect pgnstarts linemod linex linestarts sectlinegrid sectspecifyl sectspecifycl
  sectexpand pgbrdropt sftnstart saftnstart`.split(/\s+/);

/** In twips, where a file says nothing. */
const USUAL = { paperw: 12_240, paperh: 15_840, margl: 1800, margr: 1800, margt: 1440, margb: 1440, distance: 720 };
const USUAL_TAB_INTERVAL = 36;
export const MOST_COLUMNS = 45;
/** The unit of `\sectexpand`. */
const PARTS_OF_POINT = 4096;
const BORDER_OPTIONS = { pages: 7, fromPage: 32 };
const BORDERED_PAGES: PageBorders['pages'][] = [undefined, 'first', 'notFirst'];

/** What has been said of the document, or of a section. */
export class Setup {
  readonly values: Map<string, number> = new Map();
  readonly choices: Map<string, string> = new Map();
  readonly borders: Partial<Record<Side, StatedBorder>> = {};
  /** The one that is being described. */
  border: StatedBorder = {};
  columns: { width: number; gap: number }[] = [];
  background: string | undefined;

  has(name: string): boolean {
    return Boolean(this.values.get(name));
  }
}

export function readPageSetup(section: Setup, document: Setup): PageSetup {
  const page: PageSetup = {
    ...readPaper(section, document),
    ...readMargins(section, document),
    ...readColumns(section),
  };
  const start = section.choices.get('start');
  if (start && start !== 'none') page.startsOn = start as PageSetup['startsOn'];
  if (section.choices.get('pageCount')) page.firstNumber = Math.max(0, section.values.get('pgnstarts') ?? 1);
  const tabInterval = toLength(document.values.get('deftab') ?? 0);
  if (tabInterval > 0 && tabInterval !== USUAL_TAB_INTERVAL) page.tabInterval = tabInterval;
  setKnown(page, 'verticalAlign', (section.choices.get('verticalAlign') || undefined) as PageSetup['verticalAlign']);
  setKnown(page, 'borders', readBorders(section));
  setKnown(page, 'lineNumbers', readLineNumbers(section));
  setKnown(page, 'grid', readGrid(section));
  if (document.has('viewbksp')) setKnown(page, 'background', document.background);
  page.compatibility = { legacy: true };
  if (!document.has('htmautsp')) page.compatibility.addSpaces = true;
  return page;
}

function readPaper(section: Setup, document: Setup): PageSetup {
  const stated = [
    section.values.get('pgwsxn') || document.values.get('paperw'),
    section.values.get('pghsxn') || document.values.get('paperh'),
  ];
  const isTurned = document.has('landscape') || section.has('lndscpsxn');
  const usual = isTurned ? [USUAL.paperh, USUAL.paperw] : [USUAL.paperw, USUAL.paperh];
  const [width, height] = usual.map((twips, index) => Math.abs(toLength(stated[index] || twips)));
  return { width, height };
}

function readMargins(section: Setup, document: Setup): PageSetup {
  const read = (name: keyof typeof USUAL | 'gutter', usual: number): number =>
    toLength(section.values.get(`${name}sxn`) ?? document.values.get(name) ?? usual);
  const [top, right, bottom, left] = (['margt', 'margr', 'margb', 'margl'] as const).map((name) =>
    read(name, USUAL[name]),
  );
  const margins = { top: Math.abs(top), right: Math.abs(right), bottom: Math.abs(bottom), left: Math.abs(left) };
  const isMirrored = document.has('margmirror') || section.has('margmirsxn');
  const side = document.has('rtlgutter') ? 'right' : 'left';
  margins[document.has('gutterprl') && !isMirrored ? 'top' : side] += Math.abs(read('gutter', 0));
  const [headerDistance, footerDistance] = ['headery', 'footery'].map((name) =>
    Math.abs(toLength(section.values.get(name) ?? USUAL.distance)),
  );
  const page: PageSetup = { margins, headerDistance, footerDistance };
  if (isMirrored) page.mirrorMargins = true;
  const fixed = (['top', 'bottom'] as const).filter((edge) => (edge === 'top' ? top : bottom) < 0);
  if (fixed.length > 0) page.fixedMargins = fixed;
  return page;
}

function readColumns(section: Setup): PageSetup | undefined {
  const count = Math.min(MOST_COLUMNS, section.values.get('cols') ?? 1);
  if (count <= 1) return undefined;
  const page: PageSetup = {
    columns: count,
    columnGap: Math.abs(toLength(section.values.get('colsx') ?? USUAL.distance)),
  };
  const listed = section.columns.slice(-count).map((column) => ({ ...column }));
  if (listed.length === count && listed.every(({ width }) => width > 0)) {
    page.columnGap = listed[0].gap;
    page.columnWidths = listed;
  }
  if (section.has('linebetcol')) page.columnRule = true;
  if (section.has('rtlsect')) page.columnDirection = 'rtl';
  return page;
}

function readBorders({ borders: stated, values }: Setup): PageBorders | undefined {
  const sides = SIDES.flatMap(([side]) => (stated[side] && buildBorder(stated[side]).width > 0 ? side : []));
  if (sides.length === 0) return undefined;
  const options = values.get('pgbrdropt') ?? 0;
  const borders: PageBorders = {
    lines: Object.fromEntries(sides.map((side) => [side, buildBorder(stated[side] ?? {})])),
    distances: Object.fromEntries(sides.map((side) => [side, stated[side]?.space ?? 0])),
  };
  if (options & BORDER_OPTIONS.fromPage) borders.from = 'page';
  setKnown(borders, 'pages', BORDERED_PAGES[options & BORDER_OPTIONS.pages]);
  return borders;
}

function readLineNumbers({ values, choices }: Setup): LineNumbers | undefined {
  const every = values.get('linemod') ?? 0;
  if (every <= 0) return undefined;
  const numbers: LineNumbers = { every, start: Math.max(1, values.get('linestarts') ?? 1) };
  setKnown(numbers, 'distance', Math.abs(toLength(values.get('linex') ?? 0)) || undefined);
  setKnown(numbers, 'restart', (choices.get('lineRestart') || undefined) as LineNumbers['restart']);
  return numbers;
}

function readGrid(section: Setup): PageSetup['grid'] {
  const spacesCharacters = section.has('sectspecifycl');
  if (!spacesCharacters && !section.has('sectspecifyl')) return undefined;
  const linePitch = Math.max(0, toLength(section.values.get('sectlinegrid') ?? 0));
  const characterSpacing = spacesCharacters ? ((section.values.get('sectexpand') ?? 0) | 0) / PARTS_OF_POINT : 0;
  return compact({ linePitch: linePitch || undefined, characterSpacing: characterSpacing || undefined });
}

/** How the section numbers its pages and notes. */
export function addNumbering(section: Section, own: Setup, document: Setup): void {
  const choose = (name: string): string | undefined =>
    (own.choices.get(name) ?? document.choices.get(name)) || undefined;
  setPageNumberFormat(section, choose('pageFormat'));
  for (const [kind, start] of [
    ['footnotes', 'ftnstart'],
    ['endnotes', 'aftnstart'],
  ] as const) {
    setNoteSetup(section, kind, {
      format: choose(`${kind}Format`),
      start: own.values.get(`s${start}`) ?? document.values.get(start),
      restart: choose(`${kind}Restart`) as NoteSetup['restart'],
      followsText: choose(`${kind}Place`) !== undefined,
    });
  }
}
