// Options as a command line or a query string spells them: `page.size=A4`.

import { OptionError } from '../contract/errors.js';
import { isRecord, object, type Shape } from '../model/shape.js';
import { BUILT_IN_FORMATS } from './formats.js';
import { sharedParseOptions } from './options.js';

/** A shape for each option that is known. A format of the user's own has none. */
export type OptionShapes = Record<string, Shape> | undefined;

/** A name with no value, as in `?render.toc`, switches its option on. */
const SWITCHES = new Map([
  ['', true],
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Those of every parser, since the input's format is often not known beforehand. */
export function parserOptionShapes(): OptionShapes {
  return Object.assign({}, sharedParseOptions, ...BUILT_IN_FORMATS.map((row) => row.parser?.options));
}

export function setAtPath(options: Record<string, unknown>, path: string, value: unknown): void {
  const [key, ...rest] = path.split('.');
  if (key === '__proto__') throw new OptionError(`The option ${path} is not known.`);
  if (rest.length === 0) {
    options[key] = value;
    return;
  }
  const inner = Object.hasOwn(options, key) && isRecord(options[key]) ? options[key] : {};
  options[key] = inner;
  setAtPath(inner, rest.join('.'), value);
}

/**
 * Sets the first reading of the text that the option's own type accepts, so that `123` is a number as a page and text
 * as a password. An option of unknown type gets JSON where the text is JSON, and otherwise the text.
 */
export function setFromText(options: Record<string, unknown>, path: string, text: string, shapes: OptionShapes): void {
  const json = readJson(text);
  const number = text.trim() ? Number(text) : undefined;
  const readings = [json, SWITCHES.get(text.toLowerCase()), text, number, text.split(',')];
  const fitting = shapes && readings.find((reading) => reading !== undefined && fits(reading, path, shapes));
  setAtPath(options, path, fitting ?? (json === undefined ? text : json));
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A fault beside the path, such as a required field that is yet to be set, says nothing of the value. */
function fits(value: unknown, path: string, shapes: Record<string, Shape>): boolean {
  const trial = {};
  setAtPath(trial, path, value);
  const fault = object(shapes)(trial, 0)?.path;
  return !fault || path.split('.').some((key, depth) => depth < fault.length && key !== fault[depth]);
}
