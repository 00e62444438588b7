// Keeps each thing that is drawn under the right tag, and text objects inside their marks.

import type { TagPlan } from '../../../src/layout/items.js';
import type { Content } from '../../../src/pdf/file/content.js';
import type { ArtifactKind, Page } from '../../../src/pdf/file/page.js';
import type { Tag } from '../../../src/pdf/file/structure.js';
import { IDENTITY, invert, type Matrix, multiply, transformBounds } from '../../../src/pictures/geometry/plane.js';

export class Marks {
  readonly page: Page;
  /** While it is set, nothing is content. */
  artifact: ArtifactKind | 'Repeat' | undefined;
  /** From the coordinates of what is being drawn to the page's. */
  matrix: Matrix = IDENTITY;
  readonly #outerMatrices: Matrix[] = [];
  readonly #root: Tag;
  #current: Tag | undefined;
  #isInText = false;

  constructor(page: Page, root: Tag) {
    this.page = page;
    this.#root = root;
  }

  /** Adds the tag, and those above it, to the file on first need. */
  resolveTag(plan: TagPlan): Tag | undefined {
    if (this.artifact) return undefined;
    if (!plan.parent) return this.#root;
    plan.tag ??= this.resolveTag(plan.parent)?.add(plan.role, plan.details);
    return plan.tag;
  }

  /** Without a tag, what follows is decoration or furniture. */
  forDrawing(tag?: Tag): Content {
    this.endText();
    this.#current = tag;
    if (tag) this.page.mark(tag);
    else this.page.markArtifact(this.artifact === 'Repeat' ? undefined : this.artifact);
    return this.page.content;
  }

  forText(tag: Tag | undefined): Content {
    if (this.#isInText && tag === this.#current) return this.page.content;
    const content = this.forDrawing(tag).beginText();
    this.#isInText = true;
    return content;
  }

  /** Until `closeGroup`, a clip or a transform holds. Marks must nest with that. */
  openGroup(matrix?: Matrix): Content {
    this.#endMark();
    this.#outerMatrices.push(this.matrix);
    const content = this.page.content.save();
    if (!matrix) return content;
    this.matrix = multiply(this.matrix, matrix);
    return content.transform(matrix);
  }

  closeGroup(): void {
    this.#endMark();
    this.matrix = this.#outerMatrices.pop() ?? IDENTITY;
    this.page.content.restore();
  }

  /** What `draw` draws is faded as one, so that its parts do not show through each other. */
  fade(opacity: number, draw: () => void): void {
    const { width, height } = this.page;
    const { x, y, ...size } = transformBounds({ x: 0, y: 0, width, height }, invert(this.matrix) ?? IDENTITY);
    const form = this.page.drawApart([x, y, x + size.width, y + size.height], () => {
      draw();
      this.endText();
    });
    this.page.content.opacity(opacity).place(form);
  }

  #endMark(): void {
    this.endText();
    this.page.endMark();
  }

  endText(): void {
    if (this.#isInText) this.page.content.endText();
    this.#isInText = false;
  }
}
