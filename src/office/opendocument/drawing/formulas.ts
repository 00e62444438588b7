// A formula's MathML as TeX. It goes by way of Office's maths, so that an equation reads the same from either suite.
import { allText, type XmlElement } from '../../../codecs/xml/element.js';
import { declareNamespaces } from '../../../codecs/xml/namespaces.js';
import { readXml } from '../../../codecs/xml/read.js';
import type { Context } from '../../../contract/format.js';
import type { WarningPlace } from '../../../contract/warnings.js';
import { texOfMath } from '../../maths/read.js';
import { officeMathXml } from '../../maths/write.js';

const TOKENS = new Set(['mi', 'mn', 'mo', 'mtext', 'ms']);
/** How many children these must have. */
const OPERANDS = new Map(
  Object.entries({
    mfrac: 2,
    mroot: 2,
    msub: 2,
    msup: 2,
    msubsup: 3,
    munder: 2,
    mover: 2,
    munderover: 3,
    mmultiscripts: 1,
  }),
);
/** LibreOffice's editor shows it where something is still to be typed. */
const EMPTY_PLACE = '❑';
const BAR = /^([¯‾_]|\u0305|\u0332)$/;

export function readFormula(math: XmlElement, context: Context, place: WarningPlace | undefined): string {
  const plain = simplify(math, undefined);
  try {
    const xml = `<math${declareNamespaces('m')}>${officeMathXml(plain, false)}</math>`;
    return texOfMath(readXml(Buffer.from(xml), 'A formula', context.limits));
  } catch {
    context.warn('MATH_INVALID', 'A formula is too intricate to be read, and was left out.', place);
    return '';
  }
}

function makeNode(
  name: string,
  children: XmlElement[],
  attributes: XmlElement['attributes'] = {},
  text = '',
): XmlElement {
  return { name, attributes, children, text, tail: '' };
}

function makeFence(sign: string): XmlElement {
  return makeNode('mo', [], { fence: 'true' }, sign);
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** To the part of MathML that TeX is turned into. `variant` is the one that is inherited. */
function simplify(element: XmlElement, variant: string | undefined): XmlElement {
  const name = withoutPrefix(element.name);
  const stated = Object.fromEntries(
    Object.entries(element.attributes).map(([key, value]) => [withoutPrefix(key), value]),
  );
  const mathvariant = stated.mathvariant ?? (stated.fontweight === 'bold' ? 'bold' : variant);
  if (TOKENS.has(name)) return simplifyToken(name, allText(element), { ...stated, mathvariant });
  const shown = element.children.filter((inner) => !withoutPrefix(inner.name).startsWith('annotation'));
  const children = shown.map((inner) => simplify(inner, mathvariant));
  while (children.length < (OPERANDS.get(name) ?? 0)) children.push(makeNode('mi', []));
  return simplifyLayout(name, children, stated);
}

function simplifyLayout(name: string, children: XmlElement[], stated: XmlElement['attributes']): XmlElement {
  if (name === 'mtable' && children.length === 1 && children[0].children.length === 1) {
    return makeNode('mrow', children[0].children[0].children);
  }
  if (name === 'mfenced') return spellOutFences(children, stated);
  // A row round one node would hide a matrix from its brackets.
  if (name === 'mrow') return children.length === 1 ? children[0] : makeNode(name, withBothFences(children));
  // A bar over one letter is an accent.
  if (
    /^m(over|under)$/.test(name) &&
    BAR.test(children[1].text) &&
    (name === 'munder' || children[0].text.length !== 1)
  ) {
    return makeNode('menclose', [children[0]], { notation: name === 'mover' ? 'top' : 'bottom' });
  }
  return makeNode(name, children, stated);
}

function simplifyToken(name: string, written: string, attributes: XmlElement['attributes']): XmlElement {
  const text = written === EMPTY_PLACE ? '' : written.replace(/\s+/g, ' ');
  // Letters that are typed together make one name, which would stand upright. Those of a number never do.
  const isProduct = name === 'mi' && attributes.mathvariant === 'italic';
  return makeNode(isProduct ? 'mn' : name, [], attributes, name === 'mtext' ? text : text.trim());
}

function spellOutFences(
  terms: XmlElement[],
  { open = '(', close = ')', separators = ',' }: XmlElement['attributes'],
): XmlElement {
  const separator = makeNode('mo', [], {}, separators.trim().slice(0, 1));
  const parted = terms.flatMap((term, index) => (index > 0 ? [separator, term] : [term]));
  return makeNode('mrow', [makeFence(open), ...parted, makeFence(close)]);
}

/** A brace before cases has no partner. */
function withBothFences(row: XmlElement[]): XmlElement[] {
  const [opens, closes] = row.map(({ attributes }) => attributes.fence === 'true');
  if (row.length !== 2 || opens === closes) return row;
  return opens ? [...row, makeFence('')] : [makeFence(''), ...row];
}
