// The digits of a format code's section, as the one element of a data style that shows the number.
import type { Token } from 'numfmt';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { type Attributes, element } from '../../src/office/opendocument/write/markup.js';

export interface Figures {
  name: 'number' | 'scientific-number' | 'fraction';
  xml: string;
  /** Text from among the digits that the element has no place for. */
  after: string;
  isComplete: boolean;
}

const PLACEHOLDERS = new Set(['ZERO', 'HASH', 'QMARK']);
const FIGURES = new Set([...PLACEHOLDERS, 'POINT', 'GROUP', 'SCALE', 'EXP', 'GENERAL']);
/** These show nothing themselves. */
const SETTINGS = new Set(['COLOR', 'CONDITION', 'DBNUM', 'NATNUM', 'CALENDAR', 'MODIFIER', 'FILL']);

/** From the first token that belongs to the number to just after the last. */
export function findFigures(tokens: Token[]): { start: number; end: number } {
  if (!tokens.some((token) => isPlaceholder(token) || token.type === 'GENERAL')) return { start: 0, end: 0 };
  const slash = findSlash(tokens);
  const isFigure = ({ type }: Token): boolean => FIGURES.has(type) || (slash >= 0 && type === 'DIGIT');
  return { start: tokens.findIndex(({ type }) => FIGURES.has(type)), end: tokens.findLastIndex(isFigure) + 1 };
}

/** What a token that stands for no part of the value shows. Room for a character becomes a space. */
export function readLiteral({ type, raw }: Token): string {
  if (type === 'STRING') return raw.slice(1, -1);
  if (type === 'ESCAPED') return raw.slice(1);
  if (type === 'SKIP') return ' ';
  if (type === 'LOCALE') return raw.slice(2, -1).split('-')[0];
  return SETTINGS.has(type) ? '' : raw;
}

export function writeFigures(tokens: Token[]): Figures {
  if (tokens.some(({ type }) => type === 'GENERAL'))
    return makeFigures('number', { 'number:min-integer-digits': 1 }, []);
  const slash = findSlash(tokens);
  if (slash >= 0) return writeFraction(tokens.slice(0, slash), tokens.slice(slash + 1));
  const [mantissa, exponent] = splitAt(tokens, 'EXP');
  return exponent.length > 0 ? writeScientific(mantissa, exponent) : writeDecimal(tokens);
}

function writeDecimal(tokens: Token[]): Figures {
  const [whole, fraction] = splitAt(tokens, 'POINT');
  const thousands = tokens.reduce((count, { type, raw }) => count + (type === 'SCALE' ? raw.length : 0), 0);
  const attributes = {
    ...describeInteger(whole),
    ...describeDecimals(fraction),
    'number:decimal-replacement': fraction.some(({ type }) => type === 'QMARK') ? ' ' : undefined,
    'number:display-factor': thousands > 0 ? 1000 ** thousands : undefined,
  };
  const figures = makeFigures('number', attributes, fraction, embeddedTextsXml(whole));
  const endsInPoint = fraction.length > 0 && countPlaceholders(fraction) === 0;
  return endsInPoint ? { ...figures, after: `.${figures.after}` } : figures;
}

/** Each says how many digits follow it. */
function embeddedTextsXml(whole: Token[]): string {
  const texts = new Map<number, string>();
  let position = countPlaceholders(whole);
  for (const token of whole) {
    if (isPlaceholder(token)) position--;
    else if (!FIGURES.has(token.type)) texts.set(position, (texts.get(position) ?? '') + readLiteral(token));
  }
  const elements = Array.from(
    texts,
    ([at, text]) => text && element('number:embedded-text', { 'number:position': at }, escapeXml(text)),
  );
  return elements.join('');
}

/** With several places before the point, the exponent is a multiple of their number. */
function writeScientific(mantissa: Token[], exponent: Token[]): Figures {
  const [whole, fraction] = splitAt(mantissa, 'POINT');
  const interval = countPlaceholders(whole);
  const attributes = {
    ...describeInteger(whole),
    ...describeDecimals(fraction),
    'number:min-exponent-digits': countZeros(exponent) || 1,
    'number:exponent-interval': interval > 1 ? interval : undefined,
    'number:forced-exponent-sign': exponent[0].raw.endsWith('+'),
  };
  return makeFigures('scientific-number', attributes, [...mantissa, ...exponent]);
}

/** Without places for a whole number before those of its numerator, it is all one fraction, as in 5/4. */
function writeFraction(before: Token[], after: Token[]): Figures {
  const end = before.findLastIndex(isPlaceholder) + 1;
  const start = before.slice(0, end).findLastIndex((token) => !isPlaceholder(token)) + 1;
  const whole = before.slice(0, start);
  const digits = after.filter((token) => isPlaceholder(token) || token.type === 'DIGIT');
  const fixed = digits.some(({ type }) => type === 'DIGIT')
    ? Number.parseInt(digits.map(({ raw }) => raw).join(''), 10)
    : 0;
  const attributes = {
    ...(countPlaceholders(whole) > 0 && describeInteger(whole)),
    'number:min-numerator-digits': end - start,
    'number:min-denominator-digits': digits.length,
    'number:denominator-value': fixed || undefined,
    'number:max-denominator-value': fixed ? undefined : '9'.repeat(digits.length),
  };
  const texts = [...before, ...after].filter((token) => token.type !== 'DIGIT' && readLiteral(token).trim());
  return makeFigures('fraction', attributes, texts);
}

/** Any text in `rest` goes after the number. */
function makeFigures(name: Figures['name'], attributes: Attributes, rest: Token[], content = ''): Figures {
  const texts = rest.filter(({ type }) => !FIGURES.has(type));
  const after = texts.map(readLiteral).join('');
  return { name, xml: element(`number:${name}`, attributes, content), after, isComplete: after.trim() === '' };
}

function describeInteger(whole: Token[]): Attributes {
  const first = whole.findIndex(({ type }) => type === 'ZERO');
  return {
    'number:min-integer-digits': first < 0 ? 0 : countPlaceholders(whole.slice(first)),
    'number:grouping': whole.some(({ type }) => type === 'GROUP') || undefined,
  };
}

function describeDecimals(fraction: Token[]): Attributes {
  const needed = fraction.slice(0, fraction.findLastIndex(({ type }) => type === 'ZERO') + 1);
  return {
    'number:decimal-places': countPlaceholders(fraction),
    'number:min-decimal-places': countPlaceholders(needed),
  };
}

/** That of a fraction, which has digits on both sides. */
function findSlash(tokens: Token[]): number {
  const slash = tokens.findIndex(({ type }) => type === 'SLASH');
  const hasDenominator = tokens.slice(slash + 1).some((token) => isPlaceholder(token) || token.type === 'DIGIT');
  return slash > 0 && hasDenominator && tokens.slice(0, slash).some(isPlaceholder) ? slash : -1;
}

/** The second part starts with the first token of that type. */
function splitAt(tokens: Token[], type: string): [Token[], Token[]] {
  const index = tokens.findIndex((token) => token.type === type);
  return index < 0 ? [tokens, []] : [tokens.slice(0, index), tokens.slice(index)];
}

function isPlaceholder({ type }: Token): boolean {
  return PLACEHOLDERS.has(type);
}

function countPlaceholders(tokens: Token[]): number {
  return tokens.filter(isPlaceholder).length;
}

function countZeros(tokens: Token[]): number {
  return tokens.filter(({ type }) => type === 'ZERO').length;
}
