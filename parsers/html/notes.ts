// HTML has no notes, only conventions: a marked link leads to the note's text, and another leads back.
import type { Note } from '../../src/model/document.js';
import type { Flow } from './flow.js';
import type { Reader } from './reader.js';
import type { Survey } from './survey.js';
import { attribute, closest, type Element, findAll, isBlank, isElement, type Node } from './tree.js';
import { hide } from './visibility.js';

const REFERENCE_MARK = /noteref|footnote-?ref|(^|\s)footnote(\s|$)/i;
/** The ids that Word, Google Docs, LibreOffice and Markdown tools give their notes. */
const NOTE_ID = /^(_ftn\d|_edn\d|ftnt\d|sd(foot|end)note\d+sym|(user-content-)?fn[:-]|fn\d)/;
const BACKLINK_MARK = /backlink|footnote-?back|reversefootnote/i;
const NOTES_MARK = /footnotes|endnotes|footnote-list/i;

function joinClassesAndRoles(element: Element): string {
  return ['role', 'epub:type', 'data-type', 'class', 'rel', 'style']
    .map((name) => attribute(element, name) ?? '')
    .join(' ');
}

/** Takes the notes out of the flow of a styled page. */
export function findNotes(survey: Survey): Notes {
  const notes = new Notes();
  const bodies = new Set<Element>();
  const referenceIds = new Set<string | undefined>();
  for (const [link, id] of survey.innerLinks) {
    const body = isReference(link, id) ? findNoteBody(survey.targets.get(id)) : undefined;
    if (!body || isHidden(link) || isHidden(body) || closest(link, (outer) => outer === body)) continue;
    notes.add(link, body);
    bodies.add(body);
    for (const holder of [link, link.parentNode as Element]) {
      referenceIds.add(attribute(holder, 'id')).add(attribute(holder, 'name'));
    }
  }
  referenceIds.delete(undefined);
  for (const body of bodies) {
    const isBacklink = (link: Element): boolean =>
      referenceIds.has(survey.innerLinks.get(link)) ||
      (link.tagName === 'a' && BACKLINK_MARK.test(joinClassesAndRoles(link)));
    for (const link of findAll(body, isBacklink)) hide(link);
    hide(body);
  }
  const areas = [...bodies].map((body) =>
    closest(body.parentNode, (outer) => NOTES_MARK.test(joinClassesAndRoles(outer))),
  );
  for (const area of new Set(areas)) if (area?.childNodes.every(isFurniture)) hide(area);
  return notes;
}

export class Notes {
  /** The element that holds the note's text, by each link to it. */
  readonly #bodies = new Map<Element, Element>();
  readonly #readers = new Map<Element, Reader | undefined>();
  readonly #ids = new Map<Element, string>();

  /** `reader` is that of the note's own page, where the link may lie in another. */
  add(link: Element, body: Element, reader?: Reader): void {
    this.#bodies.set(link, body);
    this.#readers.set(body, reader);
  }

  hasRead(body: Element): boolean {
    return this.#ids.has(body);
  }

  /** Gives false for an element that refers to no note. */
  readReference(element: Element, flow: Flow, reader: Reader): boolean {
    const floats = element.style.styled?.declared.get('float') === 'footnote';
    const body = floats ? element : this.#bodies.get(element);
    if (!body) return false;
    const note = this.#ids.get(body) ?? this.#readNote(body, this.#readers.get(body) ?? reader, floats);
    flow.run({ type: 'noteReference', note }, floats ? (element.parentNode as Element) : element);
    return true;
  }

  /** A note that floats has the looks of its element. */
  #readNote(body: Element, reader: Reader, floats: boolean): string {
    const { notes } = reader.page.document;
    let number = this.#ids.size + 1;
    while (Object.hasOwn(notes, `note-${number}`)) number++;
    const id = `note-${number}`;
    const note: Note = { kind: readNoteKind(body), blocks: [] };
    const author = attribute(body, 'data-author');
    if (author) note.author = author;
    this.#ids.set(body, id);
    notes[id] = note;
    const { link } = reader;
    reader.link = undefined;
    note.blocks = reader.readFlow(body, body.childNodes);
    reader.page.recorder?.noteDetached(note.blocks, floats ? body.parentNode : body);
    reader.link = link;
    return id;
  }
}

function isReference(link: Element, id: string): boolean {
  if (NOTE_ID.test(id) || REFERENCE_MARK.test(joinClassesAndRoles(link))) return true;
  return link.parentNode?.tagName === 'sup' && REFERENCE_MARK.test(joinClassesAndRoles(link.parentNode));
}

function isHidden(element: Element): boolean {
  return closest(element, (outer) => outer.style.display === 'none') !== undefined;
}

/** Word processors put the id on the link back, at the start of the note's first paragraph. */
function findNoteBody(target: Element | undefined): Element | undefined {
  if (!target || /^(li|aside|div|p|dd)$/.test(target.tagName)) return target;
  const paragraph = closest(target, (outer) => outer.style.display === 'block');
  if (!paragraph || !/^(p|li)$/.test(paragraph.tagName)) return undefined;
  const wrapper = paragraph.parentNode as Element;
  const isOwnWrapper = /^(_ftn|_edn|ftnt|sd)/.test(attribute(target, 'name') ?? attribute(target, 'id') ?? '');
  const startsWrapper = wrapper.tagName === 'div' && wrapper.childNodes.find(isElement) === paragraph;
  return isOwnWrapper && startsWrapper ? wrapper : paragraph;
}

/** What is left of a list of notes when they are gone: a rule, a heading, empty wrappers. */
function isFurniture(node: Node): boolean {
  if (!isElement(node)) return isBlank(node);
  if (node.style.display === 'none' || /^(hr|br|h[1-6])$/.test(node.tagName)) return true;
  return /^(ol|ul|div|section)$/.test(node.tagName) && node.childNodes.every(isFurniture);
}

function readNoteKind(body: Element): Note['kind'] {
  const kind = attribute(body, 'data-kind');
  if (kind === 'endnote' || kind === 'comment') return kind;
  return /^(edn|sdendnote)\d/.test(attribute(body, 'id') ?? '') ? 'endnote' : 'footnote';
}
