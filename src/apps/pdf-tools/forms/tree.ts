// A form's fields and their widgets (ISO 32000-1, 12.7.3).

import type { Context } from '../../../contract/format.js';
import type { ExistingPdf } from '../../../pdf/libpdf/read.js';
import { dictionaryIn, type Entry, isNode, listIn, numberIn, oneOrManyIn, textIn } from '../../../pdf/lookup.js';
import type { PdfDictionary } from '../../../pdf/objects.js';

export type FieldType = 'text' | 'checkbox' | 'radio' | 'dropdown' | 'list' | 'button' | 'signature';

export interface Field {
  name: string;
  type: FieldType;
  /** Where the value is kept. Careless writers give one name to several fields. */
  nodes: PdfDictionary[];
  /** The first node's entries, with those that it inherits. */
  entries: PdfDictionary;
  widgets: PdfDictionary[];
}

/** What a checkbox, radio group or list can be set to. */
export interface Choice {
  value: string;
  label: string;
  /** The name of a button's appearance. */
  state?: string;
}

/** The bits of `Ff`, counted from 1. */
const FLAG_BITS = {
  readOnly: 1 as number,
  required: 2 as number,
  multiline: 13 as number,
  password: 14 as number,
  radio: 16 as number,
  pushButton: 17 as number,
  combo: 18 as number,
  editable: 19 as number,
  multiple: 22 as number,
  comb: 25 as number,
};
const INHERITED = ['FT', 'Ff', 'V', 'DA', 'Q', 'Opt', 'MaxLen'];

export function formDictionary(file: Pick<ExistingPdf, 'catalog'>): PdfDictionary {
  return dictionaryIn(file.catalog.value.AcroForm);
}

export function hasFieldFlag(entries: PdfDictionary, flag: keyof typeof FLAG_BITS): boolean {
  return (numberIn(entries.Ff) & (1 << (FLAG_BITS[flag] - 1))) !== 0;
}

/** From the widget up to the field at the top. */
export function listLineage(widget: Entry): Entry[] {
  const lineage = new Set([widget]);
  for (const node of lineage) {
    const { Parent } = dictionaryIn(node);
    if (isNode(Parent)) lineage.add(Parent);
  }
  return [...lineage];
}

export function widgetsOn(page: PdfDictionary): Entry[] {
  return listIn(page.Annots).filter((annotation) => dictionaryIn(annotation).Subtype === 'Widget');
}

/** By full name, in the form's order. Fields that lie on a page but that the form forgot to list come last. */
export function readFields(file: ExistingPdf): Map<string, Field> {
  const form = formDictionary(file);
  const fields = new Map<string, Field>();
  const met = new Set<PdfDictionary>();
  function descend(node: PdfDictionary, prefix: string[], above: PdfDictionary): void {
    if (met.has(node)) return;
    met.add(node);
    const path = node.T === undefined ? prefix : [...prefix, textIn(node.T) ?? ''];
    const entries = { ...node, ...Object.fromEntries(INHERITED.map((key) => [key, node[key] ?? above[key]])) };
    const kids = listIn(node.Kids).map(dictionaryIn);
    const widgets = kids.filter((kid) => kid.T === undefined && kid.Kids === undefined);
    for (const kid of kids) if (kid.T !== undefined || kid.Kids !== undefined) descend(kid, path, entries);
    if (kids.length === 0 || widgets.length > 0)
      addField(fields, path.join('.'), node, entries, kids.length === 0 ? [node] : widgets);
  }
  const strays = file.pages.flatMap((page) => widgetsOn(page.value)).map((widget) => listLineage(widget).at(-1));
  for (const root of [...listIn(form.Fields), ...strays]) descend(dictionaryIn(root), [], { DA: form.DA, Q: form.Q });
  return fields;
}

function addField(
  fields: Map<string, Field>,
  name: string,
  node: PdfDictionary,
  entries: PdfDictionary,
  widgets: PdfDictionary[],
): void {
  const type = readFieldType(entries);
  if (!type || !name) return;
  const field = fields.get(name) ?? { name, type, nodes: [], entries, widgets: [] };
  field.nodes.push(node);
  for (const widget of widgets) field.widgets.push(widget);
  fields.set(name, field);
}

function readFieldType(entries: PdfDictionary): FieldType | undefined {
  if (entries.FT === 'Tx') return 'text';
  if (entries.FT === 'Sig') return 'signature';
  if (entries.FT === 'Ch') return hasFieldFlag(entries, 'combo') ? 'dropdown' : 'list';
  if (entries.FT !== 'Btn') return undefined;
  if (hasFieldFlag(entries, 'pushButton')) return 'button';
  return hasFieldFlag(entries, 'radio') ? 'radio' : 'checkbox';
}

/** The name of the appearance that a button has when it is on. */
export function readOnState(widget: PdfDictionary): string {
  const states = dictionaryIn(dictionaryIn(widget.AP).N);
  const named = Object.keys(states).find(
    (state) => state !== 'Off' && isNode(states[state]) && states.BBox === undefined,
  );
  return named ?? (typeof widget.AS === 'string' && widget.AS !== 'Off' ? widget.AS : 'Yes');
}

export function readChoices({ type, entries, widgets }: Field): Choice[] {
  const listed = listIn(entries.Opt).map((option) => {
    const [value = '', label = value] = oneOrManyIn(option).map(textIn);
    return { value, label };
  });
  if (type !== 'checkbox' && type !== 'radio') return listed;
  return widgets.map((widget, index) => {
    const state = readOnState(widget);
    const value = listed[index]?.value ?? textIn(state) ?? '';
    return { value, label: value, state };
  });
}

export function readTexts(field: Field): string[] {
  return oneOrManyIn(field.entries.V).flatMap((value) => textIn(value)?.replace(/\r\n?/g, '\n') ?? []);
}

export function isSigned(file: ExistingPdf): boolean {
  return [...readFields(file).values()].some(({ type, entries }) => type === 'signature' && entries.V !== undefined);
}

/** Adds to `removed` the fields that have no widget left, and drops a form that has no field left. */
export function removeWidgets(file: ExistingPdf, removed: Set<PdfDictionary>): void {
  const isEmptied = (kids: Entry): boolean =>
    listIn(kids).length > 0 && listIn(kids).every((kid) => removed.has(dictionaryIn(kid)));
  // The set visits the parents as they are added, so emptiness travels upwards.
  for (const node of removed) {
    const parent = dictionaryIn(node.Parent);
    if (!removed.has(parent) && isEmptied(parent.Kids)) removed.add(parent);
  }
  if (isEmptied(formDictionary(file).Fields)) file.catalog.value.AcroForm = undefined;
}

/** Adobe's viewers show a form's XFA copy in place of the fields, and that copy would be out of date. */
export function dropXfa(file: ExistingPdf, context: Context): void {
  const form = formDictionary(file);
  if (form.XFA === undefined) return;
  form.XFA = undefined;
  file.catalog.value.NeedsRendering = undefined;
  context.notice('XFA_REMOVED', "The form's XFA copy was removed, so that every viewer shows the same values.");
}
