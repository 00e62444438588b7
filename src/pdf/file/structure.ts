// The structure tree of a tagged PDF (ISO 32000-1, 14.7 and 14.8): what the marks on the pages mean, in reading order.
import { optionalText, type PdfDictionary, PdfObject, PdfText, type PdfValue } from '../objects.js';

/** Meanings for which PDF 1.7 has no role, each with the standard role that readers take in its place. */
const ROLE_MAP = {
  Title: 'P',
  Strong: 'Span',
  Em: 'Span',
  AlertNote: 'BlockQuote',
  AlertTip: 'BlockQuote',
  AlertImportant: 'BlockQuote',
  AlertWarning: 'BlockQuote',
  AlertCaution: 'BlockQuote',
} as const;

export type Role =
  | ('Document' | 'Sect' | 'Div' | 'BlockQuote' | 'Caption' | 'TOC' | 'TOCI')
  | ('P' | `H${1 | 2 | 3 | 4 | 5 | 6}` | 'L' | 'LI' | 'Lbl' | 'LBody')
  | ('Table' | 'THead' | 'TBody' | 'TR' | 'TH' | 'TD')
  | ('Span' | 'Note' | 'Reference' | 'Code' | 'Link' | 'Annot' | 'Figure' | 'Formula')
  | keyof typeof ROLE_MAP;

export interface TagDetails {
  /** What is read out in place of a figure or formula. */
  alt?: string;
  /** The text that the content stands for, where its glyphs do not say it. */
  actualText?: string;
  /** Names this one element: for code, its programming language. */
  title?: string;
  language?: string;
  /** Such as `{ O: 'Table', Scope: 'Column', ColSpan: 2 }` or `{ O: 'List', ListNumbering: 'Decimal' }`. */
  attributes?: PdfDictionary;
}

/** A stretch of a page's content, by its number on that page, or an annotation. */
interface Mark {
  page: PdfObject;
  target: number | PdfObject;
  /** The form that the stretch lies in, if it is not in the page's own content. */
  stream?: PdfObject;
}

type Child = Tag | Mark;

/** Without these, the cells of a table would change columns. */
const KEPT_WHEN_EMPTY = new Set<Role>(['TR', 'TH', 'TD']);

const NO_CHILDREN: Child[] = [];

/** A long table has hundreds of thousands of these, so each keeps as little as it can. */
export class Tag extends PdfObject {
  readonly role: Role;
  readonly details: TagDetails | undefined;
  /** Set once the tree is complete, and only for a tag that is written. */
  parent: PdfObject | undefined;
  id: PdfText | undefined;
  #children = NO_CHILDREN;

  constructor(role: Role, details?: TagDetails) {
    super(null);
    this.role = role;
    this.details = details;
  }

  get children(): readonly Child[] {
    return this.#children;
  }

  override get value(): PdfValue {
    if (!this.parent) return null;
    const page = this.#children.find((child): child is Mark => !(child instanceof Tag))?.page;
    const kids = this.#children
      .filter((child) => !(child instanceof Tag) || child.parent)
      .map((child) => (child instanceof Tag ? child : referenceTo(child, page)));
    return {
      S: this.role,
      P: this.parent,
      Pg: page,
      K: kids.length === 1 ? kids[0] : kids,
      A: this.details?.attributes,
      Alt: optionalText(this.details?.alt),
      ActualText: optionalText(this.details?.actualText),
      T: optionalText(this.details?.title),
      Lang: optionalText(this.details?.language),
      ID: this.id,
    };
  }

  /** Children and marked content are read in the order in which they were added. A tag left empty is not written. */
  add(role: Role, details?: TagDetails): Tag {
    const tag = new Tag(role, details);
    this.append(tag);
    return tag;
  }

  /** Most tags have one child, and a first `push` would reserve room for many. */
  append(child: Child): void {
    if (this.#children === NO_CHILDREN) this.#children = [child];
    else this.#children.push(child);
  }
}

export class Structure {
  readonly root: Tag = new Tag('Document');
  /** For each page, the tags of its marks, and for each annotation, its tag. */
  readonly #parents: PdfValue[] = [];
  readonly #notes: PdfValue[] = [];

  /** Gives the key by which a page or annotation finds its way back into the tree. */
  register(parents: Tag | Tag[]): number {
    return this.#parents.push(Array.isArray(parents) ? new PdfObject(parents) : parents) - 1;
  }

  toObject(): PdfObject {
    const tree = new PdfObject<PdfValue>(null);
    this.#complete(this.root, tree);
    tree.value = {
      Type: 'StructTreeRoot',
      K: this.root,
      RoleMap: ROLE_MAP,
      ParentTree: new PdfObject({ Nums: this.#parents.flatMap((parents, key) => [key, parents]) }),
      ParentTreeNextKey: this.#parents.length,
      IDTree: this.#notes.length > 0 ? new PdfObject({ Names: this.#notes }) : undefined,
    };
    return tree;
  }

  /** Says whether the tag is worth writing. */
  #complete(tag: Tag, parent: PdfObject): boolean {
    let isKept = tag === this.root || KEPT_WHEN_EMPTY.has(tag.role);
    for (const child of tag.children) {
      if (!(child instanceof Tag) || this.#complete(child, tag)) isKept = true;
    }
    if (!isKept) return false;
    tag.parent = parent;
    if (tag.role === 'Note') tag.id = this.#identify(tag);
    return true;
  }

  /** PDF/UA wants an id on each note. Padding keeps the ids in the order that their tree needs. */
  #identify(note: Tag): PdfText {
    const id = new PdfText(`note${String(this.#notes.length / 2 + 1).padStart(7, '0')}`);
    this.#notes.push(id, note);
    return id;
  }
}

function referenceTo({ page, target, stream }: Mark, tagPage: PdfObject | undefined): PdfValue {
  if (typeof target !== 'number') return { Type: 'OBJR', Pg: page, Obj: target };
  return page === tagPage && !stream ? target : { Type: 'MCR', Pg: page, Stm: stream, MCID: target };
}
