import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import type { PlacedPicture } from '../../src/layout/workbook/floating.js';
import { blipFillXml, emu, extentAttributes, geometryXml } from '../../src/office/drawing/write-pictures.js';
import type { PackageWriter, Part } from '../../src/office/package/write.js';

/** Gives the sheet's reference to the drawing. */
export function addDrawing(pictures: PlacedPicture[], number: number, sheet: Part, office: PackageWriter): string {
  if (pictures.length === 0) return '';
  const part = office.part(`xl/drawings/drawing${number}.xml`, 'drawing');
  const anchors = pictures.map((placed, index) => anchorXml(placed, index + 1, part, office));
  part.xml = `<xdr:wsDr${declareNamespaces('xdr', 'a', 'r')}>${anchors.join('')}</xdr:wsDr>`;
  return `<drawing r:id="${sheet.relate('drawing', part)}"/>`;
}

function anchorXml(placed: PlacedPicture, id: number, part: Part, office: PackageWriter): string {
  const { image, picture, row, column, left, top, width, height } = placed;
  const description = image.alt ? ` descr="${escapeXml(image.alt)}"` : '';
  return (
    `<xdr:oneCellAnchor><xdr:from><xdr:col>${column}</xdr:col><xdr:colOff>${emu(left)}</xdr:colOff>` +
    `<xdr:row>${row}</xdr:row><xdr:rowOff>${emu(top)}</xdr:rowOff></xdr:from><xdr:ext ${extentAttributes(placed)}/>` +
    `<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="${id}" name="Picture ${id}"${description}/><xdr:cNvPicPr/></xdr:nvPicPr>` +
    `<xdr:blipFill>${blipFillXml(picture, image, part, office)}</xdr:blipFill>` +
    `<xdr:spPr>${geometryXml({ width, height }, picture)}</xdr:spPr></xdr:pic><xdr:clientData/></xdr:oneCellAnchor>`
  );
}
