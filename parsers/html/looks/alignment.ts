// Where the items of a row sit, across and down.
import type { Box } from '../../../src/model/document.js';
import type { BoxStyle, VerticalAlignment } from '../../../src/model/looks.js';
import { rounded } from '../../../src/model/units.js';
import { baselineOfText } from './estimates.js';
import { computedCss } from './geometry.js';
import { type Item, itemValue, naturalHeight, type Scene } from './items.js';

const SHARE_ABOVE: Record<VerticalAlignment, number> = { top: 0, middle: 0.5, bottom: 1 };

export function readJustify(value = ''): BoxStyle['justify'] {
  if (value === 'space-between') return 'between';
  if (value.endsWith('center')) return 'center';
  return /(end|right)$/.test(value) ? 'end' : undefined;
}

export function readVerticalAlign(value = ''): VerticalAlignment | undefined {
  if (/(center|middle)$/.test(value)) return 'middle';
  if (/(end|bottom)$/.test(value)) return 'bottom';
  return /(start|top|baseline)$/.test(value) ? 'top' : undefined;
}

/** A row aligns all its boxes alike, by their edges. This gives how far each must be lowered from its top besides. */
export function measureDrops(items: Item[], widths: number[], align: string | undefined, scene: Scene): number[] {
  const { element, looks } = scene;
  if (align?.endsWith('baseline')) {
    const baselines = items.map((item) =>
      Array.isArray(item) ? baselineOfText(computedCss(element)) : looks.estimates.baseline(item),
    );
    const lowest = Math.max(...baselines);
    return baselines.map((baseline) => lowest - baseline);
  }
  const shares = items.map((item) => SHARE_ABOVE[readVerticalAlign(itemValue(item, 'align-self')) ?? 'top']);
  if ((readVerticalAlign(align) ?? 'top') !== 'top' || !shares.some(Boolean)) return [];
  const heights = items.map((item, index) => naturalHeight(item, widths[index], scene));
  const tallest = Math.max(computedCss(element).height ?? 0, ...heights);
  return heights.map((height, index) => (tallest - height) * shares[index]);
}

export function lowered(box: Box, drop = 0): Box {
  if (rounded(drop) <= 0) return box;
  return { ...box, style: { ...box.style, spaceBefore: rounded((box.style?.spaceBefore ?? 0) + drop) } };
}
