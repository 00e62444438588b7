import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { attributeXml, flatText } from '../../src/codecs/xml/write.js';
import type { Color } from '../../src/model/looks.js';
import type { Theme } from '../../src/model/theme.js';
import { blipFillXml, emu, geometryXml } from '../../src/office/drawing/write-pictures.js';
import { fillXml } from './colors.js';
import type { Page } from './deck.js';
import type { Area } from './design.js';
import type { Line } from './lines.js';
import type { PictureShape } from './picture-rows.js';
import type { TextShape } from './stack.js';
import { clickXml, type Frame, hasMath, paragraphsXml } from './text.js';

/** A place for content that the layout has styled. */
export interface Placeholder {
  name: string;
  /** The attributes of `p:ph`. */
  key: string;
}

export const PLACEHOLDERS = {
  title: { name: 'Title', key: 'type="title"' },
  coverTitle: { name: 'Title', key: 'type="ctrTitle"' },
  subtitle: { name: 'Subtitle', key: 'type="subTitle" idx="1"' },
  text: { name: 'Text', key: 'type="body" idx="1"' },
  content: { name: 'Content', key: 'idx="1"' },
  secondContent: { name: 'Content', key: 'idx="2"' },
  footer: { name: 'Footer', key: 'type="ftr" idx="11"' },
  number: { name: 'Slide Number', key: 'type="sldNum" idx="12"' },
  slideImage: { name: 'Slide Image', key: 'type="sldImg" idx="2"' },
} as const;

const BAR_WIDTH = 4;

/** The id 1 belongs to the tree itself. */
export function identityXml(name: string, page: { shapeCount: number }, attributes = '', content = ''): string {
  const id = ++page.shapeCount + 1;
  return `<p:cNvPr id="${id}" name="${name} ${id - 1}"${attributes}>${content}</p:cNvPr>`;
}

/** The root element of a part that holds shapes. `after` is what follows them in it. */
export function shapeTreeXml(
  root: string,
  shapes: string,
  after: string,
  { attributes = '', name, background = '' }: { attributes?: string; name?: string; background?: string } = {},
): string {
  const group = '<p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>';
  return flatText(
    `<p:${root}${declareNamespaces('a', 'r', 'p')}${attributes}><p:cSld${attributeXml('name', name)}>${background}`,
    `<p:spTree>${group}${shapes}</p:spTree></p:cSld>${after}</p:${root}>`,
  );
}

/** Without an area, it stands where its layout puts it. `body` is the content of `p:txBody`. */
export function placeholderXml(identity: string, { key }: Placeholder, area: Area | undefined, body: string): string {
  return (
    `<p:sp><p:nvSpPr>${identity}<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph ${key}/></p:nvPr></p:nvSpPr>` +
    `<p:spPr>${area ? geometryXml(area) : ''}</p:spPr>${body && `<p:txBody>${body}</p:txBody>`}</p:sp>`
  );
}

export function filledPlaceholderXml(placeholder: Placeholder, lines: Line[], frame: Frame, area?: Area): string {
  const identity = identityXml(placeholder.name, frame.page);
  return withMathFallback(hasMath(lines), (isFallback) =>
    placeholderXml(
      identity,
      placeholder,
      area,
      `<a:bodyPr/>${paragraphsXml(lines, { ...frame, isFallback }) || '<a:p/>'}`,
    ),
  );
}

/**
 * A shape with formulas comes twice, since only PowerPoint knows its maths. LibreOffice would take a choice that needs
 * only `a14`, and then drop the formulas in its lines.
 */
export function withMathFallback(isNeeded: boolean, shapeXml: (isFallback: boolean) => string): string {
  if (!isNeeded) return shapeXml(false);
  return (
    `<mc:AlternateContent${declareNamespaces('mc', 'a14', 'p14', 'm')}><mc:Choice Requires="a14 p14">${shapeXml(false)}</mc:Choice>` +
    `<mc:Fallback>${shapeXml(true)}</mc:Fallback></mc:AlternateContent>`
  );
}

export function insetAttributes(across: number, down: number): string {
  return ` lIns="${emu(across)}" tIns="${emu(down)}" rIns="${emu(across)}" bIns="${emu(down)}"`;
}

export function textBoxXml(shape: TextShape, page: Page): string {
  const { theme } = page.deck;
  const { lines, panel: { across = 0, down = 0, background, bar } = {} } = shape;
  const identity = identityXml('Text Box', page);
  const box = withMathFallback(hasMath(lines), (isFallback) => {
    const text = paragraphsXml(lines, { page, width: shape.width - 2 * across, inherits: {}, isFallback });
    return (
      `<p:sp><p:nvSpPr>${identity}<p:cNvSpPr txBox="1"/><p:nvPr/></p:nvSpPr>` +
      `<p:spPr>${geometryXml(shape)}${fillXml(background, theme) || '<a:noFill/>'}</p:spPr>` +
      `<p:txBody><a:bodyPr wrap="square"${insetAttributes(across, down)}><a:noAutofit/></a:bodyPr>${text}</p:txBody></p:sp>`
    );
  });
  return bar ? box + barXml({ ...shape, width: BAR_WIDTH }, bar, page, theme) : box;
}

export function barXml(area: Area, color: Color, page: { shapeCount: number }, theme: Theme): string {
  return (
    `<p:sp><p:nvSpPr>${identityXml('Bar', page)}<p:cNvSpPr/><p:nvPr/></p:nvSpPr>` +
    `<p:spPr>${geometryXml(area)}${fillXml(color, theme)}<a:ln><a:noFill/></a:ln></p:spPr></p:sp>`
  );
}

export function pictureXml(shape: PictureShape, page: Page): string {
  const { image, picture } = shape;
  const texts = attributeXml('descr', image.alt) + attributeXml('title', image.title);
  const identity = identityXml('Picture', page, texts, image.link ? clickXml(image.link, page) : '');
  return (
    `<p:pic><p:nvPicPr>${identity}<p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr><p:nvPr/></p:nvPicPr>` +
    `<p:blipFill>${blipFillXml(picture, image, page.part, page.deck.office)}</p:blipFill>` +
    `<p:spPr>${geometryXml(shape, picture)}</p:spPr></p:pic>`
  );
}
