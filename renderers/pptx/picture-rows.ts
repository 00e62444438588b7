import type { Image } from '../../src/model/document.js';
import type { Size } from '../../src/model/units.js';
import { type Picture, pictureSize } from '../../src/office/drawing/write-pictures.js';
import type { Deck } from './deck.js';
import type { Area } from './design.js';

export interface SizedPicture extends Size {
  image: Image;
  picture: Picture;
}

export interface PictureRow extends Size {
  pictures: SizedPicture[];
  gap: number;
}

export interface PictureShape extends Area {
  type: 'picture';
  image: Image;
  picture: Picture;
}

const GAP = 8;

/** `zoom` is how much larger than in the source the pictures would like to be. */
export function pictureRows(images: Image[], room: Size, zoom: number, deck: Deck): PictureRow[] {
  const rows: PictureRow[] = [];
  for (const image of images) {
    const picture = deck.materials.picture(image) as Picture;
    const size = pictureSize(image, picture, { width: room.width / zoom, height: room.height / zoom });
    const sized = { image, picture, width: size.width * zoom, height: size.height * zoom };
    const row = rows.at(-1);
    if (row && row.width + GAP + sized.width <= room.width) {
      row.pictures.push(sized);
      row.width += GAP + sized.width;
      row.height = Math.max(row.height, sized.height);
    } else rows.push({ pictures: [sized], width: sized.width, height: sized.height, gap: GAP });
  }
  return rows;
}

/** Centres the row in the area, made smaller if the area is lower than it. */
export function placeRow(row: PictureRow, area: Area): PictureShape[] {
  const share = Math.min(1, area.height / row.height);
  let x = area.x + (area.width - row.width * share) / 2;
  return row.pictures.map(({ image, picture, width, height }) => {
    const y = area.y + ((row.height - height) * share) / 2;
    const shape: PictureShape = { type: 'picture', image, picture, x, y, width: width * share, height: height * share };
    x += (width + GAP) * share;
    return shape;
  });
}
