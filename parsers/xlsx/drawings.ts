// What floats over a sheet: pictures, charts, diagrams and text boxes.

import { child, childAt, descendant, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block, Figure } from '../../src/model/document.js';
import { textParagraph } from '../../src/model/nodes.js';
import { describe, type Graphics, type Origin } from '../../src/office/drawing/graphics.js';
import { inPoints, readBounds } from '../../src/office/drawing/shapes.js';
import { plainText } from '../../src/office/drawing/smart-art.js';
import { chosenContent } from '../../src/office/package/read.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import { type Book, isOn } from './book.js';

interface Canvas {
  origin: Origin;
  graphics: Graphics;
  sheet: Sheet;
  keepsCharts: boolean;
}

export async function readDrawings(root: XmlElement, sheetPart: string, sheet: Sheet, book: Book): Promise<void> {
  const { office, graphics } = book;
  if (child(root, 'x:oleObjects')) sheet.warn('OBJECT_SKIPPED', 'An embedded file was left out.');
  const part = office.related(sheetPart, 'drawing');
  if (!part) return;
  const keepsCharts = book.options.charts ?? root.name === 'x:chartsheet';
  if (keepsCharts) await graphics.prepare(part);
  for (const anchor of listContent(office.xml(part))) {
    const blocks = blocksWithin(anchor, { origin: { part }, graphics, sheet, keepsCharts });
    const [row, column] = ['xdr:row', 'xdr:col'].map((name) => Number(childAt(anchor, 'xdr:from', name)?.text) || 0);
    if (blocks.length > 0) sheet.drawings.push({ row, column, blocks });
  }
}

function listContent(parent: XmlElement | undefined): XmlElement[] {
  return (parent?.children ?? []).flatMap((inner) =>
    inner.name === 'mc:AlternateContent' ? chosenContent(inner) : inner,
  );
}

function blocksWithin(parent: XmlElement, canvas: Canvas): Block[] {
  const { origin, graphics, sheet, keepsCharts } = canvas;
  return listContent(parent).flatMap((shape): Block[] => {
    const properties = child(shape.children[0], 'xdr:cNvPr');
    if (!properties || isOn(properties, 'hidden')) return [];
    if (shape.name === 'xdr:grpSp') return blocksWithin(shape, canvas);
    if (shape.name === 'xdr:pic') return [buildFigure(shape, properties, graphics, origin)];
    const graphic = descendant(shape, 'a:graphicData')?.children[0];
    if (graphic?.name.endsWith(':chart') && !keepsCharts) {
      sheet.warn(
        'CHART_SKIPPED',
        'A chart was left out. Set the option charts to get its title and values as a table.',
      );
      return [];
    }
    if (graphic) return graphics.blocks(graphic, origin);
    const lines = plainText(child(shape, 'xdr:txBody')).split(/\n+/).filter(Boolean);
    return lines.length > 0 ? [{ type: 'box', role: 'textBox', blocks: lines.map(textParagraph) }] : [];
  });
}

function buildFigure(picture: XmlElement, properties: XmlElement, graphics: Graphics, origin: Origin): Figure {
  const image = graphics.picture(child(picture, 'xdr:blipFill'), origin);
  describe(image, properties);
  const link = graphics.link(child(properties, 'a:hlinkClick'), origin);
  if (link) image.link = link;
  const bounds = readBounds(childAt(picture, 'xdr:spPr', 'a:xfrm'));
  if (bounds && bounds.width > 0 && bounds.height > 0) {
    const { width, height } = inPoints(bounds);
    Object.assign(image, { width, height });
  }
  return { type: 'figure', image };
}
