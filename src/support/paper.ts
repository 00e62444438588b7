import { toPoints } from './units.js';

export interface Size {
  width: number;
  height: number;
}

const PAPER_SIZES = new Map([
  ['a0', '841mm x 1189mm'],
  ['a1', '594mm x 841mm'],
  ['a2', '420mm x 594mm'],
  ['a3', '297mm x 420mm'],
  ['a4', '210mm x 297mm'],
  ['a5', '148mm x 210mm'],
  ['a6', '105mm x 148mm'],
  ['b4', '250mm x 353mm'],
  ['b5', '176mm x 250mm'],
  ['letter', '8.5in x 11in'],
  ['legal', '8.5in x 14in'],
  ['tabloid', '11in x 17in'],
  ['ledger', '11in x 17in'],
  ['executive', '7.25in x 10.5in'],
]);

/** Reads a name such as `A4`, or two lengths such as `100mm x 150mm`. */
export function paperSize(description: string): Size | undefined {
  const wanted = description.trim().toLowerCase();
  const [width, height, more] = (PAPER_SIZES.get(wanted) ?? wanted).split(/(?<!p)[x×]/).map(toPoints);
  return width && height && width > 0 && height > 0 && more === undefined ? { width, height } : undefined;
}
