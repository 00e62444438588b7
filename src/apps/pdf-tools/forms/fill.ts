import { checkArgument, OptionError } from '../../../contract/errors.js';
import type { Input } from '../../../core/input.js';
import type { ConvertResult } from '../../../core/result.js';
import {
  arrayShape,
  boolean,
  either,
  type Fields,
  number,
  recordShape,
  satisfying,
  string,
} from '../../../model/shape.js';
import { numberIn } from '../../../pdf/lookup.js';
import { type PdfDictionary, PdfText } from '../../../pdf/objects.js';
import type { FontOptions } from '../../../text/fonts/options.js';
import { fontOptions } from '../../../text/fonts/options.js';
import { changePdf, type PdfToolOptions, toolOptions } from '../job.js';
import { redraw } from './drawing.js';
import type { FieldValue } from './fields.js';
import {
  type Choice,
  dropXfa,
  type Field,
  formDictionary,
  hasFieldFlag,
  readChoices,
  readFields,
  readOnState,
} from './tree.js';

export interface FillOptions extends PdfToolOptions, FontOptions {}

const fillOptions: Fields<FillOptions> = { ...toolOptions, ...fontOptions };

const nothing = satisfying('null', (value) => value === null);
const valuesShape = recordShape(
  either('text, a number, true, false, a list of texts or null', string, number, boolean, arrayShape(string), nothing),
);

/** Sets a form's fields by name, and draws them. The form stays a form. */
export async function fill(
  input: Input,
  values: Record<string, FieldValue | number>,
  options: FillOptions = {},
): Promise<ConvertResult> {
  checkArgument(valuesShape, values, 'values');
  return changePdf(input, fillOptions, options, async (file, context) => {
    const fields = readFields(file);
    const changed = Object.entries(values).map(([name, value]) => {
      const field = fields.get(name);
      if (!field) throw unknownField(name, [...fields.keys()]);
      setValue(field, typeof value === 'number' ? String(value) : value);
      return field;
    });
    dropXfa(file, context);
    const form = formDictionary(file);
    // A form that leaves its drawing to the viewer has no appearances to trust, so all are drawn and it stops asking.
    await redraw(file, form.NeedAppearances === true ? [...fields.values()] : changed, options, context);
    form.NeedAppearances = undefined;
  });
}

function unknownField(name: string, names: string[]): OptionError {
  const known =
    names.length > 0 ? `Its fields are: ${names.map((one) => `"${one}"`).join(', ')}.` : 'It has no fields at all.';
  return new OptionError(`The form has no field "${name}". ${known}`);
}

function setValue(field: Field, value: FieldValue): void {
  if (field.type === 'text') setText(field, value);
  else if (field.type === 'checkbox' || field.type === 'radio') setButtons(field, value);
  else if (field.type === 'dropdown' || field.type === 'list') setChoices(field, value);
  else throw new OptionError(`The field "${field.name}" is a ${field.type}, which takes no value.`);
}

function store(field: Field, entries: PdfDictionary): void {
  for (const node of [field.entries, ...field.nodes]) Object.assign(node, entries);
}

function setText(field: Field, value: FieldValue): void {
  if (typeof value !== 'string' && value !== null) throw new OptionError(`The field "${field.name}" takes text.`);
  const most = numberIn(field.entries.MaxLen) || Infinity;
  if ([...(value ?? '')].length > most)
    throw new OptionError(`The field "${field.name}" takes at most ${most} characters.`);
  // A rich copy of the old value would be shown in its place.
  store(field, { V: new PdfText(value ?? ''), RV: undefined });
}

function setButtons(field: Field, value: FieldValue): void {
  const choices = readChoices(field);
  const isOff = value === false || value === null || value === '' || value === 'Off';
  const isPlainYes = value === true && field.type === 'checkbox';
  const state = isOff ? 'Off' : (isPlainYes ? choices[0] : findChoice(field, choices, value)).state;
  store(field, { V: state });
  for (const widget of field.widgets) widget.AS = readOnState(widget) === state ? state : 'Off';
}

function setChoices(field: Field, value: FieldValue): void {
  const choices = readChoices(field);
  const given = value === null || value === '' ? [] : [value].flat();
  if (given.length > 1 && !hasFieldFlag(field.entries, 'multiple'))
    throw new OptionError(`The field "${field.name}" takes one choice.`);
  const chosen = given.map((one) => findChoice(field, choices, one));
  const texts = chosen.map((choice) => new PdfText(choice.value));
  const indices = chosen.map((choice) => choices.indexOf(choice)).filter((index) => index >= 0);
  store(field, {
    V: texts.length > 1 ? texts : texts[0],
    I: indices.length > 0 ? indices.sort((a, b) => a - b) : undefined,
  });
}

function findChoice(field: Field, choices: Choice[], wanted: FieldValue): Choice {
  const found = choices.find(({ value }) => value === wanted) ?? choices.find(({ label }) => label === wanted);
  if (found) return found;
  const isOpen = field.type === 'dropdown' && hasFieldFlag(field.entries, 'editable');
  if (isOpen && typeof wanted === 'string') return { value: wanted, label: wanted };
  const offered = [
    ...new Set(choices.map(({ value }) => `"${value}"`)),
    ...(field.type === 'checkbox' ? ['true', 'false'] : []),
  ];
  throw new OptionError(
    `The field "${field.name}" cannot be ${JSON.stringify(wanted)}. It takes: ${offered.join(', ')}.`,
  );
}
