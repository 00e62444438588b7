// What the pages hold that other pages or their margins show: anchors, named strings and running elements
// (CSS Generated Content for Paged Media 3).
import { contentParts, isString, readArgument, split, unquote } from '../../../css/values.js';
import { getOrCreate } from '../../../model/maps.js';
import { visitItems } from '../../items.js';
import { type Box, textInBox } from '../box.js';
import { type Fragment, visitFragments } from '../fragment.js';

/** The values that a name takes, in order, each with its page. */
class Assignments<Value> {
  readonly #byName = new Map<string, { page: number; value: Value; startsPage: boolean }[]>();

  add(name: string, page: number, value: Value, startsPage: boolean): void {
    getOrCreate(this.#byName, name, () => []).push({ page, value, startsPage });
  }

  /** `which` is `first`, `start`, `last` or `first-except`. */
  find(name: string, which: string, page: number): Value | undefined {
    const all = this.#byName.get(name) ?? [];
    const own = all.filter((each) => each.page === page);
    const entry = all.findLast((each) => each.page < page)?.value;
    if (own.length === 0 || (which === 'start' && !own[0].startsPage)) return entry;
    return which === 'first-except' ? undefined : own[which === 'last' ? own.length - 1 : 0].value;
  }
}

/** A box this near to the top of its page, in pixels, starts it. */
const NEAR_TOP = 1;

export class PageSurvey {
  /** The index of the page that each anchor is on, and each text that shows its page. */
  readonly anchors: Map<string, number> = new Map();
  readonly counters: Map<Box, number> = new Map();
  readonly strings: Assignments<string> = new Assignments();
  readonly running: Assignments<Box> = new Assignments();

  addPage(content: Fragment, index: number): void {
    visitFragments(content, 0, 0, (fragment, _, y) => {
      const { kind, box, cutAbove } = fragment;
      if (fragment.isRepeat) return false;
      if (kind === 'text' && box.fill) this.counters.set(box, index);
      if ((kind === 'box' || kind === 'placeholder') && cutAbove === 0)
        this.#addBox(box, index, y - fragment.leadMargin < NEAR_TOP);
      if (fragment.items)
        visitItems(fragment.items, (item) => item.kind === 'anchor' && this.#addAnchor(item.id, index));
      return true;
    });
  }

  #addAnchor(id: string, index: number): void {
    if (!this.anchors.has(id)) this.anchors.set(id, index);
  }

  #addBox(box: Box, index: number, startsPage: boolean): void {
    for (const { id } of box.anchors ?? []) this.#addAnchor(id, index);
    if (box.running)
      this.running.add(readArgument(box.running.style.position, 'running') ?? '', index, box.running, startsPage);
    if (box.style.stringSet === 'none') return;
    for (const assignment of split(box.style.stringSet, ',')) {
      const [name] = split(assignment);
      this.strings.add(name, index, spellContent(assignment.slice(name.length), box), startsPage);
    }
  }
}

/** A list of strings and `content()`, as `string-set` and `bookmark-label` have it. */
export function spellContent(value: string, box: Box): string {
  const parts = contentParts(value).map((part) => {
    if (isString(part)) return unquote(part);
    const which = readArgument(part, 'content');
    const isPseudo = ({ source }: Box, name: string): boolean => source?.tag === `::${name}`;
    const isWanted = (child: Box): boolean =>
      which === 'before' || which === 'after'
        ? isPseudo(child, which)
        : !isPseudo(child, 'before') && !isPseudo(child, 'after');
    return which === undefined ? '' : box.children.filter(isWanted).map(textInBox).join('').replace(/\s+/g, ' ').trim();
  });
  return parts.join('');
}
