import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { Image } from '../../src/model/document.js';
import {
  blipFillXml,
  emu,
  extentAttributes,
  geometryXml,
  type Picture,
  pictureSize,
} from '../../src/office/drawing/write-pictures.js';
import type { PackageWriter, Part } from '../../src/office/package/write.js';
import type { Size } from '../../src/pictures/raster/bitmap.js';
import { POINTS_PER_DIGIT, TALLEST_ROW, WIDEST_TABLE_COLUMN } from './sizes.js';

interface Shown {
  image: Image;
  picture: Picture;
}

interface Placed extends Shown, Size {
  row: number;
  column: number;
  /** From the top of the cell. */
  top: number;
}

const MARGIN = 2;

/** The pictures of one sheet. Each floats over its cell, which is made large enough for it. */
export class Drawing {
  readonly #placed: Placed[] = [];

  /** Stacks the pictures from `start` down. Gives the width in digits and the height in points that the cell needs. */
  add(row: number, column: number, pictures: Shown[], start: number): { width: number; bottom: number } {
    let bottom = Math.min(start, TALLEST_ROW / 2) + MARGIN;
    let widest = 0;
    const height = Math.max(1, (TALLEST_ROW - bottom) / pictures.length - MARGIN);
    for (const { image, picture } of pictures) {
      const size = pictureSize(image, picture, { width: WIDEST_TABLE_COLUMN * POINTS_PER_DIGIT, height });
      this.#placed.push({ image, picture, row, column, top: bottom, ...size });
      bottom += size.height + MARGIN;
      widest = Math.max(widest, size.width);
    }
    return { width: (widest + 2 * MARGIN) / POINTS_PER_DIGIT, bottom };
  }

  /** Gives the sheet's reference to the drawing. */
  finish(number: number, sheet: Part, office: PackageWriter): string {
    if (this.#placed.length === 0) return '';
    const part = office.part(`xl/drawings/drawing${number}.xml`, 'drawing');
    const anchors = this.#placed.map((placed, index) => anchorXml(placed, index + 1, part, office));
    part.xml = `<xdr:wsDr${declareNamespaces('xdr', 'a', 'r')}>${anchors.join('')}</xdr:wsDr>`;
    return `<drawing r:id="${sheet.relate('drawing', part)}"/>`;
  }
}

function anchorXml(placed: Placed, id: number, part: Part, office: PackageWriter): string {
  const { image, picture, row, column, top, width, height } = placed;
  const description = image.alt ? ` descr="${escapeXml(image.alt)}"` : '';
  return (
    `<xdr:oneCellAnchor><xdr:from><xdr:col>${column}</xdr:col><xdr:colOff>${emu(MARGIN)}</xdr:colOff>` +
    `<xdr:row>${row}</xdr:row><xdr:rowOff>${emu(top)}</xdr:rowOff></xdr:from><xdr:ext ${extentAttributes(placed)}/>` +
    `<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="${id}" name="Picture ${id}"${description}/><xdr:cNvPicPr/></xdr:nvPicPr>` +
    `<xdr:blipFill>${blipFillXml(picture, image, part, office)}</xdr:blipFill>` +
    `<xdr:spPr>${geometryXml({ width, height }, picture)}</xdr:spPr></xdr:pic><xdr:clientData/></xdr:oneCellAnchor>`
  );
}
