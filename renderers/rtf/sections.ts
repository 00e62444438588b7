// The set-up of pages: what each section says, and what holds for the whole file.

import {
  FURNITURE_KINDS,
  type FurnitureKind,
  type FurnitureType,
  findFurniture,
  hasEvenPages,
  hasFirstPage,
  shapeWatermark,
  spellFurniture,
} from '../../src/layout/word-processor/furniture.js';
import { clamp, SIDES, twips } from '../../src/layout/word-processor/looks.js';
import type { SectionPart } from '../../src/layout/word-processor/markup.js';
import { furnitureDistances, type Page, resolvePage } from '../../src/layout/word-processor/page.js';
import type { Scope } from '../../src/layout/word-processor/scope.js';
import type { NoteSetup, Section } from '../../src/model/document.js';
import type { LineNumbers, PageBorders } from '../../src/model/looks.js';
import { spellBackground, spellWatermark } from './drawings.js';
import type { RtfFile } from './file.js';
import type { RtfLooks } from './looks.js';
import { flag, word } from './text.js';

const MOST_COLUMNS = 45;
const LARGEST_NUMBER = 32_767;
const NOTE_RULE = '{\\*\\ftnsep\\pard\\plain\\chftnsep\\par}';
const STARTS = { oddPage: '\\sbkodd', evenPage: '\\sbkeven', nextColumn: '\\sbkcol' };
const VERTICAL_ALIGNMENTS = { top: '\\vertalt', middle: '\\vertalc', bottom: '\\vertalb' };
const LINE_RESTARTS = { page: '\\lineppage', section: '\\linerestart', never: '\\linecont' };
const NOTE_RESTARTS = { page: 'rstpg', section: 'restart' };
/** The bits of `\pgbrdropt`. */
const BORDER_OPTIONS = { first: 1, notFirst: 2, fromPage: 32 };
/** By format: the ends of the words for page numbers and for notes. */
const NUMBER_FORMATS = new Map([
  ['decimal', ['dec', 'ar']],
  ['lowerLetter', ['lcltr', 'alc']],
  ['upperLetter', ['ucltr', 'auc']],
  ['lowerRoman', ['lcrm', 'rlc']],
  ['upperRoman', ['ucrm', 'ruc']],
  ['chicago', ['dec', 'chi']],
]);

/** Headers and footers. A section keeps those of the one before, unless it says otherwise. */
export class Furniture {
  readonly #file: RtfFile;
  readonly #shown = new Map<string, string>();
  readonly #hasEvenPages: boolean;

  constructor(file: RtfFile) {
    this.#file = file;
    this.#hasEvenPages = file.document.sections.some(hasEvenPages);
  }

  spell(section: Section, page: Page, scope: Scope): string {
    const formats = [page.numberFormat, section.footnotes?.format, section.endnotes?.format];
    for (const format of formats.filter((name) => name && !NUMBER_FORMATS.has(name))) {
      this.#file.context.notice('NUMBERING_CHANGED', `The number format "${format}" is written as digits in RTF.`);
    }
    return FURNITURE_KINDS.map((kind) => this.#spellKind(kind, section, page, scope)).join('');
  }

  #spellKind(kind: FurnitureKind, section: Section, page: Page, scope: Scope): string {
    const suffixes = new Map<FurnitureType, string>([['default', this.#hasEvenPages ? 'r' : '']]);
    if (this.#hasEvenPages) suffixes.set('even', 'l');
    if (hasFirstPage(section)) suffixes.set('first', 'f');
    const watermark = kind === 'header' ? shapeWatermark(page.watermark, page, this.#file.looks) : undefined;
    let groups = '';
    for (const [type, suffix] of suffixes) {
      const blocks = findFurniture(section, kind, type) ?? [];
      const isBlank = blocks.length === 0 && !watermark;
      if (!this.#changes(kind + type, isBlank ? undefined : [blocks, watermark, page.width])) continue;
      const lead = watermark ? spellWatermark(watermark, this.#file) : '';
      groups += `{\\${kind}${suffix}${spellFurniture(blocks, kind, lead, page, scope)}\\par}\n`;
    }
    return groups;
  }

  #changes(slot: string, content: unknown[] | undefined): boolean {
    const key = content ? JSON.stringify(content) : '';
    const before = this.#shown.get(slot) ?? '';
    this.#shown.set(slot, key);
    return key !== before;
  }
}

export function sectionWords({ section, page, isFirst, furniture }: SectionPart, { looks }: RtfFile): string {
  const { width, height, margins, fixedMargins = [], firstNumber, grid } = page;
  const distances = furnitureDistances(page);
  const usualStart = section.continuous ? '\\sbknone' : '\\sbkpage';
  const start = page.startsOn ? STARTS[page.startsOn] : usualStart;
  // A negative margin is one that a tall header or footer does not push.
  const edges = SIDES.map(
    (side) => `\\marg${side[0]}sxn${(fixedMargins.some((edge) => edge === side) ? -1 : 1) * twips(margins[side])}`,
  );
  const words =
    `\\sectd${isFirst ? start : '\\sbknone'}${flag('lndscpsxn', width > height)}` +
    `\\pgwsxn${twips(width)}\\pghsxn${twips(height)}${edges.join('')}` +
    `\\headery${twips(distances.header)}\\footery${twips(distances.footer)}` +
    flag('titlepg', isFirst && hasFirstPage(section)) +
    (firstNumber === undefined ? '' : `\\pgnrestart\\pgnstarts${clamp(firstNumber, 0, LARGEST_NUMBER)}`) +
    `\\pgn${NUMBER_FORMATS.get(page.numberFormat ?? '')?.[0] ?? 'dec'}` +
    columnWords(page) +
    (page.verticalAlign ? VERTICAL_ALIGNMENTS[page.verticalAlign] : '') +
    (page.lineNumbers ? lineNumberWords(page.lineNumbers) : '') +
    (page.borders ? borderWords(page.borders, looks) : '') +
    (grid?.linePitch ? `\\sectlinegrid${twips(grid.linePitch)}\\sectspecifyl` : '') +
    noteWords('sftn', section.footnotes) +
    noteWords('saftn', section.endnotes);
  return `${words}\n${isFirst ? furniture : ''}`;
}

function columnWords({ columns, columnGap, columnWidths, columnRule, columnDirection }: Page): string {
  const count = Math.min(columns, MOST_COLUMNS);
  if (count <= 1) return '';
  const listed = columnWidths?.length === count ? columnWidths : [];
  const widths = listed.map(({ width, gap }, index) => `\\colno${index + 1}\\colw${twips(width)}\\colsr${twips(gap)}`);
  return `\\cols${count}\\colsx${twips(columnGap)}${widths.join('')}${flag('linebetcol', columnRule)}${flag('rtlsect', columnDirection === 'rtl')}`;
}

function lineNumberWords({ every = 1, start = 1, distance, restart = 'page' }: LineNumbers): string {
  const counts = `\\linemod${clamp(every, 1, 100)}\\linestarts${clamp(start, 1, LARGEST_NUMBER)}`;
  return counts + word('linex', distance && twips(distance)) + LINE_RESTARTS[restart];
}

function borderWords({ lines, distances, from, pages }: PageBorders, looks: RtfLooks): string {
  const options = (pages ? BORDER_OPTIONS[pages] : 0) + (from === 'page' ? BORDER_OPTIONS.fromPage : 0);
  const sides = SIDES.map((side) => looks.border(`pgbrdr${side[0]}`, lines[side], distances?.[side]));
  return `\\pgbrdropt${options}${sides.join('')}`;
}

/** `stem` says whether the words are for footnotes or endnotes, and for a section or the file. */
function noteWords(stem: string, { format, start, restart }: NoteSetup = {}): string {
  const ending = NUMBER_FORMATS.get(format ?? '')?.[1];
  const canRestart = restart === 'section' || (restart === 'page' && !stem.endsWith('aftn'));
  return (
    (ending ? `\\${stem}n${ending}` : '') +
    word(`${stem}start`, start === undefined ? undefined : clamp(start, 0, LARGEST_NUMBER)) +
    (restart && canRestart ? `\\${stem}${NOTE_RESTARTS[restart]}` : '')
  );
}

/** Where the model says it for each section, the first one counts. Simple readers take their paper from here too. */
export function documentWords({ document: { sections }, looks }: RtfFile): string {
  const [first] = sections;
  const { width, height, margins, mirrorMargins, tabInterval, compatibility, background } = resolvePage(first);
  const fill = looks.color(background);
  return (
    `\\paperw${twips(width)}\\paperh${twips(height)}${SIDES.map((side) => `\\marg${side[0]}${twips(margins[side])}`).join('')}` +
    flag('facingp', sections.some(hasEvenPages)) +
    flag('margmirror', mirrorMargins) +
    word('deftab', tabInterval && twips(tabInterval)) +
    `\\widowctrl\\fet2${first.footnotes?.followsText ? '\\ftntj' : '\\ftnbj'}` +
    (first.endnotes?.followsText ? '\\aendnotes' : '\\aenddoc') +
    noteWords('ftn', first.footnotes) +
    noteWords('aftn', { format: 'lowerRoman', ...first.endnotes }) +
    // With it, the larger of two spaces between paragraphs counts.
    flag('htmautsp', !compatibility?.addSpaces) +
    flag('expshrtn', compatibility?.raggedBreaks) +
    '\\nouicompat\\viewkind1' +
    (first.footnotes?.separator?.rule === false ? '' : NOTE_RULE) +
    (fill && fill !== 'FFFFFF' ? spellBackground(fill) : '')
  );
}
