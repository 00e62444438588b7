// Reads the structure tree of a tagged PDF (ISO 32000-1, 14.7 and 14.8) into plain data.
import type { PdfDict, PdfObject } from '@libpdf/core';
import { isDictionary, listMembers, type Objects } from '../extract/objects.js';

/** A stretch of a page's content. */
export interface Content {
  page: number;
  mark: number;
}

export interface Tag {
  /** One of the standard's, where the file's role map leads to one. */
  role: string;
  /** As the file calls it. */
  name: string;
  children: (Tag | Content)[];
  alt?: string;
  title?: string;
  colSpan?: number;
  rowSpan?: number;
  scope?: string;
}

/** A deeper tree is taken for a damaged one. */
const DEEPEST_TAG = 100;
const LONGEST_ROLE_CHAIN = 8;

export function isTag(node: Tag | Content): node is Tag {
  return 'role' in node;
}

export function listContent(node: Tag | Content): Content[] {
  if (!isTag(node)) return [node];
  return node.children.length === 1 ? listContent(node.children[0]) : node.children.flatMap(listContent);
}

export function readTree(objects: Objects): Tag | undefined {
  const { file, resolve } = objects;
  const root = file.getCatalog().getDict('StructTreeRoot', resolve);
  if (!root) return undefined;
  const roles = root.getDict('RoleMap', resolve);
  const pages = new Map(file.getPages().map((page) => [page.ref.objectNumber, page.index + 1]));
  const seen = new Set<PdfDict>();
  const findPageNumber = (dictionary: PdfDict): number | undefined =>
    pages.get(dictionary.getRef('Pg')?.objectNumber ?? -1);

  function readNodes(object: PdfObject, inherited: number, depth: number): (Tag | Content)[] {
    if (object.type === 'number') return [{ page: inherited, mark: object.value }];
    if (!isDictionary(object) || seen.has(object)) return [];
    if (depth > DEEPEST_TAG) throw new RangeError('The tags are nested too deeply.');
    seen.add(object);
    const page = findPageNumber(object) ?? inherited;
    const name = object.getName('S', resolve)?.value;
    if (name === undefined)
      return listMembers(object, 'MCID', objects).flatMap((mark) => readNodes(mark, page, depth + 1));
    let role = name;
    for (let step = 0; step < LONGEST_ROLE_CHAIN; step++) role = roles?.getName(role, resolve)?.value ?? role;
    const children = listMembers(object, 'K', objects).flatMap((child) => readNodes(child, page, depth + 1));
    return [withDetails({ role, name, children }, object, objects)];
  }

  return {
    role: 'Document',
    name: 'Document',
    children: listMembers(root, 'K', objects).flatMap((child) => readNodes(child, 0, 0)),
  };
}

function withDetails(tag: Tag, element: PdfDict, objects: Objects): Tag {
  const readText = (key: string): string | undefined =>
    element.getString(key, objects.resolve)?.asString().replaceAll('\0', '').trim();
  if (tag.role === 'Figure' || tag.role === 'Formula') tag.alt = readText('Alt') || readText('ActualText') || undefined;
  if (tag.role === 'Code') tag.title = readText('T');
  if (tag.role !== 'TH' && tag.role !== 'TD') return tag;
  for (const attributes of listMembers(element, 'A', objects).filter(isDictionary)) {
    tag.colSpan ??= attributes.getNumber('ColSpan', objects.resolve)?.value;
    tag.rowSpan ??= attributes.getNumber('RowSpan', objects.resolve)?.value;
    tag.scope ??= attributes.getName('Scope', objects.resolve)?.value;
  }
  return tag;
}

/** Roles that stand within a line. Any other is a block. */
const INLINE = new Set(
  'NonStruct Span Link Reference Annot Quote Code Em Strong Sub BibEntry Ruby RB RT RP Warichu WT WP Form Lbl'.split(
    ' ',
  ),
);

export function isInline(node: Tag | Content): boolean {
  return (
    !isTag(node) ||
    (INLINE.has(node.role) && node.children.every((child) => isInline(child) || isGraphic(child) || isNote(child)))
  );
}

export function isGraphic(node: Tag | Content): boolean {
  return isTag(node) && (node.role === 'Figure' || node.role === 'Formula');
}

export function isNote(node: Tag | Content): boolean {
  return isTag(node) && (node.role === 'Note' || node.role === 'FENote');
}

export function readHeadingLevel({ role, name }: Tag): number | undefined {
  if (name === 'Title' || role === 'Title') return 1;
  return /^H\d+$/.test(role) ? Math.max(1, Math.min(6, Number(role.slice(1)))) : undefined;
}
