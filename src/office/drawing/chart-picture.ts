// A chart as a plain drawing, for outputs that are only looked at.

import type { XmlElement } from '../../codecs/xml/element.js';
import { namespaceOf } from '../../codecs/xml/namespaces.js';
import { escapeXml } from '../../codecs/xml/write.js';
import type { Asset, Image } from '../../model/document.js';
import { rounded } from '../../model/units.js';
import { storeAsset } from '../../pictures/assets.js';
import { axesChart } from './chart-axes.js';
import { type Lettering, label, widthOfLabel } from './chart-labels.js';
import { isRound, type Plot, plotOf, type Series } from './chart-plot.js';
import type { Bounds } from './shapes.js';
import type { DrawingTheme } from './theme.js';

export interface ChartFrame {
  width: number;
  height: number;
  theme: DrawingTheme;
}

/** The size of labels follows that of the picture, between these bounds. */
const LETTERS = { perSide: 26, least: 7, most: 14 };
const TITLE_SCALE = 1.35;
const LINE = 1.6;
/** What title and legend leave must be this many letters high and wide. */
const LEAST_ROOM = 6;
const DOUGHNUT_HOLE = 0.55;
/** A thinner slice has no room for its label. */
const LEAST_LABELLED_SHARE = 0.04;

/** Takes the root of a chart part. Gives nothing for a chart that cannot be drawn truly. */
export function drawChart(space: XmlElement, frame: ChartFrame, assets: Record<string, Asset>): Image | undefined {
  const { width, height, theme } = frame;
  const plot = plotOf(space, theme);
  if (!plot) return undefined;
  const size = rounded(Math.max(LETTERS.least, Math.min(LETTERS.most, Math.min(width, height) / LETTERS.perSide)));
  const lettering = { size, color: theme.schemeColor('tx1') ?? '#000000' };
  const room = { x: size / 2, y: size / 2, width: width - size, height: height - size };
  const around = titlePart(plot.title, room, size) + legendPart(plot, room, size) + axisTitles(plot, room, size);
  if (Math.min(room.width, room.height) < LEAST_ROOM * size) return undefined;
  const marks = isRound(plot.series[0]) ? slices(plot.series[0], room) : axesChart(plot, room, lettering);
  if (marks === undefined) return undefined;
  const svg = svgOf(around + marks, frame, lettering);
  const asset = storeAsset(assets, { mediaType: 'image/svg+xml', bytes: new TextEncoder().encode(svg) });
  return { type: 'image', asset, alt: plot.title ? `Chart: ${plot.title}` : 'Chart', width, height };
}

function svgOf(content: string, { width, height, theme }: ChartFrame, { size, color }: Lettering): string {
  const frame = `width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="${escapeXml(theme.font('minor') ?? 'Calibri')}, sans-serif" font-size="${size}"`;
  return `<svg xmlns="${namespaceOf('svg')}" ${frame}><g ${font} fill="${color}">${content}</g></svg>`;
}

/** This and the next two take their space out of `room`. A long title shrinks to fit. */
function titlePart(title: string, room: Bounds, size: number): string {
  if (!title) return '';
  const fitted = rounded(Math.min(size * TITLE_SCALE, room.width / widthOfLabel(title, 1)));
  const text = label(title, [room.x + room.width / 2, room.y + (fitted * LINE) / 2], 'middle');
  room.y += fitted * LINE;
  room.height -= fitted * LINE;
  return `<g font-size="${fitted}">${text}</g>`;
}

function legendPart({ title, series, categories }: Plot, room: Bounds, size: number): string {
  const [first] = series;
  if (series.length === 1 && !isRound(first) && first.name === title) return '';
  const keys = isRound(first) ? first.points.map(({ color }, index) => ({ name: categories[index], color })) : series;
  const keyWidth = 2 * size + keys.reduce((most, { name }) => Math.max(most, widthOfLabel(name, size)), 0);
  const columns = Math.max(1, Math.min(keys.length, Math.floor(room.width / keyWidth)));
  room.height -= Math.ceil(keys.length / columns) * size * LINE;
  const left = room.x + Math.max(0, room.width - columns * keyWidth) / 2;
  const drawn = keys.map(({ name, color }, index) => {
    const x = rounded(left + (index % columns) * keyWidth);
    const y = rounded(room.y + room.height + (Math.floor(index / columns) + 0.6) * size * LINE);
    return `<circle cx="${x}" cy="${y}" r="${rounded(size / 3)}" fill="${color}"/>${label(name, [x + 0.7 * size, y], 'start')}`;
  });
  return drawn.join('');
}

function axisTitles({ categoryAxis, valueAxis, isHorizontal }: Plot, room: Bounds, size: number): string {
  const [beside, below] = isHorizontal ? [categoryAxis.title, valueAxis.title] : [valueAxis.title, categoryAxis.title];
  const line = size * LINE;
  const titles =
    label(beside, [room.x + line / 2, room.y + room.height / 2], 'middle', -90) +
    label(below, [room.x + room.width / 2, room.y + room.height - line / 2], 'middle');
  if (beside) Object.assign(room, { x: room.x + line, width: room.width - line });
  if (below) room.height -= line;
  return titles;
}

/** Clockwise from the top. A slice without a label of its own shows its share. */
function slices({ kind, points }: Series, room: Bounds): string {
  const total = points.reduce((sum, { value = 0 }) => sum + Math.abs(value), 0) || 1;
  const outer = rounded(Math.min(room.width, room.height) * 0.47);
  const inner = rounded(kind === 'doughnut' ? outer * DOUGHNUT_HOLE : 0);
  const spot = (turn: number, radius: number): number[] => [
    rounded(room.x + room.width / 2 + radius * Math.sin(2 * Math.PI * turn)),
    rounded(room.y + room.height / 2 - radius * Math.cos(2 * Math.PI * turn)),
  ];
  // Two half arcs, since one cannot close a full circle.
  const arc = (from: number, to: number, radius: number): string =>
    [(from + to) / 2, to].map((turn) => `A${radius} ${radius} 0 0 ${Number(to > from)} ${spot(turn, radius)}`).join('');
  let end = 0;
  const drawn = points.map(({ value = 0, color, label: own }) => {
    const [start, share] = [end, Math.abs(value) / total];
    end += share;
    const outline = `M${spot(start, outer)}${arc(start, end, outer)}L${spot(end, inner)}${arc(end, start, inner)}Z`;
    const text = share < LEAST_LABELLED_SHARE ? '' : own || `${Math.round(100 * share)}%`;
    const middle = spot(start + share / 2, inner ? (inner + outer) / 2 : 0.7 * outer);
    return `<path d="${outline}" fill="${color}"/>${label(text, middle, 'middle', 0, color)}`;
  });
  return drawn.join('');
}
