// Makes blocks of the tree of HTML elements in which pdf.js lays out an XFA form.
import type { Block, Table, TableCell } from '../../../src/model/document.js';
import { runsOfLines } from '../../../src/model/nodes.js';
import { TICKED, UNTICKED } from '../forms/frames.js';
import { splitBefore } from '../statistics.js';

export interface FormNode {
  name: string;
  value?: string;
  children?: (FormNode | null)[];
  attributes?: {
    class?: string[];
    style?: Record<string, string | undefined>;
    type?: string;
    value?: string;
    textContent?: string;
    checked?: boolean;
    selected?: boolean;
  };
}

/** Points. Things that are placed by hand on one line have tops that differ by less than half a line of text. */
const LINE_TOLERANCE = 6;
const LINE_ELEMENTS = ['p', 'li', 'br'];

export function readContainer(node: FormNode): Block[] {
  if (isItem(node)) return makeParagraphs(readItem(node));
  if (hasClass(node, 'xfaTable')) return readTable(node);
  return listLines(node).flatMap((line) =>
    line.every(isItem) ? makeParagraphs(line.map(readItem).filter(Boolean).join(' ')) : line.flatMap(readContainer),
  );
}

/** The children that are seen, in reading order. Those side by side are together, as a label and its field often are. */
function listLines(container: FormNode): FormNode[][] {
  const children = listChildren(container);
  if (hasClass(container, 'xfaLr') || hasClass(container, 'xfaRl')) return [children.map(unwrap)];
  if (!children.every((child) => child.attributes?.style?.position === 'absolute'))
    return children.map((child) => [unwrap(child)]);
  const downwards = children.toSorted((a, b) => readOffset(a, 'top') - readOffset(b, 'top'));
  return splitBefore(
    downwards,
    (child, above) => readOffset(child, 'top') - readOffset(above, 'top') > LINE_TOLERANCE,
  ).map((line) => line.toSorted((a, b) => readOffset(a, 'left') - readOffset(b, 'left')).map(unwrap));
}

function readTable(table: FormNode): Table[] {
  const rows = listChildren(table)
    .map(unwrap)
    .map((row) => {
      const isRow = hasClass(row, 'xfaRow') || hasClass(row, 'xfaRlRow');
      const cells = isRow ? listChildren(row).map(unwrap) : [row];
      return { cells: cells.map((cell): TableCell => ({ blocks: readContainer(cell) })) };
    })
    .filter(({ cells }) => cells.length > 0);
  return rows.length > 0 ? [{ type: 'table', rows }] : [];
}

/** A piece of fixed text, or a field with its caption. */
function isItem(node: FormNode): boolean {
  return hasClass(node, 'xfaDraw') || hasClass(node, 'xfaField');
}

function readItem(item: FormNode): string {
  const control = findControl(item);
  const text = readText(item).trim();
  if (!control) return text;
  const { type, checked } = control.attributes ?? {};
  if (type === 'checkbox' || type === 'radio') return `${checked ? TICKED : UNTICKED} ${text}`.trim();
  const value = readValue(control).trim();
  return `${text}${value && /[\p{L}\p{N})]$/u.test(text) ? ':' : ''} ${value}`.trim();
}

function isControl({ name }: FormNode): boolean {
  return name === 'input' || name === 'textarea' || name === 'select';
}

function findControl(node: FormNode): FormNode | undefined {
  return isControl(node) ? node : listChildren(node).map(findControl).find(Boolean);
}

function readValue(control: FormNode): string {
  if (control.name !== 'select') return String(control.attributes?.value ?? control.attributes?.textContent ?? '');
  const chosen = listChildren(control).filter((option) => option.attributes?.selected);
  // A list that can be typed into may hold a value that is none of its options.
  return chosen.map((option) => option.value?.trim()).join(', ') || String(control.attributes?.value ?? '');
}

/** A button is no content. */
function readText(node: FormNode): string {
  if (isControl(node) || node.name === 'button') return '';
  const text = (node.value ?? '') + listChildren(node).map(readText).join('');
  return LINE_ELEMENTS.includes(node.name) ? `${text}\n` : text;
}

function makeParagraphs(text: string): Block[] {
  return text ? [{ type: 'paragraph', runs: runsOfLines(text.replace(/\s*\n\s*/g, '\n')) }] : [];
}

function listChildren(node: FormNode): FormNode[] {
  return (node.children ?? []).filter((child): child is FormNode => {
    const style = child?.attributes?.style;
    return Boolean(child) && style?.display !== 'none' && style?.visibility !== 'hidden';
  });
}

/** A wrapper holds an element's place and border, and then the element. */
function unwrap(node: FormNode): FormNode {
  return hasClass(node, 'xfaWrapper') ? (listChildren(node).at(-1) ?? node) : node;
}

function hasClass(node: FormNode, name: string): boolean {
  return node.attributes?.class?.includes(name) === true;
}

function readOffset(node: FormNode, side: 'top' | 'left'): number {
  return Number.parseFloat(node.attributes?.style?.[side] ?? '') || 0;
}
