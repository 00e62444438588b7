// Office's equations, which RTF writes as the elements of OMML, each a group whose word is `m` and the element's name.
import { descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import { texOfMath } from '../../src/office/maths/read.js';
import { symbolText } from '../../src/text/symbol-fonts.js';
import type { Font } from './fonts.js';
import { findGroup, findValue, type Group, listGroups, readText } from './groups.js';
import type { Reading } from './reading.js';
import type { Story } from './story.js';

const ELEMENT =
  /^m(oMath(Para)?|acc|bar|borderBox|box|d|e|eqArr|f|fName|func|groupChr|lim(Low|Upp)?|m|mr|nary|phant|rad|deg|num|den|sub|sup|sPre|sSub|sSup|sSubSup|\w+Pr)$/;
/** The properties of a run that are numbers here, and names in OMML. */
const RUN_CHOICES = Object.entries({
  sty: ['p', 'b', 'i', 'bi'],
  scr: ['roman', 'script', 'fraktur', 'double-struck', 'sans-serif', 'monospace'],
});
const RUN_SWITCHES = ['nor', 'lit', 'aln'];

export function addMaths(story: Story): void {
  const { content, reading } = story;
  const group = story.readGroup();
  const zone = element('', convert({ ...group, isStarred: false }, content.run.typeface, reading));
  const isDisplayed = group.name === 'mmathPara' || descendants(zone, 'm:oMathPara').length > 0;
  const equations = descendants(zone, 'm:oMath');
  for (const tex of (equations.length > 0 ? equations : [zone]).map((equation) => texOfMath(equation))) {
    if (tex && isDisplayed) content.interrupt({ type: 'mathBlock', tex });
    else if (tex) content.addRun({ type: 'math', tex });
  }
}

function element(name: string, children: XmlElement[], value?: string): XmlElement {
  return { name: `m:${name}`, attributes: value === undefined ? {} : { 'm:val': value }, children, text: '', tail: '' };
}

function findFont(group: Group, inherited: Font, { fonts }: Reading): Font {
  const number = findValue(group, 'f');
  return number === undefined ? inherited : fonts.get(number);
}

function readSigns(group: Group, font: Font, { fonts }: Reading): string {
  return symbolText(
    readText(group, (bytes) => fonts.decodeIn(font, bytes)),
    font.name,
  );
}

/** Word puts text into runs, and other programs right between the groups. */
function convertAll(parent: Group, font: Font, reading: Reading): XmlElement[] {
  return parent.items.flatMap((item) => {
    if (item.kind === 'group') return convert(item, font, reading);
    return item.kind === 'word' || !item.text.trim() ? [] : convertRun({ ...parent, items: [item] }, font, reading);
  });
}

/** A group that only formats what it holds leaves no element. */
function convert(group: Group, inherited: Font, reading: Reading): XmlElement[] {
  const font = findFont(group, inherited, reading);
  if (findValue(group, reading.options.trackedChanges === 'reject' ? 'revised' : 'deleted')) return [];
  const word = group.items.find((item) => item.kind === 'word' && (item.name === 'mr' || ELEMENT.test(item.name)));
  const name = word?.kind === 'word' ? word.name.slice(1) : undefined;
  if (name === 'r') return [convertRun(group, font, reading)];
  if (name?.endsWith('Pr')) return [element(name, convertProperties(group, font, reading))];
  if (!name && group.isStarred) return [];
  const children = convertAll(group, font, reading);
  return name ? [element(name, children)] : children;
}

function convertProperties(holder: Group, font: Font, reading: Reading): XmlElement[] {
  return listGroups(holder).map((group) => {
    const value = readSigns(group, findFont(group, font, reading), reading).trim();
    // A bracket without a sign is left out, and a switch without a value is on.
    return element(group.name.slice(1), [], value || (/chr$/i.test(group.name) ? '' : undefined));
  });
}

function convertRun(group: Group, font: Font, reading: Reading): XmlElement {
  // Some programs write the properties as a group, as in other elements.
  const holder = findGroup(group, 'mrPr');
  const properties = holder ? convertProperties(holder, font, reading) : [];
  for (const name of RUN_SWITCHES) if (findValue(group, `m${name}`)) properties.push(element(name, []));
  const text = readSigns({ ...group, items: group.items.filter((item) => item !== holder) }, font, reading);
  for (const [name, values] of RUN_CHOICES) {
    const value = values[findValue(group, `m${name}`) ?? -1];
    if (value) properties.push(element(name, [], value));
  }
  return element('r', [element('rPr', properties), { ...element('t', []), text }]);
}
