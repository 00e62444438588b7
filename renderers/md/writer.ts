import type { NoteNumbers } from '../../src/support/flow.js';
import type { RenderContext } from '../../src/support/format.js';
import type { MarkdownRenderOptions } from './options.js';
import type { Pictures } from './pictures.js';
import type { Targets } from './targets.js';

/** The state of one rendering. */
export interface Writer {
  options: MarkdownRenderOptions;
  context: RenderContext;
  notes: NoteNumbers;
  pictures: Pick<Pictures, 'addressOf'>;
  targets: Targets;
}
