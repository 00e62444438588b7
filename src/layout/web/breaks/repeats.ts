// A table's header and footer, on each of its pages (CSS Tables 3, section 6.2).
import type { Fragment, Placed, Repeats } from '../fragment.js';
import { type Cut, type Region, splitChildren } from './split.js';

/** A group that takes more of the page than this is not repeated. */
const TALLEST_REPEAT = 0.25;

export function splitTable(table: Fragment, limit: number, region: Region): Cut | undefined {
  const { gap, ...groups } = table.repeats as Repeats;
  const [head, foot] = [groups.head, groups.foot].map((group) =>
    group && group.fragment.height > 0 && group.fragment.height <= region.height * TALLEST_REPEAT ? group : undefined,
  );
  const [above, below] = [head, foot].map((group) => (group ? group.fragment.height + gap : 0));
  const cut = splitChildren(table, limit - below - (foot ? gap : 0), {
    ...region,
    height: region.height - above - below - gap,
  });
  if (!cut?.tail) return cut;
  const { tail } = cut;
  const has = (part: Fragment, group: Placed): boolean =>
    part.children.some(({ fragment }) => fragment.box === group.fragment.box);
  if (foot && !has(cut.head, foot)) {
    const y = cut.head.height + gap;
    cut.head.height += below + gap;
    cut.head.hold([...cut.head.children, repeat(foot, y)]);
  }
  if (!head || has(tail, head)) return cut;
  tail.scroll -= above;
  tail.height += above;
  tail.hold([repeat(head, tail.scroll), ...tail.children]);
  return { ...cut, shift: cut.shift - above };
}

function repeat({ fragment, x }: Placed, y: number): Placed {
  const copy = fragment.copy();
  copy.isRepeat = true;
  return { fragment: copy, x, y };
}
