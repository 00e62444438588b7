// Looks as control words, with the tables of the fonts and colours that they name by number.

import {
  borderSpace,
  clamp,
  halfPoints,
  isDrawn,
  Looks,
  lineInTwips,
  PEN_COLORS,
  paragraphBorder,
  SIDES,
  signedTwips,
  type TextEdges,
  twips,
} from '../../src/layout/word-processor/looks.js';
import type { BlockStyle, Border, TextStyle } from '../../src/model/looks.js';
import { getOrCreate } from '../../src/model/maps.js';
import { findScript } from '../../src/office/text/write.js';
import { numberWindowsLanguage } from '../../src/office/windows-languages.js';
import { escapeName, flag, toggle, word } from './text.js';

const ALIGNMENTS = { left: '\\ql', right: '\\qr', center: '\\qc', justify: '\\qj' };
const UNDERLINES = { double: 'uldb', thick: 'ulth', dotted: 'uld', dashed: 'uldash', wavy: 'ulwave', words: 'ulw' };
const BORDER_LINES = { solid: '\\brdrs', dashed: '\\brdrdash', dotted: '\\brdrdot', double: '\\brdrdb' };
const TAB_KINDS = { left: '', center: '\\tqc', right: '\\tqr', decimal: '\\tqdec' };
const LEADERS = { dot: '\\tldot', hyphen: '\\tlhyph', underscore: '\\tlul' };
const FONT_CLASSES = new Map([
  ['Times New Roman', '\\froman'],
  ['Arial', '\\fswiss'],
  ['Courier New', '\\fmodern\\fprq1'],
]);
/** In twips. */
const WIDEST_BORDER = 255;
const MOST_TAB_STOPS = 64;
/** In percent. */
const WIDEST_LETTERS = 600;

export class RtfLooks extends Looks {
  readonly #fontNumbers = new Map<string, number>();
  readonly #colorNumbers = new Map<string, number>();

  fontNumber(font: string | undefined): number | undefined {
    return font === undefined ? undefined : this.familyNumber(this.family(font));
  }

  familyNumber(family: string): number {
    return getOrCreate(this.#fontNumbers, family, () => this.#fontNumbers.size);
  }

  /** The first place of the table is for the automatic colour. */
  colorNumber(color: string | undefined): number | undefined {
    const digits = this.color(color);
    return digits === undefined
      ? undefined
      : getOrCreate(this.#colorNumbers, digits, () => this.#colorNumbers.size + 1);
  }

  /** Once all looks are written. */
  tables(): string {
    const fonts = Array.from(this.#fontNumbers, ([family, number]) => {
      const standIn = this.standIns.get(family);
      const kind = FONT_CLASSES.get(standIn ?? family) ?? '\\fnil';
      return `{\\f${number}${kind}\\fcharset0 ${escapeName(family)}${standIn ? `{\\*\\falt ${standIn}}` : ''};}`;
    });
    const colors = Array.from(this.#colorNumbers.keys(), (digits) => {
      const [red, green, blue] = Buffer.from(digits, 'hex');
      return `\\red${red}\\green${green}\\blue${blue};`;
    });
    return `{\\fonttbl${fonts.join('')}}\n{\\colortbl;${colors.join('')}}\n`;
  }

  /** For Western text. */
  run(style: TextStyle): string {
    const { caps, letterSpacing, widthScale, kerning, raise, script, size } = style;
    return (
      this.#fonts(style) +
      word('fs', size === undefined ? undefined : halfPoints(size)) +
      toggle('b', style.bold) +
      toggle('i', style.italic) +
      (caps ? toggle('caps', caps === 'all') + toggle('scaps', caps === 'small') : '') +
      (style.doubleStrike ? '\\striked1' : toggle('strike', style.strike)) +
      word('cf', this.colorNumber(style.color)) +
      word('expndtw', letterSpacing === undefined ? undefined : signedTwips(letterSpacing)) +
      word('charscalex', widthScale && clamp(Math.round(widthScale * 100), 1, WIDEST_LETTERS)) +
      word('kerning', kerning === undefined ? undefined : 2 * Number(kerning)) +
      (raise ? word(raise > 0 ? 'up' : 'dn', halfPoints(Math.abs(raise))) : '') +
      (script ? `\\${script}` : '') +
      this.#decorations(style) +
      languageWords(style.language)
    );
  }

  /** What `run` says, again for right-to-left and other complex scripts. It stands after `\rtlch`. */
  complexRun({ font, size, bold, italic, language }: TextStyle): string {
    return (
      word('af', this.fontNumber(font)) +
      word('afs', size === undefined ? undefined : halfPoints(size)) +
      toggle('ab', bold) +
      toggle('ai', italic) +
      (language && findScript(language) === 'complex' ? word('alang', numberWindowsLanguage(language)) : '')
    );
  }

  /** For all scripts. Western text follows it. */
  everyRun(style: TextStyle): string {
    const complex = this.complexRun(style);
    return (complex && `\\rtlch${complex}\\ltrch`) + this.run(style);
  }

  /** All that the paragraph shows, since readers take nothing from its style. */
  paragraph(look: BlockStyle, edges: TextEdges): string {
    const isReversed = look.direction === 'rtl';
    return (
      (isReversed ? '\\rtlpar' : '\\ltrpar') +
      alignmentWord(look, isReversed) +
      edgeWords(edges) +
      word('sb', twips(look.spaceBefore ?? 0)) +
      word('sa', twips(look.spaceAfter ?? 0)) +
      flag('sbauto1', look.autoSpaceBefore) +
      flag('saauto1', look.autoSpaceAfter) +
      this.#lineHeight(look) +
      flag('keepn', look.keepWithNext) +
      flag('keep', look.keepTogether) +
      flag('pagebb', look.pageBreakBefore) +
      (look.widowControl === false ? '\\nowidctlpar' : '\\widctlpar') +
      flag('noline', look.countLines === false) +
      flag('nosnaplinegrid', look.snapToGrid === false) +
      (look.spaceScripts ? '\\aspalpha\\aspnum' : '') +
      this.#paragraphFrame(look) +
      tabWords(look)
    );
  }

  /** `name` is the word for the side. */
  border(name: string, border: Border | undefined, space?: number): string {
    if (!border) return '';
    if (!isDrawn(border)) return `\\${name}\\brdrnone`;
    // The width of a double border is that of each of its two lines and of the gap.
    const width = clamp(twips(border.width / (border.line === 'double' ? 3 : 1)), 1, WIDEST_BORDER);
    const distance = word('brsp', space ? twips(borderSpace(space)) : undefined);
    return `\\${name}${BORDER_LINES[border.line ?? 'solid']}\\brdrw${width}${distance}${word('brdrcf', this.colorNumber(border.color))}`;
  }

  /** After `\loch` a font holds for ASCII alone, so it is named for the letters with accents too. */
  #fonts(style: TextStyle): string {
    const western = this.fontNumber(style.font);
    const eastAsian = this.eastAsianFamily(style);
    if (!eastAsian) return word('f', western);
    const accented = western === undefined ? '' : `\\hich\\af${western}`;
    return `${accented}\\dbch\\af${this.familyNumber(eastAsian)}\\loch${word('f', western)}`;
  }

  #decorations({ highlight, underline, underlineKind, underlineColor }: TextStyle): string {
    const fill = this.colorNumber(highlight);
    const marking = PEN_COLORS.has(this.color(highlight) ?? '')
      ? word('highlight', fill)
      : word('chcbpat', fill) + word('cb', fill);
    if (!underline) return marking + flag('ulnone', underline === false);
    return `${marking}\\${underlineKind ? UNDERLINES[underlineKind] : 'ul'}${word('ulc', this.colorNumber(underlineColor))}`;
  }

  #lineHeight({ lineHeight, font }: BlockStyle): string {
    if (lineHeight === undefined) return '';
    const height = this.inLines(lineHeight, font);
    if ('lines' in height) return `\\sl${lineInTwips(height.lines)}\\slmult1`;
    return `\\sl${'exact' in height ? -twips(height.exact) : twips(height.atLeast)}\\slmult0`;
  }

  #paragraphFrame(look: BlockStyle): string {
    if (!look.borders && !look.background) return '';
    const sides = SIDES.map((side) => this.border(`brdr${side[0]}`, paragraphBorder(look, side), look.padding?.[side]));
    return sides.join('') + word('cbpat', this.colorNumber(look.background));
  }
}

/** `\lin` and `\rin` are the start and the end, which readers that know both directions go by. */
function edgeWords({ left, right, first }: TextEdges): string {
  const [start, end] = [signedTwips(left), signedTwips(right)];
  return `\\fi${signedTwips(first)}\\li${start}\\ri${end}\\lin${start}\\rin${end}`;
}

function alignmentWord({ align, justifyLastLine }: BlockStyle, isReversed: boolean): string {
  if (justifyLastLine) return '\\qd';
  return ALIGNMENTS[align ?? (isReversed ? 'right' : 'left')];
}

function tabWords({ tabs = [], bars = [] }: BlockStyle): string {
  const stops = tabs.map(
    ({ position, align = 'left', leader }) =>
      `${TAB_KINDS[align]}${leader ? LEADERS[leader] : ''}\\tx${signedTwips(position)}`,
  );
  return [...stops, ...bars.map((position) => `\\tb${signedTwips(position)}`)].slice(0, MOST_TAB_STOPS).join('');
}

export function languageWords(tag: string | undefined): string {
  if (!tag) return '';
  const number = numberWindowsLanguage(tag);
  return word('lang', number) + (findScript(tag) === 'eastAsian' ? word('langfe', number) : '');
}
