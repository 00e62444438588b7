// What floats over a sheet's cells: pictures, and the boxes of comments.

import type { Image, Note } from '../../model/document.js';
import type { Size } from '../../model/units.js';
import { type Picture, pictureSize } from '../../office/drawing/write-pictures.js';
import type { Measurer } from '../measure/measurer.js';
import { PlainText } from '../plain-text.js';
import type { Sources } from './content.js';
import { LINE_HEIGHT, measureHeight, POINTS_PER_DIGIT, sizeText, TALLEST_ROW, WIDEST_TABLE_COLUMN } from './sizes.js';

export interface ShownPicture {
  image: Image;
  picture: Picture;
}

export interface PlacedPicture extends ShownPicture, Size {
  row: number;
  column: number;
  /** From the corner of the cell. */
  left: number;
  top: number;
}

export interface Comment {
  row: number;
  column: number;
  author: string;
  text: string;
  /** Of its box. */
  height: number;
}

/** How wide the box is in which a comment opens. */
export const COMMENT_BOX = { columns: 3, digits: 28, points: 160 };
const MARGIN = 2;

/** Stacks a cell's pictures from `start` down. Also gives the width in digits and the height in points that the cell needs. */
export function stackPictures(
  row: number,
  column: number,
  pictures: ShownPicture[],
  start: number,
): { placed: PlacedPicture[]; width: number; bottom: number } {
  const placed: PlacedPicture[] = [];
  let bottom = Math.min(start, TALLEST_ROW / 2) + MARGIN;
  let widest = 0;
  const height = Math.max(1, (TALLEST_ROW - bottom) / pictures.length - MARGIN);
  for (const { image, picture } of pictures) {
    const size = pictureSize(image, picture, { width: WIDEST_TABLE_COLUMN * POINTS_PER_DIGIT, height });
    placed.push({ image, picture, row, column, left: MARGIN, top: bottom, ...size });
    bottom += size.height + MARGIN;
    widest = Math.max(widest, size.width);
  }
  return { placed, width: (widest + 2 * MARGIN) / POINTS_PER_DIGIT, bottom };
}

/** A cell has one comment, so several are joined. */
export function joinComments(row: number, column: number, notes: Note[], sources: Sources): Comment {
  const { context, footnotes, capacity } = sources;
  const { characters } = capacity;
  const plain = new PlainText(context, { links: true, notes: footnotes });
  const text = notes
    .map(({ author, blocks }) => (author ? `${author}:\n` : '') + plain.blocks(blocks, '\n'))
    .join('\n\n');
  if (plain.hasLostPicture) context.warn('IMAGE_UNSUPPORTED', 'A comment holds no pictures, only their descriptions.');
  if (text.length > characters) context.warn('TEXT_TRUNCATED', `A comment was cut to ${characters} characters.`);
  return { row, column, author: notes[0].author ?? '', text: text.slice(0, characters), height: LINE_HEIGHT };
}

export function fitComment(comment: Comment, measurer: Measurer): void {
  const height = measureHeight(sizeText(comment.text, undefined), COMMENT_BOX.digits, measurer);
  comment.height = Math.ceil(height) + LINE_HEIGHT;
}
