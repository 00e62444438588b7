import type { Box, Matrix } from '../page.js';
import type { Font } from './fonts.js';

/** What `q` saves and `Q` restores. */
export interface GraphicsState {
  matrix: Matrix;
  /** The box around the clipping path. */
  clip: Box;
  fill: string;
  stroke: string;
  opacity: number;
  strokeOpacity: number;
  /** That of the groups around, within which the other two start again from 1. */
  groupOpacity: number;
  /** Nothing but the box of the clip keeps paint from hiding what is under it: no mask, blending or shaped clip. */
  paintsPlainly: boolean;
  lineWidth: number;
  font: Font | undefined;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  horizontalScale: number;
  leading: number;
  rise: number;
  renderingMode: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function initialState(matrix: Matrix, clip: Box): GraphicsState {
  return {
    matrix,
    clip,
    fill: '#000000',
    stroke: '#000000',
    opacity: 1,
    strokeOpacity: 1,
    groupOpacity: 1,
    paintsPlainly: true,
    lineWidth: 1,
    font: undefined,
    fontSize: 0,
    charSpacing: 0,
    wordSpacing: 0,
    horizontalScale: 1,
    leading: 0,
    rise: 0,
    renderingMode: 0,
  };
}
