import { attribute } from '../codecs/html-markup.js';
import type { List, ListItem } from '../model/document.js';
import type { Numbering } from '../model/looks.js';
import { isBare, writeBlocks } from './blocks.js';
import { cssLength, cssString, declare } from './css.js';
import { writeDirection } from './direction.js';
import { writeRuns } from './inline.js';
import { styleAttribute } from './looks.js';
import { voidTag, type Writer } from './writer.js';

const TYPES: Record<Numbering, string | undefined> = {
  decimal: undefined,
  lowerLetter: 'a',
  upperLetter: 'A',
  lowerRoman: 'i',
  upperRoman: 'I',
};

export function writeList(list: List, writer: Writer): string {
  if (list.items.length === 0) return '';
  const tag = list.ordered ? 'ol' : 'ul';
  const start = list.start === undefined || list.start === 1 ? '' : ` start="${list.start}"`;
  const numbering = list.ordered ? start + attribute('type', TYPES[list.numbering ?? 'decimal']) : '';
  // A browser sets the marker by itself, just before the text.
  const { indentLeft, indentFirst: _, ...style } = list.style ?? {};
  const css =
    declare('padding-inline-start', cssLength(indentLeft)) + markerCss(list.ordered ? undefined : list.bullet);
  let html = `<${tag}${numbering}${writer.looks.ofBlock(list.style && style, undefined, css)}${writeDirection(list)}>\n`;
  for (const item of list.items) html += writeItem(item, list.loose === true, writer);
  return `${html}</${tag}>\n`;
}

export function markerCss(marker: string | undefined): string {
  if (marker === undefined || marker === '•') return '';
  return declare('list-style-type', marker ? cssString(`${marker} `) : 'none');
}

function writeItem({ blocks, checked, label }: ListItem, isLoose: boolean, writer: Writer): string {
  const [first] = blocks;
  const isUnwrapped = !isLoose && isBare(first) && blocks[1]?.type !== 'paragraph';
  const line = isUnwrapped ? writeRuns(first.runs, writer) : '';
  const rest = writeBlocks(isUnwrapped ? blocks.slice(1) : blocks, writer);
  const box = checked === undefined ? '' : writeCheckBox(checked, writer);
  const attributes = (box && ' class="task"') + styleAttribute(markerCss(label));
  return `<li${attributes}>${box}${line}${rest && `\n${rest}`}</li>\n`;
}

function writeCheckBox(isChecked: boolean, writer: Writer): string {
  const states = isChecked ? ['disabled', 'checked'] : ['disabled'];
  const written = states.map((state) => (writer.isXml ? attribute(state, state) : ` ${state}`));
  return voidTag('input', ` type="checkbox" aria-label="Done"${written.join('')}`, writer);
}
