// Turns what lies in a line into runs, with white space as a browser shows it.
import type { Field, Run, Text } from '../../../model/document.js';
import type { TabStop, TextLook, TextStyle } from '../../../model/looks.js';
import { appendText } from '../../../model/nodes.js';
import type { Box, PageValues } from '../../web/box.js';
import { keepsSpaces } from '../../web/inline/text.js';
import { readTextLook } from './looks.js';
import type { Surround } from './scene.js';

const RUN_LOOKS = ['font', 'size', 'color', 'bold', 'italic', 'caps', 'letterSpacing'] as const;
const SPACES = /[ \t\n\r\f]+/g;
/** Icon fonts keep their pictures at private code points, which other fonts show as boxes. */
const ICONS = /\p{Co}/gu;
const CLOSING_MARK = /^[\s.,;:!?)\]]/;

export class RunWriter {
  readonly runs: Run[] = [];
  readonly tabs: TabStop[] = [];
  readonly #block: Surround;
  readonly #look: TextLook;
  /** At the start of a line and after a space, a further space does not show. */
  #swallowsSpace = true;
  #endsInSpace = false;
  #needsGap = false;

  /** `look` and `block` are those of the paragraph. */
  constructor(look: TextLook, block: Surround) {
    this.#look = look;
    this.#block = block;
  }

  addText(box: Box, surround: Surround): void {
    const { node } = box;
    const run = node && 'type' in node ? node : undefined;
    if (run?.type === 'math') this.add({ type: 'math', tex: run.tex });
    else if (run?.type === 'noteReference') this.add({ type: 'noteReference', note: run.note });
    else if (box.fill) this.#addFilled(box, surround, run?.type === 'field' ? run : undefined);
    else this.addWords(run ? box.text : box.text.replace(ICONS, ''), box, surround);
  }

  /** Adds text in the looks of a box. `more` is laid over them. */
  addWords(text: string, box: Box, surround: Surround, more?: TextStyle): void {
    const own = box.node && 'type' in box.node && box.node.type === 'text' ? box.node : undefined;
    const link = own?.link ?? box.link;
    const style = this.#readStyle(box, surround, { ...own?.style, ...more }, link !== undefined);
    const keepsLines = keepsSpaces(box.style) || box.style.whiteSpace === 'pre-line';
    for (const [index, line] of (keepsLines ? text.split('\n') : [text]).entries()) {
      if (index > 0) this.breakLine();
      this.#append(keepsSpaces(box.style) ? line : this.#collapse(line), style, link, !keepsSpaces(box.style));
    }
  }

  add(run: Run): void {
    if (run.type !== 'anchor') {
      this.#closeGap('');
      this.#swallowsSpace = this.#endsInSpace = false;
    }
    this.runs.push(run);
  }

  /** Parts the next word from the last, where only their boxes did. */
  leaveGap(): void {
    this.#needsGap = true;
  }

  addTab(stop: TabStop): void {
    this.#endLine();
    this.tabs.push(stop);
    appendText(this.runs, '\t');
  }

  breakLine(): void {
    this.#endLine();
    this.runs.push({ type: 'lineBreak' });
  }

  /** A line break at the end starts no line. */
  finish(): Run[] {
    this.#endLine();
    const last = this.runs.findLastIndex(({ type }) => type !== 'anchor');
    if (this.runs[last]?.type === 'lineBreak') this.runs.splice(last, 1);
    return this.runs.slice();
  }

  #collapse(given: string): string {
    const text = given.replace(SPACES, ' ');
    return this.#swallowsSpace && text.startsWith(' ') ? text.slice(1) : text;
  }

  #append(text: string, style: TextStyle | undefined, link: Text['link'], collapses: boolean): void {
    if (!text) return;
    this.#closeGap(text);
    appendText(this.runs, text, style, link);
    this.#swallowsSpace = this.#endsInSpace = collapses && text.endsWith(' ');
  }

  #closeGap(next: string): void {
    if (this.#needsGap && !this.#swallowsSpace && !CLOSING_MARK.test(next)) appendText(this.runs, ' ');
    this.#needsGap = false;
  }

  #endLine(): void {
    if (this.#endsInSpace) {
      const index = this.runs.findLastIndex(({ type }) => type === 'text');
      const last = this.runs[index] as Text;
      last.text = last.text.slice(0, -1);
      if (!last.text) this.runs.splice(index, 1);
    }
    this.#swallowsSpace = true;
    this.#endsInSpace = this.#needsGap = false;
  }

  /** Finds out what the text depends on, by what it asks for. */
  #addFilled(box: Box, surround: Surround, given: Field | undefined): void {
    const { strings, losses } = surround.scene;
    let field: Field['field'] | undefined;
    const values: PageValues = {
      page(): number {
        field = 'page';
        return 1;
      },
      get pages(): number {
        field = 'pageCount';
        return 1;
      },
      target(): undefined {
        losses.report('pageValue');
      },
      string(name: string): string {
        const [only = '', other] = strings.get(name) ?? [];
        if (other !== undefined) losses.report('pageValue');
        return other === undefined ? only : '';
      },
    };
    const text = box.fill?.(values) ?? '';
    if (!field) {
      this.addWords(text, box, surround);
      return;
    }
    const run: Field = { type: 'field', field };
    const style = this.#readStyle(box, surround, { ...given?.style }, false);
    if (style) run.style = style;
    if (given?.text !== undefined) run.text = given.text;
    this.add(run);
  }

  /** Completes the run's own marks with the looks in which it differs from the paragraph. */
  #readStyle(box: Box, surround: Surround, style: TextStyle, isLink: boolean): TextStyle | undefined {
    const look = readTextLook(box.style, surround);
    if (look !== this.#look) {
      for (const field of RUN_LOOKS)
        if (look[field] !== this.#look[field]) Object.assign(style, { [field]: look[field] });
    }
    for (const { textDecorationLine: lines } of box.style.decorators) {
      if (lines.includes('underline')) style.underline = true;
      if (lines.includes('line-through')) style.strike = true;
    }
    if (surround.backdrop !== this.#block.backdrop) style.highlight ??= surround.backdrop;
    // Raised and lowered text is made smaller by whatever shows it.
    if (style.script) delete style.size;
    // Left open, these would be the theme's.
    if (isLink) Object.assign(style, { color: look.color, underline: style.underline ?? false });
    if (style.code) Object.assign(style, { font: look.font, size: look.size });
    return Object.keys(style).length > 0 ? style : undefined;
  }
}
