// RTF spells Office's maths as DOCX does, with a group for each element.

import type { XmlElement } from '../../src/codecs/xml/element.js';
import { declareNamespaces } from '../../src/codecs/xml/namespaces.js';
import { parseXml } from '../../src/codecs/xml/parse.js';
import type { Line } from '../../src/layout/word-processor/markup.js';
import type { RtfFile } from './file.js';
import { spellText } from './runs.js';
import { escapeName } from './text.js';

/** Their value is a number in the word itself. */
const RUN_WORDS: Record<string, string | undefined> = { 'm:nor': '\\mnor', 'm:sty': '\\msty0' };
const SWITCHES: Record<string, string | undefined> = { '1': 'on', '0': 'off' };

/** With the formula as ordinary text, for programs that do not know it. Gives nothing for TeX that cannot be read. */
export function spellFormula(tex: string, display: boolean, line: Line, file: RtfFile): string | undefined {
  const { materials, context, looks } = file;
  const xml = materials.equation(tex, display);
  if (xml === undefined) return undefined;
  const [formula] = parseXml(
    `<formula${declareNamespaces('m')}>${xml}</formula>`,
    'A formula',
    context.limits,
  ).children;
  const standIn = materials.equationText(tex).map((run) => spellText(run, line, false, file));
  return `{\\mmath\\f${looks.familyNumber('Cambria Math')}${spellElement(formula)}{\\mmathPict ${standIn.join('')}}}`;
}

function spellElement({ name, attributes, children }: XmlElement): string {
  if (name === 'm:r') return spellRun(children);
  const own = name.slice('m:'.length);
  const value = attributes['m:val'];
  if (value === undefined)
    return `{${own.startsWith('oMath') ? '\\*' : ''}\\m${own}${children.map(spellElement).join('')}}`;
  const isSwitch = /hide|show|strike/i.test(own);
  return `{\\m${own} ${escapeName((isSwitch && SWITCHES[value]) || value)}}`;
}

function spellRun(children: XmlElement[]): string {
  const words = children.flatMap((inner) => inner.children).map(({ name }) => RUN_WORDS[name] ?? '');
  return `{\\mr${words.join('')} ${escapeName(children.at(-1)?.text ?? '')}}`;
}
