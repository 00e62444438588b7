import { escapeXml } from '../../src/codecs/xml/write.js';
import type { WatermarkShape } from '../../src/layout/word-processor/furniture.js';
import type { DocxFile } from './file.js';

/** Straight WordArt, as Word defines it. */
const SHAPE_TYPE =
  '<v:shapetype id="_x0000_t136" coordsize="21600,21600" o:spt="136" adj="10800" path="m@7,l@8,m@5,21600l@6,21600e">' +
  `<v:formulas>${['sum #0 0 10800', 'prod #0 2 1', 'sum 21600 0 @1', 'sum 0 0 @2', 'sum 21600 0 @3', 'if @0 @3 0', 'if @0 21600 @1', 'if @0 0 @2', 'if @0 @4 21600'].map((formula) => `<v:f eqn="${formula}"/>`).join('')}</v:formulas>` +
  '<v:path textpathok="t"/><v:textpath on="t" fitshape="t"/></v:shapetype>';

/** A run for a header. By the shape's id, Word's own Watermark menu can change or remove it. */
export function watermarkXml(shape: WatermarkShape, file: DocxFile): string {
  const { text, family, color, opacity, width, height, rotation } = shape;
  const place = ['horizontal', 'vertical'].map(
    (axis) => `mso-position-${axis}:center;mso-position-${axis}-relative:page`,
  );
  const style =
    `position:absolute;margin-left:0;margin-top:0;width:${width.toFixed(1)}pt;height:${height.toFixed(1)}pt;` +
    `rotation:${rotation};z-index:-251657216;${place.join(';')}`;
  return (
    `<w:r><w:pict>${SHAPE_TYPE}<v:shape id="PowerPlusWaterMarkObject${++file.drawingCount}" type="#_x0000_t136" ` +
    `style="${style}" o:allowincell="f" fillcolor="#${color}" stroked="f"><v:fill opacity="${opacity}"/>` +
    `<v:textpath style="font-family:&quot;${escapeXml(family)}&quot;;font-size:1pt;font-weight:bold" string="${escapeXml(text)}"/>` +
    '<w10:wrap anchorx="page" anchory="page"/></v:shape></w:pict></w:r>'
  );
}
