// What the shapes of one slide, sheet or text share while they are read.
import type { XmlElement } from '../../../codecs/xml/element.js';
import type { WarningPlace } from '../../../contract/warnings.js';
import type { Block, Link, TableCell } from '../../../model/document.js';
import type { Rectangle } from '../../../pictures/geometry/plane.js';
import type { ShapeFrame } from '../../drawing/frames.js';
import type { Piece } from '../../drawing/pieces.js';
import type { Background } from '../../drawing/scene.js';
import type { OpenDocumentFile } from '../file.js';
import { readHyperlink } from '../inline.js';
import type { StyleSheet } from '../styles.js';
import type { ObjectReaders } from './objects.js';

/** What the format that holds the shapes says of them. */
export interface Host {
  styles: StyleSheet;
  /** False where only the text and the pictures are wanted. */
  looks: boolean;
  place?: WarningPlace | undefined;
  /** In a text document, a frame or a shape can hold all that the body can. `ground` is the colour of its fill. */
  readTextBox?(content: XmlElement[], ground: string): Block[];
  /** The cells of a range that a chart shows. */
  cells?(range: string): (TableCell | undefined)[] | undefined;
  slide?: SlideHost;
}

/** What only a presentation has. */
export interface SlideHost {
  bounds: Rectangle;
  background: Background;
  /** Shapes that were copied from it still call themselves titles. */
  title: XmlElement | undefined;
  /** That of the title's heading. */
  titleLevel: 1 | 2;
  /** The spaces between two paragraphs add up, as in PowerPoint. Otherwise the larger counts. */
  addsSpaces: boolean;
  isShown(shape: XmlElement): boolean;
  /** Gives nothing for a field whose stored text holds. */
  readField(field: XmlElement): string | undefined;
  /** Takes the name of a slide, or of a shape on one. */
  linkWithin(name: string): Link | undefined;
  readTable(table: XmlElement, frame: ShapeFrame, scene: Scene): Piece[];
}

export interface Scene extends Host {
  file: OpenDocumentFile;
  readers: ObjectReaders;
}

/** Takes a `text:a`, a `draw:a` or an event listener. */
export function readLink(element: XmlElement, { slide }: Scene): Link | undefined {
  const link = readHyperlink(element);
  return slide && link?.anchor !== undefined ? slide.linkWithin(link.anchor) : link;
}

/** `subject` starts a sentence. */
export function skipObject(subject: string, { file, place }: Scene): void {
  file.context.warn('OBJECT_SKIPPED', `${subject} cannot be read and was left out.`, place);
}
