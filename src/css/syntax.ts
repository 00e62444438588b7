// A style sheet as nested blocks of declarations, whose values stay text until an element needs them.
import type { CssNode, ParseOptions } from 'css-tree';
import parse from 'css-tree/parser';
import { expand, type Longhand } from './shorthands.js';

export interface Declaration {
  property: string;
  value: string;
  important: boolean;
  /** Absent for a custom property, and for a value that names one and must wait for it. */
  longhands: Longhand[] | undefined;
}

export interface CssBlock {
  /** An at-rule's name, in lower case and without the sign. A style rule has none. */
  name?: string;
  prelude: string;
  declarations: Declaration[];
  blocks: CssBlock[];
}

const SHALLOW: ParseOptions = { parseAtrulePrelude: false, parseRulePrelude: false, parseValue: false };
const COMMENT = /("[^"]*"|'[^']*'|url\([^)]*\))|\/\*[\s\S]*?(?:\*\/|$)/g;
/** Rules nest a few levels. Each level of a kind that the parser does not know is parsed again. */
const DEEPEST = 12;

export function parseSheet(text: string): CssBlock {
  return readBlock(listChildren(parse(text, SHALLOW)), '', 0);
}

export function parseStyleAttribute(text: string): Declaration[] {
  return readBlock(listChildren(parse(text, { ...SHALLOW, context: 'declarationList' })), '', DEEPEST).declarations;
}

export function buildDeclaration(property: string, value: string, important: boolean): Declaration {
  const waits = property.startsWith('--') || value.includes('var(');
  return { property, value, important, longhands: waits ? undefined : expand(property, value) };
}

function listChildren(node: CssNode | null): CssNode[] {
  return node && 'children' in node && node.children ? node.children.toArray() : [];
}

function nodeText(node: CssNode | null): string {
  const text = node?.type === 'Raw' ? node.value : '';
  return (text.includes('/*') ? text.replace(COMMENT, '$1') : text).trim();
}

function readBlock(nodes: CssNode[], prelude: string, depth: number): CssBlock {
  const block: CssBlock = { prelude, declarations: [], blocks: [] };
  for (const node of nodes) {
    const nested = findNestedRules(node);
    if (node.type === 'Declaration' && !nested) {
      addDeclaration(block, node.property, nodeText(node.value), node.important === true);
    } else if (depth < DEEPEST && (node.type === 'Rule' || node.type === 'Atrule')) {
      const inner = readBlock(listChildren(node.block), nodeText(node.prelude), depth + 1);
      block.blocks.push(node.type === 'Atrule' ? { ...inner, name: node.name.toLowerCase() } : inner);
    } else if (depth < DEEPEST && depth > 0 && nested) {
      for (const inner of readBlock(listChildren(parse(nested, SHALLOW)), '', depth + 1).blocks)
        block.blocks.push(inner);
    }
  }
  return block;
}

/** The parser takes a nested rule that does not start with `&` for a faulty declaration. */
function findNestedRules(node: CssNode): string | undefined {
  if (node.type === 'Raw') return node.value.includes('{') ? node.value : undefined;
  if (node.type !== 'Declaration' || node.property.startsWith('--')) return undefined;
  const value = nodeText(node.value);
  return /^[^"'{]*\{/.test(value) && !value.includes('url(') ? `${node.property}:${value}` : undefined;
}

function addDeclaration(block: CssBlock, name: string, value: string, important: boolean): void {
  const isCustom = name.startsWith('--');
  if (value || isCustom)
    block.declarations.push(buildDeclaration(isCustom ? name : name.toLowerCase(), value, important));
}
