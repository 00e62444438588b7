import type { Bitmap, Size } from '../../raster/bitmap.js';
import type { Coverage } from './coverage.js';
import type { Shader } from './shaders.js';

/** How bright red, green and blue look, for masks. */
const LUMINANCE = [0.2125, 0.7154, 0.0721];

/** A bitmap that is painted on. It starts transparent. */
export class Layer implements Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  #edges = { left: Infinity, top: Infinity, right: 0, bottom: 0 };

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    this.data = new Uint8Array(width * height * 4);
  }

  /** The rectangle outside which nothing has been painted. */
  get painted(): Coverage {
    const { left, top, right, bottom } = this.#edges;
    if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
    return { x: left, y: top, width: right - left, height: bottom - top };
  }

  fill(area: Coverage, shader: Shader, opacity: number): void {
    if (area.width === 0) return;
    for (let y = area.y, from = 0; y < area.y + area.height; y++) {
      for (let x = area.x; x < area.x + area.width; x++, from++) {
        const covered = area.data ? area.data[from] : 255;
        if (covered > 0) this.#blend((y * this.width + x) * 4, shader(x + 0.5, y + 0.5), (covered / 255) * opacity);
      }
    }
    const { left, top, right, bottom } = this.#edges;
    this.#edges = {
      left: Math.min(left, area.x),
      top: Math.min(top, area.y),
      right: Math.max(right, area.x + area.width),
      bottom: Math.max(bottom, area.y + area.height),
    };
  }

  /** Paints this layer on another of its size, as far as `mask` is bright. */
  asShader(mask: Layer | undefined): Shader {
    const color = new Float32Array(4);
    return (x, y) => {
      const at = (Math.floor(y) * this.width + Math.floor(x)) * 4;
      for (let channel = 0; channel < 4; channel++) color[channel] = this.data[at + channel];
      if (mask) color[3] *= mask.#brightnessAt(at);
      return color;
    };
  }

  #brightnessAt(at: number): number {
    const { data } = this;
    const luminance = data[at] * LUMINANCE[0] + data[at + 1] * LUMINANCE[1] + data[at + 2] * LUMINANCE[2];
    return (luminance * data[at + 3]) / 255 ** 2;
  }

  #blend(at: number, color: ArrayLike<number>, strength: number): void {
    const { data } = this;
    const added = color[3] * strength;
    if (!(added > 0)) return;
    const kept = data[at + 3] * (1 - added / 255);
    const alpha = added + kept;
    data[at] = (color[0] * added + data[at] * kept) / alpha + 0.5;
    data[at + 1] = (color[1] * added + data[at + 1] * kept) / alpha + 0.5;
    data[at + 2] = (color[2] * added + data[at + 2] * kept) / alpha + 0.5;
    data[at + 3] = alpha + 0.5;
  }
}
