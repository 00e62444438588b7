import { escapeXml } from '../../src/codecs/xml/write.js';
import {
  computedInstruction,
  pageInstruction,
  sequenceInstruction,
} from '../../src/layout/word-processor/instructions.js';
import type { Brackets, Line } from '../../src/layout/word-processor/markup.js';
import type { CharacterStyleName } from '../../src/layout/word-processor/styles.js';
import type { Computed, Field, Link, Text } from '../../src/model/document.js';
import { isLanguageTag } from '../../src/model/languages.js';
import type { TextStyle } from '../../src/model/looks.js';
import { hasRightToLeftLetter, splitByDirection } from '../../src/office/text/direction.js';
import { findScript, INLINE_CODE_SCALE } from '../../src/office/text/write.js';
import type { DocxFile } from './file.js';
import { wrap } from './properties.js';

const SPECIAL = /[\t\n\r\u00ad\u2011]/;
const SPECIALS = /(\t|\r\n?|\n|\u00ad|\u2011)/;
const ELEMENTS: Record<string, string | undefined> = {
  '\t': '<w:tab/>',
  '\u00ad': '<w:softHyphen/>',
  '\u2011': '<w:noBreakHyphen/>',
};
const SCRIPTS = { eastAsian: 'w:eastAsia', complex: 'w:bidi' };
const LONGEST_TOOLTIP = 255;
const PLAIN: TextStyle = {};

export function computedXml(run: Text, computed: Computed, line: Line, isLink: boolean, file: DocxFile): string {
  const text = textRunXml(run, line, isLink, file);
  return fieldXml(computedInstruction(computed, file.bookmarks), text, runProperties(run.style, line, isLink, file));
}

export function sequenceXml(label: string, { text, style }: Text, line: Line, file: DocxFile): string {
  const properties = runProperties(style, line, false, file);
  return fieldXml(sequenceInstruction(label), runXml(properties, textXml(text)), properties);
}

export function hyperlinkXml(link: Link, { part, bookmarks }: DocxFile): Brackets | undefined {
  let attributes = link.url ? ` r:id="${part.link(link.url)}"` : '';
  if (link.anchor) {
    const anchor = link.url ? link.anchor.slice(0, LONGEST_TOOLTIP) : bookmarks.bookmarkName(link.anchor);
    attributes += ` w:anchor="${escapeXml(anchor)}"`;
  }
  if (link.tooltip) attributes += ` w:tooltip="${escapeXml(link.tooltip.slice(0, LONGEST_TOOLTIP))}"`;
  return attributes ? { start: `<w:hyperlink${attributes}>`, end: '</w:hyperlink>' } : undefined;
}

export function textRunXml({ text, style }: Text, line: Line, isLink: boolean, file: DocxFile): string {
  const properties = runProperties(style, line, isLink, file);
  const isReversed = line.look.direction === 'rtl';
  const language = languageXml(style?.language);
  if (!isReversed && !hasRightToLeftLetter(text)) return runXml(properties + language, textXml(text));
  const pieces = splitByDirection(text, isReversed);
  return pieces
    .map((piece, index) => runXml(properties + (index % 2 ? '<w:rtl/>' : '') + language, textXml(piece)))
    .join('');
}

/** Word looks for a language under the kind of its script. */
function languageXml(tag: string | undefined): string {
  if (!tag || !isLanguageTag(tag)) return '';
  const script = findScript(tag);
  return `<w:lang w:val="${tag}"${script ? ` ${SCRIPTS[script]}="${tag}"` : ''}/>`;
}

export function runXml(properties: string, content: string): string {
  return content && `<w:r>${wrap('w:rPr', properties)}${content}</w:r>`;
}

export function characterStyleXml(name: CharacterStyleName, { styles }: DocxFile): string {
  return `<w:rStyle w:val="${styles.character(name).id}"/>`;
}

/** Word wants what a paragraph says beyond its style on each run. */
export function runProperties(style: TextStyle | undefined, line: Line, isLink: boolean, file: DocxFile): string {
  const { looks, styles } = file;
  if (!isLink && !style?.code) return style || line.direct ? looks.run(style ?? PLAIN, line.direct) : '';
  const block = { ...line.direct };
  if (isLink) block.color = undefined;
  if (!style?.code) return characterStyleXml('Hyperlink', file) + looks.run(style ?? PLAIN, block);
  const { size } = line.look;
  block.font = undefined;
  block.size = size && size !== styles.paragraph('Normal').look.size ? size * INLINE_CODE_SCALE : undefined;
  return characterStyleXml(isLink ? 'Verbatim Link' : 'Verbatim Char', file) + looks.run(style, block);
}

/** The content of a run. A line end becomes `lineEnd`, or else a space. */
export function textXml(text: string, lineEnd?: string): string {
  if (!SPECIAL.test(text)) return plainTextXml(text);
  if (!lineEnd && !/[\t\u00ad\u2011]/.test(text)) return plainTextXml(text.replace(/\r\n?|\n/g, ' '));
  const pieces = text.split(SPECIALS);
  return pieces
    .map((piece, index) => (index % 2 ? (ELEMENTS[piece] ?? lineEnd ?? plainTextXml(' ')) : plainTextXml(piece)))
    .join('');
}

function plainTextXml(text: string): string {
  return text && `<w:t xml:space="preserve">${escapeXml(text)}</w:t>`;
}

export function pageFieldXml(field: Field, line: Line, file: DocxFile): string {
  const properties = runProperties(field.style, line, false, file);
  const { name, rest } = pageInstruction(field);
  const result = runXml(properties, textXml(field.text || '1'));
  if (!field.offset) return fieldXml(name + rest, result, properties);
  const formula =
    instructionXml('=', properties) +
    fieldXml(name, runXml(properties, '<w:instrText>1</w:instrText>'), properties) +
    instructionXml(rest, properties);
  return (
    fieldMarkXml('begin', properties) +
    formula +
    fieldMarkXml('separate', properties) +
    result +
    fieldEndXml(properties)
  );
}

function fieldMarkXml(type: string, properties: string): string {
  return runXml(properties, `<w:fldChar w:fldCharType="${type}"/>`);
}

function instructionXml(text: string, properties: string): string {
  return runXml(properties, `<w:instrText xml:space="preserve"> ${escapeXml(text)} </w:instrText>`);
}

export function fieldStartXml(instruction: string, properties = ''): string {
  return (
    fieldMarkXml('begin', properties) + instructionXml(instruction, properties) + fieldMarkXml('separate', properties)
  );
}

export function fieldEndXml(properties = ''): string {
  return fieldMarkXml('end', properties);
}

/** `result` is the runs that show until Word works the field out. */
export function fieldXml(instruction: string, result: string, properties = ''): string {
  return fieldStartXml(instruction, properties) + result + fieldEndXml(properties);
}

/** A box that can be ticked in Word. */
export function checkBoxXml(checked: boolean, standsForBullet: boolean): string {
  const font = 'w14:font="MS Gothic"';
  const states = `<w14:checkedState w14:val="2612" ${font}/><w14:uncheckedState w14:val="2610" ${font}/>`;
  const fonts = '<w:rFonts w:ascii="MS Gothic" w:hAnsi="MS Gothic" w:eastAsia="MS Gothic" w:hint="eastAsia"/>';
  return (
    `<w:sdt><w:sdtPr><w14:checkbox><w14:checked w14:val="${Number(checked)}"/>${states}</w14:checkbox></w:sdtPr>` +
    `<w:sdtContent><w:r><w:rPr>${fonts}</w:rPr><w:t>${checked ? '☒' : '☐'}</w:t></w:r></w:sdtContent></w:sdt>` +
    `<w:r>${standsForBullet ? '<w:tab/>' : '<w:t xml:space="preserve"> </w:t>'}</w:r>`
  );
}
