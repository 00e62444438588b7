// Joins the places of lines, rows or blocks into one for each page or column that they run over.

import type { SourcePlace } from '../../../src/model/source.js';
import { addTo, boxAround, overlapX } from '../geometry.js';
import type { Box } from '../page.js';
import { greatest } from '../statistics.js';

export interface Stretch extends Box {
  page: number;
}

/** Points. Within a column, what stands wholly to one side of the text above it is no further below than this. */
const WIDEST_LEADING = 36;

export function toStretch({ page, box: [left, top, right, bottom] }: SourcePlace): Stretch {
  return { page, left, top, right, bottom };
}

export function toSourcePlace({ page, left, top, right, bottom }: Stretch): SourcePlace {
  return { page, box: [left, top, right, bottom] };
}

/** For things that follow each other down a column. */
export function joinedByColumn(stretches: Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const [index, stretch] of stretches.entries()) {
    const open = joined.at(-1);
    if (open?.page === stretch.page && !startsColumn(stretch, stretches[index - 1], open))
      Object.assign(open, boxAround([open, stretch]));
    else joined.push({ ...stretch });
  }
  return joined;
}

function startsColumn(box: Box, previous: Box, column: Box): boolean {
  return overlapX(box, column) < 0 && (box.bottom <= previous.top || box.top > previous.bottom + WIDEST_LEADING);
}

/** For things that stand side by side. */
export function joinedByPage(stretches: Stretch[]): Stretch[] {
  const pages = [...new Set(stretches.map(({ page }) => page))].sort((a, b) => a - b);
  return pages.map((page) => ({ page, ...boxAround(stretches.filter((stretch) => stretch.page === page)) }));
}

/** Widens each frame by the stretches that are nearest to it. One on a page without a frame becomes a frame. */
export function widened(frames: Stretch[], stretches: Stretch[]): Stretch[] {
  const byPage = groupByPage(frames.map((frame) => ({ ...frame })));
  for (const stretch of stretches) {
    const frame = nearestFrame(byPage, stretch);
    if (frame) Object.assign(frame, boxAround([frame, stretch]));
    else addTo(byPage, stretch.page, { ...stretch });
  }
  return [...byPage.values()].flat().sort((a, b) => a.page - b.page);
}

export function groupByPage(stretches: Stretch[]): Map<number, Stretch[]> {
  const byPage = new Map<number, Stretch[]>();
  for (const stretch of stretches) addTo(byPage, stretch.page, stretch);
  return byPage;
}

/** The source of a table or figure that has taken in its caption. */
export function joinSources(own: SourcePlace[] | undefined, added: SourcePlace[]): SourcePlace[] {
  return widened(own?.map(toStretch) ?? [], added.map(toStretch)).map(toSourcePlace);
}

export function nearestFrame(frames: Map<number, Stretch[]>, stretch: Stretch): Stretch | undefined {
  return greatest(frames.get(stretch.page) ?? [], (frame) => overlapX(frame, stretch));
}
