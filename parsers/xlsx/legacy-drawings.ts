// What Excel still keeps as VML: form controls, the previews of embedded files, and the pictures of headers.
import { allText, child, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import { readXml } from '../../src/codecs/xml/read.js';
import { ParseError } from '../../src/contract/errors.js';
import type { Block, Box, Image } from '../../src/model/document.js';
import type { SheetPlace } from '../../src/model/sheet.js';
import { POINTS_PER_PIXEL, TWIPS_PER_POINT, toPoints } from '../../src/model/units.js';
import { type Framing, framingWithin, type ShapeFrame } from '../../src/office/drawing/frames.js';
import { drawControl, LABEL_SIZE } from '../../src/office/sheets/controls.js';
import type { Sheet } from '../../src/office/sheets/sheet.js';
import type { ScreenScale } from '../../src/office/sheets/sheet-layout.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';
import { type Book, childrenCalled, listContent } from './book.js';
import { boundPoint } from './drawings.js';

/** The box is in points from the sheet's corner. */
interface Located {
  shape: XmlElement;
  box: Rectangle;
}

const CONTROL_TYPE = '#_x0000_t201';
const USUAL_SCREEN: ScreenScale = { digit: 5.25, down: 1 };
const FURNITURE_ID = /^([LCR])([HF])(FIRST|EVEN)?$/;

export function readLegacyDrawings(root: XmlElement, sheetPart: string, sheet: Sheet, book: Book): void {
  const findPart = (name: string): string =>
    book.office.relationships(sheetPart).get(child(root, name)?.attributes['r:id'] ?? '')?.target ?? '';
  readFurniturePictures(findPart('x:legacyDrawingHF'), sheet, book);
  const part = findPart('x:legacyDrawing');
  const shapes = readShapes(part, sheet, book);
  const screen = findScreen(shapes, sheet);
  for (const located of shapes) addShape(located, screen, part, sheet, book);
  reportObjects(root, shapes.filter(({ shape }) => isPreview(shape)).length, sheet, book);
}

/** Shapes with both an anchor and a box give the author's screen away, the more exactly the further out they lie. */
function findScreen(shapes: Located[], { layout }: Sheet): ScreenScale {
  const screen = { ...USUAL_SCREEN };
  const furthest = { digit: 0, down: 0 };
  for (const { shape, box } of shapes) {
    const anchor = readAnchor(childrenCalled(shape, 'ClientData')[0]);
    const found = anchor && layout?.calibrate(anchor, box.x, box.y);
    for (const [way, distance] of [
      ['digit', box.x],
      ['down', box.y],
    ] as const) {
      if (!found || !(found[way] > 0 && found[way] < Infinity) || distance <= furthest[way]) continue;
      [screen[way], furthest[way]] = [found[way], distance];
    }
  }
  return screen;
}

/** A control may have a picture too, which only a printed sheet shows. */
function isPreview(shape: XmlElement): boolean {
  return shape.attributes.type !== CONTROL_TYPE && child(shape, 'v:imagedata') !== undefined;
}

function addShape({ shape, box }: Located, screen: ScreenScale, part: string, sheet: Sheet, book: Book): void {
  const [data] = childrenCalled(shape, 'ClientData');
  if (!data || data.attributes.ObjectType === 'Note' || /visibility:\s*hidden/.test(shape.attributes.style ?? ''))
    return;
  const isControl = !isPreview(shape);
  sheet.hasArtwork ||= isControl;
  if (isControl && !sheet.layout) return;
  const image = readImage(shape, box, part, book);
  const block: Block | undefined = image ? { type: 'figure', image } : readControl(shape, data, box);
  const unprinted = readField(data, 'PrintObject')?.toLowerCase() === 'false' || undefined;
  const place = readAnchor(data) ?? anchorBox(box, screen, sheet);
  if (block) sheet.addDrawing(block, { ...place, unprinted, order: Number.MAX_SAFE_INTEGER }, isControl);
  else if (book.context.output.fixedLayout) sheet.warn('OBJECT_SKIPPED', 'A list to choose from was left out.');
}

function reportObjects(root: XmlElement, previews: number, sheet: Sheet, book: Book): void {
  const objects = listContent(listContent(root).find(({ name }) => name === 'x:oleObjects')).length;
  if (objects > previews) sheet.warn('OBJECT_SKIPPED', 'An embedded file was left out.');
  else if (objects > 0) book.graphics.reportObject(true, { part: sheet.name });
}

/** Excel writes line breaks as HTML does. A part that has only comments' boxes is not worth reading. */
function readShapes(part: string, sheet: Sheet, { office, context }: Book): Located[] {
  const markup = Buffer.from(office.bytes(part) ?? []).toString();
  if (!/ObjectType="(?!Note")|imagedata/.test(markup)) return [];
  try {
    return listShapes(readXml(markup.replace(/<br>|<!\[[^\]]*\]>/g, ' '), part, context.limits), frameInSheet);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    sheet.warn('OBJECT_SKIPPED', 'The form controls or old pictures of a sheet cannot be read, and were left out.');
    return [];
  }
}

function frameInSheet(frame: ShapeFrame): ShapeFrame {
  return frame;
}

/** The members of a group are measured in the group's own units. */
function listShapes(parent: XmlElement, framing: Framing): Located[] {
  return parent.children.flatMap((shape) => {
    const styles = new Map(
      (shape.attributes.style ?? '').split(';').map((part) => part.trim().split(':') as [string, string]),
    );
    const [x, y, width, height] = ['left', 'top', 'width', 'height'].map(
      (name) => toPoints(styles.get(`margin-${name}`) ?? styles.get(name) ?? '') ?? 0,
    );
    const own = { x, y, width, height };
    if (shape.name !== 'v:group') return shape.name === 'v:shape' ? { shape, box: framing(own) } : [];
    const [[left = 0, top = 0], [across = 0, down = 0]] = ['coordorigin', 'coordsize'].map((name) =>
      (shape.attributes[name] ?? '').split(',').map((part) => Number(part) | 0),
    );
    return listShapes(shape, framingWithin(own, { x: left, y: top, width: across, height: down }, framing));
  });
}

function readImage(
  shape: XmlElement,
  { width, height }: Rectangle,
  part: string,
  { graphics }: Book,
): Image | undefined {
  const attributes = child(shape, 'v:imagedata')?.attributes;
  if (!attributes) return undefined;
  const image = graphics.image(attributes['o:relid'] ?? attributes['r:id'], { part });
  return width > 0 && height > 0 ? { ...image, width, height } : image;
}

function readFurniturePictures(part: string, sheet: Sheet, book: Book): void {
  for (const { shape, box } of readShapes(part, sheet, book)) {
    const [, side, edge, pages] = FURNITURE_ID.exec(shape.attributes.id ?? '') ?? [];
    const image = side ? readImage(shape, box, part, book) : undefined;
    if (!image) continue;
    const name = edge === 'H' ? 'Header' : 'Footer';
    sheet.print.pictures ??= new Map();
    sheet.print.pictures.set(`${pages ? pages.toLowerCase() + name : name.toLowerCase()} ${side}`, image);
  }
}

function readControl(shape: XmlElement, data: XmlElement, { width, height }: Rectangle): Box | undefined {
  const box = child(shape, 'v:textbox');
  const font = box && descendants(box, 'font')[0]?.attributes;
  const size = Number(font?.size) / TWIPS_PER_POINT;
  return drawControl({
    kind: data.attributes.ObjectType,
    label: box ? allText(box) : '',
    isOn: readField(data, 'Checked') === '1',
    look: { font: font?.face, size: size > 0 && size < Infinity ? size : LABEL_SIZE },
    width,
    height,
  });
}

function readField(data: XmlElement | undefined, name: string): string | undefined {
  return childrenCalled(data, name)[0]?.text.trim();
}

/** Each corner is a column, pixels into it, a row, and pixels into that. */
function readAnchor(data: XmlElement | undefined): SheetPlace | undefined {
  const numbers = readField(data, 'Anchor')
    ?.split(',')
    .map((part) => Number(part) | 0);
  if (!numbers) return undefined;
  const [from, to] = [0, 4].map((at) => {
    const [column = 0, x = 0, row = 0, y = 0] = numbers.slice(at);
    return boundPoint({ row, column, x: x * POINTS_PER_PIXEL, y: y * POINTS_PER_PIXEL });
  });
  return { ...from, to };
}

/** The members of a group have no anchors of their own. */
function anchorBox({ x, y, width, height }: Rectangle, screen: ScreenScale, { layout }: Sheet): SheetPlace {
  if (!layout) return { row: 0, column: 0 };
  return { ...layout.findPoint(x, y, screen), to: layout.findPoint(x + width, y + height, screen) };
}
