import type { Block } from '../../../src/model/document.js';
import type { BlockStyle, Sides } from '../../../src/model/looks.js';
import { textOfRuns } from '../../../src/model/text.js';
import { startsRightToLeft } from '../text/segments.js';

/** A list or quote runs the way that its first paragraph does. */
export function runsRightToLeft(first: Block | undefined, inherited: BlockStyle['direction']): boolean {
  if (first?.type !== 'paragraph') return inherited === 'rtl';
  const direction = first.style?.direction ?? inherited;
  return direction ? direction === 'rtl' : startsRightToLeft(textOfRuns(first.runs));
}

/** The theme describes left-to-right text. */
export function mirrored(style: BlockStyle): BlockStyle {
  const { borders, padding, indentLeft, indentRight } = style;
  return {
    ...style,
    borders: swapped(borders),
    padding: swapped(padding),
    indentLeft: indentRight,
    indentRight: indentLeft,
  };
}

function swapped<T>(sides: Sides<T> | undefined): Sides<T> | undefined {
  return sides && { ...sides, left: sides.right, right: sides.left };
}
