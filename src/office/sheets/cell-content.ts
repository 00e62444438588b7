import type { Block, Link, Note, Run } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { appendText, compact, runsOfLines, textParagraph } from '../../model/nodes.js';
import type { SheetLook } from '../../model/sheet.js';
import type { RichText, SheetCell } from './sheet.js';

/** `style` stands in for the text style of the cell's format. */
export function blocksOfCell({ text, extras }: SheetCell, style: TextStyle | undefined): Block[] {
  if (!extras) return [{ type: 'paragraph', runs: runsOfLines(text, style) }];
  const runs = runsOfRichText(extras.rich ?? [{ text }], style, extras.link);
  if (extras.note) runs.push({ type: 'noteReference', note: extras.note });
  const blocks = extras.blocks ?? [];
  return runs.length > 0 ? [{ type: 'paragraph', runs }, ...blocks] : blocks;
}

/** What a printed cell shows beyond its runs, which lack a header's bold and a link's underline. */
export function lookOfCell({ format, extras }: SheetCell, isHeader: boolean): SheetLook | undefined {
  const bold = (isHeader && format.text?.bold) || undefined;
  const underline = extras?.link && format.text?.underline === true;
  return bold || underline !== undefined ? { ...format.look, text: compact({ bold, underline }) } : format.look;
}

/** Excel starts a comment with its author's name, which a note holds apart. An empty comment gives nothing. */
export function buildComment(text: string, author: string | undefined): Note | undefined {
  const body = (author && text.startsWith(`${author}:`) ? text.slice(author.length + 1) : text).trim();
  if (!body) return undefined;
  const blocks = [textParagraph(body)];
  return author?.trim() ? { kind: 'comment', author, blocks } : { kind: 'comment', blocks };
}

function runsOfRichText(pieces: RichText, cellStyle?: TextStyle, cellLink?: Link): Run[] {
  const runs: Run[] = [];
  const first = pieces.findIndex(({ text }) => text.trim());
  const last = pieces.findLastIndex(({ text }) => text.trim());
  for (let index = Math.max(first, 0); index <= last; index++) {
    let { text, font, link = cellLink } = pieces[index];
    if (index === first) text = text.trimStart();
    if (index === last) text = text.trimEnd();
    const own = font ? font.style : cellStyle;
    // The underline is how Excel marks a link, and each output has its own way.
    const style = link && own?.underline ? compact({ ...own, underline: undefined }) : own;
    for (const run of runsOfLines(text, style, link)) {
      if (run.type === 'text') appendText(runs, run.text, style, link);
      else runs.push(run);
    }
  }
  return runs;
}
