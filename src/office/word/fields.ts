import type { Field, Link, Run } from '../../model/document.js';
import { type FieldMeaning, meaningOfField } from './field-instructions.js';

interface OpenField {
  outer: OpenField | undefined;
  instruction: string;
  /** What a check box or a drop-down list shows. */
  formValue: string | undefined;
  /** Known once the instruction has ended. */
  meaning: FieldMeaning | undefined;
  /** The field whose instruction the text at this place is part of: results nest inside instructions. */
  collector: OpenField | undefined;
  link: Link | undefined;
  /** The page number that the text at this place is the last known value of. */
  number: Field | undefined;
  hidden: boolean;
}

/** The fields that are open in one story. They span runs and paragraphs, and nest. */
export class Fields {
  /** The series of the last caption number, such as `Table`. */
  sequence: string | undefined;
  /** Whether ordinary text has gone into an instruction that is still open. */
  hasSwallowedText = false;
  #open: OpenField | undefined;

  get link(): Link | undefined {
    return this.#open?.link;
  }

  /** Whether what stands here is part of an instruction, or of a result that is not shown. */
  get hides(): boolean {
    return this.#open !== undefined && (this.#open.collector !== undefined || this.#open.hidden);
  }

  begin(formValue?: string): void {
    const outer = this.#open;
    const { link, number, hidden = false } = outer ?? {};
    this.#open = { outer, instruction: '', formValue, meaning: undefined, collector: undefined, link, number, hidden };
    this.#open.collector = this.#open;
  }

  addInstruction(text: string): void {
    if (this.#open?.collector) this.#open.collector.instruction += text;
  }

  /** Says whether the text belongs to a field, and so not to the paragraph. */
  takes(text: string): boolean {
    const open = this.#open;
    if (open === undefined) return false;
    if (open.collector) {
      open.collector.instruction += text;
      this.hasSwallowedText = true;
    } else if (open.number) {
      open.number.text = (open.number.text ?? '') + text;
    }
    return this.hides || open.number !== undefined;
  }

  separate(): void {
    const open = this.#open;
    if (!open || open.meaning) return;
    const meaning = meaningOfField(open.instruction);
    open.meaning = meaning;
    open.collector = open.outer?.collector;
    if (!open.collector) this.hasSwallowedText = false;
    if (meaning.kind === 'link') open.link ??= meaning.link;
    if (meaning.kind === 'page' || meaning.kind === 'pageCount') open.number = { type: 'field', field: meaning.kind };
    if (meaning.kind === 'sequence') this.sequence = meaning.name;
    if (meaning.kind === 'hidden' || meaning.kind === 'text') open.hidden = true;
  }

  /** Gives what the field shows without having it as its result. */
  end(): Run | string | undefined {
    const open = this.#open;
    this.separate();
    this.#open = open?.outer;
    if (!open) return undefined;
    if (open.number !== open.outer?.number) return open.number;
    return open.meaning?.kind === 'text' ? open.meaning.text : open.formValue;
  }
}
