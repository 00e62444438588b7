import { OptionError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { type PageRanges, pageRanges, selectPages } from '../../contract/page-ranges.js';
import type { Input } from '../../core/input.js';
import type { ConvertResult } from '../../core/result.js';
import { arrayShape, boolean, type Fields, string, suggest } from '../../model/shape.js';
import type { ExistingPdf } from '../../pdf/libpdf/read.js';
import {
  dictionaryIn,
  type Entry,
  listIn,
  oneOrManyIn,
  type PdfNode,
  textIn,
  visitDictionaries,
} from '../../pdf/lookup.js';
import type { PdfDictionary } from '../../pdf/objects.js';
import type { FontOptions } from '../../text/fonts/options.js';
import { fontOptions } from '../../text/fonts/options.js';
import { hasAppearance, hasFlag, placedAppearance } from './appearances.js';
import { redraw } from './forms/drawing.js';
import { dropXfa, type Field, formDictionary, readFields, readTexts, removeWidgets } from './forms/tree.js';
import { changePdf, type PdfToolOptions, toolOptions } from './job.js';
import { drawOnTop, type Placed } from './page-content.js';

export interface FlattenOptions extends PdfToolOptions, FontOptions {
  /** Annotation subtypes such as `Highlight`, with `Widget` for form fields. Default: all but `Link`. */
  types?: string[];
  /** The same as `types: ['Widget']`. */
  formsOnly?: boolean;
  pages?: PageRanges;
}

const flattenOptions: Fields<FlattenOptions> = {
  ...toolOptions,
  ...fontOptions,
  types: arrayShape(string),
  formsOnly: boolean,
  pages: pageRanges,
};

const SUBTYPES =
  `Text Link FreeText Line Square Circle Polygon PolyLine Highlight Underline Squiggly StrikeOut Caret Stamp Ink
  Popup FileAttachment Sound Movie Screen Widget PrinterMark TrapNet Watermark 3D Redact Projection RichMedia`.split(
    /\s+/,
  );
/** These show their `Contents`, or have it only as a description. For the rest, it is a comment in a pop-up. */
const WITHOUT_COMMENT = ['FreeText', 'Link', 'Widget', 'Watermark'];
const WITH_PAYLOAD = ['FileAttachment', 'Sound', 'Movie', 'Screen', '3D', 'RichMedia'];

/** Burns the appearances of annotations and form fields into the pages, and removes the objects. */
export function flatten(input: Input, options: FlattenOptions = {}): Promise<ConvertResult> {
  return changePdf(input, flattenOptions, options, async (file, context) => {
    const isChosen = chooser(options);
    if (isChosen({ Subtype: 'Widget' })) await redraw(file, outdatedFields(file), options, context);
    const removed = new Set<PdfDictionary>();
    for (const number of selectPages(options.pages, file.pages.length)) {
      await context.checkpoint();
      for (const annotation of flattenPage(file, number, isChosen, context)) removed.add(annotation);
    }
    if ([...removed].some(({ Subtype }) => Subtype === 'Widget')) dropXfa(file, context);
    removeWidgets(file, removed);
    forget(file, removed);
  });
}

/** Some programs set a value, leave the old appearance, and ask the viewer to draw a new one. */
function outdatedFields(file: ExistingPdf): Field[] {
  if (formDictionary(file).NeedAppearances !== true) return [];
  const filled = [...readFields(file).values()].filter((field) => readTexts(field).some(Boolean));
  return filled.map((field) => ({ ...field, widgets: field.widgets.filter(hasAppearance) }));
}

function chooser({ types, formsOnly }: FlattenOptions): (annotation: PdfDictionary) => boolean {
  if (!types && !formsOnly) return ({ Subtype }) => Subtype !== 'Link';
  const chosen = (types ?? []).map((type) => {
    const known = SUBTYPES.find((subtype) => subtype.toLowerCase() === type.toLowerCase());
    if (!known) throw new OptionError(`"${type}" is not a kind of annotation.${suggest(type, SUBTYPES)}`);
    return known;
  });
  if (formsOnly) chosen.push('Widget');
  return ({ Subtype }) => chosen.includes(String(Subtype));
}

/** Gives the annotations that are to go. */
function flattenPage(
  file: ExistingPdf,
  number: number,
  isChosen: (annotation: PdfDictionary) => boolean,
  context: Context,
): Set<PdfDictionary> {
  const page: PdfNode = file.pages[number - 1];
  const annotations = listIn(page.value.Annots).map(dictionaryIn);
  const removed = new Set<PdfDictionary>();
  const placed: Placed[] = [];
  for (const annotation of annotations.filter(
    (one) => typeof one.Subtype === 'string' && one.Subtype !== 'Popup' && isChosen(one),
  )) {
    if (annotation.Subtype !== 'Link' && !hasAppearance(annotation)) {
      const message = `A ${annotation.Subtype} annotation has no appearance to burn in, and is left as it is.`;
      context.notice('ANNOTATION_KEPT', message, { page: number });
      continue;
    }
    const isShown = !hasFlag(annotation, 'hidden') && !hasFlag(annotation, 'noView');
    const appearance = isShown && placedAppearance(annotation, page, dictionaryIn(formDictionary(file).DR));
    if (appearance) placed.push(appearance);
    removed.add(annotation);
    reportLosses(annotation, number, context);
  }
  for (const annotation of annotations) {
    if (annotation.Subtype === 'Popup' && removed.has(dictionaryIn(annotation.Parent))) removed.add(annotation);
  }
  if (placed.length > 0) drawOnTop(file, page, placed);
  return removed;
}

function reportLosses(annotation: PdfDictionary, page: number, context: Context): void {
  const subtype = String(annotation.Subtype);
  const lose = (what: string): void => context.warn('ANNOTATION_LOST', `Flattening drops ${what}.`, { page });
  if (hasFlag(annotation, 'hidden')) return;
  if (WITH_PAYLOAD.includes(subtype)) lose(`the file behind a ${subtype} annotation`);
  else if (!WITHOUT_COMMENT.includes(subtype) && textIn(annotation.Contents))
    lose(`the comment behind a ${subtype} annotation`);
  if (hasFlag(annotation, 'noView') && hasFlag(annotation, 'print'))
    lose(`a ${subtype} annotation that shows only in print`);
  if (subtype === 'Redact')
    context.notice('NOT_REDACTED', 'The text under a redaction mark is still in the file.', { page });
}

/** Tags, replies and actions point to annotations too, and would keep them in the file. */
function forget(file: ExistingPdf, removed: Set<PdfDictionary>): void {
  function isGone(entry: Entry): boolean {
    const dictionary = dictionaryIn(entry);
    return removed.has(dictionary) || removed.has(dictionaryIn(dictionary.Obj));
  }
  visitDictionaries(file.catalog, (dictionary) => {
    for (const [key, entry] of Object.entries(dictionary)) {
      const items = oneOrManyIn(entry);
      if (!items.some(isGone)) continue;
      const kept = items.filter((item) => !isGone(item));
      dictionary[key] = kept.length > 0 ? kept : undefined;
    }
  });
}
