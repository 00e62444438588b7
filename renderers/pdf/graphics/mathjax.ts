// Runs MathJax 3 without a page: TeX goes in, and SVG elements come out.
import { LiteElement } from 'mathjax-full/js/adaptors/lite/Element.js';
import type { LiteText } from 'mathjax-full/js/adaptors/lite/Text.js';
import { liteAdaptor } from 'mathjax-full/js/adaptors/liteAdaptor.js';
import { HTMLDocument } from 'mathjax-full/js/handlers/html/HTMLDocument.js';
import 'mathjax-full/js/input/tex/ams/AmsConfiguration.js';
import 'mathjax-full/js/input/tex/amscd/AmsCdConfiguration.js';
import 'mathjax-full/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import 'mathjax-full/js/input/tex/braket/BraketConfiguration.js';
import 'mathjax-full/js/input/tex/cancel/CancelConfiguration.js';
import 'mathjax-full/js/input/tex/color/ColorConfiguration.js';
import 'mathjax-full/js/input/tex/configmacros/ConfigMacrosConfiguration.js';
import 'mathjax-full/js/input/tex/gensymb/GensymbConfiguration.js';
import 'mathjax-full/js/input/tex/mathtools/MathtoolsConfiguration.js';
import 'mathjax-full/js/input/tex/mhchem/MhchemConfiguration.js';
import 'mathjax-full/js/input/tex/newcommand/NewcommandConfiguration.js';
import { NoTags, TagsFactory } from 'mathjax-full/js/input/tex/Tags.js';
import 'mathjax-full/js/input/tex/textmacros/TextMacrosConfiguration.js';
import 'mathjax-full/js/input/tex/upgreek/UpgreekConfiguration.js';
import { TeX } from 'mathjax-full/js/input/tex.js';
import { SVG } from 'mathjax-full/js/output/svg.js';
import type { XmlElement } from '../../../src/codecs/xml/element.js';
import type { LineSetter } from './graphic.js';

/** The size for which formulas are set, and the height of an x in MathJax's font, in pixels. */
export const EM = 16;
export const EX: number = 0.442 * EM;

const PACKAGES =
  'base ams amscd boldsymbol braket cancel color configmacros gensymb mathtools mhchem newcommand textmacros upgreek';
/** Commands of LaTeX packages and of KaTeX that documents often use and MathJax lacks. */
const MACROS = {
  bm: ['\\boldsymbol{#1}', 1],
  bold: ['\\mathbf{#1}', 1],
  mathds: ['\\mathbb{#1}', 1],
  ensuremath: ['{#1}', 1],
  R: '\\mathbb{R}',
  N: '\\mathbb{N}',
  Z: '\\mathbb{Z}',
  argmax: '\\operatorname*{arg\\,max}',
  argmin: '\\operatorname*{arg\\,min}',
  oiint: '\\mathop{∯}',
  oiiint: '\\mathop{∰}',
  llbracket: '\\mathopen{[\\![}',
  rrbracket: '\\mathclose{]\\!]}',
};
/** Characters that a formula may have once its macros are expanded. */
const LONGEST_EXPANSION = 50_000;

/** Macros that one formula defines hold for later ones of the same typesetter, and for no other. */
export function createTypesetter(setLine: LineSetter): (tex: string, display: boolean) => XmlElement {
  const adaptor = liteAdaptor();
  const input = new TeX({
    packages: PACKAGES.split(' '),
    macros: MACROS,
    maxBuffer: LONGEST_EXPANSION,
    formatError: (_input: unknown, error: { message: string }): never => {
      throw new Error(error.message);
    },
  });
  // The mathtools package lists a class of its own for each instance, and would keep the instance alive through it.
  TagsFactory.add(input.parseOptions.options.tags, NoTags);
  const output = new SVG<LiteElement, LiteText, unknown>({ fontCache: 'none' });
  // Characters outside MathJax's font are left as text, and it can only guess their width.
  output.measureTextNode = (node) => {
    const bold = adaptor.getAttribute(node, 'font-weight') === 'bold';
    const italic = adaptor.getAttribute(node, 'font-style') === 'italic';
    const font = adaptor.getAttribute(node, 'font-family') ?? 'serif';
    return { w: setLine(adaptor.textContent(node), { font, size: EM, bold, italic }).width / EM, h: 0.75, d: 0.2 };
  };
  const document = new HTMLDocument(adaptor.createDocument(), adaptor, { InputJax: input, OutputJax: output });
  return (tex, display) => {
    if (tex.length > LONGEST_EXPANSION) throw new Error('it is too long');
    const container = document.convert(tex, { display, em: EM, ex: EX }) as LiteElement;
    return convertElement(container).children[0];
  };
}

function convertElement({ kind, attributes, children }: LiteElement): XmlElement {
  return {
    name: kind,
    attributes: Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, String(value)])),
    children: children.filter((child) => child instanceof LiteElement).map(convertElement),
    text: children.map((child) => (child instanceof LiteElement ? '' : child.value)).join(''),
    tail: '',
  };
}
