import { attribute, escapeHtml } from '../codecs/html-markup.js';
import { linkAddress } from '../contract/addresses.js';
import type { Link, Run, Text } from '../model/document.js';
import type { BlockStyle, TextStyle } from '../model/looks.js';
import { type Edge, MARK_TAGS, nestMarks } from '../model/marks.js';
import { cssColor, declare } from './css.js';
import { styleAttribute } from './looks.js';
import { writeImage } from './pictures.js';
import { idAttribute, voidTag, type Writer } from './writer.js';

const EXTERNAL = /^\s*(?:https?:|ftps?:|[/\\]{2})/i;
/** Space that was typed to line things up, which a browser would collapse. */
const TYPED_SPACE = /\t| {3}/;
const BROWSERS_HIGHLIGHT = '#ffff00';

/** A line that is all in one language says so once. */
export function writeRuns(runs: Run[], writer: Writer): string {
  const language = runs.find((run) => run.type === 'text')?.style?.language;
  const isUniform =
    language !== undefined && runs.every((run) => run.type !== 'text' || run.style?.language === language);
  return isUniform
    ? `<span${attribute('lang', language)}>${writeMarked(runs, writer, language)}</span>`
    : writeMarked(runs, writer, undefined);
}

function writeMarked(runs: Run[], writer: Writer, language: string | undefined): string {
  let html = '';
  let isInLink = false;
  for (const token of nestMarks(runs)) {
    if (token.type !== 'open' && token.type !== 'close') html += writeRun(token as Run, writer, language);
    else if (token.mark !== 'link') html += markTag(token, writer);
    else if (token.type === 'close') html += isInLink ? '</a>' : '';
    else {
      const tag = linkTag(token.link as Link, writer);
      isInLink = tag !== '';
      html += tag;
    }
  }
  return html;
}

/** HTML has no tab stops. What follows the only tab of a line, where that leads to the right edge, floats there. */
export function writeLine(runs: Run[], style: BlockStyle | undefined, writer: Writer): string {
  const [stop, other] = style?.tabs ?? [];
  const [tab, more] = stop?.align === 'right' && !other ? runs.filter(hasTab) : [];
  if (!tab || more || runs.some(({ type }) => type === 'lineBreak')) return writeRuns(runs, writer);
  const [index, cut] = [runs.indexOf(tab), tab.text.lastIndexOf('\t') + 1];
  const start = writeRuns([...runs.slice(0, index), { ...tab, text: tab.text.slice(0, cut) }], writer);
  const end = writeRuns([{ ...tab, text: tab.text.slice(cut) }, ...runs.slice(index + 1)], writer);
  return `${start}<span style="float:right">${end}</span>`;
}

function hasTab(run: Run): run is Text {
  return run.type === 'text' && run.text.includes('\t');
}

function markTag({ type, mark, style }: Edge, writer: Writer): string {
  if (type === 'close') return `</${MARK_TAGS[mark]}>`;
  if (mark !== 'highlight' || style?.highlight === BROWSERS_HIGHLIGHT) return `<${MARK_TAGS[mark]}>`;
  return `<mark${styleAttribute(declare('background', cssColor(style?.highlight, writer.looks.theme)))}>`;
}

function linkTag(link: Link, { linksInNewTab, context }: Writer): string {
  const address = linkAddress(link, context);
  if (address === undefined) return '';
  const isNewTab = linksInNewTab && EXTERNAL.test(address);
  const target = isNewTab ? ' target="_blank" rel="noopener noreferrer"' : '';
  return `<a${attribute('href', address)}${attribute('title', link.tooltip)}${target}>`;
}

function writeRun(run: Run, writer: Writer, language: string | undefined): string {
  switch (run.type) {
    case 'text':
    case 'field':
      return writeText(run.text ?? '', run.style, writer, language);
    case 'lineBreak':
      return voidTag('br', '', writer);
    case 'image':
      return writeImage(run, writer);
    case 'noteReference':
      return writer.writeNoteReference(run.note, writer);
    case 'anchor':
      return `<a${idAttribute(run.id, writer)}></a>`;
    case 'math':
      return writer.math(run.tex, false) ?? `<code class="tex">${escapeHtml(run.tex)}</code>`;
  }
}

export function writeNoteMark(id: string, { document, notes }: Writer): string {
  return escapeHtml(document.notes[id]?.mark ?? String(notes.noteNumber(id)));
}

function writeText(
  text: string,
  style: TextStyle | undefined,
  writer: Writer,
  outerLanguage: string | undefined,
): string {
  const keepsSpace = TYPED_SPACE.test(text);
  const html = escapeHtml(keepsSpace ? text.replaceAll('\n', ' ') : text);
  const css = (style ? writer.looks.ofRun(style) : '') + (keepsSpace ? 'white-space:pre-wrap;' : '');
  const attributes =
    attribute('lang', style?.language === outerLanguage ? undefined : style?.language) + styleAttribute(css);
  if (style?.code) return `<code${attributes}>${html}</code>`;
  return attributes && html ? `<span${attributes}>${html}</span>` : html;
}
