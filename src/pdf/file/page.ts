import type { Numbering } from '../../model/looks.js';
import { rounded } from '../../model/units.js';
import type { Rectangle } from '../../pictures/geometry/plane.js';
import { type PdfDictionary, PdfObject, type PdfStream, type PdfValue } from '../objects.js';
import { Content } from './content.js';
import type { Tag } from './structure.js';

export interface PageLink {
  area: Rectangle;
  /** An address, or the id of a destination in this file. */
  target: { url: string } | { anchor: string };
  /** The tooltip, or else the link's text: what a screen reader says. */
  description?: string;
  /** The `Link` tag that holds the link's text. A link in page furniture has none. */
  tag?: Tag;
}

export interface StickyNote {
  /** The icon's top left corner. */
  x: number;
  y: number;
  text: string;
  author?: string;
  /** The tag of the block on which it remarks. */
  parent?: Tag;
}

/** Page furniture, or else decoration such as rules and shading. */
export type ArtifactKind = 'Header' | 'Footer' | 'Watermark';

/** Positions are points from the top left corner. */
export class Page {
  readonly width: number;
  readonly height: number;
  /** What is being drawn on: the page itself, or a form on it. */
  content: Content = new Content();
  readonly object: PdfObject<PdfDictionary>;
  readonly links: PageLink[] = [];
  readonly notes: StickyNote[] = [];
  /** The tag of each stretch of marked content. */
  readonly marks: Tag[] = [];
  /** The forms that have marked content of their own. */
  readonly forms: { stream: PdfStream; marks: Tag[] }[] = [];
  /** The number that the page shows, which viewers then show too. */
  label: { number: number; numbering?: Numbering } | undefined;
  readonly #tagged: boolean;
  #form: Page['forms'][number] | undefined;
  #open: Tag | ArtifactKind | 'Decoration' | undefined;

  constructor(width: number, height: number, tagged: boolean) {
    this.width = width;
    this.height = height;
    this.#tagged = tagged;
    this.object = new PdfObject<PdfDictionary>({ Type: 'Page', MediaBox: [0, 0, width, height] });
    this.content.save().transform([1, 0, 0, -1, 0, height]);
  }

  /**
   * What is drawn from here to the next mark belongs to `tag`. Marks must nest with `save`/`restore` and
   * `beginText`/`endText`: call `endMark` before closing one of those in which a mark began.
   */
  mark(tag: Tag): void {
    if (!this.#begin(tag)) return;
    const id = (this.#form ?? this).marks.push(tag) - 1;
    tag.append(
      this.#form ? { page: this.object, target: id, stream: this.#form.stream } : { page: this.object, target: id },
    );
    this.content.write('/').write(tag.role).write('<</MCID ').number(id).write('>>BDC\n');
  }

  /** What is drawn from here to the next mark is not content, and screen readers skip it. */
  markArtifact(kind?: ArtifactKind): void {
    if (!this.#begin(kind ?? 'Decoration')) return;
    this.content.write(kind ? `/Artifact<</Type/Pagination/Subtype/${kind}>>BDC\n` : '/Artifact BMC\n');
  }

  endMark(): void {
    if (this.#open) this.content.endMarked();
    this.#open = undefined;
  }

  /** Gives what `draw` draws as a transparency group, which the caller places. `box` is left, top, right and bottom. */
  drawApart(box: number[], draw: () => void): PdfStream {
    this.endMark();
    const outer = { content: this.content, form: this.#form };
    const form = { stream: new Content().toStream(), marks: [] };
    [this.content, this.#form] = [new Content(), form];
    draw();
    this.endMark();
    const { value, data } = this.content.toForm(box, { Group: { S: 'Transparency' } });
    [this.content, this.#form] = [outer.content, outer.form];
    if (form.marks.length > 0) this.forms.push(form);
    return Object.assign(form.stream, { value, data });
  }

  /** An area in PDF's own terms, in which y runs up. */
  toPdfBox({ x, y, width, height }: Rectangle): number[] {
    return [x, this.height - y - height, x + width, this.height - y].map(rounded);
  }

  /** Scrolls to a place and keeps the reader's zoom. */
  destinationAt(x: number, y: number): PdfValue {
    return [this.object, 'XYZ', rounded(x), rounded(this.height - y), null];
  }

  #begin(owner: Tag | ArtifactKind | 'Decoration'): boolean {
    if (!this.#tagged || this.#open === owner) return false;
    this.endMark();
    this.#open = owner;
    return true;
  }
}
