// Reads the structure tree of a tagged PDF (ISO 32000-1, 14.7 and 14.8) into plain data.

import type { Dict } from '../../../src/pdf/pdfjs/internals.js';
import type { FileObjects } from '../../../src/pdf/pdfjs/objects.js';
import { gather, trimmed } from '../statistics.js';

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
  return node.children.length === 1 ? listContent(node.children[0]) : gather(node.children, listContent);
}

/** Gives nothing where there are no tags, or they are too damaged to be read. */
export function readTree(objects: FileObjects): Tag | undefined {
  const root = objects.catalog?.get('StructTreeRoot');
  if (!objects.isDictionary(root)) return undefined;
  try {
    return objects.inOnePass((fetchOnce) => readRoot(root, objects, fetchOnce));
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}

function readRoot(root: Dict, objects: FileObjects, fetchOnce: (entry: unknown) => unknown): Tag {
  const roles = root.get('RoleMap');

  function readNodes(entry: unknown, inherited: number, depth: number): (Tag | Content)[] {
    if (depth > DEEPEST_TAG) throw new RangeError('The tags are nested too deeply.');
    const object = fetchOnce(entry);
    if (typeof object === 'number') return [{ page: inherited, mark: object }];
    if (Array.isArray(object)) return trimmed(gather(object, (member) => readNodes(member, inherited, depth)));
    if (!objects.isDictionary(object)) return [];
    const page = objects.readPageNumber(object, 'Pg') ?? inherited;
    const name = objects.readName(object, 'S');
    if (name === undefined) return readNodes(object.getRaw('MCID'), page, depth + 1);
    const children = readNodes(object.getRaw('K'), page, depth + 1);
    return [withDetails({ role: mapRole(name, roles, objects), name, children }, object, objects)];
  }

  return { role: 'Document', name: 'Document', children: readNodes(root.getRaw('K'), 0, 0) };
}

function mapRole(name: string, roles: unknown, objects: FileObjects): string {
  let role = name;
  for (let step = 0; step < LONGEST_ROLE_CHAIN; step++) {
    const next = objects.readName(roles, role);
    if (next === undefined) break;
    role = next;
  }
  return role;
}

function withDetails(tag: Tag, element: Dict, objects: FileObjects): Tag {
  const readText = (key: string): string | undefined => objects.readText(element, key)?.replaceAll('\0', '').trim();
  if (tag.role === 'Figure' || tag.role === 'Formula') tag.alt = readText('Alt') || readText('ActualText') || undefined;
  if (tag.role === 'Code') tag.title = readText('T');
  if (tag.role !== 'TH' && tag.role !== 'TD') return tag;
  for (const attributes of objects.listMembers(element, 'A')) {
    if (!objects.isDictionary(attributes)) continue;
    tag.colSpan ??= objects.readNumber(attributes, 'ColSpan');
    tag.rowSpan ??= objects.readNumber(attributes, 'RowSpan');
    tag.scope ??= objects.readName(attributes, 'Scope');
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
