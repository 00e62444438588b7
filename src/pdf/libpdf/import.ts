// Turns the pages of an existing PDF into forms, which other pages can draw.
import type { Limits } from '../../contract/limits.js';
import type { Matrix } from '../../pictures/geometry/plane.js';
import { type Box, boxIn, numberIn, type PdfNode, visitDictionaries } from '../lookup.js';
import { PdfStream } from '../objects.js';
import { type ExistingPdf, readPdf } from './read.js';

/** A page as a viewer shows it: cropped and turned. */
export interface PageView {
  box: Box;
  /** Quarter turns, clockwise. */
  turns: number;
  /** From the page's own coordinates to upright ones, with the origin at the bottom left and y running up. */
  upright: Matrix;
  width: number;
  height: number;
}

/** The form is upright. */
export interface ImportedPage {
  form: PdfStream;
  width: number;
  height: number;
}

/** These lead into the other file's structure, or to what does not show. */
const LEFT_BEHIND = ['Parent', 'StructParent', 'StructParents', 'Metadata', 'PieceInfo', 'Interpolate'];
const LETTER: Box = [0, 0, 612, 792];

export async function importPages(bytes: Uint8Array, limits: Limits): Promise<ImportedPage[]> {
  return importPagesAsForms(await readPdf(bytes, limits));
}

/** Takes the file apart: it cannot be written afterwards. */
export function importPagesAsForms(file: ExistingPdf): ImportedPage[] {
  const pages = file.pages.map((page): ImportedPage => {
    const { box, upright, width, height } = readView(page);
    const { Resources = {}, Group } = page.value;
    const dictionary = { Type: 'XObject', Subtype: 'Form', BBox: box, Matrix: [...upright], Resources, Group };
    return {
      form: new PdfStream(dictionary, Buffer.from(withoutMarks(file.readContent(page)), 'latin1')),
      width,
      height,
    };
  });
  visitDictionaries(
    pages.map(({ form }) => form),
    (dictionary) => {
      for (const key of LEFT_BEHIND) delete dictionary[key];
    },
  );
  return pages;
}

/** Marks lose their numbers, which readers would take for those of the page that the form is drawn on. */
function withoutMarks(operators: string): string {
  return operators.replace(/\/\w+\s*<<\s*\/MCID\s+\d+\s*>>\s*BDC/g, '/Artifact BMC').replace(/\/MCID\s+\d+/g, '');
}

export function readView({ value: page }: PdfNode): PageView {
  const media = boxIn(page.MediaBox) ?? LETTER;
  const crop = boxIn(page.CropBox) ?? media;
  // Viewers cut a crop box down to the medium.
  const box = boxIn(crop.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, media[side]))) ?? media;
  const [left, bottom, right, top] = box;
  const turns = Math.round(numberIn(page.Rotate) / 90) & 3;
  const uprights: Matrix[] = [
    [1, 0, 0, 1, -left, -bottom],
    [0, -1, 1, 0, -bottom, right],
    [-1, 0, 0, -1, right, top],
    [0, 1, -1, 0, top, -left],
  ];
  const [width, height] = turns % 2 ? [top - bottom, right - left] : [right - left, top - bottom];
  return { box, turns, upright: uprights[turns], width, height };
}
