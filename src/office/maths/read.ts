// Office's equations (OMML) as TeX.
import { allText, child, childrenNamed, type XmlElement } from '../../codecs/xml/element.js';
import { ACCENTS, ALPHABETS, BRACES, FUNCTIONS, SIGNS } from './signs.js';

const STRETCHY = /^[()[\]{}|‖⟨⟩\u2329\u232a\u3008\u3009⌊⌋⌈⌉/]$/;
const MATRICES = new Map(Object.entries({ '()': 'pmatrix', '[]': 'bmatrix', '{}': 'Bmatrix', '||': 'vmatrix' }));
const TEXT_ESCAPES = new Map(
  Object.entries({ '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}' }),
);

/** `omitted` names the wrappers of tracked changes whose content is to be left out. */
export function texOfMath(math: XmlElement, omitted: string[] = []): string {
  return group(omitted.length > 0 ? without(math, omitted) : math).replace(/^(\\ )+|(?<!\\)(\\ ){1,64}$/g, '');
}

function without(element: XmlElement, omitted: string[]): XmlElement {
  const kept = element.children.filter(({ name }) => !omitted.includes(name));
  return { ...element, children: kept.map((inner) => without(inner, omitted)) };
}

function group(parent: XmlElement | undefined, aligned = false): string {
  return joined((parent?.children ?? []).map((element) => construct(element, aligned)));
}

/** A command's name would run on into a letter after it. */
function joined(parts: string[]): string {
  let tex = '';
  let endsInCommand = false;
  for (const part of parts) {
    if (!part) continue;
    tex += endsInCommand && /^[\p{L}\d]/u.test(part) ? ` ${part}` : part;
    endsInCommand = /\\[a-zA-Z]+$/.test(part.slice(-32));
  }
  return tex;
}

function argument(element: XmlElement, name: string): string {
  return group(child(element, name));
}

/** An element's properties stand in a child that has its name with `Pr` added. One without a value is on. */
function setting(element: XmlElement, name: string): string | undefined {
  const found = child(child(element, `${element.name}Pr`), name);
  return found && (found.attributes['m:val'] ?? 'on');
}

function isOn(element: XmlElement, name: string): boolean {
  return /^(1|on|true)$/.test(setting(element, name) ?? '');
}

function construct(element: XmlElement, aligned: boolean): string {
  switch (element.name) {
    case 'm:r':
    case 'w:r':
      return run(element, aligned);
    case 'm:f':
      return fraction(element);
    case 'm:sSub':
    case 'm:sSup':
    case 'm:sSubSup':
      return base(argument(element, 'm:e')) + scripts(element);
    case 'm:sPre':
      return `{}${scripts(element)}${base(argument(element, 'm:e'))}`;
    case 'm:rad': {
      const degree = isOn(element, 'm:degHide') ? '' : argument(element, 'm:deg');
      return `\\sqrt${degree && `[${degree}]`}{${argument(element, 'm:e')}}`;
    }
    case 'm:nary':
      return joined([signs(setting(element, 'm:chr') ?? '∫') + scripts(element), argument(element, 'm:e')]);
    case 'm:d':
      return delimited(element);
    case 'm:func':
      return joined([operatorName(argument(element, 'm:fName')), argument(element, 'm:e')]);
    case 'm:limLow':
      return limit(element, '_', '\\underset');
    case 'm:limUpp':
      return limit(element, '^', '\\overset');
    case 'm:acc':
      return decorated(element, ACCENTS, setting(element, 'm:chr') ?? '\u0302', '\\overset');
    case 'm:groupChr': {
      const stack = setting(element, 'm:pos') === 'top' ? '\\overset' : '\\underset';
      return decorated(element, BRACES, setting(element, 'm:chr') ?? '⏟', stack);
    }
    case 'm:bar':
      return `\\${setting(element, 'm:pos') === 'top' ? 'over' : 'under'}line{${argument(element, 'm:e')}}`;
    case 'm:borderBox':
      return `\\boxed{${argument(element, 'm:e')}}`;
    case 'm:phant':
      return setting(element, 'm:show') === undefined || isOn(element, 'm:show')
        ? group(element)
        : `\\phantom{${group(element)}}`;
    case 'm:m':
      return environment('matrix', readRows(element));
    case 'm:eqArr':
      return stacked(readRows(element));
    default:
      return element.name.endsWith('Pr') ? '' : group(element, aligned);
  }
}

function run(element: XmlElement, aligned: boolean): string {
  const text = runText(element);
  if (!text) return '';
  if (FUNCTIONS.has(text) && (setting(element, 'm:sty') === 'p' || isOn(element, 'm:nor'))) return `\\${text}`;
  if (isOn(element, 'm:nor') || element.name === 'w:r') {
    return `\\text{${text.replace(/[\\^~#$%&_{}]/g, (sign) => TEXT_ESCAPES.get(sign) ?? `\\${sign}`)}}`;
  }
  // In an array of equations, an ampersand marks the place at which they line up.
  const parts = aligned && !isOn(element, 'm:lit') ? text.split('&') : [text];
  return (aligned && isOn(element, 'm:aln') ? '&' : '') + parts.map((part) => styled(element, part)).join('&');
}

function runText(element: XmlElement): string {
  const texts = element.children.filter(({ name }) => !name.endsWith('Pr'));
  return texts.map((inner) => (inner.children.length > 0 ? runText(inner) : allText(inner))).join('');
}

function styled(element: XmlElement, text: string): string {
  const style = setting(element, 'm:sty');
  const tex = signs(text);
  let command = ALPHABETS.get(setting(element, 'm:scr') ?? '');
  if (style === 'bi') command ??= '\\boldsymbol';
  if (style === 'b') command ??= '\\mathbf';
  if (style === 'p' && /[a-z]/i.test(text)) command ??= '\\mathrm';
  return command && /[\p{L}\d]/u.test(text) ? `${command}{${tex}}` : tex;
}

function signs(text: string): string {
  return joined(Array.from(text, (character) => SIGNS.get(character) ?? character));
}

/** Braces keep a script on the whole of its base. A single sign or a bracketed term needs none. */
function base(tex: string): string {
  return /^(.|\d+|\\[a-zA-Z]+(\{[^{}]*\})?|\([^()]*\))$/u.test(tex) ? tex : `{${tex}}`;
}

function scripts(element: XmlElement): string {
  const lower = isOn(element, 'm:subHide') ? '' : argument(element, 'm:sub');
  const upper = isOn(element, 'm:supHide') ? '' : argument(element, 'm:sup');
  return (lower && `_{${lower}}`) + (upper && `^{${upper}}`);
}

function fraction(element: XmlElement): string {
  const [above, below] = [argument(element, 'm:num'), argument(element, 'm:den')];
  const type = setting(element, 'm:type');
  if (type === 'lin' || type === 'skw') return `${base(above)}/${base(below)}`;
  return type === 'noBar' ? `{{${above}}\\atop{${below}}}` : `\\frac{${above}}{${below}}`;
}

function delimited(element: XmlElement): string {
  const [open, close] = [setting(element, 'm:begChr') ?? '(', setting(element, 'm:endChr') ?? ')'];
  const terms = childrenNamed(element, 'm:e');
  const content = terms.length === 1 ? terms[0].children.filter(({ name }) => !name.endsWith('Pr')) : [];
  const named = content.length === 1 ? namedForm(open + close, content[0]) : undefined;
  if (named) return named;
  const separator = signs(setting(element, 'm:sepChr') ?? '|');
  const inner = joined(terms.flatMap((term, index) => [index > 0 ? separator : '', group(term)]));
  const isTall = /\\(frac|sum|prod|i+nt|begin|atop|left|sqrt)/.test(inner);
  const canStretch = [open, close].every((sign) => !sign || STRETCHY.test(sign));
  if (!isTall || !canStretch) return joined([signs(open), inner, signs(close)]);
  return joined([`\\left${signs(open) || '.'}`, inner, `\\right${signs(close) || '.'}`]);
}

/** TeX has commands of their own for some constructs in brackets. */
function namedForm(brackets: string, inner: XmlElement): string | undefined {
  const hasRows = inner.name === 'm:m' || inner.name === 'm:eqArr';
  if (hasRows && brackets === '{') return environment('cases', readRows(inner));
  const matrix = MATRICES.get(brackets);
  if (hasRows && matrix) return environment(matrix, readRows(inner));
  const isBinomial = brackets === '()' && inner.name === 'm:f' && setting(inner, 'm:type') === 'noBar';
  return isBinomial ? `\\binom{${argument(inner, 'm:num')}}{${argument(inner, 'm:den')}}` : undefined;
}

function readRows(element: XmlElement): string[] {
  if (element.name === 'm:eqArr') return childrenNamed(element, 'm:e').map((row) => group(row, true));
  return childrenNamed(element, 'm:mr').map((row) =>
    childrenNamed(row, 'm:e')
      .map((cell) => group(cell))
      .join(' & '),
  );
}

function stacked(rows: string[]): string {
  if (rows.some((row) => /(?<!\\)&/.test(row))) return environment('aligned', rows);
  return rows.length === 1 ? rows[0] : environment('gathered', rows);
}

function environment(name: string, rows: string[]): string {
  return `\\begin{${name}} ${rows.join(' \\\\ ')} \\end{${name}}`;
}

function operatorName(tex: string): string {
  return FUNCTIONS.has(tex) ? `\\${tex}` : tex.replace(/^\\mathrm\{([a-zA-Z]+)\}/, '\\operatorname{$1}');
}

function limit(element: XmlElement, script: string, stack: string): string {
  const [subject, bound] = [argument(element, 'm:e'), argument(element, 'm:lim')];
  const name = subject.replace(/^\\/, '');
  if (FUNCTIONS.has(name) || /^(over|under)brace/.test(name)) return `\\${name}${script}{${bound}}`;
  return `${stack}{${bound}}{${subject}}`;
}

function decorated(element: XmlElement, known: Map<string, string>, sign: string, stack: string): string {
  return `${known.get(sign) ?? `${stack}{${signs(sign)}}`}{${argument(element, 'm:e')}}`;
}
