// OpenDocument's properties as the formats of the shared Word code. Each takes all that holds, inherited or not.
import type { XmlElement } from '../../../codecs/xml/element.js';
import type { LineHeight, TabStop } from '../../../model/looks.js';
import { setKnown } from '../../../model/nodes.js';
import { isSymbolFont } from '../../../text/symbol-fonts.js';
import type { ParagraphFormat, RunFormat } from '../../word/formats.js';
import type { FontTable } from '../../word/looks.js';
import { readFontName, readLettering, readMarks, readTextLook, type Script, USUAL_FONT } from '../text-looks.js';
import { type Properties, readColor, readFrame, readInteger, readLength, readShare } from '../values.js';

/** A run format names its font in full already. */
export const FONT_TABLE: FontTable = {
  resolve: (font) => font,
  families: (font) => (font && !isSymbolFont(font) ? font : USUAL_FONT),
};

const SCRIPT_NAMES = { super: 'superscript', sub: 'subscript' };
const TAB_ALIGNMENTS = new Map<string | undefined, TabStop['align']>([
  ['center', 'center'],
  ['right', 'right'],
  ['char', 'decimal'],
]);
/** By the character, or else by the style of the line. */
const LEADERS = new Map<string | undefined, TabStop['leader']>([
  ['.', 'dot'],
  ['·', 'dot'],
  ['-', 'hyphen'],
  ['_', 'underscore'],
  ['dotted', 'dot'],
  ['dash', 'hyphen'],
  ['solid', 'underscore'],
]);

export function toRunFormat(properties: Properties, script: Script = 'western'): RunFormat {
  const look = readTextLook(properties, undefined, script);
  const { kerning, ligatures, widthScale, raise } = readLettering(properties);
  const marks = readMarks(properties);
  const fontName = readFontName(properties);
  const font = script === 'asian' ? readTextLook(properties).font : look.font;
  const isAutomatic = properties['style:use-window-font-color'] === 'true' || !readColor(properties['fo:color']);
  return {
    bold: look.bold,
    italic: look.italic,
    underline: marks.underline,
    underlineKind: marks.underlineKind,
    underlineColor: marks.underlineColor,
    strike: marks.strike,
    doubleStrike: marks.doubleStrike,
    script: marks.script && SCRIPT_NAMES[marks.script],
    hidden: properties['text:display'] === 'none',
    font: isSymbolFont(fontName) ? fontName : font,
    eastAsianFont: script === 'asian' ? look.font : undefined,
    size: look.size,
    color: isAutomatic ? '' : look.color,
    caps: look.caps === 'all',
    smallCaps: look.caps === 'small',
    letterSpacing: look.letterSpacing,
    kernsFrom: Number(kerning),
    ligatures,
    widthScale,
    raise,
    shading: readColor(properties['fo:background-color']),
  };
}

/** What decides a paragraph's place in the tree, and all that an output without looks shows of it. */
export function toBareFormat(properties: Properties, isInRightToLeft: boolean): ParagraphFormat {
  const mode = properties['style:writing-mode'] ?? 'page';
  const rightToLeft = mode === 'page' ? isInRightToLeft : mode.startsWith('rl');
  const { borders, padding } = readFrame(properties);
  const format: ParagraphFormat = {
    align: readAlignment(properties, rightToLeft),
    rightToLeft,
    indentLeft: readLength(properties['fo:margin-left'] ?? properties['loext:margin-left']) ?? 0,
    indentFirst: readLength(properties['fo:text-indent']) ?? 0,
    shading: readColor(properties['fo:background-color']),
  };
  if (Object.values(borders ?? {}).some(({ width }) => width > 0)) Object.assign(format, { borders, padding });
  return format;
}

export function toParagraphFormat(properties: Properties, isInRightToLeft: boolean): ParagraphFormat {
  const format: ParagraphFormat = {
    ...toBareFormat(properties, isInRightToLeft),
    indentRight: readLength(properties['fo:margin-right']) ?? 0,
    spaceBefore: readLength(properties['fo:margin-top']),
    spaceAfter: readLength(properties['fo:margin-bottom']),
    contextualSpacing: (properties['style:contextual-spacing'] ?? properties['loext:contextual-spacing']) === 'true',
    lineHeight: readLineHeight(properties),
    widowControl: (readInteger(properties['fo:widows']) ?? 0) > 1 || (readInteger(properties['fo:orphans']) ?? 0) > 1,
    spaceScripts: properties['style:text-autospace'] === 'ideograph-alpha',
    keepWithNext: properties['fo:keep-with-next'] === 'always',
    keepTogether: properties['fo:keep-together'] === 'always',
  };
  const ems = /^(-?[\d.]+)(em|ic)$/.exec(properties['loext:text-indent'] ?? '')?.[1];
  setKnown(format, 'indentFirstInEms', properties['style:auto-text-indent'] === 'true' ? 1 : Number(ems) || undefined);
  if (properties['style:snap-to-layout-grid'] === 'false') format.snapsToGrid = false;
  if (properties['text:number-lines'] === 'false') format.countsLines = false;
  return format;
}

/** In Word's terms, where left is the start of the line. LibreOffice takes `start` for the left in any direction. */
function readAlignment(properties: Properties, rightToLeft: boolean): string | undefined {
  const align = properties['fo:text-align'];
  if (align === 'justify') return properties['fo:text-align-last'] === 'justify' ? 'distribute' : 'both';
  if (align === undefined || align === 'center') return align;
  return (align === 'end' || align === 'right') === rightToLeft ? 'left' : 'right';
}

export function readLineHeight(properties: Properties): LineHeight | undefined {
  const lines = readShare(properties['fo:line-height']);
  if (lines && lines > 0) return { lines };
  const exact = readLength(properties['fo:line-height']);
  if (exact && exact > 0) return { exact };
  const atLeast = readLength(properties['style:line-height-at-least']);
  return atLeast && atLeast > 0 ? { atLeast } : undefined;
}

/** `origin` is where the positions count from. */
export function readTabStops(stops: XmlElement, origin: number): Map<number, TabStop> {
  const tabs = new Map<number, TabStop>();
  for (const { attributes } of stops.children) {
    const stop: TabStop = { position: origin + (readLength(attributes['style:position']) ?? 0) };
    const leader = attributes['style:leader-text'] ?? attributes['style:leader-style'];
    setKnown(stop, 'align', TAB_ALIGNMENTS.get(attributes['style:type']));
    setKnown(stop, 'leader', LEADERS.get(leader));
    if (stop.position >= 0) tabs.set(stop.position, stop);
  }
  return tabs;
}
