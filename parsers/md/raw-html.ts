// An element can open in one block of raw HTML and close in another, with Markdown between. So all the raw HTML of a
// container is read in one go, with a placeholder for each stretch of Markdown, which is then put back.

import { attribute, escapeHtml } from '../../src/codecs/html-markup.js';
import { textSource } from '../../src/contract/format.js';
import type { Block, Run, Text } from '../../src/model/document.js';
import { mapBlocks } from '../../src/model/map.js';
import { textRun } from '../../src/model/nodes.js';
import { textOfBlocks, textOfRuns } from '../../src/model/text.js';
import type { RawTag } from './inline.js';
import type { Reader } from './reader.js';

/** Markup, and the runs that stand in it. */
interface RawHtml {
  type: 'rawHtml';
  parts: (string | Run)[];
}

export type Piece = Block | RawHtml;

/** Non-characters, which Unicode sets aside for a program's own use. */
const [START, END] = ['\ufdd0', '\ufdd1'];
const PLACEHOLDER = /\ufdd0(\d+)\ufdd1/g;
const PAGE_BREAK = /^<div style="(?:break-(?:after|before): ?page|page-break-(?:after|before): ?always);?"><\/div>$/;

export function rawBlock(source: string): Piece | undefined {
  const html = source.trim();
  if (html.startsWith('<!--') && html.indexOf('-->') === html.length - '-->'.length) return undefined;
  return PAGE_BREAK.test(html) ? { type: 'pageBreak' } : { type: 'rawHtml', parts: [source] };
}

/** A paragraph or heading with tags in it. */
export function rawLine(tag: string, runs: (Run | RawTag)[], id?: string): Piece {
  const parts = runs.map((run) => (run.type === 'rawTag' ? run.html : run));
  return { type: 'rawHtml', parts: [`<${tag}${attribute('id', id)}>`, ...parts, `</${tag}>`] };
}

/** Where there is raw HTML, the list is filled in later. */
export function blocksOfPieces(pieces: Piece[], reader: Reader): Block[] {
  if (pieces.every((piece) => piece.type !== 'rawHtml')) return pieces;
  const blocks: Block[] = [];
  reader.deferred.push(async () => {
    const held = new Placeholders();
    const read = await reader.context.parseFragment('html', textSource(held.joinMarkup(pieces)), reader.document);
    for (const block of held.restore(read)) blocks.push(block);
  });
  return blocks;
}

class Placeholders {
  /** Each is taken only once, so a forged placeholder cannot multiply content. */
  readonly #runs = new Map<string, Run>();
  readonly #stretches = new Map<string, Block[]>();

  joinMarkup(pieces: Piece[]): string {
    let html = '';
    let stretch: Block[] | undefined;
    for (const piece of pieces) {
      if (piece.type === 'rawHtml') {
        html += piece.parts.map((part) => (typeof part === 'string' ? part : this.#markupOfRun(part))).join('');
        stretch = undefined;
      } else if (stretch) stretch.push(piece);
      else {
        stretch = [piece];
        html += `<p>${this.#hold(this.#stretches, stretch)}</p>`;
      }
    }
    return html;
  }

  restore(blocks: Block[]): Block[] {
    return mapBlocks(blocks, { run: (run) => this.#restoreRuns(run), block: (block) => this.#restoreBlocks(block) });
  }

  #hold<T>(shelf: Map<string, T>, content: T): string {
    const key = String(this.#runs.size + this.#stretches.size);
    shelf.set(key, content);
    return START + key + END;
  }

  /** Text goes in as HTML, so that the tags around it give it their looks. */
  #markupOfRun(run: Run): string {
    if (run.type === 'lineBreak') return '<br>';
    if (run.type === 'text' && !run.style && !run.link) return escapeHtml(run.text);
    return this.#hold(this.#runs, run);
  }

  #restoreRuns(run: Run): Run | Run[] {
    if (run.type !== 'text' || !run.text.includes(START)) return run;
    return run.text.split(PLACEHOLDER).flatMap((part, index): Run[] => {
      if (index % 2 === 0) return part ? [textRun(part, run.style, run.link)] : [];
      const held = take(this.#runs, part);
      if (held) return [inheriting(held, run)];
      return this.#stretches.has(part) ? [textRun(START + part + END)] : [];
    });
  }

  #restoreBlocks(block: Block): Block | Block[] {
    if (block.type === 'code')
      return { ...block, text: block.text.replace(PLACEHOLDER, (_, key) => this.#textAt(key)) };
    const runs = block.type === 'paragraph' || block.type === 'heading' ? block.runs : undefined;
    const key = runs?.length === 1 ? /^\ufdd0(\d+)\ufdd1$/.exec(textOfRuns(runs))?.[1] : undefined;
    const stretch = key === undefined ? undefined : take(this.#stretches, key);
    if (stretch && block.type === 'paragraph') {
      return block.style?.align ? { type: 'box', blocks: stretch, style: { align: block.style.align } } : stretch;
    }
    if (stretch && block.type === 'heading') return { ...block, runs: flattenToLine(stretch) };
    return this.#restoreInLines(block);
  }

  /** A caption holds only runs, so Markdown blocks in one give just theirs. */
  #restoreInLines(block: Block): Block {
    const restore = (run: Run): Run[] => {
      const stretch = run.type === 'text' && run.text[0] === START && take(this.#stretches, run.text.slice(1, -1));
      return stretch ? flattenToLine(stretch) : [run];
    };
    if ('runs' in block) return { ...block, runs: block.runs.flatMap(restore) };
    return 'caption' in block && block.caption ? { ...block, caption: block.caption.flatMap(restore) } : block;
  }

  #textAt(key: string): string {
    const run = take(this.#runs, key);
    return run ? textOfRuns([run]) : textOfBlocks(take(this.#stretches, key) ?? []);
  }
}

function take<T>(shelf: Map<string, T>, key: string): T | undefined {
  const content = shelf.get(key);
  shelf.delete(key);
  return content;
}

function flattenToLine(blocks: Block[]): Run[] {
  const lines = blocks.map((block) => ('runs' in block ? block.runs : [textRun(textOfBlocks([block]))]));
  return lines.flatMap((runs, index): Run[] => (index > 0 ? [{ type: 'lineBreak' }, ...runs] : runs));
}

function inheriting(run: Run, { style, link }: Text): Run {
  if (run.type === 'image' && link) run.link ??= link;
  if (run.type !== 'text') return run;
  return textRun(run.text, style ? { ...style, ...run.style } : run.style, run.link ?? link);
}
