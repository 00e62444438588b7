// The small languages of SVG's attributes: numbers, lengths, transforms and view boxes.
import { POINTS_PER_PIXEL, toPoints } from '../../model/units.js';
import { IDENTITY, type Matrix, multiply, type Rectangle, rotation, scaling, translation } from '../geometry/plane.js';

export const DEFAULT_FONT_SIZE = 16;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z%]*)$/i;
const SHARES: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

export function parseNumbers(value: string | undefined): number[] {
  return (value?.match(NUMBER) ?? []).map(Number).filter(Number.isFinite);
}

/** In user units. `whole` is what 100% stands for. */
export function parseLength(
  value: string | undefined,
  whole: number,
  fontSize: number = DEFAULT_FONT_SIZE,
): number | undefined {
  const match = LENGTH.exec(value?.trim() ?? '');
  const length = match ? Number(match[1]) * unitSize(match[2].toLowerCase(), whole, fontSize) : Number.NaN;
  return Number.isFinite(length) ? length : undefined;
}

function unitSize(unit: string, whole: number, fontSize: number): number {
  if (unit === '') return 1;
  if (unit === '%') return whole / 100;
  if (unit === 'em') return fontSize;
  if (unit === 'ex') return fontSize / 2;
  if (unit === 'rem') return DEFAULT_FONT_SIZE;
  return (toPoints(`1${unit}`) ?? Number.NaN) / POINTS_PER_PIXEL;
}

/** A number or percentage, kept between 0 and 1. */
export function parseShare(value: string | undefined, otherwise: number): number {
  return Math.max(0, Math.min(1, parseLength(value, 1) ?? otherwise));
}

export function parseTransform(value: string | undefined): Matrix {
  let matrix = IDENTITY;
  for (const step of value?.split(')') ?? []) {
    const [name, operands] = step.split('(');
    matrix = multiply(matrix, parseTransformStep(name.replace(',', '').trim().toLowerCase(), parseNumbers(operands)));
  }
  return matrix;
}

function parseTransformStep(name: string, operands: number[]): Matrix {
  if (operands.length === 0) return IDENTITY;
  const [first, second, third] = operands;
  const slope = Math.tan((first * Math.PI) / 180);
  switch (name) {
    case 'matrix':
      return operands.length === 6 ? [first, second, third, operands[3], operands[4], operands[5]] : IDENTITY;
    case 'translate':
    case 'translatex':
      return translation(first, second ?? 0);
    case 'translatey':
      return translation(0, first);
    case 'scale':
      return scaling(first, second ?? first);
    case 'rotate':
      return rotation(first, second, third);
    case 'skewx':
      return [1, 0, slope, 1, 0, 0];
    case 'skewy':
      return [1, slope, 0, 1, 0, 0];
    default:
      return IDENTITY;
  }
}

export function parseViewBox(value: string | undefined): Rectangle | undefined {
  const [x, y, width, height] = parseNumbers(value);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Lays `box` over `port` as `preserveAspectRatio` asks. */
export function fitting(box: Rectangle, port: Rectangle, preserve = ''): Matrix {
  let [across, down] = [port.width / box.width, port.height / box.height];
  if (!preserve.includes('none')) {
    across = preserve.includes('slice') ? Math.max(across, down) : Math.min(across, down);
    down = across;
  }
  const [, xAlign = 'Mid', yAlign = 'Mid'] = /x(Min|Mid|Max)Y(Min|Mid|Max)/.exec(preserve) ?? [];
  const x = port.x - box.x * across + (port.width - box.width * across) * SHARES[xAlign];
  const y = port.y - box.y * down + (port.height - box.height * down) * SHARES[yAlign];
  return [across, 0, 0, down, x, y];
}

/** The id in `url(#id)`. */
export function parseReference(value: string | undefined): string | undefined {
  return value && /^url\(\s*["']?#([^"')\s]+)/.exec(value)?.[1];
}
