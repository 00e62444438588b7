// MathML to Office's own maths, which Word and PowerPoint can edit.
import { allText, type XmlElement } from '../../codecs/xml/element.js';
import { escapeXml } from '../../codecs/xml/write.js';

const LARGE_OPERATOR = /^[∑∏∐∫-∳⋀-⋃⨀-⨆⨌]$/;
/** What a sum or an integral does not reach over. */
const ENDS_OPERAND = /^[=≠<>≤≥≈≡∼≅∝→⇒⇔⟹⟺+−±,;]$/;
const APPLY_FUNCTION = '\u2061';
const SCRIPTS = new Set(['msub', 'msup', 'msubsup', 'munder', 'mover', 'munderover']);
const GROUP_CHARACTER = /^[⏜-⏡⎴⎵]$/;

/** Office wants accents as combining characters. */
const ACCENTS = new Map(
  Object.entries({
    '^': '\u0302',
    ˆ: '\u0302',
    '~': '\u0303',
    '˜': '\u0303',
    '¯': '\u0305',
    '‾': '\u0305',
    ˉ: '\u0305',
    '˘': '\u0306',
    '˙': '\u0307',
    '¨': '\u0308',
    '˚': '\u030a',
    ˇ: '\u030c',
    '´': '\u0301',
    ˊ: '\u0301',
    '`': '\u0300',
    ˋ: '\u0300',
    '→': '\u20d7',
    '←': '\u20d6',
    '↔': '\u20e1',
    '…': '\u20db',
  }),
);

/** The properties of a run, by its `mathvariant`. */
const VARIANTS = new Map<unknown, string>([
  ['bold', '<m:sty m:val="b"/>'],
  ['bold-italic', '<m:sty m:val="bi"/>'],
  ...['script', 'fraktur', 'double-struck'].map((name) => [name, `<m:scr m:val="${name}"/>`] as const),
]);

/** Spaces by the least width, in ems, that they stand for. */
const SPACES: [number, string][] = [
  [1.9, '\u2003\u2003'],
  [0.9, '\u2003'],
  [0.45, '\u2002'],
  [0.25, '\u2004'],
  [0.2, '\u2005'],
  [0.1, '\u2009'],
];

/** `math` is the root of the MathML. */
export function officeMathXml(math: XmlElement, display: boolean): string {
  const equation = `<m:oMath>${rowXml(math.children)}</m:oMath>`;
  return display ? `<m:oMathPara>${equation}</m:oMathPara>` : equation;
}

function element(name: string, properties: Record<string, string | undefined>, content: string): string {
  const given = Object.entries(properties).filter(([, value]) => value !== undefined);
  const settings = given.map(([key, value]) => `<m:${key} m:val="${escapeXml(value as string)}"/>`).join('');
  return `<m:${name}>${settings && `<m:${name}Pr>${settings}</m:${name}Pr>`}${content}</m:${name}>`;
}

function argument(name: string, ...nodes: (XmlElement | undefined)[]): string {
  return `<m:${name}>${rowXml(nodes.filter((node) => node !== undefined))}</m:${name}>`;
}

function runXml(text: string, property = ''): string {
  return (
    text && `<m:r>${property && `<m:rPr>${property}</m:rPr>`}<m:t xml:space="preserve">${escapeXml(text)}</m:t></m:r>`
  );
}

function isFence(node: XmlElement | undefined): boolean {
  return node?.name === 'mo' && node.attributes.fence === 'true';
}

function isBoxed(node: XmlElement): boolean {
  return node.attributes.style?.includes('border:') === true;
}

/** Rows that only group have no counterpart, and would hide an operator from its operand. */
function flattened(nodes: XmlElement[]): XmlElement[] {
  return nodes.flatMap((node) => {
    const onlyGroups = (node.name === 'mrow' || node.name === 'mstyle') && !isFence(node.children[0]) && !isBoxed(node);
    return onlyGroups ? flattened(node.children) : [node];
  });
}

function rowXml(given: XmlElement[]): string {
  const nodes = flattened(given).filter((node, index, all) => !isSpaceOfFunction(node, index, all));
  let xml = '';
  for (let index = 0; index < nodes.length; ) {
    const end = termEnd(nodes, index);
    xml += termXml(nodes[index], nodes.slice(index + 1, end));
    index = end;
  }
  return xml;
}

/** Office spaces function names by itself. */
function isSpaceOfFunction(node: XmlElement, index: number, all: XmlElement[]): boolean {
  const isThin = node.name === 'mspace' && !(Number.parseFloat(node.attributes.width ?? '0') > 0.2);
  return isThin && (all[index - 1]?.text === APPLY_FUNCTION || all[index + 2]?.text === APPLY_FUNCTION);
}

function findLargeOperator(node: XmlElement): string | undefined {
  const [base] = flattened([SCRIPTS.has(node.name) ? node.children[0] : node]);
  return base?.name === 'mo' && LARGE_OPERATOR.test(base.text) ? base.text : undefined;
}

/** In Office, a large operator and a function name hold what they apply to. */
function termEnd(nodes: XmlElement[], start: number): number {
  let end = start + 1;
  if (findLargeOperator(nodes[start])) {
    while (end < nodes.length && !(nodes[end].name === 'mo' && ENDS_OPERAND.test(nodes[end].text))) end++;
  } else if (nodes[end]?.text === APPLY_FUNCTION) {
    const hasArgument = end + 1 < nodes.length && (nodes[end + 1].name !== 'mo' || findLargeOperator(nodes[end + 1]));
    if (hasArgument) end = termEnd(nodes, end + 1);
  }
  return end;
}

function termXml(node: XmlElement, rest: XmlElement[]): string {
  const operator = findLargeOperator(node);
  if (operator) return largeOperatorXml(node, operator, rest);
  if (rest.length === 0) return nodeXml(node);
  return element('func', {}, `<m:fName>${nodeXml(node)}</m:fName>${argument('e', ...rest.slice(1))}`);
}

function largeOperatorXml({ name, children }: XmlElement, operator: string, operand: XmlElement[]): string {
  const lower = /sub|under/.test(name) ? children[1] : undefined;
  const upper = /sup|over/.test(name) ? children.at(-1) : undefined;
  const properties = {
    chr: operator,
    limLoc: /under|over/.test(name) ? 'undOvr' : 'subSup',
    subHide: lower ? undefined : '1',
    supHide: upper ? undefined : '1',
  };
  return element('nary', properties, argument('sub', lower) + argument('sup', upper) + argument('e', ...operand));
}

function nodeXml(node: XmlElement): string {
  const [first, second, third] = node.children;
  switch (node.name) {
    case 'mi':
    case 'mn':
    case 'mo':
      return tokenXml(node);
    case 'mtext':
    case 'ms':
      return runXml(allText(node).replaceAll('\u00a0', ' '), '<m:nor/>');
    case 'mspace':
      return runXml(SPACES.find(([least]) => readEms(node) >= least)?.[1] ?? '');
    case 'mfrac': {
      const type = Number.parseFloat(node.attributes.linethickness ?? '') === 0 ? 'noBar' : undefined;
      return element('f', { type }, argument('num', first) + argument('den', second));
    }
    case 'msqrt':
      return element('rad', { degHide: '1' }, argument('deg') + argument('e', ...node.children));
    case 'mroot':
      return element('rad', {}, argument('deg', second) + argument('e', first));
    case 'msub':
      return element('sSub', {}, argument('e', first) + argument('sub', second));
    case 'msup':
      return element('sSup', {}, argument('e', first) + argument('sup', second));
    case 'msubsup':
      return element('sSubSup', {}, argument('e', first) + argument('sub', second) + argument('sup', third));
    case 'munder':
      return stackXml(argument('e', first), second, false);
    case 'mover':
      return stackXml(argument('e', first), second, true);
    case 'munderover':
      return stackXml(`<m:e>${stackXml(argument('e', first), second, false)}</m:e>`, third, true);
    case 'mmultiscripts':
      return multiscriptsXml(node.children);
    case 'mtable':
      return tableXml(node);
    case 'menclose':
      return enclosureXml(node);
    case 'mphantom':
      return element('phant', { show: '0' }, argument('e', ...node.children));
    case 'annotation':
      return '';
    default:
      return groupXml(node);
  }
}

function readEms({ attributes: { width = '' } }: XmlElement): number {
  return Number.parseFloat(width) / (width.endsWith('em') ? 1 : 10);
}

/** As in MathML, a name of several letters stands upright. */
function tokenXml(node: XmlElement): string {
  if (node.children.length > 0) return rowXml(node.children);
  const text = node.text.replace(/[\u2061-\u2064]|\p{Variation_Selector}/gu, '');
  const variant = VARIANTS.get(node.attributes.mathvariant);
  if (variant !== undefined) return runXml(text, variant);
  const isName = node.attributes.mathvariant === 'normal' || [...text].length > 1;
  return runXml(text, node.name !== 'mn' && isName && /\p{L}/u.test(text) ? '<m:sty m:val="p"/>' : '');
}

function groupXml(node: XmlElement): string {
  const { children } = node;
  if (isBoxed(node)) return element('borderBox', {}, argument('e', ...children));
  const [open, close] = [children[0], children[children.length - 1]];
  const grows = children.length > 1 && isFence(open) && isFence(close) && open.attributes.stretchy !== 'false';
  if (!grows) return rowXml(children);
  return element(
    'd',
    { begChr: open.text.slice(0, 1), endChr: close.text.slice(0, 1) },
    argument('e', ...children.slice(1, -1)),
  );
}

function stackXml(base: string, mark: XmlElement | undefined, isAbove: boolean): string {
  const character = mark?.name === 'mo' ? mark.text : '';
  const accent = isAbove ? (ACCENTS.get(character) ?? /^\p{M}$/u.exec(character)?.[0]) : undefined;
  if (accent) return element('acc', { chr: accent }, base);
  if (GROUP_CHARACTER.test(character)) {
    return element('groupChr', { chr: character, pos: isAbove ? 'top' : 'bot', vertJc: isAbove ? 'bot' : 'top' }, base);
  }
  return element(isAbove ? 'limUpp' : 'limLow', {}, base + argument('lim', mark));
}

function multiscriptsXml([base, ...scripts]: XmlElement[]): string {
  const divide = scripts.findIndex(({ name }) => name === 'mprescripts');
  const [after, before] = divide < 0 ? [scripts, []] : [scripts.slice(0, divide), scripts.slice(divide + 1)];
  const pair = ([lower, upper]: XmlElement[]): string => argument('sub', lower) + argument('sup', upper);
  const xml = after.length > 0 ? element('sSubSup', {}, argument('e', base) + pair(after)) : rowXml([base]);
  return before.length > 0 ? element('sPre', {}, `${pair(before)}<m:e>${xml}</m:e>`) : xml;
}

function enclosureXml(node: XmlElement): string {
  const { notation = '' } = node.attributes;
  const content = argument('e', ...node.children);
  if (notation === 'top' || notation === 'bottom') return element('bar', { pos: notation.slice(0, 3) }, content);
  const when = (word: string): string | undefined => (notation.includes(word) ? '1' : undefined);
  const hide = when('strike');
  const sides = { hideTop: hide, hideBot: hide, hideLeft: hide, hideRight: hide };
  const strikes = { strikeH: when('horizontal'), strikeBLTR: when('updiagonal'), strikeTLBR: when('downdiagonal') };
  return element('borderBox', { ...sides, ...strikes }, content);
}

function hasClass(node: XmlElement, name: string): boolean {
  return node.attributes.class?.includes(name) === true;
}

/** Equations that line up are an array, in which `&` marks the places. Anything else is a matrix. */
function tableXml(table: XmlElement): string {
  const isNumbered = table.attributes.style?.includes('width:100%') === true;
  if (isNumbered || (hasClass(table, 'tml-jot') && table.children.length > 0))
    return arrayXml(table.children, isNumbered);
  const count = table.children.reduce((most, row) => Math.max(most, row.children.length), 0);
  if (count === 0) return '';
  const columns = Array.from({ length: count }, (_, column) => table.children[0].children[column]);
  const settings = columns.map((cell) => {
    const mcJc = (cell && ['left', 'right'].find((side) => hasClass(cell, `tml-${side}`))) ?? 'center';
    return element('mc', { count: '1', mcJc }, '');
  });
  const rows = table.children.map((row) =>
    columns.map((_, column) => argument('e', ...(row.children[column]?.children ?? []))),
  );
  const content = rows.map((cells) => `<m:mr>${cells.join('')}</m:mr>`).join('');
  return `<m:m><m:mPr><m:plcHide m:val="1"/><m:mcs>${settings.join('')}</m:mcs></m:mPr>${content}</m:m>`;
}

/** A numbered row has an empty cell before it, and its number after it. */
function arrayXml(rows: XmlElement[], isNumbered: boolean): string {
  const lines = rows.map(({ children }) => {
    const cells = (isNumbered ? children.slice(1, -1) : children).map((cell) => rowXml(cell.children));
    const number = isNumbered ? allText(children[children.length - 1]) : '';
    return cells.join(runXml('&')) + (number && runXml('\u2003\u2003') + runXml(number, '<m:nor/>'));
  });
  if (lines.length === 1 && !lines[0].includes(runXml('&'))) return lines[0];
  return element('eqArr', {}, lines.map((line) => `<m:e>${line}</m:e>`).join(''));
}
