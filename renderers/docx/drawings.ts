import { lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { attributeXml } from '../../src/codecs/xml/write.js';
import { linkAddress } from '../../src/contract/addresses.js';
import { isDrawn, SIDES } from '../../src/layout/word-processor/looks.js';
import type { PlacedPicture, TextBox } from '../../src/layout/word-processor/markup.js';
import type { Image } from '../../src/model/document.js';
import type { Size } from '../../src/model/units.js';
import {
  blipFillXml,
  emu,
  extentAttributes,
  geometryXml,
  unturnedSize,
} from '../../src/office/drawing/write-pictures.js';
import { rotation, transformBounds } from '../../src/pictures/geometry/plane.js';
import { toFlatColor } from '../../src/pictures/shapes/inks.js';
import { drawingXml } from './anchors.js';
import type { DocxFile } from './file.js';

const WIDEST_LINE = 100;
const ANCHORS = { top: '', middle: ' anchor="ctr"', bottom: ' anchor="b"' };
const DASHES = { solid: 'solid', double: 'solid', dashed: 'dash', dotted: 'sysDot' };

export function pictureXml(image: Image, { picture, size, placement }: PlacedPicture, file: DocxFile): string {
  const frame = unturnedSize(size, picture);
  const angle = image.shape?.rotation;
  const line = image.shape?.line;
  const outline = line
    ? `<a:ln w="${emu(Math.min(line.width, WIDEST_LINE))}">${fillXml(file.looks.color(toFlatColor(line.fill)))}</a:ln>`
    : '';
  const id = ++file.drawingCount;
  const texts = attributeXml('descr', image.alt) + attributeXml('title', image.title);
  const graphic =
    `<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name="Picture ${id}"/><pic:cNvPicPr/></pic:nvPicPr>` +
    `<pic:blipFill>${blipFillXml(picture, image, file.part, file.office)}</pic:blipFill><pic:spPr>${geometryXml(size, picture, image.shape)}${outline}</pic:spPr></pic:pic>`;
  const content =
    `<wp:docPr id="${id}" name="Picture ${id}"${texts}>${clickXml(image, file)}</wp:docPr>` +
    `<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>${graphicXml('pic', graphic)}`;
  return `<w:r>${drawingXml(content, extentXml(angle ? addTurn(frame, size, angle) : size, frame), placement, id)}</w:r>`;
}

/** Word counts the room that a turn takes from the nearest quarter turn. */
function addTurn(frame: Size, size: Size, angle: number): Size {
  const [taken, square] = [angle, 90 * Math.round(angle / 90)].map((turn) =>
    transformBounds({ x: 0, y: 0, ...size }, rotation(turn)),
  );
  return { width: frame.width + taken.width - square.width, height: frame.height + taken.height - square.height };
}

/** Word fits the shape's height to its text, unless the shape shows and has a height of its own. */
export function textBoxXml({ content, style, placement }: TextBox, file: DocxFile): string {
  const id = ++file.drawingCount;
  const size = { width: style.width, height: style.minHeight ?? 20 };
  const fill = file.looks.color(style.background);
  const border = SIDES.map((side) => style.borders?.[side]).find(isDrawn);
  const stroke =
    border &&
    `${fillXml(file.looks.color(border.color) ?? '000000')}<a:prstDash val="${DASHES[border.line ?? 'solid']}"/>`;
  const outline = border
    ? `<a:ln w="${emu(Math.min(border.width, WIDEST_LINE))}">${stroke}</a:ln>`
    : '<a:ln><a:noFill/></a:ln>';
  const insets = SIDES.map((side) => ` ${side[0]}Ins="${emu(Math.max(0, style.padding?.[side] ?? 0))}"`).join('');
  const anchor = placement.order === undefined ? '' : ANCHORS[style.verticalAlign ?? 'top'];
  const shape =
    `<wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr>${geometryXml(size)}${fillXml(fill)}${outline}</wps:spPr>` +
    `<wps:txbx><w:txbxContent>${content}</w:txbxContent></wps:txbx>` +
    `<wps:bodyPr wrap="square"${insets}${anchor}>${style.minHeight && (fill || border || anchor) ? '<a:noAutofit/>' : '<a:spAutoFit/>'}</wps:bodyPr></wps:wsp>`;
  const drawing = drawingXml(
    `<wp:docPr id="${id}" name="Text Box ${id}"/>${graphicXml('wps', shape)}`,
    extentXml(size),
    placement,
    id,
  );
  return `<w:r><mc:AlternateContent><mc:Choice Requires="wps">${drawing}</mc:Choice></mc:AlternateContent></w:r>`;
}

function clickXml({ link }: Image, file: DocxFile): string {
  const address = link && linkAddress(link, file.context);
  if (!address) return '';
  const target = link.url || !link.anchor ? address : `#${file.bookmarks.bookmarkName(link.anchor)}`;
  return `<a:hlinkClick r:id="${file.part.link(target)}"${attributeXml('tooltip', link.tooltip)}/>`;
}

function fillXml(color: string | undefined): string {
  return color ? `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>` : '<a:noFill/>';
}

function graphicXml(prefix: string, content: string): string {
  return `<a:graphic><a:graphicData uri="${lookUpNamespace(prefix)}">${content}</a:graphicData></a:graphic>`;
}

/** A picture that is turned takes other room than its frame. */
function extentXml(size: Size, frame = size): string {
  const [across, down] = [emu((size.width - frame.width) / 2), emu((size.height - frame.height) / 2)];
  return `<wp:extent ${extentAttributes(frame)}/><wp:effectExtent l="${across}" t="${down}" r="${across}" b="${down}"/>`;
}
