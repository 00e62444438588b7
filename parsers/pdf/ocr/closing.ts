// Takes the strokes out of a picture, which leaves the ground that they stand on.
import { createGrey, type Grey, transposed, WHITE } from './grey.js';

/** In heights of a letter. No stroke is as thick as this, even in a title, and any band that holds a line of print is. */
export const THINNEST_GROUND = 1.5;

/** A morphological closing: light spreads and then draws back, which leaves the edges of bands in place. */
export function withoutDarkStrokes(grey: Grey, letter: number): Grey {
  const reach = Math.round((letter * THINNEST_GROUND) / 2);
  const spreadDown = spreadLight(grey, reach);
  const spread = spreadLight(transposed(spreadDown), reach);
  const drawnBack = spreadLight(negated(spread), reach);
  return negated(spreadLight(transposed(drawnBack), reach));
}

export function withoutLightStrokes(grey: Grey, letter: number): Grey {
  return negated(withoutDarkStrokes(negated({ ...grey, tones: grey.tones.slice() }), letter));
}

function negated(grey: Grey): Grey {
  const { tones } = grey;
  for (let at = 0; at < tones.length; at++) tones[at] = WHITE - tones[at];
  return grey;
}

/** Each pixel takes the lightest tone within `reach` along its row, in constant time (van Herk's method). */
function spreadLight(grey: Grey, reach: number): Grey {
  const { width, tones } = grey;
  const result = createGrey(grey);
  const span = reach * 2 + 1;
  const length = Math.ceil((width + span) / span) * span;
  const [row, rising, falling] = [new Uint8Array(length), new Uint8Array(length), new Uint8Array(length)];
  for (let start = 0; start < tones.length; start += width) {
    row.set(tones.subarray(start, start + width), reach);
    for (let first = 0; first < length; first += span) {
      for (let step = 0, up = 0, down = 0, last = first + span - 1; step < span; step++) {
        if (row[first + step] > up) up = row[first + step];
        if (row[last - step] > down) down = row[last - step];
        rising[first + step] = up;
        falling[last - step] = down;
      }
    }
    for (let x = 0; x < width; x++) result.tones[start + x] = Math.max(falling[x], rising[x + span - 1]);
  }
  return result;
}
