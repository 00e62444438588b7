// Links, which can also lead to a heading by its text, and to a table, section or frame by its name.
import type { XmlElement } from '../../../codecs/xml/element.js';
import type { Anchor, Document, Link } from '../../../model/document.js';
import { listHeadings } from '../../../model/headings.js';
import { textOfRuns } from '../../../model/text.js';
import { readHyperlink } from '../inline.js';
import { toHiddenId } from './fields.js';

const TO_HEADING = '|outline';
const TO_NAMED = /\|(table|region)$/;

export class Links {
  readonly #toHeadings: Link[] = [];

  /** For `text:a` and `draw:a`. */
  read(element: XmlElement): Link | undefined {
    const link = readHyperlink(element);
    if (!link) return undefined;
    if (link.anchor?.endsWith(TO_HEADING)) this.#toHeadings.push(link);
    else if (link.anchor && TO_NAMED.test(link.anchor)) link.anchor = toHiddenId(link.anchor);
    return link;
  }

  settle(document: Document): void {
    if (this.#toHeadings.length === 0) return;
    const headings = listHeadings(document).reverse();
    const whole = new Map(headings.map((found) => [squeeze(textOfRuns(found.heading.runs)), found]));
    const unnumbered = new Map(headings.map((found) => [dropNumber(squeeze(textOfRuns(found.heading.runs))), found]));
    for (const link of this.#toHeadings) {
      const wanted = squeeze(link.anchor?.slice(0, -TO_HEADING.length) ?? '');
      const found = whole.get(wanted) ?? unnumbered.get(dropNumber(wanted));
      if (!found) continue;
      found.heading.id ??= found.id;
      link.anchor = found.heading.id;
    }
  }
}

/** The target for links to a table or a section, which LibreOffice calls a region. */
export function anchorNamed(name: string | undefined, kind: 'table' | 'region'): Anchor[] {
  return name ? [{ type: 'anchor', id: toHiddenId(`${name}|${kind}`) }] : [];
}

/** A link writes a heading's number in its own way, as in `1.2.Scope`. */
function squeeze(text: string): string {
  return text.replace(/[\s.]/g, '');
}

function dropNumber(text: string): string {
  return text.replace(/^\d+/, '');
}
