import { attribute } from '../../src/codecs/html-markup.js';
import type { RenderContext } from '../../src/contract/format.js';
import { writeBlocks } from '../../src/html/blocks.js';
import { sectionCss } from '../../src/html/css.js';
import { writeNoteMark } from '../../src/html/inline.js';
import { markerCss } from '../../src/html/lists.js';
import { StyleAttributes, styleAttribute } from '../../src/html/looks.js';
import { type Dialect, idAttribute, openWriter, type Writer } from '../../src/html/writer.js';
import { blocksOfNote, removePages } from '../../src/layout/simplify/unpaged.js';
import type { Document, Section } from '../../src/model/document.js';
import { contentsEntries, listHeadings, titleLength } from '../../src/model/headings.js';
import { resolveTheme } from '../../src/model/theme.js';
import { writeContents } from './contents.js';
import type { HtmlRenderOptions } from './options.js';
import { writePage } from './page.js';
import { loadPictures } from './pictures.js';

export async function renderHtml(
  source: Document,
  options: HtmlRenderOptions,
  context: RenderContext,
): Promise<string> {
  const document = removePages(source, options);
  const headings = listHeadings(document);
  const dialect: Dialect = {
    isXml: false,
    linksInNewTab: options.linksInNewTab !== false,
    pictures: await loadPictures(document, context),
    headingIds: new Map(headings.map(({ heading, id }) => [heading, id])),
    writeNoteReference,
  };
  const looks = new StyleAttributes(resolveTheme(document, options.theme), options.fragment === true);
  const writer = await openWriter({ ...dialect, document, context, looks }, options.highlight !== false);
  const contents = writeContents(contentsEntries(headings, options.toc), document.sections[0]?.blocks ?? []);
  let body = '';
  for (const [index, section] of document.sections.entries()) {
    body += writeSection(section, index === 0 ? contents : '', writer);
    await context.checkpoint();
  }
  body += writeNotes(writer);
  return options.fragment ? body : writePage(body, headings[0]?.text, writer);
}

function writeSection({ blocks, kind, page }: Section, contents: string, writer: Writer): string {
  const split = contents ? titleLength(blocks) : 0;
  const html = writeBlocks(blocks.slice(0, split), writer) + contents + writeBlocks(blocks.slice(split), writer);
  const attributes = attribute('class', kind) + styleAttribute(sectionCss(page, writer.looks.theme));
  return attributes && html ? `<section${attributes}>\n${html}</section>\n` : html;
}

function writeNoteReference(id: string, writer: Writer): string {
  const number = writer.notes.noteNumber(id);
  const own = idAttribute(`fnref:${number}`, writer);
  return `<sup><a href="#fn:${number}"${own} role="doc-noteref">${writeNoteMark(id, writer)}</a></sup>`;
}

function writeNotes(writer: Writer): string {
  let items = '';
  for (const { number, note } of writer.notes.referenced) {
    const html = writeBlocks(blocksOfNote(note), writer);
    const back = `<a href="#fnref:${number}" role="doc-backlink" aria-label="Back to the text">↩\ufe0e</a>`;
    const content = html.endsWith('</p>\n')
      ? `${html.slice(0, -'</p>\n'.length)} ${back}</p>`
      : `${html}<p>${back}</p>`;
    const marker = styleAttribute(markerCss(note.mark));
    items += `<li id="fn:${number}"${marker}${attribute('data-kind', note.kind === 'footnote' ? undefined : note.kind)}>${content}</li>\n`;
  }
  return items && `<section class="notes" role="doc-endnotes">\n<ol>\n${items}</ol>\n</section>\n`;
}
