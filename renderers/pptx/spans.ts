import { blocksOfNote } from '../../src/layout/simplify/unpaged.js';
import type { Image, Run, Text } from '../../src/model/document.js';
import { textRun } from '../../src/model/nodes.js';
import { standInText } from '../../src/office/drawing/write-pictures.js';
import { legibleColor } from './colors.js';
import type { Setting } from './flatten.js';
import type { Aside, Span } from './pieces.js';

interface SplitRuns {
  spans: Span[];
  images: Image[];
  asides: Aside[];
}

/** Parts what can stand in a line of a slide from what cannot. */
export function splitRuns(runs: Run[], setting: Setting): SplitRuns {
  const split: SplitRuns = { spans: [], images: [], asides: [] };
  for (const run of runs) {
    if (run.type === 'text') split.spans.push(inDeckLook(run, setting));
    else if (run.type === 'noteReference') addNote(run.note, split, setting);
    else if (run.type !== 'image') split.spans.push(run);
    else if (setting.deck.materials.picture(run)) split.images.push(run);
    else split.spans.push(...(standInText(run) as Text[]));
  }
  while (split.spans.at(-1)?.type === 'lineBreak') split.spans.pop();
  return split;
}

function inDeckLook(run: Text, { background, deck }: Setting): Text {
  if (!run.style) return run;
  const { font: _font, size: _size, letterSpacing: _letterSpacing, ...style } = run.style;
  style.color = legibleColor(style.color, style.highlight ?? background, deck.theme);
  return { ...run, style };
}

/** A comment is no part of the talk, so it goes to the speaker's notes. */
function addNote(id: string, { spans, asides }: SplitRuns, { deck }: Setting): void {
  const { notes, document, comments } = deck;
  if (document.notes[id]?.kind === 'comment') {
    if (!comments.has(id)) asides.push({ type: 'speakerNotes', blocks: blocksOfNote(document.notes[id]) });
    comments.add(id);
    return;
  }
  const known = notes.referenced.length;
  const mark = textRun(String(notes.noteNumber(id)), { script: 'super' });
  spans.push({ ...mark, note: notes.referenced[known] });
}
