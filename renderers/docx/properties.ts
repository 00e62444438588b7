// Looks as Word's properties. Each list of elements is in the schema's order, on which Word insists.

import { attributeXml, escapeXml } from '../../src/codecs/xml/write.js';
import {
  borderSpace,
  clamp,
  halfPoints,
  hasFrame,
  Looks,
  lineInTwips,
  PEN_COLORS,
  paragraphBorder,
  SIDES,
  signedTwips,
  twips,
} from '../../src/layout/word-processor/looks.js';
import type {
  BlockStyle,
  Border,
  Frame,
  Lettering,
  LineHeight,
  Sides,
  TableStyle,
  TextLook,
  TextStyle,
  VerticalAlignment,
} from '../../src/model/looks.js';
import { TWIPS_PER_POINT } from '../../src/model/units.js';

const MOST_TAB_STOPS = 64;
/** In percent. */
const WIDEST_LETTERS = 600;

const ALIGNMENTS = { left: 'left', right: 'right', center: 'center', justify: 'both' };
const REVERSED_ALIGNMENTS = { ...ALIGNMENTS, left: 'right', right: 'left' };
const UNDERLINES = { double: 'double', thick: 'thick', dotted: 'dotted', dashed: 'dash', wavy: 'wave', words: 'words' };
const BORDER_LINES = { solid: 'single', dashed: 'dashed', dotted: 'dotted', double: 'double' };

export function wrap(name: string, content: string): string {
  return content && `<${name}>${content}</${name}>`;
}

export function toggle(name: string, on: boolean | undefined): string {
  if (on === undefined) return '';
  return on ? `<${name}/>` : `<${name} w:val="0"/>`;
}

/** For a property that says the opposite of the look. */
function toggleOff(name: string, look: boolean | undefined): string {
  return look === undefined ? '' : toggle(name, !look);
}

export function indentXml(left: number, right: number | undefined, first: number | undefined): string {
  let attributes = ` w:left="${signedTwips(left)}"`;
  if (right !== undefined) attributes += ` w:right="${signedTwips(right)}"`;
  if (first !== undefined) attributes += first < 0 ? ` w:hanging="${twips(-first)}"` : ` w:firstLine="${twips(first)}"`;
  return `<w:ind${attributes}/>`;
}

export function marginsXml(name: string, padding: Sides<number> | undefined): string {
  const sides = SIDES.filter((side) => padding?.[side] !== undefined);
  return wrap(name, sides.map((side) => `<w:${side} w:w="${twips(padding?.[side] ?? 0)}" w:type="dxa"/>`).join(''));
}

export function verticalAlignXml(align: VerticalAlignment | undefined): string {
  return align ? `<w:vAlign w:val="${align === 'middle' ? 'center' : align}"/>` : '';
}

/** What a paragraph or its style says beside its looks. Each is ready XML. */
export interface ParagraphExtras {
  frame?: string;
  numbering?: string;
  indent?: string;
  contextualSpacing?: boolean;
}

/** Writes looks with the fonts and colours of one theme. */
export class PropertyWriter extends Looks {
  /** The content of `w:rPr`, for a style that is laid over the looks of its block. */
  run(style: TextStyle, block: TextLook & Lettering = style): string {
    const bold = style.bold ?? block.bold;
    const italic = style.italic ?? block.italic;
    const caps = style.caps ?? block.caps;
    const color = this.color(style.color ?? block.color);
    const letterSpacing = style.letterSpacing ?? block.letterSpacing;
    const size = style.size ?? block.size;
    let xml = this.#fonts(style.font ?? block.font, style.eastAsianFont ?? block.eastAsianFont);
    if (bold !== undefined) xml += toggle('w:b', bold) + toggle('w:bCs', bold);
    if (italic !== undefined) xml += toggle('w:i', italic) + toggle('w:iCs', italic);
    if (caps) xml += toggle('w:caps', caps === 'all') + toggle('w:smallCaps', caps === 'small');
    xml += toggle('w:strike', style.doubleStrike ? undefined : style.strike) + toggle('w:dstrike', style.doubleStrike);
    if (color) xml += `<w:color w:val="${color}"/>`;
    if (letterSpacing !== undefined) xml += `<w:spacing w:val="${signedTwips(letterSpacing)}"/>`;
    xml += letteringXml(style, block);
    if (size !== undefined) {
      xml += `<w:sz w:val="${halfPoints(size)}"/><w:szCs w:val="${halfPoints(size)}"/>`;
    }
    return xml + this.#decorations(style);
  }

  /** The content of `w:pPr` from `w:keepNext` to `w:jc`. `whole` has what the paragraph inherits as well. */
  paragraph(look: BlockStyle, whole: BlockStyle, extras: ParagraphExtras): string {
    const isReversed = whole.direction === 'rtl';
    return (
      toggle('w:keepNext', look.keepWithNext) +
      toggle('w:keepLines', look.keepTogether) +
      toggle('w:pageBreakBefore', look.pageBreakBefore) +
      (extras.frame ?? '') +
      toggle('w:widowControl', look.widowControl) +
      (extras.numbering ?? '') +
      toggleOff('w:suppressLineNumbers', look.countLines) +
      (hasFrame(look) ? this.#paragraphBorders(whole) + this.shading(look.background) : '') +
      tabsXml(look) +
      toggleOff('w:wordWrap', look.breakWords) +
      toggle('w:autoSpaceDE', look.spaceScripts) +
      toggle('w:autoSpaceDN', look.spaceScripts) +
      toggle('w:bidi', look.direction && isReversed) +
      toggle('w:snapToGrid', look.snapToGrid) +
      this.#spacing(look, whole) +
      (extras.indent ?? '') +
      toggle('w:contextualSpacing', extras.contextualSpacing) +
      (look.justifyLastLine ? '<w:jc w:val="distribute"/>' : alignmentXml(look.align, isReversed))
    );
  }

  shading(background: string | undefined): string {
    const fill = this.color(background);
    return fill ? `<w:shd w:val="clear" w:color="auto" w:fill="${fill}"/>` : '';
  }

  border(name: string, border: Border | undefined, space = 0): string {
    if (!border) return '';
    if (border.width <= 0) return `<w:${name} w:val="nil"/>`;
    const line = BORDER_LINES[border.line ?? 'solid'];
    // The width of a double border is that of each of its two lines and of the gap.
    const eighths = clamp(Math.round((border.width * 8) / (line === 'double' ? 3 : 1)), 2, 96);
    const distance = borderSpace(space);
    return `<w:${name} w:val="${line}" w:sz="${eighths}" w:space="${distance}" w:color="${this.color(border.color) ?? 'auto'}"/>`;
  }

  borders(borders: Sides<Border> | undefined): string {
    return borders ? SIDES.map((side) => this.border(side, borders[side])).join('') : '';
  }

  innerBorders(lines: TableStyle['innerBorders']): string {
    return this.border('insideH', lines?.horizontal) + this.border('insideV', lines?.vertical);
  }

  #paragraphBorders(frame: Frame): string {
    const sides = SIDES.map((side) => this.border(side, paragraphBorder(frame, side), frame.padding?.[side]));
    return wrap('w:pBdr', sides.join(''));
  }

  #fonts(font: string | undefined, eastAsianFont: string | undefined): string {
    const name = font === undefined ? '' : escapeXml(this.family(font));
    const other = escapeXml(this.eastAsianFamily({ font, eastAsianFont }) ?? '');
    const eastAsian = other ? ` w:eastAsia="${other}"` : '';
    if (!name) return eastAsian && `<w:rFonts${eastAsian}/>`;
    return `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"${eastAsian} w:cs="${name}"/>`;
  }

  #decorations({ highlight, underline, underlineKind, underlineColor, script }: TextStyle): string {
    const pen = highlight && PEN_COLORS.get(this.color(highlight) ?? '');
    let xml = pen ? `<w:highlight w:val="${pen}"/>` : '';
    if (underline) {
      const color = attributeXml('w:color', this.color(underlineColor));
      xml += `<w:u w:val="${underlineKind ? UNDERLINES[underlineKind] : 'single'}"${color}/>`;
    } else if (underline === false) xml += '<w:u w:val="none"/>';
    if (highlight && !pen) xml += this.shading(highlight);
    return script ? `${xml}<w:vertAlign w:val="${script}script"/>` : xml;
  }

  #spacing(look: BlockStyle, whole: BlockStyle): string {
    const { spaceBefore, spaceAfter, lineHeight } = look;
    let attributes =
      spaceAttributes('before', spaceBefore, look.autoSpaceBefore, whole.autoSpaceBefore) +
      spaceAttributes('after', spaceAfter, look.autoSpaceAfter, whole.autoSpaceAfter);
    if (lineHeight !== undefined) attributes += lineAttributes(this.inLines(lineHeight, whole.font));
    return attributes && `<w:spacing${attributes}/>`;
  }
}

/** Space that a style leaves to Word wins over a paragraph's own, unless that turns it off. */
function spaceAttributes(side: string, space: number | undefined, isAuto = false, wasAuto = false): string {
  if (space === undefined) return '';
  return ` w:${side}="${twips(space)}"${isAuto || wasAuto ? ` w:${side}Autospacing="${Number(isAuto)}"` : ''}`;
}

function letteringXml(style: Lettering, block: Lettering): string {
  const widthScale = style.widthScale ?? block.widthScale;
  const kerning = style.kerning ?? block.kerning;
  const raise = style.raise ?? block.raise;
  let xml = widthScale === undefined ? '' : `<w:w w:val="${clamp(Math.round(widthScale * 100), 1, WIDEST_LETTERS)}"/>`;
  // Word takes the least size that is kerned, in half points, or 0 for none.
  if (kerning !== undefined) xml += `<w:kern w:val="${kerning ? 2 : 0}"/>`;
  return raise === undefined
    ? xml
    : `${xml}<w:position w:val="${Math.round((signedTwips(raise) / TWIPS_PER_POINT) * 2)}"/>`;
}

function lineAttributes(height: Exclude<LineHeight, number>): string {
  if ('lines' in height) return ` w:line="${lineInTwips(height.lines)}" w:lineRule="auto"`;
  if ('exact' in height) return ` w:line="${twips(height.exact)}" w:lineRule="exact"`;
  return ` w:line="${twips(height.atLeast)}" w:lineRule="atLeast"`;
}

/** In a right-to-left paragraph, Word's `left` means the start, which is on the right. */
function alignmentXml(align: BlockStyle['align'], isReversed: boolean): string {
  if (!align) return '';
  return `<w:jc w:val="${(isReversed ? REVERSED_ALIGNMENTS : ALIGNMENTS)[align]}"/>`;
}

function tabsXml({ tabs, bars }: BlockStyle): string {
  if (!tabs && !bars) return '';
  const stops = (tabs ?? []).map(({ position, align = 'left', leader }) => {
    return `<w:tab w:val="${align}"${leader ? ` w:leader="${leader}"` : ''} w:pos="${signedTwips(position)}"/>`;
  });
  for (const position of bars ?? []) stops.push(`<w:tab w:val="bar" w:pos="${signedTwips(position)}"/>`);
  return wrap('w:tabs', stops.slice(0, MOST_TAB_STOPS).join(''));
}
