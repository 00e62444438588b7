// Gathers the content of one block container: text into paragraphs, with white space as a browser shows it.
import type { Block, Link, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText } from '../../src/model/nodes.js';
import type { Style } from './style.js';

const COLLAPSIBLE = /[\t\n\r\f]| {2}/;
const SPACES = /[ \t\n\r\f]+/g;

export interface FlowRules {
  /** Empty lines take room, as on a page that is laid out like a browser's. */
  keepsEmptyLines: boolean;
  /** Two line breaks in a row part paragraphs, as in text that was written without `p`. */
  splitsAtEmptyLine: boolean;
  visibleStyle: (style: Style) => TextStyle | undefined;
  /** Makes the block for a paragraph's runs. */
  runsToBlock: (runs: Run[]) => Block;
}

export class Flow {
  readonly #rules: FlowRules;
  readonly #blocks: Block[] = [];
  #runs: Run[] = [];
  /** At the start of a line and after a space, a further space does not show. */
  #swallowsSpace = true;
  #endsInSpace = false;

  constructor(rules: FlowRules) {
    this.#rules = rules;
  }

  text(text: string, style: Style, link: Link | undefined): void {
    if (style.whiteSpace === 'collapse') {
      this.#collapsed(text, style, link);
      return;
    }
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) this.lineBreak();
      if (style.whiteSpace === 'lines') this.#collapsed(line, style, link);
      else if (line) this.#append(line, style, link, false);
    }
  }

  #collapsed(raw: string, style: Style, link: Link | undefined): void {
    if (this.#swallowsSpace && raw === '\n') return;
    let text = COLLAPSIBLE.test(raw) ? raw.replace(SPACES, ' ') : raw;
    if (this.#swallowsSpace && text.startsWith(' ')) text = text.slice(1);
    if (text) this.#append(text, style, link, text.endsWith(' '));
  }

  #append(text: string, style: Style, link: Link | undefined, endsInSpace: boolean): void {
    appendText(this.#runs, text, this.#rules.visibleStyle(style), link);
    this.#swallowsSpace = this.#endsInSpace = endsInSpace;
  }

  run(run: Run): void {
    this.#runs.push(run);
    if (run.type !== 'anchor') this.#swallowsSpace = this.#endsInSpace = false;
  }

  lineBreak(): void {
    this.#endLine();
    if (this.#rules.splitsAtEmptyLine && this.#runs.at(-1)?.type === 'lineBreak') this.#endParagraph();
    else this.#runs.push({ type: 'lineBreak' });
  }

  blocks(blocks: Block[]): void {
    this.#endParagraph();
    for (const block of blocks) this.#blocks.push(block);
  }

  /** Here and for runs, a copy holds no spare room, which would be most of a table's memory. */
  finish(): Block[] {
    this.#endParagraph();
    return this.#blocks.slice();
  }

  #endLine(): void {
    if (this.#endsInSpace) {
      const index = this.#runs.findLastIndex((run) => run.type === 'text');
      const last = this.#runs[index];
      if (last.type === 'text' && last.text.length > 1) last.text = last.text.slice(0, -1);
      else this.#runs.splice(index, 1);
    }
    this.#swallowsSpace = true;
    this.#endsInSpace = false;
  }

  #endParagraph(): void {
    this.#endLine();
    if (this.#runs.length === 0) return;
    const runs = this.#runs.slice();
    this.#runs = [];
    const { keepsEmptyLines, runsToBlock } = this.#rules;
    if (keepsEmptyLines ? runs.some((run) => run.type !== 'anchor') : runs.some(showsSomething)) {
      if (runs.at(-1)?.type === 'lineBreak') runs.pop();
      this.#blocks.push(runsToBlock(keepsEmptyLines ? runs : withoutOuterBreaks(runs)));
      return;
    }
    for (const run of runs) if (run.type === 'anchor') this.#blocks.push({ type: 'bookmark', id: run.id });
  }
}

function showsSomething(run: Run): boolean {
  return run.type === 'text' ? /[^\s\p{Cf}]/u.test(run.text) : run.type !== 'lineBreak' && run.type !== 'anchor';
}

function withoutOuterBreaks(runs: Run[]): Run[] {
  if (showsSomething(runs[0]) && showsSomething(runs[runs.length - 1])) return runs;
  const first = runs.findIndex(showsSomething);
  const last = runs.findLastIndex(showsSomething);
  return runs.filter((run, index) => run.type === 'anchor' || (index >= first && index <= last));
}
