import { escapeXml } from '../../src/codecs/xml/write.js';
import { linkAddress } from '../../src/contract/addresses.js';
import type { Computed, Field, Link, Run, Text } from '../../src/model/document.js';
import { isLanguageTag } from '../../src/model/languages.js';
import type { BlockStyle, TextStyle } from '../../src/model/looks.js';
import { sameFields } from '../../src/model/nodes.js';
import { hasRightToLeftLetter, splitByDirection } from '../../src/office/text/direction.js';
import { findScript, INLINE_CODE_SCALE } from '../../src/office/text/write.js';
import { writeFormatSwitch } from '../../src/office/word/field-instructions.js';
import { pictureXml } from './drawings.js';
import { wrap } from './properties.js';
import type { Scope } from './scope.js';

/** The paragraph that runs are written into. */
export interface Line {
  scope: Scope;
  look: BlockStyle;
  /** The part of `look` that its style does not supply, which Word wants on each run. */
  direct: BlockStyle | undefined;
  width: number;
}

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

export function runsXml(runs: Run[], line: Line): string {
  let xml = '';
  let open: Link | undefined;
  let tag = '';
  for (const run of runs) {
    const link = run.type === 'text' ? run.link : undefined;
    if (!sameFields(link, open)) {
      if (tag) xml += '</w:hyperlink>';
      open = link;
      tag = link ? hyperlinkTag(link, line.scope) : '';
      xml += tag;
    }
    xml += run.type === 'text' ? computedTextXml(run, line, tag !== '') : objectXml(run, line);
  }
  if (tag) xml += '</w:hyperlink>';
  const contents = line.scope.job.contentsFields.get(runs);
  return contents ? contents.start + xml + contents.end : xml;
}

function computedTextXml(run: Text, line: Line, isLink: boolean): string {
  const text = textRunXml(run, line, isLink);
  if (!run.computed) return text;
  return fieldXml(writeInstruction(run.computed, line.scope), text, runProperties(run.style, line, isLink));
}

function writeInstruction(computed: Computed, { job }: Scope): string {
  if (computed.type === 'runningTitle') {
    // Word takes a bare level for a heading's style in every language.
    const style = /^heading([1-6])$/.exec(computed.style)?.[1] ?? `"${computed.style.replace(/["\\]/g, '\\$&')}"`;
    return `STYLEREF ${style}${computed.last ? ' \\l' : ''}${computed.number ? ' \\n' : ''}`;
  }
  const format = writeFormatSwitch(computed.format);
  if (computed.type === 'pageOf') return `PAGEREF ${job.bookmarks.bookmarkName(computed.anchor)} \\h${format}`;
  return (computed.type === 'sectionPages' ? 'SECTIONPAGES' : 'SECTION') + format;
}

function objectXml(run: Exclude<Run, Text>, line: Line): string {
  const { job } = line.scope;
  switch (run.type) {
    case 'lineBreak':
      return '<w:r><w:br/></w:r>';
    case 'image':
      return pictureXml(run, line);
    case 'noteReference':
      return job.notes.reference(run, line);
    case 'anchor':
      return job.bookmarks.around(run.id, '');
    case 'math':
      return equationXml(run.tex, false, line);
    case 'field':
      return pageFieldXml(run, line);
  }
}

/** TeX that cannot be read is shown as it was typed. */
export function equationXml(tex: string, display: boolean, line: Line): string {
  const equation = line.scope.job.materials.equation(tex, display);
  return equation ?? textRunXml({ type: 'text', text: tex, style: { code: true } }, line, false);
}

function hyperlinkTag(link: Link, scope: Scope): string {
  const { context, bookmarks } = scope.job;
  if (!linkAddress(link, context)) return '';
  let attributes = link.url ? ` r:id="${scope.part.link(link.url)}"` : '';
  if (link.anchor) {
    const anchor = link.url ? link.anchor.slice(0, LONGEST_TOOLTIP) : bookmarks.bookmarkName(link.anchor);
    attributes += ` w:anchor="${escapeXml(anchor)}"`;
  }
  if (link.tooltip) attributes += ` w:tooltip="${escapeXml(link.tooltip.slice(0, LONGEST_TOOLTIP))}"`;
  return attributes && `<w:hyperlink${attributes}>`;
}

function textRunXml({ text, style }: Text, line: Line, isLink: boolean): string {
  const properties = runProperties(style, line, isLink);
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

export function runProperties(style: TextStyle | undefined, line: Line, isLink = false): string {
  const { looks, styles } = line.scope.job;
  if (!isLink && !style?.code) return style || line.direct ? looks.run(style ?? PLAIN, line.direct) : '';
  const block = { ...line.direct };
  if (isLink) block.color = undefined;
  if (!style?.code) return styles.character('Hyperlink') + looks.run(style ?? PLAIN, block);
  const { size } = line.look;
  block.font = undefined;
  block.size = size && size !== styles.paragraph('Normal').look.size ? size * INLINE_CODE_SCALE : undefined;
  return styles.character(isLink ? 'Verbatim Link' : 'Verbatim Char') + looks.run(style, block);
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

function pageFieldXml({ field, format, offset, text, style }: Field, line: Line): string {
  const properties = runProperties(style, line);
  const name = field === 'page' ? 'PAGE' : 'NUMPAGES';
  const result = runXml(properties, textXml(text || '1'));
  if (!offset) return fieldXml(name + writeFormatSwitch(format), result, properties);
  const sum = `${offset < 0 ? '-' : '+'} ${Math.abs(offset)}${writeFormatSwitch(format)}`;
  const formula =
    instructionXml('=', properties) +
    fieldXml(name, runXml(properties, '<w:instrText>1</w:instrText>'), properties) +
    instructionXml(sum, properties);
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
