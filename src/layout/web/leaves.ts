// The contexts of boxes that hold one thing: a picture, or content that is turned on its side.

import { POINTS_PER_PIXEL } from '../../model/units.js';
import type { Box } from './box.js';
import { resolveEdges } from './edges.js';
import type { Engine, FormattingContext } from './engine.js';
import type { Fragment } from './fragment.js';
import { naturalHeight, naturalWidth } from './sizes.js';

/** What a drawing with a ratio and no size asks for, until it knows its room. */
const UNSIZED_DRAWING = 300;

export const replacedContext: FormattingContext = {
  measure(box) {
    const edges = resolveEdges(box, 0);
    const [min, max] = [0, UNSIZED_DRAWING].map(
      (room) => naturalWidth(box, undefined, room + edges.across, edges) - edges.across,
    );
    return { min, max };
  },
  layOut(box, { width }) {
    const edges = resolveEdges(box, 0);
    return { children: [], height: naturalHeight(box, width + edges.across, edges) };
  },
};

/** The lines are as long as the box around them is tall, or else as their text, up to the height of a page. */
function layOutTurned({ children: [content], parent }: Box, engine: Engine): Fragment {
  const given = typeof parent?.style.height === 'number' ? parent.style.height : undefined;
  const inset = parent?.style.boxSizing === 'border-box' ? resolveEdges(parent, 0).down : 0;
  const width = given === undefined ? engine.frame.bodyHeight / POINTS_PER_PIXEL : given - inset;
  return engine.layOut(content, { width, height: undefined, shrinks: given === undefined });
}

/** Vertical writing (CSS Writing Modes 4): the content is laid out level, and painted with a quarter turn. */
export const turnedContext: FormattingContext = {
  measure(box, engine) {
    const { height } = layOutTurned(box, engine);
    return { min: height, max: height };
  },
  layOut(box, _, engine) {
    let fragment = layOutTurned(box, engine);
    if (box.style.writingMode === 'vertical-lr') {
      const { height, children } = fragment;
      fragment = fragment.copy().hold(children.map((line) => ({ ...line, y: height - line.y - line.fragment.height })));
    }
    return { children: [{ fragment: fragment.withHeight(0), x: 0, y: 0 }], height: fragment.width };
  },
};
