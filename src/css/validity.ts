// Whether a declaration is one that layout can follow. The cascade passes over any other, as a browser does.
import type { ValueContext } from './grammar.js';
import { plainUnits } from './lengths.js';
import { findProperty, PROPERTIES } from './properties.js';
import type { Longhand } from './shorthands.js';
import { isWideKeyword } from './values.js';

const ANY_CONTEXT: ValueContext = { ...plainUnits({ width: 1, height: 1 }), color: { hex: '#000000', alpha: 1 } };

/** A property that is not known passes, so that it can be reported where it is used. */
export function isValid([property, value]: Longhand): boolean {
  const key = findProperty(property);
  if (!key || isWideKeyword(value)) return true;
  return !value.startsWith('revert') && PROPERTIES[key].read(value, ANY_CONTEXT) !== undefined;
}

export function isValidFor(property: string, value: string): boolean {
  return value !== '' && !isWideKeyword(value) && isValid([property, value]);
}
