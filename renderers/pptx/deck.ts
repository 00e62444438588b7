import type { Document, Heading } from '../../src/model/document.js';
import type { NoteNumbers } from '../../src/support/flow.js';
import type { RenderContext } from '../../src/support/format.js';
import type { Materials } from '../../src/support/office/materials.js';
import type { Ruler } from '../../src/support/office/text-width.js';
import type { PackageWriter, Part } from '../../src/support/office/write-package.js';
import type { Theme } from '../../src/support/theme.js';

/** What all slides of one file share. */
export interface Deck {
  document: Document;
  context: RenderContext;
  theme: Theme;
  materials: Materials;
  office: PackageWriter;
  notes: NoteNumbers;
  /** The ids of the comments that have been met. */
  comments: Set<string>;
  headingIds: Map<Heading, string>;
  rulers: Record<keyof Theme['fonts'], Ruler>;
  /** The slide that each target of a link has come to lie on. */
  targets: Map<string, Part>;
}

/** A slide or notes page that is being written. */
export interface Page {
  deck: Deck;
  part: Part;
  number: number;
  pageCount: number;
  shapeCount: number;
}
