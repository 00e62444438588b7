// What the readers of Word's formats say in the same words.
import type { Context, HostContext } from '../../contract/format.js';

/** `name` is a property's, with its value where only that is unknown. */
export function noteUnsupported(name: string, context: HostContext): void {
  if (!context.output.showsLooks) return;
  context.notice('FORMAT_UNSUPPORTED', `The formatting "${name}" is not supported. The text is shown without it.`);
}

export function reportAcceptedChanges(context: Context): void {
  context.notice('CHANGES_ACCEPTED', 'Tracked changes were accepted. The option "trackedChanges" can reject them.');
}
