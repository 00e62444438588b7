// A formula in LibreOffice Math's own language. Without it, that program makes one up from the MathML, and gets even
// `1!` wrong. Signs that mean something in the language are quoted, and all parts are in braces.

import { allText, type XmlElement } from '../../src/codecs/xml/element.js';
import { INVISIBLE } from '../../src/office/maths/write-text.js';

const NOTHING = '{}';
const SMALL_GAP = '`';
/** In ems. */
const WIDE_GAP = 0.5;
const SPACED = /^[≠≤≥≈≡∼≅∝→←↦⇒⇔⟹⟺∈∉⊂⊆⊃⊇∪∩∧∨]$/;
const OPERATORS = toMap({ '=': '=', '<': '<', '>': '>', '+': '+', '−': '-', '±': '+-', '×': 'times', '⋅': 'cdot' });
const LARGE_OPERATORS = toMap({
  '∑': 'sum',
  '∏': 'prod',
  '∐': 'coprod',
  '∫': 'int',
  '∬': 'iint',
  '∭': 'iiint',
  '∮': 'lint',
});
const OPENINGS = toMap({
  '(': '(',
  '[': '[',
  '{': 'lbrace',
  '|': 'lline',
  '‖': 'ldline',
  '⟨': 'langle',
  '⌊': 'lfloor',
  '⌈': 'lceil',
  '': 'none',
});
const CLOSINGS = toMap({
  ')': ')',
  ']': ']',
  '}': 'rbrace',
  '|': 'rline',
  '‖': 'rdline',
  '⟩': 'rangle',
  '⌋': 'rfloor',
  '⌉': 'rceil',
  '': 'none',
});
const ACCENTS = toMap({
  '^': 'widehat',
  ˆ: 'hat',
  '~': 'widetilde',
  '˜': 'tilde',
  '¯': 'overline',
  '‾': 'overline',
  ˉ: 'bar',
  '˙': 'dot',
  '¨': 'ddot',
  ˇ: 'check',
  '→': 'widevec',
  '\u20d7': 'vec',
});
const BRACES = toMap({ '⏟': 'underbrace', '⏞': 'overbrace' });
const ENCLOSURES = toMap({ top: 'overline', bottom: 'underline', horizontalstrike: 'overstrike' });
const SCRIPTS: Record<string, string[] | undefined> = {
  msub: ['_'],
  msup: ['^'],
  msubsup: ['_', '^'],
  munder: ['csub'],
  mover: ['csup'],
  munderover: ['csub', 'csup'],
};

function toMap(entries: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(entries));
}

/** Gives one term. */
export function toStarMath(node: XmlElement | undefined): string {
  if (!node) return NOTHING;
  const { name, children, attributes } = node;
  const [first, second] = children;
  const scripts = SCRIPTS[name];
  if (scripts) return spellScripts(children, scripts);
  switch (name) {
    case 'annotation':
      return '';
    case 'mspace':
      return Number.parseFloat(attributes.width ?? '') >= WIDE_GAP ? '~' : SMALL_GAP;
    case 'mfrac':
      return Number.parseFloat(attributes.linethickness ?? '') === 0
        ? `{binom {${toStarMath(first)}} {${toStarMath(second)}}}`
        : `{{${toStarMath(first)}} over {${toStarMath(second)}}}`;
    case 'msqrt':
      return `{sqrt ${spellRow(children)}}`;
    case 'mroot':
      return `{nroot {${toStarMath(second)}} {${toStarMath(first)}}}`;
    case 'mphantom':
      return `{phantom ${spellRow(children)}}`;
    case 'menclose':
      return `{${ENCLOSURES.get(attributes.notation ?? '') ?? ''} ${spellRow(children)}}`;
    case 'mmultiscripts':
      return spellMultiscripts(children);
    case 'mtable':
      return spellMatrix(children);
    default:
      return children.length > 0 ? (spellFenced(children) ?? spellRow(children)) : spellToken(node);
  }
}

function readSign(node: XmlElement | undefined): string {
  return node ? allText(node).replace(INVISIBLE, '') : '';
}

function spellToken(node: XmlElement): string {
  const text = readSign(node);
  const large = LARGE_OPERATORS.get(text);
  if (!text || large) return large ? `{${large} {}}` : NOTHING;
  if (node.name === 'mn' && /^\d+(\.\d+)?$/.test(text)) return text;
  const quoted = `"${text.replaceAll('"', '″').replaceAll('\\', '∖')}"`;
  if (node.name !== 'mi' || node.attributes.mathvariant === 'normal' || !/^\p{L}$/u.test(text)) return quoted;
  return /[a-z]/i.test(text) ? text : `{ital ${quoted}}`;
}

/** An operator must have something on both sides. */
function spellRow(nodes: XmlElement[]): string {
  const operators = nodes.map((node) => (node.name === 'mo' ? OPERATORS.get(readSign(node)) : undefined));
  const isTerm = (index: number): boolean => /^m(?!o$|space$)/.test(nodes[index]?.name ?? '');
  const terms = nodes.map((node, index) => {
    if (operators[index])
      return `${isTerm(index - 1) ? '' : NOTHING} ${operators[index]} ${isTerm(index + 1) ? '' : NOTHING}`.trim();
    return node.name === 'mo' && SPACED.test(readSign(node))
      ? `${SMALL_GAP} ${toStarMath(node)} ${SMALL_GAP}`
      : toStarMath(node);
  });
  return `{${terms.join(' ')}}`;
}

function spellFenced(nodes: XmlElement[]): string | undefined {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const grows = [first, last].every(({ attributes }) => attributes.fence === 'true' && attributes.stretchy !== 'false');
  const [opening, closing] = [OPENINGS.get(readSign(first)), CLOSINGS.get(readSign(last))];
  if (nodes.length < 2 || !grows || !opening || !closing) return undefined;
  return `{left ${opening} ${spellRow(nodes.slice(1, -1))} right ${closing}}`;
}

function spellScripts([base, ...marks]: XmlElement[], places: string[]): string {
  const sign = marks.length === 1 && marks[0].name === 'mo' ? readSign(marks[0]) : '';
  const accent = places[0] === 'csup' && ACCENTS.get(sign);
  if (accent) return `{${accent} {${toStarMath(base)}}}`;
  if (BRACES.has(sign)) return `{{${toStarMath(base)}} ${BRACES.get(sign)} {}}`;
  const scripts = places.map((place, index) => `${place} {${toStarMath(marks[index])}}`).join(' ');
  const large = LARGE_OPERATORS.get(readSign(base));
  return large ? `{${large} ${scripts} {}}` : `{{${toStarMath(base)}} ${scripts}}`;
}

function spellMultiscripts([base, ...scripts]: XmlElement[]): string {
  const divide = scripts.findIndex(({ name }) => name === 'mprescripts');
  const [after, before] = divide < 0 ? [scripts, []] : [scripts.slice(0, divide), scripts.slice(divide + 1)];
  const marks = Object.entries({ _: after[0], '^': after[1], lsub: before[0], lsup: before[1] });
  const spelled = marks.map(([place, mark]) => (mark ? ` ${place} {${toStarMath(mark)}}` : ''));
  return `{{${toStarMath(base)}}${spelled.join('')}}`;
}

/** All rows must be of one length. */
function spellMatrix(rows: XmlElement[]): string {
  const length = rows.reduce((most, { children }) => Math.max(most, children.length), 1);
  const lines = rows.map(({ children }) =>
    Array.from({ length }, (_, column) => toStarMath(children[column])).join(' # '),
  );
  return `{matrix {${lines.join(' ## ') || NOTHING}}}`;
}
