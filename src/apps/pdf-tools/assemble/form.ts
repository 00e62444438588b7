// Joins the files' forms into one.

import type { Context } from '../../../contract/format.js';
import { dictionaryIn, type Entry, listIn, textIn, visitDictionaries } from '../../../pdf/lookup.js';
import { type PdfDictionary, PdfText, type PdfValue } from '../../../pdf/objects.js';
import { formDictionary, listLineage, widgetsOn } from '../forms/tree.js';
import type { Extract } from './extract.js';
import { freeName } from './navigation.js';

export function joinForms(extracts: Extract[], context: Context): PdfDictionary | undefined {
  const forms = extracts.map((extract) => ({
    extract,
    form: formDictionary(extract.source.file),
    roots: findRootFields(extract),
  }));
  const names = new Set<string>();
  const fonts = new Map<string, Entry>();
  for (const { extract, form, roots } of forms.filter((one) => one.roots.length > 0)) {
    const fields = roots.map(dictionaryIn);
    // What each form gave its own fields must not pass to the others'.
    for (const field of fields) Object.assign(field, { DA: field.DA ?? extract.copy(form.DA), Q: field.Q ?? form.Q });
    renameFields(fields, names, context);
    renameFonts(fields, dictionaryIn(extract.copy(dictionaryIn(form.DR).Font)), fonts);
    if (form.XFA !== undefined)
      context.notice('XFA_REMOVED', "A form's XFA copy cannot follow its pages, and was removed.");
  }
  const Fields = forms.flatMap(({ roots }) => roots);
  if (Fields.length === 0) return undefined;
  const CO = forms.flatMap(({ extract, form }) => listIn(dictionaryIn(extract.copy({ CO: form.CO })).CO));
  const NeedAppearances = forms.some(({ form }) => form.NeedAppearances === true) || undefined;
  return { Fields, CO: CO.length > 0 ? CO : undefined, NeedAppearances, DR: { Font: Object.fromEntries(fonts) } };
}

/** The copies of the top fields: those that the form lists, and those that only their widgets lead to. */
function findRootFields(extract: Extract): PdfValue[] {
  const strays = extract.originals.flatMap((page) => widgetsOn(page.value)).map((widget) => listLineage(widget).at(-1));
  const roots = new Set([...listIn(formDictionary(extract.source.file).Fields), ...strays]);
  return Array.from(roots, (root) => extract.copy(root)).filter((root) => root !== null);
}

/** Fields of one name share one value, so those of two filled copies of a form would overwrite each other. */
function renameFields(fields: PdfDictionary[], taken: Set<string>, context: Context): void {
  const own = new Set(fields.flatMap((field) => textIn(field.T) ?? []));
  const isUsed = { has: (name: string): boolean => taken.has(name) || own.has(name) };
  const renamed = new Map([...own].filter((name) => taken.has(name)).map((name) => [name, freeName(name, isUsed)]));
  for (const field of fields) {
    const name = renamed.get(textIn(field.T) ?? '');
    if (name === undefined) continue;
    context.notice('FIELD_RENAMED', `The field "${textIn(field.T)}" is in two inputs. The later one is now "${name}".`);
    field.T = new PdfText(name);
  }
  for (const name of [...own, ...renamed.values()]) taken.add(name);
}

/** Two forms can call different fonts by one name. */
function renameFonts(fields: PdfDictionary[], own: PdfDictionary, fonts: Map<string, Entry>): void {
  const renamed = new Map<string, string>();
  for (const [name, font] of Object.entries(own)) {
    if (fonts.has(name) && dictionaryIn(fonts.get(name)).BaseFont === dictionaryIn(font).BaseFont) continue;
    renamed.set(name, freeName(name, fonts));
    fonts.set(freeName(name, fonts), font);
  }
  if ([...renamed].every(([old, name]) => old === name)) return;
  visitDictionaries(fields, (node) => {
    const operators = textIn(node.DA);
    if (operators) node.DA = new PdfText(operators.replace(/(?<=\/)[^\s/]+/, (name) => renamed.get(name) ?? name));
  });
}
