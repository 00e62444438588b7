import { isTrue, numberAttribute, type XmlElement } from '../../src/codecs/xml/element.js';
import type { TabStop } from '../../src/model/looks.js';
import { compact, setKnown } from '../../src/model/nodes.js';
import type { FrameFormat } from '../../src/office/word/anchors.js';
import type { ParagraphFormat } from '../../src/office/word/formats.js';
import { reportUnknownProperties } from './properties.js';
import type { Reading } from './reading.js';
import { integerValue, isOn, listProperties, readBorder, readShading, SIDES, twips } from './values.js';

const TAB_ALIGNMENTS = new Map<unknown, TabStop['align']>([
  ['center', 'center'],
  ['right', 'right'],
  ['end', 'right'],
  ['decimal', 'decimal'],
]);
const LEADERS = new Map<unknown, TabStop['leader']>([
  ['dot', 'dot'],
  ['middleDot', 'dot'],
  ['hyphen', 'hyphen'],
  ['underscore', 'underscore'],
  ['heavy', 'underscore'],
]);
const UNITS_PER_LINE = 240;
/** For lengths in hundredths of a line or of a character, where the file does not also give them in points. */
const [USUAL_LINE, USUAL_CHARACTER] = [12, 10.5];

export function readParagraphFormat(properties: XmlElement | undefined, reading: Reading): ParagraphFormat {
  const format: ParagraphFormat = {};
  if (!properties) return format;
  for (const property of listProperties(properties, reading.rejects)) {
    readStructure(property, format);
    readLook(property, format);
  }
  reportUnknownProperties(properties, reading);
  return format;
}

export function buildTabStop(position: number, kind: string | undefined, leader: string | undefined): TabStop {
  const stop: TabStop = { position };
  setKnown(stop, 'align', TAB_ALIGNMENTS.get(kind));
  setKnown(stop, 'leader', LEADERS.get(leader));
  return stop;
}

function readStructure(property: XmlElement, format: ParagraphFormat): void {
  switch (property.name) {
    case 'w:pStyle':
      format.style = property.attributes['w:val'];
      break;
    case 'w:numPr':
      for (const part of property.children) {
        if (part.name === 'w:numId') format.numbering = part.attributes['w:val'];
        if (part.name === 'w:ilvl') format.depth = integerValue(part);
      }
      break;
    case 'w:outlineLvl':
      format.outlineLevel = integerValue(property);
      break;
    case 'w:ind':
      readIndents(property, format);
      break;
    case 'w:pageBreakBefore':
      format.pageBreakBefore = isOn(property);
      break;
    case 'w:framePr':
      format.frame = readFrame(property);
      break;
    case 'w:pBdr':
      readBorders(property, format);
      break;
  }
}

function readLook(property: XmlElement, format: ParagraphFormat): void {
  switch (property.name) {
    case 'w:jc':
      format.align = property.attributes['w:val'];
      break;
    case 'w:bidi':
      format.rightToLeft = isOn(property);
      break;
    case 'w:spacing':
      readSpacing(property, format);
      break;
    case 'w:contextualSpacing':
      format.contextualSpacing = isOn(property);
      break;
    case 'w:snapToGrid':
      format.snapsToGrid = isOn(property);
      break;
    case 'w:widowControl':
      format.widowControl = isOn(property);
      break;
    case 'w:suppressLineNumbers':
      format.countsLines = !isOn(property);
      break;
    case 'w:autoSpaceDE':
    case 'w:autoSpaceDN':
      format.spaceScripts ||= isOn(property);
      break;
    case 'w:wordWrap':
      format.breaksWords = !isOn(property);
      break;
    case 'w:keepNext':
      format.keepWithNext = isOn(property);
      break;
    case 'w:keepLines':
      format.keepTogether = isOn(property);
      break;
    case 'w:shd':
      format.shading = readShading(property);
      break;
    case 'w:tabs':
      format.tabs = readTabs(property);
      break;
  }
}

function readFrame(frame: XmlElement): FrameFormat {
  const { attributes } = frame;
  const { 'w:hRule': rule, 'w:wrap': wrap, 'w:dropCap': capital } = attributes;
  const stated = compact<FrameFormat>({
    x: twips(frame, 'w:x'),
    y: twips(frame, 'w:y'),
    xFrom: attributes['w:hAnchor'],
    yFrom: attributes['w:vAnchor'],
    xAlign: attributes['w:xAlign'],
    yAlign: attributes['w:yAlign'],
    width: twips(frame, 'w:w'),
    height: twips(frame, 'w:h'),
    fitsText: rule ? rule === 'auto' : undefined,
    hasTextBeside: wrap ? wrap !== 'notBeside' && wrap !== 'none' : undefined,
    distanceAcross: twips(frame, 'w:hSpace'),
    distanceDown: twips(frame, 'w:vSpace'),
    isDropCapital: capital ? capital !== 'none' : undefined,
    dropLines: integerValue(frame, 'w:lines'),
  });
  return stated ?? {};
}

function readHundredths(element: XmlElement, name: string, unit: number): number | undefined {
  const count = numberAttribute(element, name);
  return count ? (count / 100) * unit : undefined;
}

function readIndents(indents: XmlElement, format: ParagraphFormat): void {
  const readSide = (name: string, strictName: string): number | undefined =>
    twips(indents, name) ?? twips(indents, strictName) ?? readHundredths(indents, `${name}Chars`, USUAL_CHARACTER);
  setKnown(format, 'indentLeft', readSide('w:left', 'w:start'));
  setKnown(format, 'indentRight', readSide('w:right', 'w:end'));
  const hanging = twips(indents, 'w:hanging');
  setKnown(format, 'indentFirst', hanging ? -hanging : (twips(indents, 'w:firstLine') ?? hanging));
  const ems = readHundredths(indents, 'w:hangingChars', -1) ?? readHundredths(indents, 'w:firstLineChars', 1);
  if (format.indentFirst !== undefined) format.indentFirstInEms = 0;
  else setKnown(format, 'indentFirstInEms', ems);
}

function readSpacing(spacing: XmlElement, format: ParagraphFormat): void {
  const { 'w:lineRule': rule, 'w:beforeAutospacing': before, 'w:afterAutospacing': after } = spacing.attributes;
  setKnown(format, 'spaceBefore', twips(spacing, 'w:before') ?? readHundredths(spacing, 'w:beforeLines', USUAL_LINE));
  setKnown(format, 'spaceAfter', twips(spacing, 'w:after') ?? readHundredths(spacing, 'w:afterLines', USUAL_LINE));
  if (before) format.autoBefore = isTrue(before);
  if (after) format.autoAfter = isTrue(after);
  const line = twips(spacing, 'w:line');
  if (line === undefined) return;
  if (rule === 'atLeast' || line === 0) format.lineHeight = { atLeast: Math.max(0, line) };
  else if (rule === 'exact' || line < 0) format.lineHeight = { exact: Math.abs(line) };
  else format.lineHeight = { lines: Math.ceil((line * 20_000) / UNITS_PER_LINE) / 1000 };
}

function readBorders(borders: XmlElement, format: ParagraphFormat): void {
  format.borders = {};
  format.padding = {};
  for (const element of borders.children) {
    const side = SIDES.get(element.name);
    const border = readBorder(element);
    const space = border.width && (numberAttribute(element, 'w:space') ?? 0);
    if (element.name === 'w:between') format.between = { border, space };
    if (!side) continue;
    format.borders[side] = border;
    format.padding[side] = space;
  }
}

function readTabs(tabs: XmlElement): ParagraphFormat['tabs'] {
  const stops: ParagraphFormat['tabs'] = new Map();
  for (const tab of tabs.children) {
    const { 'w:val': kind, 'w:leader': leader } = tab.attributes;
    const position = twips(tab, 'w:pos');
    if (position === undefined) continue;
    if (kind === 'bar') stops.set(position, kind);
    else stops.set(position, kind === 'clear' ? undefined : buildTabStop(position, kind, leader));
  }
  return stops;
}
