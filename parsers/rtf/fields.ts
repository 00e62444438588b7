// Fields, whose instruction and result are groups, and the control words that stand for one.
import type { Run } from '../../src/model/document.js';
import { reportFieldFaults } from '../../src/office/word/fields.js';
import { findValue, type Group, listGroups, readText } from './groups.js';
import type { Action, Story } from './story.js';

export interface OpenField {
  /** What a check box or a drop-down list shows. */
  formValue?: string | undefined;
  /** `Content.count` where its result starts. */
  resultAt?: number;
  /** Its result has a shape, for which an empty picture follows to keep room. */
  hasShape?: boolean;
}

const FORM_KINDS = { checkBox: 1, list: 2 };
/** In place of a choice: the field still has its default. */
const UNTOUCHED = 25;
const CHECK_BOX = /^\s*FORMCHECKBOX\b/;
const LINKED_PICTURE = /^\s*(?:INCLUDEPICTURE|IMPORT)\s+(?:\\\w\s+)*(?:"([^"]+)"|(\S+))/i;

export const FIELD_ACTIONS: Record<string, Action> = {
  field: startField,
  fldinst: (story) => {
    if (story.field) story.atGroupEnd(() => startResult(story));
    else story.scanner.skipGroup();
  },
  fldrslt: startResult,
  formfield: (story) => {
    const formValue = readFormValue(story.readGroup(), story);
    if (story.field) story.field.formValue = formValue;
  },
  chpgn: standIn('PAGE'),
  sectnum: standIn('SECTION'),
  'chdate chdpl chdpa': standIn('DATE'),
  chtime: standIn('TIME'),
};

/** Whether the place lies in a field that puts a shape into the line. */
export function isInShapeField({ content }: Story): boolean {
  return /^\s*SHAPE\b/.test(content.fields.instruction);
}

function startField(story: Story): void {
  const outer = story.field;
  const field: OpenField = {};
  story.field = field;
  story.content.fields.begin();
  story.atGroupEnd(() => {
    endField(story, field);
    story.field = outer;
  });
}

function startResult({ content, field }: Story): void {
  content.fields.separate();
  if (field) field.resultAt ??= content.count;
}

function standIn(instruction: string): Action {
  return (story) => {
    story.content.fields.begin();
    story.content.fields.addInstruction(instruction);
    endField(story, {});
  };
}

function endField({ content, reading }: Story, { formValue, resultAt = content.count }: OpenField): void {
  const { fields } = content;
  const picture = LINKED_PICTURE.exec(fields.instruction);
  // LibreOffice leaves out the data of a box.
  const value = formValue ?? (CHECK_BOX.test(fields.instruction) ? '☐' : undefined);
  fields.separate();
  const end = fields.end(content.run.isLink ? undefined : content.style);
  if (content.run.isOmitted) return;
  reportFieldFaults(end, reading.context);
  for (const run of end.runs) addResult(run, content, reading);
  if (content.count > resultAt) return;
  if (value) content.addStyledText(value, content.style);
  if (picture) content.addRun({ type: 'image', src: (picture[1] ?? picture[2]).replaceAll('\\\\', '\\') });
}

function addResult(run: Run, content: Story['content'], { liveFields }: Story['reading']): void {
  if (run.type === 'text' && !run.computed) content.addStyledText(run.text, run.style);
  else {
    if (run.type === 'text' && content.isShown) liveFields.addText(run);
    content.addRun(run);
  }
}

function readFormValue(outer: Group, { reading }: Story): string | undefined {
  const form = { ...outer, items: [...outer.items, ...listGroups(outer).flatMap(({ items }) => items)] };
  const stated = findValue(form, 'ffres') ?? UNTOUCHED;
  const choice = stated === UNTOUCHED ? (findValue(form, 'ffdefres') ?? 0) : stated;
  const kind = findValue(form, 'fftype');
  if (kind === FORM_KINDS.checkBox) return choice ? '☒' : '☐';
  return kind === FORM_KINDS.list ? readText(listGroups(form, 'ffl')[choice], reading.fonts.decode) : undefined;
}
