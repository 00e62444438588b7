import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Note, NoteReference } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { plainText } from '../../src/office/drawing/smart-art.js';
import { reportSkippedComments } from '../../src/office/package/read.js';
import type { Deck, Stage } from './deck.js';

/** Reviewers' comments, of the classic kind and of the threaded one of Microsoft 365. */
export class Comments {
  readonly found: Record<string, Note> = {};
  readonly #deck: Deck;
  #authors: Map<string | undefined, string | undefined> | undefined;
  #count = 0;

  constructor(deck: Deck) {
    this.#deck = deck;
  }

  /** Reads the comments on a slide, each followed by its replies, if they are asked for. */
  on({ part, page }: Stage): NoteReference[] {
    const { office, options, context } = this.#deck;
    if (!office.related(part, 'comments')) return [];
    if (!options.comments) {
      reportSkippedComments(context, { page });
      return [];
    }
    const parts = [...office.relationships(part).values()].filter(({ type }) => type === 'comments');
    return parts
      .flatMap(({ target }) => office.xml(target)?.children ?? [])
      .filter(({ name }) => name === 'p:cm' || name === 'p188:cm')
      .flatMap((comment) => [comment, ...(child(comment, 'p188:replyLst')?.children ?? [])])
      .map((comment) => this.#add(comment));
  }

  #add(comment: XmlElement): NoteReference {
    const text = child(comment, 'p:text')?.text ?? plainText(child(comment, 'p188:txBody'));
    const note: Note = { kind: 'comment', blocks: [textParagraph(text)] };
    const author = this.#lookUpAuthor(comment.attributes.authorId);
    if (author) note.author = author;
    const id = `comment-${++this.#count}`;
    this.found[id] = note;
    return { type: 'noteReference', note: id };
  }

  #lookUpAuthor(id: string | undefined): string | undefined {
    const { office, main } = this.#deck;
    this.#authors ??= new Map(
      ['commentAuthors', 'authors']
        .flatMap((type) => office.xml(office.related(main, type))?.children ?? [])
        .map(({ attributes }) => [attributes.id, attributes.name]),
    );
    return this.#authors.get(id);
  }
}
