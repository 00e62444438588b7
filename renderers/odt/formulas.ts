import type { XmlElement } from '../../src/codecs/xml/element.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { USUAL_SIZE } from '../../src/layout/word-processor/looks.js';
import type { Line } from '../../src/layout/word-processor/markup.js';
import { type Attributes, element } from '../../src/office/opendocument/write/markup.js';
import type { OdtFile } from './file.js';
import { formulaFrameXml } from './frames.js';
import { settingsXml } from './settings.js';
import { toStarMath } from './star-math.js';

const MATHML = 'http://www.w3.org/1998/Math/MathML';
const EMBEDDED = { 'xlink:type': 'simple', 'xlink:show': 'embed', 'xlink:actuate': 'onLoad' };
/** They only guide browsers. */
const FOR_BROWSERS = new Set(['class', 'style', 'xmlns']);
/** Each is two files of a package that can hold 65,535. The rest lie within the text. */
const MOST_OBJECTS = 20_000;

/** A MathML object that LibreOffice Math can edit. Gives nothing for TeX that cannot be read. */
export function formulaXml(tex: string, display: boolean, line: Line, file: OdtFile): string | undefined {
  const math = file.materials.mathMl(tex, display);
  if (!math) return undefined;
  const size = line.look.size ?? USUAL_SIZE;
  const root = element(
    'math',
    { xmlns: MATHML, display: display ? 'block' : 'inline' },
    math.children.map(nodeXml).join(''),
  );
  const settings = settingsXml({ BaseFontHeight: Math.max(1, Math.round(size)), IsTextMode: !display });
  const isPacked = (file.counts.get('Formula') ?? 0) < MOST_OBJECTS;
  const address = isPacked && file.office.object('formula', { 'content.xml': root, 'settings.xml': settings });
  const object = address
    ? element('draw:object', { 'xlink:href': address, ...EMBEDDED })
    : element('draw:object', {}, root);
  const description = element('svg:desc', {}, escapeXml(tex));
  return formulaFrameXml(object + description, file);
}

function nodeXml(node: XmlElement): string {
  const { name, children } = node;
  const attributes: Attributes = Object.fromEntries(
    Object.entries(node.attributes).filter(([key]) => !FOR_BROWSERS.has(key)),
  );
  const content = escapeXml(node.text) + children.map((inner) => nodeXml(inner) + escapeXml(inner.tail)).join('');
  const source = name === 'semantics' ? escapeXml(toStarMath(children[0])) : '';
  if (node.attributes.style?.includes('border:')) return element('menclose', { notation: 'box' }, content);
  return element(name, attributes, content + (source && element('annotation', { encoding: 'StarMath 5.0' }, source)));
}
