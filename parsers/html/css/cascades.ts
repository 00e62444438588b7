// Remembers what the cascade made of a set of rules, since a template is printed again and again.
import type { Cascaded } from '../../../src/css/cascade.js';
import { getOrCreate } from '../../../src/model/maps.js';

/** A template needs a few hundred. With this many, the store starts anew. */
const MOST_RESULTS = 4000;
/** A longer key holds a picture in a `style` attribute, which is too much to keep. */
const LONGEST_KEY = 2000;

let results = new WeakMap<object, Map<string, Cascaded>>();
let count = 0;

/** `scope` is the custom properties that are inherited, or else the index of the rules that `key` names. */
export function cascadeOnce(scope: object, key: string, cascade: () => Cascaded): Cascaded {
  if (key.length > LONGEST_KEY) return cascade();
  if (count >= MOST_RESULTS) [results, count] = [new WeakMap(), 0];
  const known = getOrCreate(results, scope, () => new Map());
  return getOrCreate(known, key, () => {
    count++;
    return cascade();
  });
}
