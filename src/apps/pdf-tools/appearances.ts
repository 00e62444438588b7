// What an annotation shows, and where (ISO 32000-1, 12.5.5).
import { readView } from '../../pdf/libpdf/import.js';
import { type Box, boxIn, dictionaryIn, listIn, numberIn, numbersIn, type PdfNode } from '../../pdf/lookup.js';
import { type PdfDictionary, PdfStream } from '../../pdf/objects.js';
import { spellNumber } from '../../pdf/syntax.js';
import { apply, IDENTITY, type Matrix, multiply, rotation } from '../../pictures/geometry/plane.js';
import { buildForm, type Placed } from './page-content.js';

const ANNOTATION_FLAGS = {
  hidden: 2 as number,
  print: 4 as number,
  noRotate: 16 as number,
  noView: 32 as number,
};

/** By the number of a colour's components. */
const STROKE_OPERATORS = [undefined, 'G', undefined, 'RG', 'K'];

export function hasFlag(annotation: PdfDictionary, flag: keyof typeof ANNOTATION_FLAGS): boolean {
  return (numberIn(annotation.F) & ANNOTATION_FLAGS[flag]) !== 0;
}

export function hasAppearance(annotation: PdfDictionary): boolean {
  const normal = dictionaryIn(annotation.AP).N;
  return normal instanceof PdfStream || Object.values(dictionaryIn(normal)).some((state) => state instanceof PdfStream);
}

/** Nothing for a state that shows nothing, as an empty checkbox's often does. */
function currentAppearance(annotation: PdfDictionary): PdfStream | undefined {
  const normal = dictionaryIn(annotation.AP).N;
  if (normal instanceof PdfStream) return normal;
  const state = annotation.AS ?? annotation.V ?? dictionaryIn(annotation.Parent).V ?? 'Off';
  const form = dictionaryIn(normal)[String(state)];
  return form instanceof PdfStream ? form : undefined;
}

/** `formResources` serve an appearance that has none of its own. */
export function placedAppearance(
  annotation: PdfDictionary,
  page: PdfNode,
  formResources: PdfDictionary,
): Placed | undefined {
  const rectangle = boxIn(annotation.Rect);
  if (!rectangle) return undefined;
  const form =
    currentAppearance(annotation) ?? (annotation.Subtype === 'Link' ? linkBorder(annotation, rectangle) : undefined);
  const box = form && transformedBox(form.value);
  if (!form || !box) return undefined;
  Object.assign(form.value, { Type: 'XObject', Subtype: 'Form', Resources: form.value.Resources ?? formResources });

  const [left, bottom, right, top] = rectangle;
  const [across, up] = [(right - left) / (box[2] - box[0]), (top - bottom) / (box[3] - box[1])];
  const fitted: Matrix = [across, 0, 0, up, left - box[0] * across, bottom - box[1] * up];
  // On a turned page, these pivot on their top left corner.
  const staysUpright = hasFlag(annotation, 'noRotate') || annotation.Subtype === 'Text';
  const matrix = staysUpright ? multiply(rotation(readView(page).turns * 90, left, top), fitted) : fitted;
  if (annotation.OC === undefined) return { form, matrix };
  return {
    form: buildForm('/Shown Do', { BBox: box, OC: annotation.OC, Resources: { XObject: { Shown: form } } }),
    matrix,
  };
}

function transformedBox(form: PdfDictionary): Box | undefined {
  const box = boxIn(form.BBox);
  if (!box) return undefined;
  const [a, b, c, d, e, f] = numbersIn(form.Matrix);
  const matrix: Matrix = f === undefined ? IDENTITY : [a, b, c, d, e, f];
  const corners = [box[0], box[2]].flatMap((x) => [apply(matrix, x, box[1]), apply(matrix, x, box[3])]);
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
  return boxIn([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]);
}

/** A link has no appearance as a rule: viewers draw its border themselves. */
function linkBorder(link: PdfDictionary, [left, bottom, right, top]: Box): PdfStream | undefined {
  const style = dictionaryIn(link.BS);
  const [, , oldWidth, oldDashes] = listIn(link.Border);
  const lineWidth = numberIn(link.BS === undefined ? oldWidth : style.W, link.BS === undefined ? 0 : 1);
  const color = link.C === undefined ? [0] : numbersIn(link.C);
  const stroke = STROKE_OPERATORS[color.length];
  if (lineWidth <= 0 || !stroke) return undefined;
  const spelt = (...numbers: number[]): string => numbers.map(spellNumber).join(' ');
  const dashes = numbersIn(style.S === 'D' ? (style.D ?? [3]) : oldDashes);
  const [width, height, inset] = [right - left, top - bottom, lineWidth / 2];
  const path =
    style.S === 'U'
      ? `${spelt(0, inset)} m ${spelt(width, inset)} l`
      : `${spelt(inset, inset, width - lineWidth, height - lineWidth)} re`;
  const operators = `${spelt(...color)} ${stroke} ${spelt(lineWidth)} w [${spelt(...dashes.slice(0, 8))}] 0 d ${path} S`;
  return buildForm(operators, { BBox: [0, 0, width, height], Resources: {} });
}
