import { part, relationships, THEME, zip } from '../../helpers/packages.js';

const EMU = 12_700;

export const tree = (shapes, background = '') => `<p:cSld>${background}<p:spTree>${shapes}</p:spTree></p:cSld>`;
export const solid = (color) => `<a:solidFill><a:srgbClr val="${color}"/></a:solidFill>`;

/** `at` is `[x, y, width, height]` in points. */
export const extent = ([x, y, width, height], prefix = '') => {
  const [offset, size] = prefix ? ['chOff', 'chExt'] : ['off', 'ext'];
  return `<a:${offset} x="${x * EMU}" y="${y * EMU}"/><a:${size} cx="${width * EMU}" cy="${height * EMU}"/>`;
};
const transform = (at) => (at ? `<a:xfrm>${extent(at)}</a:xfrm>` : '');

export const r = (text, attributes = '', properties = '') =>
  `<a:r><a:rPr ${attributes}>${properties}</a:rPr><a:t>${text}</a:t></a:r>`;
/** `content` is markup, or else the text of one run. */
export const p = (content, attributes = '', properties = '') =>
  `<a:p><a:pPr ${attributes}>${properties}</a:pPr>${content === '' || content.startsWith('<') ? content : r(content)}</a:p>`;

export function shape(content, { at, placeholder, looks = '', body = '<a:bodyPr/>', identity = '' } = {}) {
  const role = placeholder === undefined ? '' : `<p:ph ${placeholder}/>`;
  return `<p:sp><p:nvSpPr><p:cNvPr id="2" ${identity}/><p:nvPr>${role}</p:nvPr></p:nvSpPr><p:spPr>${transform(at)}${looks}</p:spPr>
    <p:txBody>${body}${content.startsWith('<') ? content : p(content)}</p:txBody></p:sp>`;
}
export const title = (content, at?) => shape(content, { placeholder: 'type="title"', at });
export const content = (...paragraphs) => shape(paragraphs.join(''), { placeholder: 'idx="1"' });

export const picture = (
  at,
  media = '',
) => `<p:pic><p:nvPicPr><p:cNvPr id="3" descr="Map"/><p:nvPr>${media}</p:nvPr></p:nvPicPr>
  <p:blipFill><a:blip r:embed="map"/></p:blipFill><p:spPr>${transform(at)}</p:spPr></p:pic>`;
export const frame = (graphic) => `<p:graphicFrame><p:nvGraphicFramePr/><p:xfrm>${extent([50, 100, 400, 300])}</p:xfrm>
  <a:graphic><a:graphicData>${graphic}</a:graphicData></a:graphic></p:graphicFrame>`;
export const group = (at, own, ...members) =>
  `<p:grpSp><p:nvGrpSpPr/><p:grpSpPr><a:xfrm>${extent(at)}${extent(own, 'ch')}</a:xfrm></p:grpSpPr>${members.join('')}</p:grpSp>`;

const bulleted = (depth) =>
  `<a:lvl${depth}pPr marL="${depth * 20 * EMU}" indent="${-20 * EMU}"><a:buChar char="•"/><a:defRPr sz="2400"/></a:lvl${depth}pPr>`;
const TEXT_STYLES = `<p:txStyles>
  <p:titleStyle><a:lvl1pPr algn="ctr"><a:defRPr sz="4000" b="1"><a:latin typeface="+mj-lt"/></a:defRPr></a:lvl1pPr></p:titleStyle>
  <p:bodyStyle>${bulleted(1)}${bulleted(2)}</p:bodyStyle></p:txStyles>`;
const PROMPTS =
  title('Click to add a title', [40, 20, 640, 80]) +
  shape('Click to add text', { placeholder: 'type="body" idx="1"', at: [40, 120, 640, 380] });

/**
 * Each slide is its shapes, or `{ shapes, attributes, background, related }`. The files are numbered backwards, so that
 * only the presentation's list gives the order.
 */
export function pptx(slides, { layout = title('') + content(p('')), master = '', related = [], files = {} } = {}) {
  const names = slides.map((_, index) => `slide${slides.length - index}.xml`);
  const parts = slides.flatMap((slide, index) => {
    const { shapes, attributes, background, related: own = [] } = typeof slide === 'string' ? { shapes: slide } : slide;
    return [
      [`ppt/${names[index]}`, part('p:sld', tree(shapes, background), attributes)],
      [`ppt/_rels/${names[index]}.rels`, relationships([['layout', 'slideLayout', 'layout.xml'], ...own])],
    ];
  });
  const list = names.map((name) => `<p:sldId r:id="${name}"/>`).join('');
  return zip({
    'ppt/presentation.xml': part(
      'p:presentation',
      `<p:sldIdLst>${list}</p:sldIdLst><p:sldSz cx="${720 * EMU}" cy="${540 * EMU}"/>`,
    ),
    'ppt/_rels/presentation.xml.rels': relationships([
      ...names.toSorted().map((name) => [name, 'slide', name]),
      ...related,
    ]),
    'ppt/layout.xml': part('p:sldLayout', tree(layout)),
    'ppt/_rels/layout.xml.rels': relationships([['master', 'slideMaster', 'master.xml']]),
    'ppt/master.xml': part('p:sldMaster', tree(PROMPTS + master) + TEXT_STYLES),
    'ppt/_rels/master.xml.rels': relationships([['theme', 'theme', 'theme.xml']]),
    'ppt/theme.xml': THEME,
    ...Object.fromEntries(parts),
    ...files,
  });
}
