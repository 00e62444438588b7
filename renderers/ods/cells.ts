// A cell's value and text, and what floats over it.
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Book } from '../../src/layout/workbook/book.js';
import type { Piece } from '../../src/layout/workbook/content.js';
import { COMMENT_BOX, type Comment, type PlacedPicture } from '../../src/layout/workbook/floating.js';
import type { CellLook } from '../../src/layout/workbook/looks.js';
import { quoteName } from '../../src/layout/workbook/names.js';
import { type Cell, findTarget } from '../../src/layout/workbook/worksheet.js';
import type { Link } from '../../src/model/document.js';
import {
  type Attributes,
  element,
  linkAttributes,
  points,
  textXml,
} from '../../src/office/opendocument/write/markup.js';
import type { OpenDocumentWriter } from '../../src/office/opendocument/write/package.js';
import { describePicture, pictureXml, placeUpright } from '../../src/office/opendocument/write/pictures.js';
import { cellAddress } from '../../src/office/sheets/addresses.js';
import { parseMoment } from '../../src/office/sheets/dates.js';
import { type CellFormat, DEFAULT_STYLE, type Styles } from './styles.js';

/** What a place on the sheet has besides its cell. */
export interface Extras {
  span?: { rows: number; columns: number };
  isCovered?: boolean;
  comment?: Comment;
  pictures?: PlacedPicture[];
}

const LINE_END = /\r\n?|\n/;
const SECONDS_PER_DAY = 86_400;
/** LibreOffice counts a duration's hours in four bytes. */
const LONGEST_DURATION = 2 ** 31 / 24;
const MICROSECONDS = 1e6;

export class CellWriter {
  readonly #styles: Styles;
  readonly #office: OpenDocumentWriter;
  readonly #book: Book;
  #pictureCount = 0;

  constructor(styles: Styles, office: OpenDocumentWriter, book: Book) {
    this.#styles = styles;
    this.#office = office;
    this.#book = book;
  }

  write(cell: Cell | undefined, extras: Extras | undefined): string {
    let attributes = cell ? this.#describe(cell) : '';
    let content = cell ? this.#paragraphsXml(cell) : '';
    if (extras?.span) {
      attributes += ` table:number-columns-spanned="${extras.span.columns}" table:number-rows-spanned="${extras.span.rows}"`;
    }
    if (extras?.pictures) content = extras.pictures.map((placed) => this.#frameXml(placed)).join('') + content;
    if (extras?.comment) content = annotationXml(extras.comment) + content;
    const name = extras?.isCovered ? 'table:covered-table-cell' : 'table:table-cell';
    return content ? `<${name}${attributes}>${content}</${name}>` : `<${name}${attributes}/>`;
  }

  #describe(cell: Cell): string {
    const { name, kind } = this.#styles.findFormat(cell.look, typeof cell.value === 'boolean');
    return (name === DEFAULT_STYLE ? '' : ` table:style-name="${name}"`) + describeValue(cell, kind);
  }

  /** Each line is a paragraph. */
  #paragraphsXml({ text, pieces, look }: Cell): string {
    if (!pieces) return text && plainParagraphsXml(text);
    const lines = [''];
    for (const [index, piece] of pieces.entries()) {
      const parts = piece.text.split(LINE_END);
      for (const [number, part] of parts.entries()) {
        if (number > 0) lines.push('');
        const followsWord = number === 0 && /\S$/.test(pieces[index - 1]?.text.at(-1) ?? '');
        const goesOn = number === parts.length - 1 && /^\S/.test(pieces[index + 1]?.text ?? '');
        if (part) lines[lines.length - 1] += this.#pieceXml(lineXml(part, followsWord, goesOn), piece, look);
      }
    }
    return lines.map((line) => element('text:p', {}, line)).join('');
  }

  #pieceXml(text: string, { style, link }: Piece, look: CellLook): string {
    const target = this.#describeLink(link);
    const linked = target ? element('text:a', target, text) : text;
    const name = this.#styles.findSpanStyle(style, look);
    return name ? element('text:span', { 'text:style-name': name }, linked) : linked;
  }

  #describeLink(link: Link | undefined): Attributes | undefined {
    const target = link && findTarget(link, this.#book);
    if (!target) return undefined;
    const address =
      typeof target === 'string' ? target : `#${quoteName(target.sheet)}.${cellAddress(target.row, target.column)}`;
    return { ...linkAttributes(address), 'office:title': link.tooltip || undefined };
  }

  #frameXml(placed: PlacedPicture): string {
    const { image, picture, left, top, width, height } = placed;
    const looks = element('style:graphic-properties', {
      'draw:stroke': 'none',
      'draw:fill': 'none',
      ...describePicture(image, picture),
    });
    const attributes = {
      'draw:style-name': this.#styles.automatic.style('graphic', looks),
      'draw:name': `Picture ${++this.#pictureCount}`,
      ...placeUpright({ x: left, y: top, width, height }, picture),
    };
    const frame = element('draw:frame', attributes, pictureXml(image, picture, this.#office));
    const target = this.#describeLink(image.link);
    return target ? element('draw:a', target, frame) : frame;
  }
}

/** Text is always a string, and so never a formula. */
function describeValue({ value, text, pieces }: Cell, kind: CellFormat['kind']): string {
  if (value === undefined) return text && ` office:value-type="string"${pieces ? '' : describeTabs(text)}`;
  if (typeof value === 'boolean') return ` office:value-type="boolean" office:boolean-value="${value}"`;
  if (typeof value === 'object') return ` office:value-type="date" office:date-value="${writeDate(value.date)}"`;
  if (kind === 'time' && Math.abs(value) < LONGEST_DURATION)
    return ` office:value-type="time" office:time-value="${writeDuration(value)}"`;
  return ` office:value-type="${kind === 'percentage' || kind === 'currency' ? kind : 'float'}" office:value="${value}"`;
}

/** LibreOffice 7 drops the element for a tab, but takes a cell's value, which can be one line, over its text. */
function describeTabs(text: string): string {
  if (!text.includes('\t') || LINE_END.test(text)) return '';
  return ` office:string-value="${escapeXml(text).replaceAll('\t', '&#9;')}"`;
}

/** For text that has no such value. A tab stands as it is, so that it is at least a space to every reader. */
function lineXml(text: string, followsWord?: boolean, goesOn?: boolean): string {
  return textXml(text, followsWord, goesOn).replaceAll('<text:tab/>', '\t');
}

/** With seconds if it has a time, and without a zone. */
function writeDate(iso: string): string {
  return (parseMoment(iso) as Date).toISOString().replace(/(T00:00:00\.000|\.000)?Z$/, '');
}

function writeDuration(days: number): string {
  const total = Math.round(Math.abs(days) * SECONDS_PER_DAY * MICROSECONDS) / MICROSECONDS;
  const seconds = Number((total % 60).toFixed(6));
  return `${days < 0 ? '-' : ''}PT${Math.floor(total / 3600)}H${Math.floor(total / 60) % 60}M${seconds}S`;
}

function plainParagraphsXml(text: string): string {
  if (!LINE_END.test(text)) return `<text:p>${textXml(text)}</text:p>`;
  return text
    .split(LINE_END)
    .map((line) => element('text:p', {}, lineXml(line)))
    .join('');
}

function annotationXml({ author, text, height }: Comment): string {
  const size = { 'svg:width': points(COMMENT_BOX.points), 'svg:height': points(height) };
  const creator = author && element('dc:creator', {}, escapeXml(author));
  return element('office:annotation', { 'office:display': false, ...size }, creator + plainParagraphsXml(text));
}
