// Says which document a chunk is from, and gives it an id.
import { createHash } from 'node:crypto';
import type { Block, Document, Heading } from '../../model/document.js';
import { textOfRuns } from '../../model/text.js';

/** A note's number changes with the notes before it. */
const NOTE_MARK = /\[\^\d+\]/g;

export function textOfHeading({ runs }: Heading): string {
  return textOfRuns(runs).replace(/\s+/g, ' ').trim();
}

/** Failing the metadata, it is the heading that is marked so, or that opens the text and outranks all others. */
export function findTitle({ metadata }: Document, blocks: Block[]): string | undefined {
  if (metadata.title?.trim()) return metadata.title.trim();
  const headings = blocks.filter((block) => block.type === 'heading');
  const [first, ...rest] = headings;
  const leads = first && first === blocks[0] && rest.every(({ level }) => level > first.level);
  const title = headings.find(({ role }) => role === 'title') ?? (leads ? first : undefined);
  return title && textOfHeading(title);
}

/** An id comes of the document's name and the chunk's own text, and not of its position, which any edit would move. */
export class ChunkIds {
  readonly #document: string;
  readonly #repeats = new Map<string, number>();

  constructor({ metadata: { author, created } }: Document, sourceName: string | undefined, title: string | undefined) {
    this.#document = JSON.stringify(sourceName ?? [title, author, created]);
  }

  next(text: string): string {
    const hash = hashOf(`${this.#document}\n${text.replace(NOTE_MARK, '[^]')}`);
    const repeat = this.#repeats.get(hash) ?? 0;
    this.#repeats.set(hash, repeat + 1);
    return asUuid(repeat === 0 ? hash : hashOf(`${hash} ${repeat}`));
  }
}

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Several vector stores take no other kind of id. Version 8 is the one for ids of one's own making. */
function asUuid(hash: string): string {
  return hash.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-8$3-a$4-$5');
}
