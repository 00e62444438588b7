// Chinese, Japanese and Korean documents set their lines on a grid, which makes them much taller than their font.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import type { ParagraphStyle } from './paragraph-looks.js';
import { twips } from './values.js';

/** The line spacing of East Asian fonts, as a multiple of their size. */
const NATURAL_LINE = 1.3;

/** Takes a section's `w:docGrid`. Each line takes as many whole lines of the grid as its text needs. */
export function snapToGrid(paragraphs: ParagraphStyle[], grid: XmlElement | undefined): void {
  const pitch = twips(grid, 'w:linePitch') ?? 0;
  if (pitch <= 0 || (grid?.attributes['w:type'] ?? 'default') === 'default') return;
  for (const { whole, own, block } of paragraphs) {
    const { lineHeight, size = 0 } = whole;
    if (typeof lineHeight !== 'object' || 'exact' in lineHeight) continue;
    const needed = Math.ceil((size * NATURAL_LINE) / pitch) * pitch;
    own.lineHeight = {
      atLeast: Math.max(needed, 'lines' in lineHeight ? lineHeight.lines * pitch : lineHeight.atLeast),
    };
    block.style = own;
  }
}
