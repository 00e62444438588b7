/** How many of the rising numbers are less than `bound`. */
export function countBelow(sorted: number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds the first of the entries that ends after a position. */
export type Lookup<T> = (position: number) => T | undefined;

/** The ends of the entries must rise. */
export function makeLookup<T extends { end: number }>(entries: T[]): Lookup<T> {
  const ends = entries.map(({ end }) => end);
  return (position) => entries[countBelow(ends, position + 1)];
}

/** The values in rising order, without those that follow another too closely to have been meant to differ. */
export function distinctValues(values: Iterable<number>, tolerance: number): number[] {
  const distinct: number[] = [];
  for (const value of [...new Set(values)].sort((a, b) => a - b)) {
    if (distinct.length === 0 || value - distinct[distinct.length - 1] >= tolerance) distinct.push(value);
  }
  return distinct;
}
