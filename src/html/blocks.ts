import { attribute, escapeHtml } from '../codecs/html-markup.js';
import type * as model from '../model/document.js';
import type { Block } from '../model/document.js';
import { columnsCss, floatCss, rowCss, sizeCss } from './css.js';
import { writeDirection } from './direction.js';
import { writeLine, writeRuns } from './inline.js';
import { writeList } from './lists.js';
import { writeTable } from './tables.js';
import { idAttribute, voidTag, type Writer } from './writer.js';

export function writeBlocks(blocks: Block[], writer: Writer): string {
  let html = '';
  let definitions: string | undefined;
  for (const block of blocks) {
    const written = writeBlock(block, writer);
    if ('role' in block && (block.role === 'term' || block.role === 'definition')) {
      definitions = (definitions ?? '') + written;
      continue;
    }
    html += wrapDefinitions(definitions, writer) + written;
    definitions = undefined;
  }
  return html + wrapDefinitions(definitions, writer);
}

/** A validator wants a term before the first definition, and a definition after the last term. */
function wrapDefinitions(html: string | undefined, { isXml }: Writer): string {
  if (html === undefined) return '';
  const start = isXml && html.startsWith('<dd') ? '<dt></dt>\n' : '';
  const end = isXml && html.endsWith('</dt>\n') ? '<dd></dd>\n' : '';
  return `<dl>\n${start}${html}${end}</dl>\n`;
}

/** A paragraph that needs no element of its own, where it is all the text of a cell or item. */
export function isBare(block: Block | undefined): block is model.Paragraph {
  return block?.type === 'paragraph' && !block.style && !block.role && !writeDirection(block);
}

function writeBlock(block: Block, writer: Writer): string {
  switch (block.type) {
    case 'paragraph':
      return writeParagraph(block, writer);
    case 'heading':
      return writeHeading(block, writer);
    case 'list':
      return writeList(block, writer);
    case 'quote':
      return writeQuote(block, writer);
    case 'code':
      return writeCode(block, writer);
    case 'table':
      return writeTable(block, writer);
    case 'figure':
      return writeFigure(block, writer);
    case 'mathBlock':
      return `${writer.math(block.tex, true) ?? `<pre class="tex">${escapeHtml(block.tex)}</pre>`}\n`;
    case 'rule':
      return `${voidTag('hr', writer.looks.ofBlock(block.style), writer)}\n`;
    case 'pageBreak':
      return `<div style="break-after:${block.column ? 'column' : 'page'}"></div>\n`;
    case 'bookmark':
      return `<a${idAttribute(block.id, writer)}></a>\n`;
    case 'box':
      return writeBox(block, writer);
  }
}

function writeParagraph(paragraph: model.Paragraph, writer: Writer): string {
  const { runs, role, style } = paragraph;
  const html = writeLine(runs, style, writer);
  if (!html) return '';
  const [tag, className] = role === 'term' ? ['dt', undefined] : ['p', role];
  return `<${tag}${writer.looks.ofBlock(style, className)}${writeDirection(paragraph)}>${html}</${tag}>\n`;
}

function writeHeading(heading: model.Heading, writer: Writer): string {
  const id = idAttribute(writer.headingIds.get(heading) ?? heading.id, writer);
  const attributes = id + writer.looks.ofBlock(heading.style, heading.role) + writeDirection(heading);
  return `<h${heading.level}${attributes}>${writeLine(heading.runs, heading.style, writer)}</h${heading.level}>\n`;
}

function writeQuote(quote: model.Quote, writer: Writer): string {
  const { alert, blocks, style } = quote;
  const attributes = writer.looks.ofBlock(style, alert && `alert alert-${alert}`) + writeDirection(quote);
  const title = alert ? `<p class="alert-title">${alert[0].toUpperCase()}${alert.slice(1)}</p>\n` : '';
  return `<blockquote${attributes}>\n${title}${writeBlocks(blocks, writer)}</blockquote>\n`;
}

function writeCode(code: model.Code, writer: Writer): string {
  let html = '';
  for (const { text, kind } of writer.highlight(code)) {
    const className = kind === 'type' ? 'class-name' : kind;
    html += kind ? `<span class="token ${className}">${escapeHtml(text)}</span>` : escapeHtml(text);
  }
  const language = attribute('class', code.language && `language-${code.language.trim().replace(/\s+/g, '-')}`);
  return `<pre${writer.looks.ofBlock(code.style)}><code${language}>${html}</code></pre>\n`;
}

function writeFigure({ image, caption = [], style }: model.Figure, writer: Writer): string {
  const picture = writeRuns([image], writer);
  const words = writeRuns(caption, writer);
  if (!picture && !words) return '';
  return `<figure${writer.looks.ofBlock(style)}>${picture}${words && `<figcaption>${words}</figcaption>`}</figure>\n`;
}

function writeBox(box: model.Box, writer: Writer): string {
  const { role, style = {} } = box;
  const layout = box.layout === 'row' ? rowCss(style) : columnsCss(box.columns, style.gap);
  const className = role === 'speakerNotes' ? 'speaker-notes' : undefined;
  const attributes = writer.looks.ofBlock(box.style, className, layout + sizeCss(style) + floatCss(box.placement));
  const tag = (role === 'definition' && 'dd') || (role === 'speakerNotes' ? 'aside' : 'div');
  return `<${tag}${attributes}${writeDirection(box)}>\n${writeBlocks(box.blocks, writer)}</${tag}>\n`;
}
