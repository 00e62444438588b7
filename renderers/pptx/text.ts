// Paragraphs and runs as DrawingML. They say only what differs from the style that they inherit.

import { attributeXml, escapeXml } from '../../src/codecs/xml/write.js';
import { linkAddress } from '../../src/contract/addresses.js';
import type { Link } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { sameFields, textRun } from '../../src/model/nodes.js';
import { emu } from '../../src/office/drawing/write-pictures.js';
import { officeFamily } from '../../src/office/drawing/write-theme.js';
import { bulletOfLevel, INLINE_CODE_SCALE, isLanguageTag } from '../../src/office/text/write.js';
import { colorXml, fillXml } from './colors.js';
import type { Page } from './deck.js';
import { LEVEL_INDENT, levelScale, levelSpace, SIZES } from './design.js';
import { type Line, resolveIndent } from './lines.js';
import type { Marker, Span, TextPiece } from './pieces.js';

/** The box that text is written into. */
export interface Frame {
  page: Page;
  width: number;
  /** What its style says. A body has the master's nine levels of bullets. */
  inherits: 'body' | { size?: number; bold?: boolean; color?: string };
  /** Writes formulas as plain text, for programs that do not know Office's maths. */
  isFallback?: boolean;
}

/** The run of numbers that is open at each level. */
type Counts = ({ list: object; scheme: string; start: number; next: number } | undefined)[];

const ALIGNMENTS = { left: 'l', center: 'ctr', right: 'r', justify: 'just' };
const BASELINES = { super: 30_000, sub: -25_000 };
/** PowerPoint would count on from one list into the next. */
const LIST_END =
  '<a:p><a:pPr><a:spcBef><a:spcPts val="0"/></a:spcBef><a:buNone/></a:pPr><a:endParaRPr sz="100"/></a:p>';

export function hundredths(size: number): number {
  return Math.round(size * 100);
}

export function hasMath(lines: Line[]): boolean {
  return lines.some(({ runs }) => runs.some(({ type }) => type === 'math'));
}

export function paragraphsXml(lines: Line[], frame: Frame): string {
  const counts: Counts = [];
  let xml = '';
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    while (end < lines.length && !lines[end].isFirst) end++;
    const line = lines[start];
    const marker = line.isFirst ? line.piece.marker : undefined;
    const open = counts[line.piece.level];
    if (marker?.type === 'number' && open && open.list !== marker.list && open.start === marker.number) xml += LIST_END;
    const properties = propertiesXml(line, markerXml(marker, line.piece.level, counts, frame), frame);
    const runs = joinedRuns(lines.slice(start, end)).map((span) => spanXml(span, line, frame));
    xml += `<a:p>${properties}${runs.join('')}</a:p>`;
  }
  return xml;
}

/** Puts together again what was cut at the ends of lines. */
function joinedRuns(lines: Line[]): Span[] {
  const runs: Span[] = [];
  for (const span of lines.flatMap((line) => line.runs)) {
    const last = runs.at(-1);
    const isAlike = last?.type === 'text' && span.type === 'text' && sameFields(last.style, span.style);
    if (isAlike && sameFields(last.link, span.link)) last.text += span.text;
    else runs.push({ ...span });
  }
  if (runs.at(-1)?.type === 'lineBreak') runs.pop();
  return runs;
}

function markerXml(marker: Marker | undefined, level: number, counts: Counts, { inherits }: Frame): string {
  const open = counts[level];
  counts.length = level;
  if (!marker) return inherits === 'body' ? '<a:buNone/>' : '';
  if (marker.type === 'bullet') {
    const isInherited = inherits === 'body' && marker.character === bulletOfLevel(level);
    return isInherited ? '' : `<a:buChar char="${escapeXml(marker.character)}"/>`;
  }
  const { list, scheme, number } = marker;
  const start = open?.list === list && open.scheme === scheme && open.next === number ? open.start : number;
  counts[level] = { list, scheme, start, next: number + 1 };
  return `<a:buFont typeface="+mn-lt"/><a:buAutoNum type="${scheme}"${start > 1 ? ` startAt="${start}"` : ''}/>`;
}

function propertiesXml({ piece, isFirst }: Line, marker: string, { inherits, width }: Frame): string {
  const { level, align, isReversed, spaceBefore } = piece;
  const isBody = inherits === 'body';
  const indent = resolveIndent(piece, width);
  const hanging = isFirst ? Math.min(piece.hanging, indent) : 0;
  const isUsual = isBody ? indent === LEVEL_INDENT * (level + 1) && hanging === LEVEL_INDENT : indent + level === 0;
  const side = align ?? (isReversed ? 'right' : undefined);
  const attributes =
    (isUsual ? '' : ` marL="${emu(indent)}" indent="${emu(-hanging)}"`) +
    (level > 0 ? ` lvl="${level}"` : '') +
    (side ? ` algn="${ALIGNMENTS[side]}"` : '') +
    (isReversed ? ' rtl="1"' : '');
  const space = spaceBefore === (isBody ? levelSpace(level) : 0) ? '' : spaceXml(spaceBefore);
  return attributes || space || marker ? `<a:pPr${attributes}>${space}${marker}</a:pPr>` : '';
}

export function spaceXml(share: number): string {
  return `<a:spcBef><a:spcPct val="${Math.round(share * 100_000)}"/></a:spcBef>`;
}

function spanXml(span: Span, line: Line, frame: Frame): string {
  const { page } = frame;
  switch (span.type) {
    case 'text': {
      const text = escapeXml(span.text.replace(/\r\n?|\n/g, ' '));
      return text && `<a:r>${runProperties(span.style, line, frame, span.link)}<a:t>${text}</a:t></a:r>`;
    }
    case 'lineBreak':
      return `<a:br>${runProperties(undefined, line, frame)}</a:br>`;
    case 'math':
      return mathXml(span.tex, line, frame);
    case 'field':
      if (span.field === 'page') return slideNumberXml(String(page.number), runProperties(undefined, line, frame));
      return spanXml(textRun(String(page.pageCount)), line, frame);
    case 'anchor':
      return '';
  }
}

export function slideNumberXml(shown: string, properties = ''): string {
  return `<a:fld id="{7E0F0110-5A1D-4E00-8000-000000000001}" type="slidenum">${properties}<a:t>${shown}</a:t></a:fld>`;
}

function mathXml(tex: string, line: Line, frame: Frame): string {
  const { materials } = frame.page.deck;
  const equation = !frame.isFallback && materials.equation(tex, line.piece.isEquation === true);
  if (!equation)
    return materials
      .equationText(tex)
      .map((run) => spanXml(run, line, frame))
      .join('');
  const properties = `<a:rPr sz="${hundredths(line.size)}"><a:latin typeface="Cambria Math"/></a:rPr>`;
  return `<a14:m>${equation.replaceAll('<m:t xml:space="preserve">', `${properties}<m:t>`)}</a14:m>`;
}

function runProperties(style: TextStyle = {}, { piece, size }: Line, frame: Frame, link?: Link): string {
  const { deck } = frame.page;
  const usual = frame.inherits === 'body' ? { size: SIZES.body * levelScale(piece.level) } : frame.inherits;
  const { language } = deck.document.metadata;
  const color = style.color ?? piece.color;
  const isCode = style.code || piece.font === 'code';
  const shownSize = style.code && piece.font !== 'code' ? size * INLINE_CODE_SCALE : size;
  const attributes =
    (isLanguageTag(language) ? ` lang="${language}"` : '') +
    (hundredths(shownSize) === hundredths(usual.size ?? 0) ? '' : ` sz="${hundredths(shownSize)}"`) +
    markAttributes(style, piece, usual.bold === true) +
    (isCode ? ' noProof="1"' : '');
  const content =
    (color === usual.color ? '' : fillXml(color, deck.theme)) +
    (style.highlight ? `<a:highlight>${colorXml(style.highlight, deck.theme)}</a:highlight>` : '') +
    (isCode ? `<a:latin typeface="${escapeXml(officeFamily(deck.theme, 'code'))}"/>` : '') +
    (link ? clickXml(link, frame.page) : '');
  return attributes || content ? `<a:rPr${attributes}>${content}</a:rPr>` : '';
}

function markAttributes(style: TextStyle, piece: TextPiece, inheritsBold: boolean): string {
  const bold = style.bold ?? piece.bold ?? false;
  return (
    (bold === inheritsBold ? '' : ` b="${Number(bold)}"`) +
    ((style.italic ?? piece.italic) ? ' i="1"' : '') +
    (style.underline ? ' u="sng"' : '') +
    (style.strike ? ' strike="sngStrike"' : '') +
    attributeXml('cap', style.caps ?? piece.caps) +
    (style.script ? ` baseline="${BASELINES[style.script]}"` : '')
  );
}

/** A link within the document leads to the slide that has its target. */
export function clickXml(link: Link, { deck, part }: Page): string {
  const tooltip = attributeXml('tooltip', link.tooltip);
  if (link.url) {
    const address = linkAddress(link, deck.context);
    return address ? `<a:hlinkClick r:id="${part.link(address)}"${tooltip}/>` : '';
  }
  const target = link.anchor === undefined ? undefined : deck.targets.get(link.anchor);
  if (!target) return '';
  return `<a:hlinkClick r:id="${part.relate('slide', target)}" action="ppaction://hlinksldjump"${tooltip}/>`;
}
