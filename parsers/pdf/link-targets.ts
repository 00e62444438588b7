// A link within a PDF leads to a place on a page. In the model it leads to the text that stands there.
import type { Document, Heading, Link, Paragraph } from '../../src/model/document.js';
import { listHeadings } from '../../src/model/headings.js';
import { walk } from '../../src/model/walk.js';
import { addTo } from './geometry.js';
import type { Box } from './page.js';
import { greatest } from './statistics.js';

export interface Destination {
  page: number;
  x: number | undefined;
  y: number | undefined;
}

interface Place extends Box {
  block: Paragraph | Heading;
}

// All in points.
/** A link may aim this far above the foot of a block and still mean the next. */
const FOOT_SLACK = 2;
/** A link aims at the top of its text, so a block above it counts as a page's height further off than any below. */
const PENALTY_ABOVE = 1000;
/** A block that starts further to the right of the aim is in another column. */
const WIDEST_INDENT = 200;
/** Another column's block wins only where that of the aim has none within some lines. */
const PENALTY_ASIDE = 100;

export class LinkTargets {
  readonly #byPage = new Map<number, Place[]>();

  add(block: Paragraph | Heading, { page, left, top, right, bottom }: Box & { page: number }): void {
    addTo(this.#byPage, page, { block, left, top, right, bottom });
  }

  /** Gives each link its anchor. One that leads to a page which was not read becomes plain text. */
  resolve(links: Map<Link, Destination>, document: Document): void {
    if (links.size === 0) return;
    const ids = new Map<Paragraph | Heading, string>(listHeadings(document).map(({ heading, id }) => [heading, id]));
    const present = new Set<unknown>();
    const used = new Set<Link | undefined>();
    walk(document, {
      block: (block) => present.add(block),
      run: (run) => used.add('link' in run ? run.link : undefined),
    });
    const dead = new Set<Link | undefined>();
    for (const [link, destination] of links) {
      const block = used.has(link) ? this.#blockAt(destination, present) : undefined;
      if (block) link.anchor = ids.get(block) ?? anchor(block, ids);
      else dead.add(link);
    }
    walk(document, {
      run(run): void {
        if ('link' in run && dead.has(run.link)) delete run.link;
      },
    });
  }

  #blockAt({ page, x, y }: Destination, present: Set<unknown>): Place['block'] | undefined {
    const places = this.#byPage.get(page)?.filter((place) => present.has(place.block)) ?? [];
    if (y === undefined) return places[0]?.block;
    const distance = (place: Place): number =>
      (place.bottom < y + FOOT_SLACK ? PENALTY_ABOVE + y - place.bottom : Math.max(0, place.top - y)) +
      (x !== undefined && (place.right < x || place.left > x + WIDEST_INDENT) ? PENALTY_ASIDE : 0);
    return greatest(places, (place) => -distance(place))?.block;
  }
}

function anchor(block: Paragraph | Heading, ids: Map<Paragraph | Heading, string>): string {
  const id = `page${block.page}-ref${ids.size + 1}`;
  block.runs.unshift({ type: 'anchor', id });
  ids.set(block, id);
  return id;
}
