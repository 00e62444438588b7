// The elements of a run that stand for characters.

import { child, childrenNamed, type XmlElement } from '../../src/codecs/xml/element.js';
import { symbolText } from '../../src/text/symbol-fonts.js';
import { integerValue, isOn } from './values.js';

/** Gives nothing for an element that is no text. */
export function readText(element: XmlElement, font: string | undefined): string | undefined {
  switch (element.name) {
    case 'w:t':
    case 'w:delText':
      return symbolText(element.text, font);
    case 'w:tab':
    case 'w:ptab':
      return '\t';
    case 'w:noBreakHyphen':
      return '\u2011';
    case 'w:softHyphen':
      return '\u00ad';
    case 'w:sym':
      return decodeSymbol(element.attributes['w:char'], element.attributes['w:font']);
    case 'w16se:symEx':
      return decodeSymbol(element.attributes['w16se:char'], undefined);
    default:
      return undefined;
  }
}

function decodeSymbol(hex: string | undefined, font: string | undefined): string {
  const code = Number.parseInt(hex ?? '', 16);
  return code >= 0x20 && code <= 0x10ffff ? symbolText(String.fromCodePoint(code), font) : '';
}

/** What a form field's check box or drop-down list shows, given its `w:ffData`. */
export function formValue(form: XmlElement | undefined): string | undefined {
  const box = child(form, 'w:checkBox');
  if (box) return isOn(child(box, 'w:checked') ?? child(box, 'w:default')) ? '☒' : '☐';
  const list = child(form, 'w:ddList');
  const chosen = integerValue(child(list, 'w:result') ?? child(list, 'w:default')) ?? 0;
  return childrenNamed(list, 'w:listEntry')[chosen]?.attributes['w:val'];
}
