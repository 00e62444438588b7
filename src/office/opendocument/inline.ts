// What paragraphs hold, wherever they stand: in a text, a shape or a cell (OpenDocument 1.3, part 3, section 6).

import { allText, type XmlElement } from '../../codecs/xml/element.js';
import { linkTo } from '../../contract/addresses.js';
import type { HostContext } from '../../contract/format.js';
import type { WarningPlace } from '../../contract/warnings.js';
import type { Link } from '../../model/document.js';
import { showsPages } from '../word/fields.js';
import { fromPackage } from './file.js';
import { readCount } from './values.js';

/** A line end in its text is a line break. */
export interface TextPiece {
  text: string;
  /** The names of the styles of the spans around it, from the outermost. */
  spans: string[];
  /** The `text:a` around it. */
  link?: XmlElement | undefined;
  /** The field that last showed this text, such as `text:page-number`. */
  field?: XmlElement;
}

type Surroundings = Pick<TextPiece, 'spans' | 'link'>;

/** Hears of an element that is no text. */
export type StrayHandler = (element: XmlElement) => void;

/** Says what the white space of one paragraph comes to. */
export interface SpaceRule {
  /** For the characters between two tags. */
  tidy(written: string): string;
  /** Is told of anything else that takes room. */
  interrupt(): void;
}

const WHITE_SPACE = /[ \t\n\r]+/g;
/** More than fill a line. A few bytes could ask for billions. */
const MOST_SPACES = 256;
/** Elements in these namespaces hold their text, as fields do, or mark a place and hold none. */
const TEXT_ELEMENT = /^(text|presentation|loext):/;
const UNSEEN = /^text:(number|hidden-paragraph|soft-page-break)$/;

/** White space counts as one space, and for nothing at the start. */
export class CollapsedSpace implements SpaceRule {
  #skipsSpace = true;

  tidy(written: string): string {
    let text = hasUnevenSpace(written) ? written.replace(WHITE_SPACE, ' ') : written;
    if (this.#skipsSpace && text.startsWith(' ')) text = text.slice(1);
    if (text) this.#skipsSpace = text.endsWith(' ');
    return text;
  }

  interrupt(): void {
    this.#skipsSpace = false;
  }
}

/** Four searches are several times as fast as one pattern. */
function hasUnevenSpace(text: string): boolean {
  return text.includes('\n') || text.includes('  ') || text.includes('\t') || text.includes('\r');
}

/** The text of an element that stands for white space, or of a reading aid, which follows its word in brackets. */
export function readFixedText(element: XmlElement): string | undefined {
  switch (element.name) {
    case 'text:s':
      return ' '.repeat(Math.min(readCount(element.attributes['text:c']), MOST_SPACES));
    case 'text:tab':
      return '\t';
    case 'text:line-break':
      return '\n';
    case 'text:ruby-text':
      return allText(element) && `(${allText(element)})`;
    default:
      return undefined;
  }
}

export function isHiddenField({ name, attributes }: XmlElement): boolean {
  return (
    attributes['text:display'] === 'none' || (name === 'text:hidden-text' && attributes['text:is-hidden'] === 'true')
  );
}

/** Takes a `text:a`, a `draw:a` or an event listener. */
export function readHyperlink({ attributes }: XmlElement): Link | undefined {
  const address = attributes['xlink:href']?.trim();
  if (!address || address === '#') return undefined;
  return linkTo(fromPackage(address), attributes['office:title'] || attributes['office:name']);
}

/**
 * For a paragraph that can hold only text, as those of shapes and sheets do. Each span starts with an empty piece, which
 * an empty line takes its height from.
 */
export function readTextPieces(paragraph: XmlElement, spaces: SpaceRule, onStray: StrayHandler): TextPiece[] {
  const pieces: TextPiece[] = [];
  function addCharacters(written: string, around: Surroundings): void {
    const text = spaces.tidy(written);
    if (text) pieces.push({ text, ...around });
  }
  function readContent({ text, children }: XmlElement, around: Surroundings): void {
    addCharacters(text, around);
    for (const element of children) {
      readElement(element, around);
      addCharacters(element.tail, around);
    }
  }
  function readElement(element: XmlElement, around: Surroundings): void {
    const { name, attributes } = element;
    const fixed = readFixedText(element);
    if (fixed !== undefined) {
      spaces.interrupt();
      pieces.push({ text: fixed, ...around });
    } else if (name === 'text:span') {
      const inner = { ...around, spans: [...around.spans, attributes['text:style-name'] ?? ''] };
      pieces.push({ text: '', ...inner });
      readContent(element, inner);
    } else if (name === 'text:a') {
      readContent(element, { ...around, link: element });
    } else if (!TEXT_ELEMENT.test(name) || name === 'text:note') {
      onStray(element);
    } else if (!UNSEEN.test(name) && !isHiddenField(element)) {
      readField(element, around);
    }
  }
  function readField(field: XmlElement, around: Surroundings): void {
    // The spaces in a field's text all count.
    spaces.interrupt();
    if (field.children.length > 0) readContent(field, around);
    else pieces.push({ text: spaces.tidy(field.text), ...around, field });
  }
  readContent(paragraph, { spans: [] });
  return pieces;
}

/** Such dates mostly stand in a header or footer, which an output without pages does not show. */
export function reportEmptyDate(context: HostContext, place: WarningPlace | undefined): void {
  const message = 'A field for the current date or time holds no text, so it was left out. Give it a fixed date.';
  if (showsPages(context.output)) context.warn('FIELD_EMPTY', message, place);
  else context.notice('FIELD_EMPTY', message, place);
}
