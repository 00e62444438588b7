// Word's formats as the model's looks: whole in the document's styles, and only the differences on a block.
import type { Alignment, BlockStyle, Lettering, TextLook } from '../../model/looks.js';
import { setKnown } from '../../model/nodes.js';
import { isDark } from '../drawing/colors.js';
import { layOver, type NamedStyle, type ParagraphFormat, type RunFormat, type StyleSheet } from './formats.js';
import { normaliseName } from './style-roles.js';

export interface FontTable {
  /** The family that the font of a run format stands for. */
  resolve(font: string): string;
  /** That family, followed by the kind of font that can stand in for it. */
  families(font: string | undefined): string;
}

/** What a block looks like before its own style counts, and the named style that it picks for that. */
interface Baseline {
  look: BlockStyle;
  name?: string;
}

/** What the model takes a missing field for. */
const NEUTRAL: BlockStyle = {
  bold: false,
  italic: false,
  caps: 'none',
  letterSpacing: 0,
  align: 'left',
  indentLeft: 0,
  indentRight: 0,
  indentFirst: 0,
  spaceBefore: 0,
  spaceAfter: 0,
  keepWithNext: false,
  keepTogether: false,
  pageBreakBefore: false,
  kerning: false,
  ligatures: false,
  widthScale: 1,
  raise: 0,
  eastAsianFont: '',
  widowControl: true,
  spaceScripts: false,
};
/** What every paragraph takes from the body style, where that is not neutral. */
const DOCUMENT_WIDE = ['kerning', 'ligatures', 'eastAsianFont', 'widowControl', 'spaceScripts'] as const;
/** Every run names a font for East Asian text, which is mostly a Western one that Word would pass over. */
const EAST_ASIAN_FONT =
  /[^ -~]|Mincho|MS P?Gothic|MS UI|Yu Gothic|Meiryo|Sim(Sun|Hei)|Song|Kai|Hei|Ming|DengXian|Malgun|Batang|Gulim|Dotum|Gungsuh|Nanum|CJK|Source Han|PingFang|Hiragino|UD|^HG|\b(JP|KR|SC|TC)\b/;

/** Word gives these no looks of their own: the paragraphs inside bring them. */
const CONTAINERS = ['quote', 'tableCell', 'tableHeader', 'note', 'header', 'footer'];
const SINGLE = { lines: 1 };
const USUAL_SIZE = 10;
const AUTOMATIC_SPACE = 14;

export class WordLooks {
  readonly styles: Record<string, BlockStyle> = {};
  /** Without that, blocks and runs only get what an output without looks reads a meaning from. */
  readonly isShown: boolean;
  readonly #sheet: StyleSheet;
  readonly #fonts: FontTable;
  readonly #body: BlockStyle;
  readonly #baselines = new Map<string, Baseline>();
  readonly #eastAsianFonts = new Map<string | undefined, string>();
  #captionAlign: Alignment | undefined;

  constructor(sheet: StyleSheet, fonts: FontTable, isShown = true) {
    this.isShown = isShown;
    this.#sheet = sheet;
    this.#fonts = fonts;
    // Containers build on the body style too, so it holds nothing that would show twice.
    const normal = isShown ? this.#lookOfStyle(sheet.paragraph(undefined)) : NEUTRAL;
    const { font, size, color, lineHeight, spaceAfter } = normal;
    const shared = DOCUMENT_WIDE.filter((key) => normal[key] !== NEUTRAL[key]).map((key) => [key, normal[key]]);
    this.styles.body = { font, size, color, lineHeight, spaceAfter, ...Object.fromEntries(shared) };
    this.#body = Object.assign({}, NEUTRAL, this.styles.body);
    for (const name of CONTAINERS) this.styles[name] = {};
    this.styles.quote = { spaceAfter: 0 };
  }

  /** `background` is what lies behind the text: on a dark one, the automatic colour is white. */
  textLook(format: RunFormat, background: string | undefined): Required<TextLook> {
    const behind = format.shading || background;
    const smallCaps = format.smallCaps ? 'small' : 'none';
    return {
      font: this.#fonts.families((format.complex && format.complexFont) || format.font),
      size: (format.complex && format.complexSize) || (format.size ?? USUAL_SIZE),
      color: format.color || (behind && isDark(behind) ? '#ffffff' : '#000000'),
      bold: format.bold ?? false,
      italic: format.italic ?? false,
      caps: format.caps ? 'all' : smallCaps,
      letterSpacing: format.letterSpacing ?? 0,
    };
  }

  lettering(format: RunFormat): Required<Lettering> {
    const { kernsFrom = 0, size = USUAL_SIZE, ligatures = false, widthScale = 1, raise = 0 } = format;
    const eastAsianFont = format.eastAsianFont === format.font ? '' : this.#findEastAsianFont(format.eastAsianFont);
    return { kerning: kernsFrom > 0 && size >= kernsFrom, ligatures, widthScale, raise, eastAsianFont };
  }

  #findEastAsianFont(name: string | undefined): string {
    let families = this.#eastAsianFonts.get(name);
    if (families === undefined) {
      families = name && EAST_ASIAN_FONT.test(this.#fonts.resolve(name) ?? '') ? this.#fonts.families(name) : '';
      this.#eastAsianFonts.set(name, families);
    }
    return families;
  }

  /** Every field that Word's formats decide. */
  wholeLook(format: ParagraphFormat, text: TextLook, lettering?: Lettering): BlockStyle {
    const { indentLeft: start = 0, indentRight: end = 0, rightToLeft = false } = format;
    const { font, size, color, bold, italic, caps, letterSpacing } = text;
    const look: BlockStyle = {
      font,
      size,
      color,
      bold,
      italic,
      caps,
      letterSpacing,
      align: readAlignment(format.align, rightToLeft),
      indentLeft: rightToLeft ? end : start,
      indentRight: rightToLeft ? start : end,
      indentFirst: format.indentFirstInEms ? format.indentFirstInEms * (size ?? USUAL_SIZE) : (format.indentFirst ?? 0),
      spaceBefore: format.autoBefore ? AUTOMATIC_SPACE : Math.max(0, format.spaceBefore ?? 0),
      spaceAfter: format.autoAfter ? AUTOMATIC_SPACE : Math.max(0, format.spaceAfter ?? 0),
      lineHeight: format.lineHeight ?? SINGLE,
      keepWithNext: format.keepWithNext ?? false,
      keepTogether: format.keepTogether ?? false,
      pageBreakBefore: format.pageBreakBefore ?? false,
      widowControl: format.widowControl ?? true,
      spaceScripts: format.spaceScripts ?? false,
    };
    Object.assign(look, lettering);
    addRareLooks(look, format);
    if (rightToLeft) look.direction = 'rtl';
    if (format.shading) look.background = format.shading;
    if (format.borders) {
      look.borders = format.borders;
      look.padding = format.padding;
    }
    return look;
  }

  /** What a block of this style must state to have the look. `role` is the name of its style in the theme. */
  ownStyle(look: BlockStyle, style: NamedStyle, role: string | undefined): BlockStyle {
    const key = `${role} ${style.id}`;
    let baseline = this.#baselines.get(key);
    if (!baseline) {
      baseline = this.#findBaseline(style, role);
      this.#baselines.set(key, baseline);
    }
    const own = differences(look, baseline.look);
    if (baseline.name) own.name = baseline.name;
    return own;
  }

  /** As `ownStyle`, where looks are not shown. */
  nameStyle(style: NamedStyle, role: string | undefined): BlockStyle {
    return this.#deservesName(style, role) ? { name: style.name } : {};
  }

  /** The caption of a table or figure has no style of its own, so the first caption's alignment becomes that of all. */
  alignCaption(own: BlockStyle, align: Alignment | undefined): void {
    this.#captionAlign ??= align;
    this.styles.caption.align = this.#captionAlign;
    if (align === this.#captionAlign) delete own.align;
    else own.align = align;
  }

  #findBaseline(style: NamedStyle, role: string | undefined): Baseline {
    let look = this.#body;
    if (role) {
      this.styles[role] ??= differences(this.#lookOfStyle(this.#sheet.byKey(role) ?? style), look);
      look = { ...look, ...this.styles[role] };
    }
    if (!this.#deservesName(style, role)) return { look };
    this.styles[style.name] ??= differences(this.#lookOfStyle(style), look);
    return { look: { ...look, ...this.styles[style.name] }, name: style.name };
  }

  /** Names in lower case are the theme's, or Word's for furniture. The others left out say what the tree says. */
  #deservesName(style: NamedStyle, role: string | undefined): boolean {
    if (style === this.#sheet.paragraph(undefined) || /^[a-z_]|^List Paragraph|^$/.test(style.name)) return false;
    return style.role === undefined || (style.role.kind === 'heading' && normaliseName(style.name) !== role);
  }

  #lookOfStyle(style: NamedStyle): BlockStyle {
    const { paragraph, run } = this.#sheet.defaults;
    const format = layOver(paragraph, style.paragraph);
    const text = { ...run, ...style.run };
    return this.wholeLook(format, this.textLook(text, format.shading), this.lettering(text));
  }
}

/** For content that goes into a document with other styles, so that each block must state its whole look. */
export class LooseLooks extends WordLooks {
  override ownStyle(look: BlockStyle): BlockStyle {
    return differences(look, {});
  }

  override nameStyle(): BlockStyle {
    return {};
  }

  override alignCaption(): void {}
}

/** Each is there only where a format states it, since a paragraph may undo what its style says. */
function addRareLooks(look: BlockStyle, format: ParagraphFormat): void {
  setKnown(look, 'autoSpaceBefore', format.autoBefore);
  setKnown(look, 'autoSpaceAfter', format.autoAfter);
  setKnown(look, 'snapToGrid', format.snapsToGrid);
  setKnown(look, 'countLines', format.countsLines);
  setKnown(look, 'breakWords', format.breaksWords);
  if (format.align === 'distribute') look.justifyLastLine = true;
  if (!format.tabs) return;
  const stops = [...format.tabs].sort(([a], [b]) => a - b);
  look.tabs = stops.flatMap(([, stop]) => (typeof stop === 'object' ? stop : []));
  const bars = stops.flatMap(([position, stop]) => (stop === 'bar' ? position : []));
  if (bars.length > 0) look.bars = bars;
}

export function readAlignment(value: string | undefined, rightToLeft: boolean): Alignment {
  if (value === 'center') return 'center';
  if (value === 'both' || value === 'distribute' || value === 'thaiDistribute' || value?.endsWith('Kashida'))
    return 'justify';
  return (value === 'right' || value === 'end') === rightToLeft ? 'left' : 'right';
}

function differences(look: BlockStyle, baseline: BlockStyle): BlockStyle {
  const own: Record<string, unknown> = {};
  for (const key of Object.keys(look) as (keyof BlockStyle)[]) {
    const value = look[key];
    if (value === baseline[key] || (key === 'lineHeight' && isSameHeight(look[key], baseline[key]))) continue;
    // Formats are shared between paragraphs, so an object is copied.
    const written = typeof value === 'object' ? JSON.stringify(value) : undefined;
    if (written === undefined) own[key] = value;
    else if (written !== JSON.stringify(baseline[key])) own[key] = JSON.parse(written);
  }
  return own;
}

/** Nearly every paragraph has one, which is why it is not compared as JSON. */
function isSameHeight(one: BlockStyle['lineHeight'], other: BlockStyle['lineHeight']): boolean {
  if (typeof one !== 'object' || typeof other !== 'object') return false;
  return 'lines' in one && 'lines' in other && one.lines === other.lines;
}
