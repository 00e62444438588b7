// Makes an item or a cell as tall as its line, track or row.
import type { Box } from './box.js';
import type { Engine, Space } from './engine.js';
import type { Fragment } from './fragment.js';
import { SLACK } from './sizes.js';
import { isTransformed } from './style.js';

/** Whether a child's size or place refers to the height of this box. */
export function hasRelativeHeights(box: Box): boolean {
  return box.children.some((child) => {
    const { height, minHeight, maxHeight, top, bottom, flexBasis } = child.style;
    if (child.kind === 'inline' || (child.kind === 'block' && !child.source)) return hasRelativeHeights(child);
    return (
      child.kind !== 'text' &&
      [height, minHeight, maxHeight, top, bottom, flexBasis].some((size) => typeof size === 'function')
    );
  });
}

/** Lays the box out again only where its content could tell the difference. */
export function stretchTo(fragment: Fragment, height: number, space: Space, engine: Engine): Fragment {
  const { box } = fragment;
  const { style } = box;
  const fixed = { ...space, fixedHeight: height };
  if (hasRelativeHeights(box)) return engine.layOut(box, fixed);
  if (Math.abs(fragment.height - height) < SLACK) return fragment;
  const isPlain =
    box.kind === 'block' && style.position === 'static' && !isTransformed(style) && style.alignContent === 'normal';
  const fitsAnyHeight =
    isPlain && style.appearance === 'none' && style.columnCount === 'auto' && height > fragment.height;
  return fitsAnyHeight ? fragment.withHeight(height) : engine.layOut(box, fixed);
}
