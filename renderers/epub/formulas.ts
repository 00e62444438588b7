// Formulas are written as the MathML Core of browsers. EPUB asks for MathML 3, which is stricter about a few things.
import type { XmlElement } from '../../src/codecs/xml/element.js';
import { readXml } from '../../src/codecs/xml/read.js';
import { attributeXml, escapeXml } from '../../src/codecs/xml/write.js';
import type { Limits } from '../../src/contract/limits.js';
import { parseCssColor } from '../../src/css/color.js';
import type { MathWriter } from '../../src/text/mathml.js';

const TOKEN = /^(mi|mn|mo|ms|mtext)$/;
/** The numbers of equations and the links to them, which are empty. */
const FROM_HTML = /^(span|a)$/;
const ON_ANY_ELEMENT = /^(class|style|mathcolor|mathbackground)$/;
/** They take few of the names that CSS has. */
const COLOR = /^math(color|background)$/;
const STYLING = /^(scriptlevel|displaystyle)$/;
const STYLING_OF_TOKENS = /^(mathsize|mathvariant)$/;

export function asMathml3(write: MathWriter, limits: Limits): MathWriter {
  // The depth of the document's own nesting is no measure for that of a formula.
  const roomy = { ...limits, nestingDepth: Number.POSITIVE_INFINITY };
  return (tex, display) => {
    const written = write(tex, display);
    return written && writeElement(readXml(written, 'A formula', roomy));
  };
}

function writeElement(element: XmlElement): string {
  const children = element.children.filter(({ name }) => !FROM_HTML.test(name));
  const name = TOKEN.test(element.name) && children.length > 0 ? 'mrow' : element.name;
  const isEmptyFormula = name === 'semantics' && children.length === 1;
  const holdsText = TOKEN.test(name) || name === 'annotation';
  const start = holdsText ? escapeXml(element.text) : wrapText(element.text);
  const content = children.map((inner) => writeElement(inner) + wrapText(inner.tail)).join('');
  let [own, outer] = ['', ''];
  for (const [key, value = ''] of Object.entries(element.attributes)) {
    const written = attributeXml(key, COLOR.test(key) ? parseCssColor(value)?.hex : value);
    if (allows(name, key)) own += written;
    else outer += written;
  }
  const xml = `<${name}${own}>${isEmptyFormula ? '<mrow></mrow>' : ''}${start}${content}</${name}>`;
  return outer ? `<mstyle${outer}>${xml}</mstyle>` : xml;
}

function wrapText(text: string): string {
  return text && `<mtext>${escapeXml(text)}</mtext>`;
}

/** What an element may not have goes on an `mstyle` around it, which takes any attribute. */
function allows(name: string, attribute: string): boolean {
  if (name === 'math' || name === 'mstyle' || ON_ANY_ELEMENT.test(attribute)) return true;
  if (STYLING.test(attribute)) return name === 'mtable' && attribute === 'displaystyle';
  return STYLING_OF_TOKENS.test(attribute) ? TOKEN.test(name) : name !== 'mrow';
}
