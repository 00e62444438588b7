// What the instruction of a Word field means for its result, in the old and new formats alike.

import { linkTo } from '../../contract/addresses.js';
import type { Link } from '../../model/document.js';
import { symbolText } from '../../text/symbol-fonts.js';

export type FieldMeaning =
  /** The result is a link. */
  | { kind: 'link'; link: Link }
  /** The result depends on pagination. */
  | { kind: 'page' | 'pageCount' }
  /** There is no result: the instruction itself says what is shown. */
  | { kind: 'text'; text: string }
  /** The result numbers a caption. `name` is that of its series, such as `Table`. */
  | { kind: 'sequence'; name: string }
  /** The result is not shown. */
  | { kind: 'hidden' }
  | { kind: 'other' };

const WORD = /"((?:[^"\\]|\\.)*)"?|\\\S|[^\s"]+/gs;
/** The switches of HYPERLINK and SYMBOL that take a value, and the general ones. */
const WITH_VALUE = new Set(['\\l', '\\o', '\\t', '\\f', '\\s', '\\*', '\\#', '\\@']);

export function meaningOfField(instruction: string): FieldMeaning {
  const { words, switches } = splitInstruction(instruction);
  const [name = '', argument = ''] = words;
  switch (name.toUpperCase()) {
    case 'HYPERLINK':
      return linkMeaning(buildHyperlink(argument, switches.get('\\l'), switches.get('\\o')));
    case 'REF':
    case 'PAGEREF':
    case 'NOTEREF':
      return linkMeaning(buildHyperlink(undefined, argument));
    case 'PAGE':
      return { kind: 'page' };
    case 'NUMPAGES':
      return { kind: 'pageCount' };
    case 'SEQ':
      return { kind: 'sequence', name: argument };
    case 'SYMBOL':
      return { kind: 'text', text: decodeSymbol(Number(argument), switches.get('\\f')) };
    case 'MACROBUTTON':
    case 'GOTOBUTTON':
      return { kind: 'text', text: instruction.replace(/^\s*\S+\s+\S+\s*/, '').trimEnd() };
    case 'SET':
    case 'ASK':
      return { kind: 'hidden' };
    default:
      return { kind: 'other' };
  }
}

/** Word keeps the part of an address after `#` apart, as it does the name of a bookmark. */
export function buildHyperlink(address?: string, anchor?: string, tooltip?: string): Link | undefined {
  if (!address && !anchor) return undefined;
  const link: Link = address ? linkTo(anchor ? `${address.split('#')[0]}#${anchor}` : address) : { anchor };
  if (tooltip) link.tooltip = tooltip;
  return link;
}

function linkMeaning(link: Link | undefined): FieldMeaning {
  return link ? { kind: 'link', link } : { kind: 'other' };
}

function decodeSymbol(code: number, font: string | undefined): string {
  return Number.isInteger(code) && code >= 0x20 && code <= 0xffff ? symbolText(String.fromCharCode(code), font) : '';
}

function splitInstruction(instruction: string): { words: string[]; switches: Map<string, string> } {
  const words: string[] = [];
  const switches = new Map<string, string>();
  let awaiting: string | undefined;
  // What matters comes first, and citation managers append whole records.
  for (const [written, quoted] of instruction.slice(0, 8192).matchAll(WORD)) {
    const word = quoted === undefined ? written : quoted.replace(/\\([\\"])/g, '$1');
    const isSwitch = written.startsWith('\\');
    if (!isSwitch && awaiting) switches.set(awaiting, word);
    else if (!isSwitch) words.push(word);
    awaiting = isSwitch && WITH_VALUE.has(word.toLowerCase()) ? word.toLowerCase() : undefined;
  }
  return { words, switches };
}
