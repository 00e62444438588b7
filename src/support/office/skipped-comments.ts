import type { Context } from '../format.js';
import type { WarningPlace } from '../warnings.js';

/** Comments are opt-in, so leaving them out is no loss. */
export function reportSkippedComments(context: Context, place?: WarningPlace): void {
  context.notice('COMMENTS_SKIPPED', 'Comments were left out. The option "comments" keeps them.', place);
}
