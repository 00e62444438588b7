// A formula's MathML as TeX.
import { MathMLToLaTeX } from 'mathml-to-latex';
import type { XmlElement } from '../../../codecs/xml/element.js';
import { escapeXml } from '../../../codecs/xml/write.js';
import type { Context } from '../../../contract/format.js';
import type { WarningPlace } from '../../../contract/warnings.js';

export function readFormula(math: XmlElement, context: Context, place: WarningPlace | undefined): string {
  try {
    return MathMLToLaTeX.convert(writeMathMl(math)).trim();
  } catch {
    context.warn('MATH_INVALID', 'A formula is not valid MathML, and was left out.', place);
    return '';
  }
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function writeMathMl({ name: written, attributes, children, text }: XmlElement): string {
  const name = withoutPrefix(written);
  if (name.startsWith('annotation')) return '';
  const stated = Object.entries(attributes)
    .filter(([key]) => !key.startsWith('xmlns'))
    .map(([key, value = '']) => ` ${withoutPrefix(key)}="${escapeXml(value)}"`);
  const content = children.length > 0 ? children.map(writeMathMl).join('') : escapeXml(text);
  return `<${name}${stated.join('')}>${content}</${name}>`;
}
