// Tags do not say which mark a note belongs to, so the two are paired by their labels.
import { addTo } from '../geometry.js';
import type { Word } from '../page.js';
import type { TagReader } from './blocks.js';
import type { TaggedContent } from './content.js';
import { isNote, isTag, type Tag } from './tree.js';

export interface ClaimedNote {
  id: string;
  tag: Tag;
  label: string;
}

const LABEL = /^(?:\d{1,4}|[*†‡§]{1,3}|[ivxlc]{1,8}\b)/;

/** A note without a mark stays in the flow as a paragraph. */
export function claimNotes(content: TaggedContent, reader: TagReader): ClaimedNote[] {
  const marks = new Map<string, { page: number; words: Word[] }[]>();
  for (const [page, ofPage] of content.marks) for (const [label, words] of ofPage) addTo(marks, label, { page, words });
  const claimed: ClaimedNote[] = [];
  for (const tag of notesUnder(content.tree)) {
    const part = reader.readText([tag.children.find((child) => isTag(child) && child.role === 'Lbl') ?? tag]);
    const label = LABEL.exec(part?.lines[0].words[0].text ?? '')?.[0];
    const found =
      label &&
      part &&
      marks.get(label)?.findLast(({ page, words }) => page <= part.page && words.some((word) => !word.footnote));
    if (!found || !label) continue;
    // A power looks the same as a mark, but is no link.
    const free = found.words.filter((word) => !word.footnote);
    const linked = free.filter((word) => word.link);
    const id = `tagged${claimed.length + 1}`;
    for (const word of linked.length > 0 ? linked : free.slice(-1)) word.footnote = id;
    reader.claimed.add(tag);
    claimed.push({ id, tag, label });
  }
  return claimed;
}

function notesUnder(tag: Tag): Tag[] {
  return tag.children.filter(isTag).flatMap((child) => (isNote(child) ? [child] : notesUnder(child)));
}
