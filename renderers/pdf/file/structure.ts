// The structure tree of a tagged PDF (ISO 32000-1, 14.7 and 14.8): what the marks on the pages mean, in reading order.
import { optionalText, type PdfDictionary, PdfObject, PdfText, type PdfValue } from './objects.js';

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
}

/** Without these, the cells of a table would change columns. */
const KEPT_WHEN_EMPTY = new Set<Role>(['TR', 'TH', 'TD']);

export class Tag extends PdfObject {
  readonly role: Role;
  readonly details: TagDetails | undefined;
  readonly children: (Tag | Mark)[] = [];

  constructor(role: Role, details?: TagDetails) {
    super(null);
    this.role = role;
    this.details = details;
  }

  /** Children and marked content are read in the order in which they were added. A tag left empty is not written. */
  add(role: Role, details?: TagDetails): Tag {
    const tag = new Tag(role, details);
    this.children.push(tag);
    return tag;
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
    const kids: PdfValue[] = [];
    let page: PdfObject | undefined;
    for (const child of tag.children) {
      if (child instanceof Tag) {
        if (this.#complete(child, tag)) kids.push(child);
      } else {
        page ??= child.page;
        kids.push(referenceTo(child, page));
      }
    }
    if (kids.length === 0 && tag !== this.root && !KEPT_WHEN_EMPTY.has(tag.role)) return false;
    tag.value = {
      S: tag.role,
      P: parent,
      Pg: page,
      K: kids.length === 1 ? kids[0] : kids,
      A: tag.details?.attributes,
      Alt: optionalText(tag.details?.alt),
      ActualText: optionalText(tag.details?.actualText),
      T: optionalText(tag.details?.title),
      Lang: optionalText(tag.details?.language),
      ID: tag.role === 'Note' ? this.#identify(tag) : undefined,
    };
    return true;
  }

  /** PDF/UA wants an id on each note. Padding keeps the ids in the order that their tree needs. */
  #identify(note: Tag): PdfText {
    const id = new PdfText(`note${String(this.#notes.length / 2 + 1).padStart(7, '0')}`);
    this.#notes.push(id, note);
    return id;
  }
}

function referenceTo({ page, target }: Mark, tagPage: PdfObject): PdfValue {
  if (typeof target !== 'number') return { Type: 'OBJR', Pg: page, Obj: target };
  return page === tagPage ? target : { Type: 'MCR', Pg: page, MCID: target };
}
