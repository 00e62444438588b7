// Tells a picture of text without reading it. Few pages need that, so it is loaded on first use.
import type { Limits } from '../../../src/contract/limits.js';
import type { Layer } from '../extract/pixels.js';
import { cutLayers } from './cuttings.js';
import { wholeBox } from './grey.js';
import { findRegions, isFullOfPrint } from './regions.js';
import { surveyPrint } from './survey.js';

export { findRegions };

/** Pixels. Across a whole page, this still parts the letters from each other. */
const GLANCE_WIDTH = 1000;

export function showsPrint(layers: Layer[], limits: Limits): boolean {
  if (layers.length === 0) return false;
  const { grey } = cutLayers(layers, limits, GLANCE_WIDTH);
  return isFullOfPrint(surveyPrint(grey), wholeBox(grey));
}
