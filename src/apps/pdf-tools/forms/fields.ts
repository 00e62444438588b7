import type { Input } from '../../../core/input.js';
import { dictionaryIn, textIn } from '../../../pdf/lookup.js';
import type { PdfDictionary } from '../../../pdf/objects.js';
import { openInput, type PdfToolOptions, startJob, toolOptions } from '../job.js';
import { type Field, type FieldType, hasFieldFlag, readChoices, readFields, readTexts, widgetsOn } from './tree.js';

/** A truth value is for a checkbox, a list for a choice of several, and `null` is no value. */
export type FieldValue = string | boolean | string[] | null;

export interface FormField {
  /** With dots between the levels, as `fill` takes it. */
  name: string;
  type: FieldType;
  /** For a signature: whether it is signed. */
  value: FieldValue;
  /** The tooltip, which often says more than the name. */
  label?: string;
  options?: string[];
  maxLength?: number;
  readOnly: boolean;
  required: boolean;
  pages: number[];
}

export async function fields(input: Input, options: PdfToolOptions = {}): Promise<FormField[]> {
  const file = await openInput(input, options.password, startJob(toolOptions, options));
  const pageByWidget = new Map<PdfDictionary, number>();
  for (const [index, page] of file.pages.entries()) {
    for (const widget of widgetsOn(page.value)) pageByWidget.set(dictionaryIn(widget), index + 1);
  }
  return Array.from(readFields(file).values(), (field) => {
    const { name, type, entries, widgets } = field;
    const choices = [...new Set(readChoices(field).map(({ value }) => value))];
    const label = textIn(entries.TU);
    return {
      name,
      type,
      value: currentValue(field),
      ...(label && { label }),
      ...(choices.length > Number(type === 'checkbox') && { options: choices }),
      ...(typeof entries.MaxLen === 'number' && { maxLength: entries.MaxLen }),
      readOnly: hasFieldFlag(entries, 'readOnly'),
      required: hasFieldFlag(entries, 'required'),
      pages: [...new Set(widgets.flatMap((widget) => pageByWidget.get(widget) ?? []))],
    };
  });
}

function currentValue(field: Field): FieldValue {
  const { type, entries, widgets } = field;
  if (type === 'signature') return entries.V !== undefined;
  if (type === 'button') return null;
  if (type === 'list' && hasFieldFlag(entries, 'multiple')) return readTexts(field);
  if (type !== 'checkbox' && type !== 'radio') return readTexts(field)[0] ?? null;
  const choices = readChoices(field);
  const chosen = choices.find(({ state }, index) => state === (entries.V ?? widgets[index].AS));
  // Checkboxes of one name and different states act as a radio group.
  const isSingle = type === 'checkbox' && choices.every(({ value }) => value === choices[0].value);
  return isSingle ? chosen !== undefined : (chosen?.value ?? null);
}
