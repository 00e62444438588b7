/** The lower of two middle values; 0 for none. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;
}

export function sum<T>(items: readonly T[], amount: (item: T, index: number) => number): number {
  let total = 0;
  for (let index = 0; index < items.length; index++) total += amount(items[index], index);
  return total;
}

export function count<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return sum(items, (item, index) => (test(item, index) ? 1 : 0));
}

/** From 0 to 1; 0 for no items. */
export function share<T>(items: readonly T[], test: (item: T, index: number) => boolean): number {
  return items.length === 0 ? 0 : count(items, test) / items.length;
}

/** The first of the items that measure most. */
export function greatest<T>(items: Iterable<T>, measure: (item: T) => number): T | undefined {
  let best: T | undefined;
  let most = -Infinity;
  for (const item of items) {
    const amount = measure(item);
    if (amount <= most || Number.isNaN(amount)) continue;
    best = item;
    most = amount;
  }
  return best;
}

/** The key under which the items weigh most. There must be an item. */
export function commonest<T, Key>(items: readonly T[], toKey: (item: T) => Key, weigh?: (item: T) => number): Key {
  const first = toKey(items[0]);
  if (items.every((item) => toKey(item) === first)) return first;
  const weights = new Map<Key, number>();
  for (const item of items) weights.set(toKey(item), (weights.get(toKey(item)) ?? 0) + (weigh?.(item) ?? 1));
  return greatest(weights, ([, weight]) => weight)?.[0] ?? first;
}

/** As `flatMap`, which is seven times slower: too slow for what is done to every cell of a long table. */
export function gather<T, Member>(items: readonly T[], list: (item: T) => readonly Member[]): Member[] {
  const members: Member[] = [];
  for (const item of items) for (const member of list(item)) members.push(member);
  return members;
}

export function flatten<T>(lists: readonly (readonly T[])[]): T[] {
  return gather(lists, (list) => list);
}

/** For short lists that are kept by the thousand. One that has grown has room for sixteen more, and its copy has not. */
export function trimmed<T>(items: T[]): T[] {
  return items.slice();
}

/** Cuts a list before each item for which `startsGroup` holds. */
export function splitBefore<T>(items: T[], startsGroup: (item: T, previous: T, index: number) => boolean): T[][] {
  const groups: T[][] = [];
  let start = 0;
  for (let index = 1; index <= items.length; index++) {
    if (index < items.length && !startsGroup(items[index], items[index - 1], index)) continue;
    groups.push(items.slice(start, index));
    start = index;
  }
  return groups;
}

/** How many of the ascending values lie below `value`. */
export function rankIn(ascending: number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
