import { rounded } from '../../model/units.js';
import type { Point, Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { pathPoint } from './axes.js';
import { centredText, GAP, KEY_WIDTH, legendEntry, measureLabel, shortened, textColorOn, widest } from './lettering.js';
import type { Plot } from './plot.js';

interface Slice {
  label: string;
  value: number;
  text: string;
  color: string;
}

interface Disc {
  x: number;
  y: number;
  radius: number;
  /** As a share of the radius. */
  hole: number;
}

const LEGEND_STEP = 15;
const LEGEND_DISTANCE = 20;
/** How far out a slice's percentage stands, as a share of the radius. */
const NUMBER_REACH = 0.68;
const DOUGHNUT_HOLE = 0.55;

export function drawPie(plot: Plot, area: Rectangle): string[] {
  const slices = splitIntoSlices(plot, Math.max(2, Math.floor(area.height / LEGEND_STEP)));
  const entries = slices.map(({ label, text }) => {
    const number = `: ${text}`;
    return shortened(label, area.width / 2 - KEY_WIDTH - measureLabel(number), plot) + number;
  });
  const legendWidth = LEGEND_DISTANCE + KEY_WIDTH + widest(entries);
  const radius = Math.max(1, Math.min(area.height - GAP, area.width - legendWidth) / 2);
  const hole = plot.series[0].kind === 'doughnut' ? DOUGHNUT_HOLE : 0;
  const disc = { x: area.x + (area.width - legendWidth) / 2, y: area.y + area.height / 2, radius, hole };
  const legend = slices.map(({ color }, index) => {
    const y = disc.y + (index - (slices.length - 1) / 2) * LEGEND_STEP;
    return legendEntry(entries[index], color, disc.x + radius + LEGEND_DISTANCE, y);
  });
  return [...drawSlices(slices, disc), ...legend];
}

/** Where the legend has no room for all, the smallest become one, which is labelled with their number. */
function splitIntoSlices(plot: Plot, most: number): Slice[] {
  const [{ values, textAt, colorAt }] = plot.series;
  const all = plot.labels.flatMap((label, index) => {
    const value = values[index];
    return value === null ? [] : [{ label, value: Math.abs(value), text: textAt(index), color: colorAt(index) }];
  });
  if (all.length <= most) return all;
  plot.onCut?.();
  const smallest = new Set(all.toSorted((a, b) => b.value - a.value).slice(most - 1));
  const value = sumSlices([...smallest]);
  const rest = { label: `+${smallest.size}`, value, text: plot.format(value), color: plot.inks.rule };
  return [...all.filter((slice) => !smallest.has(slice)), rest];
}

function sumSlices(slices: Slice[]): number {
  return slices.reduce((sum, { value }) => sum + value, 0);
}

/** Clockwise from the top. */
function drawSlices(slices: Slice[], disc: Disc): string[] {
  const total = sumSlices(slices);
  const reach = disc.hole ? (1 + disc.hole) / 2 : NUMBER_REACH;
  const parts: string[] = [];
  let start = 0;
  for (const { value, color } of slices.filter((slice) => slice.value > 0)) {
    const share = value / total;
    const edge = share < 1 ? { stroke: '#ffffff', 'stroke-width': 0.75, 'stroke-linejoin': 'round' } : {};
    parts.push(element('path', { d: sector(disc, start, share), fill: color, ...edge }));
    const text = `${Math.round(share * 100)}%`;
    const [x, y] = pointOn(disc, start + share / 2, share < 1 || disc.hole ? reach : 0);
    const fits = share * 2 * Math.PI * disc.radius * reach > measureLabel(text) + GAP;
    if (fits) parts.push(centredText(text, x, y, { fill: textColorOn(color) }));
    start += share;
  }
  return parts;
}

function sector(disc: Disc, start: number, share: number): string {
  const outer = arc(disc, start, share, 1);
  if (disc.hole) return `M${outer}L${arc(disc, start + share, -share, disc.hole)}Z`;
  return `M${pathPoint([disc.x, disc.y])}L${outer}Z`;
}

/** In two halves, since one arc cannot make a whole circle. */
function arc(disc: Disc, start: number, share: number, reach: number): string {
  const [from, middle, to] = [0, 0.5, 1].map((part) => pathPoint(pointOn(disc, start + share * part, reach)));
  const radius = rounded(disc.radius * reach);
  const half = `A${radius} ${radius} 0 0 ${share > 0 ? 1 : 0} `;
  return `${from}${half}${middle}${half}${to}`;
}

function pointOn({ x, y, radius }: Disc, turns: number, reach: number): Point {
  const angle = turns * 2 * Math.PI;
  return [x + Math.sin(angle) * radius * reach, y - Math.cos(angle) * radius * reach];
}
