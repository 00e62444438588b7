import { DEFAULT_THEME } from '../../model/theme.js';
import { rounded } from '../../model/units.js';
import type { Point, Rectangle } from '../geometry/plane.js';
import { element } from '../svg/drawing.js';
import { pathPoint } from './axes.js';
import type { ChartData } from './chart-data.js';
import { centredText, GAP, KEY_WIDTH, legendEntry, shortened, textColorOn, widest, widthOf } from './lettering.js';

interface Slice {
  label: string;
  value: number;
  color: string;
}

interface Disc {
  x: number;
  y: number;
  radius: number;
}

const LEGEND_STEP = 15;
const LEGEND_DISTANCE = 20;
/** How far out a slice's percentage stands, as a share of the radius. */
const NUMBER_REACH = 0.68;

export function drawPie(data: ChartData, area: Rectangle): string[] {
  const slices = slicesOf(data, Math.max(2, Math.floor(area.height / LEGEND_STEP)));
  const entries = slices.map(({ label, value }) => {
    const number = `: ${data.format(value)}`;
    return shortened(label, area.width / 2 - KEY_WIDTH - widthOf(number)) + number;
  });
  const legendWidth = LEGEND_DISTANCE + KEY_WIDTH + widest(entries);
  const radius = Math.max(1, Math.min(area.height - GAP, area.width - legendWidth) / 2);
  const disc = { x: area.x + (area.width - legendWidth) / 2, y: area.y + area.height / 2, radius };
  const legend = slices.map(({ color }, index) => {
    const y = disc.y + (index - (slices.length - 1) / 2) * LEGEND_STEP;
    return legendEntry(entries[index], color, disc.x + radius + LEGEND_DISTANCE, y);
  });
  return [...drawSlices(slices, disc), ...legend];
}

/** Where the legend has no room for all, the smallest become one, which is labelled with their number. */
function slicesOf({ labels, series, colorOf }: ChartData, most: number): Slice[] {
  const all = labels.flatMap((label, index) => {
    const value = series[0].values[index];
    return value === null ? [] : [{ label, value, color: colorOf(index) }];
  });
  if (all.length <= most) return all;
  const smallest = new Set(all.toSorted((a, b) => b.value - a.value).slice(most - 1));
  const rest = { label: `+${smallest.size}`, value: totalOf([...smallest]), color: DEFAULT_THEME.palette.rule };
  return [...all.filter((slice) => !smallest.has(slice)), rest];
}

function totalOf(slices: Slice[]): number {
  return slices.reduce((sum, { value }) => sum + value, 0);
}

/** Clockwise from the top. */
function drawSlices(slices: Slice[], disc: Disc): string[] {
  const total = totalOf(slices);
  const parts: string[] = [];
  let start = 0;
  for (const { value, color } of slices.filter((slice) => slice.value > 0)) {
    const share = value / total;
    const edge = share < 1 ? { stroke: '#ffffff', 'stroke-width': 0.75, 'stroke-linejoin': 'round' } : {};
    parts.push(element('path', { d: sector(disc, start, share), fill: color, ...edge }));
    const text = `${Math.round(share * 100)}%`;
    const [x, y] = pointOn(disc, start + share / 2, share < 1 ? NUMBER_REACH : 0);
    const fits = share * 2 * Math.PI * disc.radius * NUMBER_REACH > widthOf(text) + GAP;
    if (fits) parts.push(centredText(text, x, y, { fill: textColorOn(color) }));
    start += share;
  }
  return parts;
}

/** In two arcs, since one cannot make a whole circle. */
function sector(disc: Disc, start: number, share: number): string {
  const [from, middle, to] = [0, 0.5, 1].map((part) => pathPoint(pointOn(disc, start + share * part, 1)));
  const arc = `A${rounded(disc.radius)} ${rounded(disc.radius)} 0 0 1 `;
  return `M${pathPoint([disc.x, disc.y])}L${from}${arc}${middle}${arc}${to}Z`;
}

function pointOn({ x, y, radius }: Disc, turns: number, reach: number): Point {
  const angle = turns * 2 * Math.PI;
  return [x + Math.sin(angle) * radius * reach, y - Math.cos(angle) * radius * reach];
}
