// The small value types that WordprocessingML uses everywhere.

import { child, isTrue, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Border, Sides, VerticalAlignment } from '../../src/model/looks.js';
import { TWIPS_PER_POINT, toPoints } from '../../src/model/units.js';
import { blend, hexColor } from '../../src/office/drawing/colors.js';
import { NO_BORDER } from '../../src/office/word/formats.js';

export type Side = keyof Sides<unknown>;

/** Strict files say `start` and `end`. */
export const SIDES: Map<string, Side> = new Map([
  ['w:top', 'top'],
  ['w:right', 'right'],
  ['w:end', 'right'],
  ['w:bottom', 'bottom'],
  ['w:left', 'left'],
  ['w:start', 'left'],
]);

export const VERTICAL_ALIGNMENTS: Map<unknown, VerticalAlignment> = new Map([
  ['center', 'middle'],
  ['bottom', 'bottom'],
]);

const THINNEST_BORDER = 0.25;
const THICKEST_BORDER = 12;
/** Word allows no length above 22 inches. */
const LONGEST = 1584;

export function childValue(parent: XmlElement | undefined, name: string): string | undefined {
  return child(parent, name)?.attributes['w:val'];
}

export function integerValue(element: XmlElement | undefined, name = 'w:val'): number | undefined {
  const value = Number.parseInt(element?.attributes[name] ?? '', 10);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** A switch that is present is on, unless its value says otherwise. */
export function isOn(element: XmlElement | undefined): boolean {
  return element !== undefined && isTrue(element.attributes['w:val'] ?? 'on');
}

/** A length in twentieths of a point, or in strict files with a unit, as points. */
export function twips(element: XmlElement | undefined, name: string): number | undefined {
  const value = element?.attributes[name];
  if (!value) return undefined;
  const count = Number(value);
  const points = Number.isNaN(count) ? toPoints(value) : count / TWIPS_PER_POINT;
  return points && Math.max(-LONGEST, Math.min(LONGEST, points));
}

export function readBorder(element: XmlElement): Border {
  const kind = element.attributes['w:val'] ?? 'single';
  if (kind === 'nil' || kind === 'none') return NO_BORDER;
  const width = Math.min(THICKEST_BORDER, Math.max(THINNEST_BORDER, (numberAttribute(element, 'w:sz') ?? 4) / 8));
  const color = hexColor(element.attributes['w:color']) ?? '#000000';
  // The size is that of one of the two lines, and the gap is as wide.
  if (/^(double|triple|thinThick|thickThin)/.test(kind))
    return { width: kind === 'double' ? 3 * width : width, color, line: 'double' };
  if (kind === 'dotted') return { width, color, line: 'dotted' };
  return /dash/i.test(kind) ? { width, color, line: 'dashed' } : { width, color };
}

/** The colour that a pattern over a fill comes to. Empty for none. */
export function readShading({ attributes }: XmlElement): string {
  const pattern = attributes['w:val'] ?? 'clear';
  if (pattern === 'nil') return '';
  const fill = hexColor(attributes['w:fill']);
  const percent = pattern === 'solid' ? 100 : Number(/^pct(\d+)$/.exec(pattern)?.[1] ?? 0);
  if (percent === 0) return fill ?? '';
  return blend(fill ?? '#ffffff', hexColor(attributes['w:color']) ?? '#000000', percent / 100);
}

/** The properties as they were before a tracked change, if that is to be undone. */
export function listProperties(properties: XmlElement, rejects: boolean): XmlElement[] {
  const change = rejects ? child(properties, `${properties.name}Change`) : undefined;
  return change ? (child(change, properties.name)?.children ?? []) : properties.children;
}
