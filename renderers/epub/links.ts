// Where each target lies in the book, and links in the form that a validator accepts.
import { linkAddress, readScheme } from '../../src/contract/addresses.js';
import type { Context } from '../../src/contract/format.js';
import type { Block, Document, Heading, Link, Run } from '../../src/model/document.js';
import { listHeadings } from '../../src/model/headings.js';
import { mapBlocks } from '../../src/model/map.js';
import { walk } from '../../src/model/walk.js';
import { nameChapter } from './chapters.js';

export interface Target {
  file: string;
  id: string;
}

/** The ids of notes and of their references, which no other may take. */
const NOTE_ID = /^fn(ref)?\d+$/;
/** Of the safe schemes, those that validators know. */
const KNOWN_SCHEME = /^(https?|ftp|mailto|tel|sip|irc|xmpp|news|nntp|urn)$/;
/** The starts of addresses that lead to the same place under a known scheme. */
const EQUIVALENTS: [RegExp, string][] = [
  [/^(webcal:)?\/\//i, 'https://'],
  [/^doi:\s*/i, 'https://doi.org/'],
  [/^callto:\/*/i, 'tel:'],
];
const HOST = /^(\[[\da-f:.]+\]|[\d.]+|(?:[a-z\d](?:[\w-]*[a-z\d])?\.)*[a-z](?:[\w-]*[a-z\d])?\.?)$/i;
/** What RFC 3986 does not allow after the host, and a `%` that starts no escape. */
const NOT_IN_ADDRESS = /[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/giu;

/** A document whose sections are the chapters, in which every heading has an id. */
export function withHeadingIds(document: Document): Document {
  const ids = listHeadings(document).map(({ id }) => id);
  let index = 0;
  const block = (given: Block): Block =>
    given.type === 'heading' ? ({ ...given, id: ids[index++] } as Heading) : given;
  const sections = document.sections.map((section) => ({ ...section, blocks: mapBlocks(section.blocks, { block }) }));
  return { ...document, sections };
}

export class Targets {
  /** The notes that follow each chapter: those that it is the first to refer to. */
  readonly notes: string[][];
  readonly #noteFiles = new Map<string, string>();
  readonly #targets = new Map<string, Target>();
  readonly #taken = new Set<string>();
  readonly #context: Context;

  constructor(document: Document, context: Context) {
    this.#context = context;
    this.notes = document.sections.map(({ blocks }, index) => {
      const notes: string[] = [];
      this.#survey(blocks, nameChapter(index), notes);
      for (const id of notes) this.#survey(document.notes[id]?.blocks ?? [], nameChapter(index), notes);
      return notes;
    });
  }

  find(id: string): Target | undefined {
    return this.#targets.get(id);
  }

  findNoteFile(id: string): string {
    return this.#noteFiles.get(id) as string;
  }

  /** Gives nothing for a link that a book cannot have, and reports that. */
  resolve(link: Link): Link | undefined {
    const { tooltip } = link;
    if (!link.url) {
      const target = link.anchor === undefined ? undefined : this.find(link.anchor);
      if (target) return { url: `${target.file}#${target.id}`, tooltip };
      this.#context.notice('LINK_BROKEN', 'A link to a place that the document lacks was written as plain text.');
      return undefined;
    }
    const address = linkAddress(link, this.#context);
    const url = address === undefined ? undefined : writeAddress(address);
    if (address !== undefined && !url) {
      const message = 'A link that a book cannot have, such as one to a file beside the document, became plain text.';
      this.#context.warn('LINK_SKIPPED', message, { location: address.slice(0, 200) });
    }
    return url ? { url, tooltip } : undefined;
  }

  #survey(blocks: Block[], file: string, notes: string[]): void {
    const visit = (node: Block | Run): void => {
      if ('id' in node && node.id && !this.#targets.has(node.id))
        this.#targets.set(node.id, { file, id: this.#claim(node.id) });
      if (node.type !== 'noteReference' || this.#noteFiles.has(node.note)) return;
      this.#noteFiles.set(node.note, file);
      notes.push(node.note);
    };
    walk(blocks, { block: visit, run: visit });
  }

  /** Older readers take only names of XML in ASCII. */
  #claim(given: string): string {
    const plain = given.replace(/[^\w.-]+/g, '-').replace(/^(?![a-z_])/i, 'id-');
    let id = plain;
    for (let number = this.#taken.size; this.#taken.has(id) || NOTE_ID.test(id); number++) id = `${plain}-${number}`;
    this.#taken.add(id);
    return id;
  }
}

/** As a browser would read it, with every character escaped that must be. */
function writeAddress(written: string): string | undefined {
  const address = EQUIVALENTS.reduce((text, [start, equivalent]) => text.replace(start, equivalent), written.trim());
  const scheme = readScheme(address) ?? '';
  if (!KNOWN_SCHEME.test(scheme) || !URL.canParse(address)) return undefined;
  const url = new URL(address);
  if (url.host && !HOST.test(url.hostname)) return undefined;
  const rest = (url.pathname + url.search).replace(NOT_IN_ADDRESS, encodeCharacter);
  if (!url.host && (!rest || rest.startsWith('//'))) return undefined;
  const user = [url.username, url.password].filter(Boolean).join(':').replace(NOT_IN_ADDRESS, encodeCharacter);
  const authority = url.host && `//${user && `${user}@`}${url.host}`;
  return `${scheme}:${authority}${rest}${url.hash && `#${url.hash.slice(1).replace(NOT_IN_ADDRESS, encodeCharacter)}`}`;
}

function encodeCharacter(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}
