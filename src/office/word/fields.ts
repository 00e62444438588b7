import type { Abilities, HostContext } from '../../contract/format.js';
import type { WarningPlace } from '../../contract/warnings.js';
import type { Field, Link, Run, Text } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { textRun } from '../../model/nodes.js';
import { formatCount } from '../../model/number-formats.js';
import { type Count, type FieldMeaning, meaningAroundPageField, meaningOfField } from './field-instructions.js';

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
  /** The run that the text at this place is the last known value of. */
  live: Field | Text | undefined;
  contents: string | undefined;
  hidden: boolean;
  hasResult: boolean;
  /** Whether its result holds a page reference that is worked out afresh. */
  hasLivePages: boolean;
  /** Where its result starts in the instruction of an outer field. */
  start: number;
  /** The first page field inside its instruction, and where the result of that lies. */
  operand: { field: Field; start: number; end: number } | undefined;
}

export interface FieldEnd {
  /** What the field shows without having had it as its result. */
  runs: Run[];
  /** The field's name, where it should have had a result. */
  missing?: string | undefined;
  isFrozen?: boolean | undefined;
  keepsPages?: boolean | undefined;
}

/** The fields that are open in one story. They span runs and paragraphs, and nest. */
export class Fields {
  /** The series of the last caption number, such as `Table`. */
  sequence: string | undefined;
  /** Whether ordinary text has gone into an instruction that is still open. */
  #hasFedInstruction = false;
  #open: OpenField | undefined;
  #counts: Map<string, number> | undefined;

  /** Whether text has gone into a field that is still open, and so is shown nowhere. */
  get hasSwallowedText(): boolean {
    const open = this.#open;
    return this.#hasFedInstruction || (open?.hasResult === true && (open.hidden || open.live !== undefined));
  }

  /** That of the innermost field, as far as it has been read. */
  get instruction(): string {
    return this.#open?.instruction ?? '';
  }

  get link(): Link | undefined {
    return this.#open?.link;
  }

  /** The switches of the table of contents that this place lies in. */
  get contents(): string | undefined {
    return this.#open?.contents;
  }

  get isEmptyContents(): boolean {
    return this.#open?.meaning?.contents !== undefined && !this.#open.hasResult;
  }

  /** Whether what stands here is part of an instruction, or of a result that is not shown. */
  get hides(): boolean {
    return this.#open !== undefined && (this.#open.collector !== undefined || this.#open.hidden);
  }

  begin(formValue?: string): void {
    const outer = this.#open;
    const { link, live, contents, hidden = false } = outer ?? {};
    this.#open = {
      outer,
      instruction: '',
      formValue,
      meaning: undefined,
      collector: undefined,
      link,
      live,
      contents,
      hidden,
      hasResult: false,
      hasLivePages: false,
      start: outer?.collector?.instruction.length ?? 0,
      operand: undefined,
    };
    this.#open.collector = this.#open;
  }

  addInstruction(text: string): void {
    if (this.#open?.collector) this.#open.collector.instruction += text;
  }

  /** For a result that is no text. */
  noteResult(): void {
    if (this.#open?.meaning) this.#open.hasResult = true;
  }

  /** Says whether the text belongs to a field, and so not to the paragraph. */
  takes(text: string, style: TextStyle | undefined): boolean {
    const open = this.#open;
    if (open === undefined) return false;
    this.noteResult();
    if (open.collector) {
      open.collector.instruction += text;
      this.#hasFedInstruction = true;
    } else if (open.live) {
      if (!open.live.text && style) open.live.style = style;
      open.live.text = (open.live.text ?? '') + text;
    }
    return this.hides || open.live !== undefined;
  }

  separate(): void {
    const open = this.#open;
    if (!open || open.meaning) return;
    const { instruction, operand } = open;
    const meaning = {
      ...meaningOfField(instruction),
      ...(operand &&
        meaningAroundPageField(instruction.slice(0, operand.start), operand.field, instruction.slice(operand.end))),
    };
    open.meaning = meaning;
    open.collector = open.outer?.collector;
    if (!open.collector) this.#hasFedInstruction = false;
    open.link ??= meaning.link;
    open.live ??= meaning.live;
    open.contents ??= meaning.contents;
    if (meaning.count?.series) this.sequence = meaning.count.series;
    if (meaning.shown) open.hidden = true;
  }

  /** `style` is that of the field's own marks. */
  end(style: TextStyle | undefined): FieldEnd {
    const open = this.#open;
    this.separate();
    this.#open = open?.outer;
    if (!open?.meaning) return { runs: [] };
    if (open.hasResult) this.noteResult();
    const { live, needsResult, isFrozen, namesPages } = open.meaning;
    if (open.outer && (live || open.hasLivePages)) open.outer.hasLivePages = true;
    if (live && live === open.live) return { runs: [completeRun(live, open, style)] };
    const runs = this.#supplyRuns(open, open.meaning);
    for (const run of runs) if (run.type === 'text' && style) run.style = { ...style, ...run.style };
    if (this.hides) return { runs };
    const keepsPages = namesPages && open.hasResult && !open.hasLivePages;
    return { runs, missing: open.hasResult ? undefined : needsResult, isFrozen, keepsPages };
  }

  #supplyRuns({ formValue, hasResult }: OpenField, { count, shown }: FieldMeaning): Run[] {
    const number = count && this.#count(count);
    const text = formValue ?? (hasResult ? undefined : number);
    return shown ?? (text ? [textRun(text)] : []);
  }

  #count({ series, format, suffix, restart, repeats }: Count): string {
    this.#counts ??= new Map();
    const number = restart ?? (this.#counts.get(series) ?? 0) + (repeats ? 0 : 1);
    this.#counts.set(series, number);
    return formatCount(number, format) + suffix;
  }
}

function completeRun(live: Field | Text, { collector, start, link }: OpenField, style: TextStyle | undefined): Run {
  if (style && !live.text) live.style = style;
  if (live.type === 'text' && link) live.link = link;
  if (live.type === 'field' && collector)
    collector.operand ??= { field: live, start, end: collector.instruction.length };
  return live;
}

/** An output that is not known yet, as in `parse`, may have pages. */
export function showsPages({ hasPages = false, fixedLayout = false }: Abilities): boolean {
  return hasPages || fixedLayout;
}

export function reportFieldFaults(
  { missing, isFrozen, keepsPages }: FieldEnd,
  context: HostContext,
  place?: WarningPlace,
): void {
  if (missing) {
    const message = `The field ${missing} holds no result, so it was left out. Update the fields in Word and save the file.`;
    context.warn('FIELD_EMPTY', message, place);
  }
  if (keepsPages && showsPages(context.output)) {
    const message =
      'An index, contents list or reference keeps the page numbers that Word last gave it, which may differ here.';
    context.notice('FIELD_KEPT', message, place);
  }
  if (isFrozen && showsPages(context.output)) {
    context.warn('FIELD_STALE', 'A condition or formula on page numbers shows its last result on every page.', place);
  }
}
