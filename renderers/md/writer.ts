import type { RenderContext } from '../../src/contract/format.js';
import type { NoteNumbers } from '../../src/layout/simplify/unpaged.js';
import type { MarkdownRenderOptions } from './options.js';
import type { Pictures } from './pictures.js';
import type { Targets } from './targets.js';

/** The state of one rendering. */
export interface Writer {
  options: MarkdownRenderOptions;
  context: RenderContext;
  notes: NoteNumbers;
  pictures: Pick<Pictures, 'resolveAddress'>;
  targets: Targets;
}
