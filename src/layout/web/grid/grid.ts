// Grid layout (CSS Grid 1).

import type { Place } from '../../../css/computed-values.js';
import type { TrackSize } from '../../../css/grids.js';
import { sum } from '../../../model/units.js';
import { alignShare, autoMarginShare, distribute, resolveGap } from '../alignment.js';
import type { Box } from '../box.js';
import { resolveEdges } from '../edges.js';
import type { Content, Engine, FormattingContext, Inside, Space } from '../engine.js';
import { listItems, listPlaceholders } from '../flex/flex.js';
import type { Fragment, Placed } from '../fragment.js';
import { clamp, contribute, findRatio, heightBounds, resolveSize, settleHeight, widthBounds } from '../sizes.js';
import { stretchTo } from '../stretch.js';
import { type Style, scrolls } from '../style.js';
import { type Area, placeItems, readTemplate, type Stretch, type Template } from './placement.js';
import { type Demand, sizeTracks } from './tracks.js';

interface Plan {
  areas: Area[];
  columns: TrackSize[];
  rows: TrackSize[];
}

/** Where each track starts and ends. */
type Lines = { starts: number[]; ends: number[] };

export const gridContext: FormattingContext = {
  measure(box, engine) {
    const gap = resolveGap(box.style.columnGap, 0);
    const { areas, columns } = planGrid(box, undefined, undefined);
    const demands = areas.map((area) => demandWidth(area, engine));
    const [min, max] = (['min', 'max'] as const).map((room) =>
      measureTracks(sizeTracks({ sizes: columns, gap, room, least: 0, stretches: false }, demands), gap),
    );
    return { min, max };
  },
  layOut,
};

function measureTracks(sizes: number[], gap: number): number {
  return sum(sizes) + gap * Math.max(sizes.length - 1, 0);
}

function planGrid(box: Box, width: number | undefined, height: number | undefined): Plan {
  const { style } = box;
  const across = readTemplate(style, 'columns', width, resolveGap(style.columnGap, width));
  const down = readTemplate(style, 'rows', height, resolveGap(style.rowGap, height));
  const { areas, offsets } = placeItems(listItems(box), style, across, down);
  const columns = listTracks(
    across,
    style.gridAutoColumns,
    offsets[0],
    areas.map((area) => area.columns),
  );
  return {
    areas,
    columns,
    rows: listTracks(
      down,
      style.gridAutoRows,
      offsets[1],
      areas.map((area) => area.rows),
    ),
  };
}

/** Empty tracks that collapse are left out, and the items' stretches are renumbered. */
function listTracks(
  { sizes, count, collapsible }: Template,
  implicit: TrackSize[],
  offset: number,
  stretches: Stretch[],
): TrackSize[] {
  const length = stretches.reduce((most, { end }) => Math.max(most, end), count + offset);
  const tracks = Array.from({ length }, (_, index) => {
    const explicit = index - offset;
    return (
      sizes[explicit] ??
      (implicit.at((explicit < 0 ? explicit : explicit - sizes.length) % implicit.length) as TrackSize)
    );
  });
  for (const index of [...collapsible].reverse().map((explicit) => explicit + offset)) {
    if (stretches.some(({ start, end }) => start <= index && index < end)) continue;
    tracks.splice(index, 1);
    for (const later of stretches.filter(({ start }) => start > index))
      [later.start, later.end] = [later.start - 1, later.end - 1];
  }
  return tracks;
}

function demandWidth({ box, columns }: Area, engine: Engine): Demand {
  const { style } = box;
  const { min, max } = contribute(box, engine);
  const edges = resolveEdges(box, 0);
  const isAutomatic = style.minWidth === 'auto' && !scrolls(style) && typeof style.width !== 'number';
  const given = (resolveSize(style.minWidth, undefined, style, edges.across) ?? edges.across) + edges.marginAcross;
  const least = isAutomatic || typeof style.width === 'number' ? min : given;
  return { start: columns.start, end: columns.end, min, max, isAutomatic, least };
}

function demandHeight({ box, rows }: Area, { height, edges }: Fragment): Demand {
  const { style } = box;
  const outer = height + edges.marginDown;
  const isAutomatic = style.minHeight === 'auto' && !scrolls(style) && typeof style.height !== 'number';
  const given = heightBounds(box, undefined, edges).least + edges.marginDown;
  const least = isAutomatic || typeof style.height === 'number' ? outer : given;
  return { start: rows.start, end: rows.end, min: outer, max: outer, isAutomatic, least };
}

function fills(place: Place): boolean {
  return place === 'normal' || place === 'stretch';
}

function layOut(box: Box, inside: Inside, engine: Engine): Content {
  const { style } = box;
  const [columnGap, rowGap] = [
    resolveGap(style.columnGap, inside.width),
    resolveGap(style.rowGap, inside.percentHeight),
  ];
  const plan = planGrid(box, inside.width, inside.height);
  const across = {
    sizes: plan.columns,
    gap: columnGap,
    room: inside.width,
    least: 0,
    stretches: fills(style.justifyContent),
  };
  const columns = spread(
    sizeTracks(
      across,
      plan.areas.map((area) => demandWidth(area, engine)),
    ),
    columnGap,
    inside.width,
    style.justifyContent,
  );
  const spaces = plan.areas.map((area) => findSpace(area.box, measureStretch(columns, area.columns), style, engine));
  const natural = plan.areas.map((area, index) => engine.layOut(area.box, spaces[index]));
  const down = {
    sizes: plan.rows,
    gap: rowGap,
    room: inside.height ?? ('max' as const),
    least: inside.minHeight,
    stretches: fills(style.alignContent),
  };
  const heights = sizeTracks(
    down,
    plan.areas.map((area, index) => demandHeight(area, natural[index])),
  );
  const height = measureTracks(heights, rowGap);
  const rows = spread(heights, rowGap, settleHeight(inside, height), style.alignContent);
  const children = plan.areas.map((area, index): Placed => {
    const space = { ...spaces[index], height: measureStretch(rows, area.rows) };
    const { fragment, x, y } = placeInArea(natural[index], space, style, engine);
    const start = columns.starts[area.columns.start];
    return {
      fragment,
      x: x + (style.direction === 'rtl' ? inside.width - start - space.width : start),
      y: y + rows.starts[area.rows.start],
    };
  });
  alignBaselines(plan.areas, children, style);
  const first =
    children[
      Math.max(
        plan.areas.findIndex((area) => area.rows.start === 0 && area.columns.start === 0),
        0,
      )
    ];
  const baseline = first && first.y + (first.fragment.baseline ?? first.fragment.height);
  children.push(...listPlaceholders(box, inside.width, settleHeight(inside, height)));
  return { children, height, baseline, lastBaseline: baseline };
}

function spread(sizes: number[], gap: number, room: number, place: Place): Lines {
  const { before, between } = distribute(place, room - measureTracks(sizes, gap), sizes.length);
  const lines: Lines = { starts: [], ends: [] };
  let offset = before;
  for (const size of sizes) {
    lines.starts.push(offset);
    lines.ends.push(offset + size);
    offset += size + gap + between;
  }
  return lines;
}

function measureStretch({ starts, ends }: Lines, { start, end }: Stretch): number {
  return ends[end - 1] - starts[start];
}

/** A box with a ratio is stretched only where it asks to be. */
function stretches(box: Box, place: Place, size: Style['width'], byMargins: number | undefined): boolean {
  const isAsked = place === 'stretch' || (place === 'normal' && !box.replacement);
  return isAsked && size === 'auto' && byMargins === undefined;
}

function findJustify(style: Style, container: Style): Place {
  return style.justifySelf === 'auto' ? container.justifyItems : style.justifySelf;
}

function findAlign(style: Style, container: Style): Place {
  return style.alignSelf === 'auto' ? container.alignItems : style.alignSelf;
}

function findSpace(box: Box, width: number, container: Style, engine: Engine): Space {
  const { style } = box;
  const space = { width, height: undefined, shrinks: true };
  if (!stretches(box, findJustify(style, container), style.width, autoMarginShare(style.marginLeft, style.marginRight)))
    return space;
  const edges = resolveEdges(box, width);
  const room = width - edges.marginAcross;
  return { ...space, fixedWidth: clamp(room, widthBounds(box, width, room, edges, engine)) };
}

/** From the corner of the item's area. */
function placeInArea(natural: Fragment, space: Space & { height: number }, container: Style, engine: Engine): Placed {
  const { box, edges } = natural;
  const { style } = box;
  const align = findAlign(style, container);
  const [marginX, marginY] = [
    autoMarginShare(style.marginLeft, style.marginRight),
    autoMarginShare(style.marginTop, style.marginBottom),
  ];
  let fragment = natural;
  if (stretches(box, align, style.height, marginY) && (align === 'stretch' || findRatio(box) === undefined)) {
    fragment = stretchTo(
      natural,
      clamp(space.height - edges.marginDown, heightBounds(box, space.height, edges)),
      space,
      engine,
    );
  } else if ([style.height, style.minHeight, style.maxHeight].some((size) => typeof size === 'function')) {
    fragment = engine.layOut(box, space);
  }
  const [freeX, freeY] = [
    space.width - fragment.width - edges.marginAcross,
    space.height - fragment.height - edges.marginDown,
  ];
  const share = alignShare(findJustify(style, container));
  const x =
    marginX === undefined ? freeX * (container.direction === 'rtl' ? 1 - share : share) : Math.max(freeX, 0) * marginX;
  const y = marginY === undefined ? freeY * alignShare(align) : Math.max(freeY, 0) * marginY;
  return { fragment, x: x + edges.margin.left, y: y + edges.margin.top };
}

function alignBaselines(areas: Area[], children: Placed[], container: Style): void {
  const aligned = [...areas.keys()].filter((index) => findAlign(areas[index].box.style, container) === 'baseline');
  const findBaseline = ({ y, fragment }: Placed): number => y + (fragment.baseline ?? fragment.height);
  const lowest: number[] = [];
  for (const index of aligned) {
    const row = areas[index].rows.start;
    lowest[row] = Math.max(lowest[row] ?? -Infinity, findBaseline(children[index]));
  }
  for (const index of aligned) children[index].y += lowest[areas[index].rows.start] - findBaseline(children[index]);
}
