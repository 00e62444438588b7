// Draws on a page that exists, and leaves its own streams as they are.

import type { ExistingPdf } from '../../pdf/libpdf/read.js';
import { dictionaryIn, type PdfNode, streamsIn } from '../../pdf/lookup.js';
import { type PdfDictionary, PdfStream } from '../../pdf/objects.js';
import { spellNumber } from '../../pdf/syntax.js';
import type { Matrix } from '../../pictures/geometry/plane.js';

export interface Placed {
  form: PdfStream;
  matrix: Matrix;
}

/** Escapes, brackets, names, the starts of comments and of inline pictures, and the two operators that are counted. */
const TOKENS = /\\[\s\S]|[%()]|\/[^\s()<>[\]/%\\]*|\bID\s|(?<![a-zA-Z])[qQ](?![a-zA-Z])/g;
const END_OF_LINE = /[\r\n]/g;
const END_OF_PICTURE = /\sEI(?=\s|$)/g;

export function buildForm(operators: string, entries: PdfDictionary): PdfStream {
  return new PdfStream({ Type: 'XObject', Subtype: 'Form', ...entries }, Buffer.from(operators, 'latin1'));
}

export function drawBehind(page: PdfNode, placed: Placed[]): void {
  page.value.Contents = [buildStream(operatorsFor(page, placed)), ...streamsIn(page.value.Contents)];
}

/** The page's own operators are fenced in, since they may leave the coordinates or the clip changed. */
export function drawOnTop(file: ExistingPdf, page: PdfNode, placed: Placed[]): void {
  const { lowest, last } = savedStates(file.readContent(page));
  const fence = 1 - lowest;
  const after = `\n${'Q\n'.repeat(fence + last)}${operatorsFor(page, placed)}`;
  page.value.Contents = [buildStream('q\n'.repeat(fence)), ...streamsIn(page.value.Contents), buildStream(after)];
}

function buildStream(operators: string): PdfStream {
  return new PdfStream({}, Buffer.from(operators, 'latin1'));
}

/** Lists the forms in a copy of the page's resources, which other pages may share. */
function operatorsFor(page: PdfNode, placed: Placed[]): string {
  const resources = dictionaryIn(page.value.Resources);
  const forms = { ...dictionaryIn(resources.XObject) };
  page.value.Resources = { ...resources, XObject: forms };
  let number = 0;
  const calls = placed.map(({ form, matrix }) => {
    while (`Added${number}` in forms) number++;
    forms[`Added${number}`] = form;
    return `q ${matrix.map(spellNumber).join(' ')} cm /Added${number} Do Q\n`;
  });
  return `/Artifact BMC\n${calls.join('')}EMC\n`;
}

/** How deep the stack of graphics states is at its lowest and at the end. Many pages do not balance it. */
function savedStates(operators: string): { lowest: number; last: number } {
  const depth = { lowest: 0, last: 0 };
  let openStrings = 0;
  TOKENS.lastIndex = 0;
  for (let match = TOKENS.exec(operators); match; match = TOKENS.exec(operators)) {
    const [token] = match;
    if (token === '(') openStrings++;
    else if (openStrings > 0) openStrings -= Number(token === ')');
    else if (token === 'q') depth.last++;
    else if (token === 'Q') depth.lowest = Math.min(depth.lowest, --depth.last);
    else if (token === '%') skipTo(END_OF_LINE, operators);
    else if (token.startsWith('ID')) skipTo(END_OF_PICTURE, operators);
  }
  return depth;
}

function skipTo(end: RegExp, operators: string): void {
  end.lastIndex = TOKENS.lastIndex;
  TOKENS.lastIndex = end.exec(operators)?.index ?? operators.length;
}
