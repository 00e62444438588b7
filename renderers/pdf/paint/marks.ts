// Keeps each thing that is drawn under the right tag, and text objects inside their marks.

import type { TagPlan } from '../../../src/layout/items.js';
import type { Content } from '../../../src/pdf/file/content.js';
import type { ArtifactKind, Page } from '../../../src/pdf/file/page.js';
import type { Tag } from '../../../src/pdf/file/structure.js';

export class Marks {
  readonly page: Page;
  /** While it is set, nothing is content. */
  artifact: ArtifactKind | 'Repeat' | undefined;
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

  endText(): void {
    if (this.#isInText) this.page.content.endText();
    this.#isInText = false;
  }
}
