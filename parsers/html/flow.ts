// Gathers the content of one block container: text into paragraphs, with white space as a browser shows it.
import { quote } from '../../src/css/values.js';
import type { Block, Link, Run, Text } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText, sameFields, textRun } from '../../src/model/nodes.js';
import type { Recorder } from './recorded/recorder.js';
import type { Style } from './style.js';
import type { Element } from './tree.js';

/** White space other than one plain space, which is most of it and needs no change. */
const SPACES = /[\t\n\r\f][ \t\n\r\f]*| [ \t\n\r\f]+/g;

export interface FlowRules {
  /** Present for a page that is laid out like a browser's, where empty lines and empty boxes take room. */
  recorder: Recorder | undefined;
  /** Whether two line breaks in a row part paragraphs, as in text that was written without `p`. */
  splitsAtEmptyLine: (container: Element) => boolean;
  visibleStyle: (style: Style, container: Element) => TextStyle | undefined;
  /** Gives nothing for the language of the page. */
  findLanguage: (element: Element) => string | undefined;
  /** Makes the block for a paragraph's runs. */
  runsToBlock: (runs: Run[], container: Element) => Block;
}

export class Flow {
  readonly #rules: FlowRules;
  readonly #container: Element;
  #blocks: Block[] = [];
  #runs: Run[] = [];
  /** At the start of a line and after a space, a further space does not show. */
  #swallowsSpace = true;
  #endsInSpace = false;
  /** Parts the next word from the last, unless white space does. */
  #gap: { parent: Element; link: Link | undefined } | undefined;

  constructor(container: Element, rules: FlowRules) {
    this.#container = container;
    this.#rules = rules;
  }

  /** `holder` is the element that the text lies in. */
  text(text: string, holder: Element, link: Link | undefined): void {
    const { whiteSpace } = holder.style;
    if (whiteSpace === 'collapse') {
      this.#collapsed(text, holder, link);
      return;
    }
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) this.lineBreak(this.#rules.recorder?.invent('br', holder, {}) ?? holder);
      if (whiteSpace === 'lines') this.#collapsed(line, holder, link);
      else if (line) this.#append(line, holder, link, false);
    }
  }

  /** Hidden text takes room, but is no part of the document's text. */
  hiddenText(text: string, holder: Element): void {
    const { recorder } = this.#rules;
    if (text.trim()) this.hold(recorder?.invent('::content', holder, { content: quote(text) }) ?? holder);
  }

  /** For words that only their looks part. */
  gap(parent: Element, link: Link | undefined): void {
    if (this.#rules.recorder) this.#gap = { parent, link };
    else this.#collapsed(' ', parent, link);
  }

  /** Keeps the box of an element that has no content. */
  hold(element: Element): void {
    if (this.#rules.recorder) this.#runs.push(this.#rules.recorder.hold(element));
  }

  #collapsed(raw: string, holder: Element, link: Link | undefined): void {
    if (this.#swallowsSpace && raw === '\n') return;
    let text = raw.replace(SPACES, ' ');
    if (this.#swallowsSpace && text.startsWith(' ')) text = text.slice(1);
    if (text) this.#append(text, holder, link, text.endsWith(' '));
  }

  #append(text: string, holder: Element, link: Link | undefined, endsInSpace: boolean): void {
    const { recorder, visibleStyle } = this.#rules;
    const language = this.#rules.findLanguage(holder);
    const visible = visibleStyle(holder.style, this.#container);
    const style = language ? { ...visible, language } : visible;
    if (recorder) {
      this.#closeGap(text.startsWith(' '));
      const last = this.#runs.at(-1);
      const continues =
        last?.type === 'text' && last.text && recorder.findSource(last) === holder && sameFields(last.link, link);
      if (continues) last.text += text;
      else this.#runs.push(recorder.note(textRun(text, style, link), holder));
    } else if (this.#runs.length === 0) this.#runs = [textRun(text, style, link)];
    else appendText(this.#runs, text, style, link);
    this.#swallowsSpace = this.#endsInSpace = endsInSpace;
  }

  #closeGap(isSpaceNext: boolean): void {
    const { recorder, visibleStyle } = this.#rules;
    if (recorder && this.#gap && !this.#swallowsSpace && !isSpaceNext) {
      const { parent, link } = this.#gap;
      this.#runs.push(recorder.noteUnseen(textRun(' ', visibleStyle(parent.style, this.#container), link), parent));
    }
    this.#gap = undefined;
  }

  run(run: Run, element: Element): void {
    if (run.type !== 'anchor') this.#closeGap(false);
    this.#runs.push(this.#rules.recorder?.note(run, element) ?? run);
    if (run.type !== 'anchor') this.#swallowsSpace = this.#endsInSpace = false;
  }

  lineBreak(element: Element): void {
    this.#endLine();
    const run: Run = { type: 'lineBreak' };
    if (this.#runs.at(-1)?.type === 'lineBreak' && this.#rules.splitsAtEmptyLine(this.#container)) this.#endParagraph();
    else this.#runs.push(this.#rules.recorder?.note(run, element) ?? run);
  }

  blocks(blocks: Block[]): void {
    this.#endParagraph();
    for (const block of blocks) this.#addBlock(block);
  }

  /** Here and for runs: most lists stay at one, and a first push would reserve room for many. */
  #addBlock(block: Block): void {
    if (this.#blocks.length === 0) this.#blocks = [block];
    else this.#blocks.push(block);
  }

  /** Here and for runs, a copy holds no spare room, which would be most of a table's memory. */
  finish(): Block[] {
    this.#endParagraph();
    return this.#blocks.length > 1 ? this.#blocks.slice() : this.#blocks;
  }

  #endLine(): void {
    if (this.#endsInSpace) {
      const index = this.#runs.findLastIndex((run) => run.type === 'text' && run.text !== '');
      const last = this.#runs[index] as Text;
      last.text = last.text.slice(0, -1);
      if (!last.text && !this.#rules.recorder) this.#runs.splice(index, 1);
    }
    this.#swallowsSpace = true;
    this.#endsInSpace = false;
  }

  #endParagraph(): void {
    this.#endLine();
    if (this.#runs.length === 0) return;
    const runs = this.#runs.length > 1 ? this.#runs.slice() : this.#runs;
    this.#runs = [];
    const { recorder, runsToBlock } = this.#rules;
    if (recorder) this.#addRecorded(runs, recorder);
    else if (runs.some(showsSomething)) this.#addBlock(runsToBlock(withoutOuterBreaks(runs), this.#container));
    else for (const run of runs) if (run.type === 'anchor') this.#blocks.push({ type: 'bookmark', id: run.id });
  }

  /** A line break at the end starts no line, so it only keeps its box. */
  #addRecorded(runs: Run[], recorder: Recorder): void {
    const end = runs.findLastIndex((run) => !isEmpty(run));
    if (runs[end]?.type === 'lineBreak') runs[end] = recorder.hold(recorder.findSource(runs[end]) as Element);
    if (!runs.every(isEmpty)) {
      this.#blocks.push(this.#rules.runsToBlock(runs, this.#container));
      return;
    }
    for (const run of runs) {
      const block: Block = run.type === 'anchor' ? { type: 'bookmark', id: run.id } : { type: 'box', blocks: [] };
      this.#blocks.push(recorder.note(block, recorder.findSource(run) as Element));
    }
  }
}

function isEmpty(run: Run): boolean {
  return run.type === 'anchor' || (run.type === 'text' && run.text === '');
}

function showsSomething(run: Run): boolean {
  return run.type === 'text' ? /[^\s\p{Cf}]/u.test(run.text) : run.type !== 'lineBreak' && run.type !== 'anchor';
}

function withoutOuterBreaks(runs: Run[]): Run[] {
  if (runs.length === 1) return runs;
  if (showsSomething(runs[0]) && showsSomething(runs[runs.length - 1])) return runs;
  const first = runs.findIndex(showsSomething);
  const last = runs.findLastIndex(showsSomething);
  return runs.filter((run, index) => run.type === 'anchor' || (index >= first && index <= last));
}
