import { optionalText, type PdfDictionary, PdfObject, type PdfStream, PdfText } from '../objects.js';
import { Content } from './content.js';
import type { Page, PageLink, StickyNote } from './page.js';
import type { Structure, Tag } from './structure.js';

const [PRINT, NO_ZOOM, NO_ROTATE] = [4, 8, 16];
const NOTE_SIZE = 16;
const NOTE_COLOR = [1, 0.85, 0.3];

/** Makes the annotations of a file's pages, and ties each to the structure tree if there is one. */
export class Annotations {
  readonly #structure: Structure | undefined;
  readonly #notesPrint: boolean;
  #noteIcon: PdfStream | undefined;

  /** PDF/A lets nothing show that does not print. */
  constructor(structure: Structure | undefined, notesPrint: boolean) {
    this.#structure = structure;
    this.#notesPrint = notesPrint;
  }

  link(page: Page, { area, target, description, tag }: PageLink): PdfObject {
    const dictionary = {
      Subtype: 'Link',
      Rect: page.toPdfBox(area),
      Border: [0, 0, 0],
      F: PRINT,
      Contents: new PdfText(description || ('url' in target ? target.url : target.anchor)),
      A: 'url' in target ? { S: 'URI', URI: new PdfText(asciiAddress(target.url)) } : undefined,
      Dest: 'anchor' in target ? new PdfText(target.anchor) : undefined,
    };
    return this.#attach(page, dictionary, tag?.role === 'Link' ? tag : (tag ?? this.#structure?.root)?.add('Link'));
  }

  note(page: Page, { x, y, text, author, parent }: StickyNote): PdfObject {
    this.#noteIcon ??= drawNoteIcon();
    const dictionary = {
      Subtype: 'Text',
      Rect: page.toPdfBox({ x, y, width: NOTE_SIZE, height: NOTE_SIZE }),
      Name: 'Comment',
      C: NOTE_COLOR,
      F: NO_ZOOM | NO_ROTATE | (this.#notesPrint ? PRINT : 0),
      Contents: new PdfText(text),
      T: optionalText(author),
      AP: { N: this.#noteIcon },
    };
    return this.#attach(page, dictionary, (parent ?? this.#structure?.root)?.add('Annot'));
  }

  #attach(page: Page, dictionary: PdfDictionary, tag: Tag | undefined): PdfObject {
    const StructParent = tag && this.#structure?.register(tag);
    const annotation = new PdfObject({ Type: 'Annot', ...dictionary, StructParent });
    tag?.append({ page: page.object, target: annotation });
    return annotation;
  }
}

/** An address in a PDF is 7-bit. Escapes that are already there stay. */
function asciiAddress(url: string): string {
  return url.trim().replace(/[^!-~]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

/** A speech bubble. Viewers differ in the icon that they supply, and some supply none. */
function drawNoteIcon(): PdfStream {
  const icon = new Content().fillColor('#ffd94d').strokeColor('#8a6d00').lineWidth(0.75).lineJoin('round');
  icon
    .moveTo(1, 15)
    .lineTo(15, 15)
    .lineTo(15, 4.5)
    .lineTo(8, 4.5)
    .lineTo(4, 1)
    .lineTo(4, 4.5)
    .lineTo(1, 4.5)
    .write('b\n');
  icon.moveTo(4, 11.5).lineTo(12, 11.5).moveTo(4, 8).lineTo(10, 8).stroke();
  return icon.toForm([0, 0, NOTE_SIZE, NOTE_SIZE]);
}
