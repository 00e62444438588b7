import type { Content } from '../file/content.js';
import type { Word } from '../fonts/typeface.js';
import type { Span } from '../text/lines.js';

/** The lean of an imitated italic, and the outline of an imitated bold as a share of the size. */
const [SLANT, EMBOLDENING] = [0.21, 0.028];

/** Draws a span's words inside a text object, in the current fill colour. The size is in the text matrix. */
export function showSpan(content: Content, span: Span<unknown>, x: number, y: number, scale: number): void {
  const { font, ink, words } = span;
  if (!font || words.length === 0) return;
  const size = ink.size * scale;
  content.font(font.encoding.object, 1);
  if (font.emboldens)
    content
      .strokeColor(ink.color)
      .lineWidth(size * EMBOLDENING)
      .write('2 Tr\n');
  if (ink.letterSpacing !== 0) content.number(ink.letterSpacing / ink.size).write('Tc\n');
  content
    .number(size)
    .write('0 ')
    .number(font.slants ? size * SLANT : 0)
    .number(-size)
    .number(x)
    .number(y)
    .write('Tm[(');
  const stretch = span.stretch === 0 ? '' : `)${Math.round((-100_000 * span.stretch) / ink.size) / 100}(`;
  for (const word of words) {
    content.write(codeOf(word));
    if (stretch && (span.stretchesWords || word === ink.typeface.space)) content.write(stretch);
  }
  content.write(')]TJ\n');
  if (ink.letterSpacing !== 0) content.write('0 Tc\n');
  if (font.emboldens) content.write('0 Tr\n');
}

function codeOf(word: Word): string {
  word.code ??= word.font.encoding.encode(word.glyphs, word.rightToLeft);
  return word.code;
}
