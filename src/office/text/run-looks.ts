import type { TextLook, TextStyle } from '../../model/looks.js';

/** Adds to a run's style what sets its look apart from its block's. Bold and italic that are on are marks, not looks. */
export function addDifferences(style: TextStyle, look: Required<TextLook>, block: TextLook): void {
  if (look.font !== block.font) style.font = look.font;
  if (look.size !== block.size) style.size = look.size;
  if (look.color !== block.color) style.color = look.color;
  if (look.caps !== block.caps) style.caps = look.caps;
  if (look.letterSpacing !== block.letterSpacing) style.letterSpacing = look.letterSpacing;
  if (block.bold && !look.bold) style.bold = false;
  if (block.italic && !look.italic) style.italic = false;
}

export function isEmpty(style: object): boolean {
  for (const _ in style) return false;
  return true;
}
