// How far a line reaches above and below its baseline.
import type { LineHeight } from '../../model/looks.js';
import type { Convention } from '../conventions/theme.js';
import type { LineStyle, Span } from './lines.js';
import type { Ink } from './pieces.js';

export interface Reach {
  ascent: number;
  descent: number;
  /** The part of the descent that is only spacing, and need not fit on the page. */
  leading?: number;
}

/** Of an exact line height, Word puts this share above the baseline. */
const EXACT_ASCENT = 0.8;
/** In ems: the line of most East Asian fonts, for text whose own font is not known. */
const IDEOGRAPHIC = { ascent: 0.86, descent: 0.14 };
/** Text that is this little taller than a line of the grid does not take a second one. */
const GRID_TOLERANCE = 0.01;

/** `emptyInk` gives a line without text its height. */
export function measureLine<Content>(spans: Span<Content>[], emptyInk: Ink, style: LineStyle): Reach {
  const { lineHeight, convention } = style;
  if (convention?.spacesWholeLine && typeof lineHeight !== 'number') {
    return measureWholeLine(spans, emptyInk, lineHeight, style);
  }
  const reach = { ascent: 0, descent: 0 };
  let measured: Ink | undefined;
  for (const { ink, object } of spans) {
    if (object || ink === measured) continue;
    measured = ink;
    extend(reach, spaceText(ink, style));
  }
  // A number gives every line at least the paragraph's own height, as in CSS.
  if (!measured || typeof lineHeight === 'number') extend(reach, spaceText(measured ? style.ink : emptyInk, style));
  for (const { object } of spans) if (object) extend(reach, object);
  return reach;
}

function extend(reach: Reach, { ascent, descent }: Reach): void {
  reach.ascent = Math.max(reach.ascent, ascent);
  reach.descent = Math.max(reach.descent, descent);
}

/** The single-spaced line of one ink. */
export function measureFont(ink: Ink, convention: Convention | undefined): Reach {
  const size = ink.lineSize;
  if (convention?.line) {
    const { ascent, height } = convention.line;
    return { ascent: ascent * size, descent: (height - ascent) * size };
  }
  const { face, line } = ink.typeface;
  const leading = convention?.eastAsianLeading ?? 1;
  if (leading === 1 || !(line.isEastAsian || ink.isEastAsian)) {
    const { ascent, descent, lineGap } = convention?.takesNamedFonts ? line : face;
    return { ascent: (ascent + lineGap) * size, descent: descent * size };
  }
  const { ascent, descent } = line.isEastAsian ? line : IDEOGRAPHIC;
  const added = ((ascent + descent) * (leading - 1)) / 2;
  return { ascent: (ascent + added) * size, descent: (descent + added) * size };
}

function spaceText(ink: Ink, { lineHeight, convention }: LineStyle): Reach {
  if (typeof lineHeight !== 'number') {
    const single = measureFont(ink, convention);
    return applySpacing(single, single.ascent + single.descent, lineHeight);
  }
  const { face } = ink.typeface;
  const height = lineHeight * ink.lineSize;
  const ascent = (height + (face.ascent - face.descent) * ink.lineSize) / 2;
  return { ascent, descent: height - ascent };
}

/** A multiple adds to `reach` by the height of its text, and so does not multiply a picture. */
function applySpacing({ ascent, descent }: Reach, textHeight: number, lineHeight: Exclude<LineHeight, number>): Reach {
  if ('exact' in lineHeight) {
    return { ascent: lineHeight.exact * EXACT_ASCENT, descent: lineHeight.exact * (1 - EXACT_ASCENT) };
  }
  if ('atLeast' in lineHeight) return { ascent: Math.max(ascent, lineHeight.atLeast - descent), descent };
  const added = textHeight * (lineHeight.lines - 1);
  return added < 0 ? { ascent: ascent + added, descent } : { ascent, descent: descent + added };
}

function measureWholeLine<Content>(
  spans: Span<Content>[],
  emptyInk: Ink,
  lineHeight: Exclude<LineHeight, number>,
  { convention, linePitch, leastAscent = 0 }: LineStyle,
): Reach {
  const text = measureText(spans, convention);
  const single = text ?? measureFont(emptyInk, convention);
  single.ascent = Math.max(single.ascent, leastAscent);
  const textHeight = single.ascent + single.descent;
  const objects = { ascent: 0, descent: 0 };
  for (const { object } of spans) if (object) extend(objects, object);
  // A picture alone on its line has no descenders below it.
  const reach = !text && objects.ascent > textHeight ? { ascent: 0, descent: 0 } : single;
  extend(reach, objects);
  if (linePitch && !('exact' in lineHeight)) return snapToGrid(reach, linePitch, lineHeight);
  const spaced = applySpacing(reach, textHeight, lineHeight);
  if (convention?.spacedAscent && !('lines' in lineHeight && lineHeight.lines === 1)) {
    const height = spaced.ascent + spaced.descent;
    spaced.ascent = height * convention.spacedAscent;
    spaced.descent = height - spaced.ascent;
  }
  if (convention?.spacesAboveLine) {
    spaced.ascent += spaced.descent - reach.descent;
    spaced.descent = reach.descent;
  }
  // Word cuts a picture down to an exact line, which would lose it.
  extend(spaced, objects);
  if ('lines' in lineHeight) spaced.leading = spaced.descent - reach.descent;
  return spaced;
}

/** Spaces and tabs do not count. */
function measureText<Content>(spans: Span<Content>[], convention: Convention | undefined): Reach | undefined {
  let reach: Reach | undefined;
  let measured: Ink | undefined;
  for (const { ink, words, isLeader } of spans) {
    if (ink === measured || isLeader || words.every(({ glyphs }) => glyphs[0]?.text === ' ')) continue;
    measured = ink;
    const own = measureFont(ink, convention);
    own.ascent += ink.raise ?? 0;
    own.descent -= ink.raise ?? 0;
    if (reach) extend(reach, own);
    else reach = own;
  }
  return reach;
}

/** The text stands in the middle of as many lines of the grid as it needs. */
function snapToGrid(reach: Reach, pitch: number, lineHeight: { lines: number } | { atLeast: number }): Reach {
  const natural = reach.ascent + reach.descent;
  const needed = Math.max(1, Math.ceil(natural / pitch - GRID_TOLERANCE)) * pitch;
  const height = Math.max(needed, 'lines' in lineHeight ? lineHeight.lines * pitch : lineHeight.atLeast);
  const added = (height - natural) / 2;
  return { ascent: reach.ascent + added, descent: reach.descent + added };
}
