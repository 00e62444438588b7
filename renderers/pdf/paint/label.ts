// One line of text at a given place, for drawings, the canvas and watermarks.

import { fillLine, type Span } from '../../../src/layout/inline/lines.js';
import { cutIntoPieces, type Ink, UNMARKED } from '../../../src/layout/inline/pieces.js';
import { fontFamilies, type Theme } from '../../../src/model/theme.js';
import type { FontSet } from '../../../src/text/fonts/font-set.js';
import type { Encodings } from '../fonts/encoding.js';
import type { LineSetter } from '../graphics/graphic.js';
import { showSpan } from './glyphs.js';

const PLAIN = { ...UNMARKED, color: '#000000' };

/** Spaces at the end count, since a drawing may go on after them. */
export function spansOfLabel(text: string, ink: Ink): { spans: Span<never>[]; width: number } {
  const pieces = cutIntoPieces<never>([{ ink, text: text.replace(/[\t\n\r]/g, ' ') }]);
  const style = { ink, lineHeight: 1, align: 'left' as const, tabs: [] };
  const { spans } = fillLine(pieces, 0, { width: 1e9, offset: 0 }, style);
  return { spans, width: pieces.list.reduce((sum, piece) => sum + piece.width, 0) };
}

export function lineSetter(fonts: FontSet, encodings: Encodings, theme: Theme): LineSetter {
  return (text, { font = 'text', size = 11, bold = false, italic = false, letterSpacing = 0 }) => {
    const typeface = fonts.typeface({
      families: fontFamilies(theme, font),
      bold,
      italic,
      ligatures: letterSpacing === 0,
    });
    const { spans, width } = spansOfLabel(text, { ...PLAIN, typeface, size, lineSize: size, letterSpacing });
    return {
      width,
      draw(content, x, y): void {
        content.beginText();
        for (const span of spans) {
          // An imitated bold is stroked, in a colour that is not known here. It is drawn plain.
          const font = span.font && { ...span.font, emboldens: false };
          showSpan(content, { ...span, font }, { x: x + span.x, y, scale: 1 }, encodings);
        }
        content.endText();
      },
    };
  };
}
