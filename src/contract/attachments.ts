// The files that come with a document, as a parser hands them to core.
import type { Attachment } from '../model/attachment.js';
import type { Context } from './format.js';
import type { Limits } from './limits.js';

export interface AttachedFile extends Omit<Attachment, 'bytes'> {
  /** Called only if the bytes are needed, with the limits that are left for them. */
  read(limits: Limits): Uint8Array;
  /** What its holder says of a text's encoding. */
  encoding?: string;
  /** The page that it is pinned to. */
  page?: number;
}

/** A message names no more attachments than this. */
const MOST_NAMED = 20;
const REMEDY = 'Convert them with the "attachments" option (--attachments).';

/** Some programs send the whole path, and marks of direction can disguise an extension. */
export function cleanFileName(given: string | undefined): string | undefined {
  const visible = given?.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '') ?? '';
  const name = visible.slice(Math.max(visible.lastIndexOf('/'), visible.lastIndexOf('\\')) + 1).trim();
  return /^\.*$/.test(name) ? undefined : name;
}

/** For files that the output neither holds nor shows. */
export function reportSkipped(files: Omit<AttachedFile, 'read'>[], context: Context, remedy: string = REMEDY): void {
  const skipped = files.filter(({ shown }) => !shown);
  if (skipped.length === 0) return;
  const named = skipped.slice(0, MOST_NAMED).map(({ name }) => `"${name}"`);
  if (skipped.length > MOST_NAMED) named.push(`and ${skipped.length - MOST_NAMED} more`);
  const report = skipped.every(({ incidental }) => incidental) ? context.notice : context.warn;
  const [{ page }] = skipped;
  const place = page === undefined ? undefined : { page };
  report('ATTACHMENTS_SKIPPED', `Attached files were left out: ${named.join(', ')}. ${remedy}`, place);
}
