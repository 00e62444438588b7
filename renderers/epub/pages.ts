// The XHTML files of a book, and its style sheet.
import { attribute } from '../../src/codecs/html-markup.js';
import { escapeXml } from '../../src/codecs/xml/write.js';
import { writeBlocks } from '../../src/html/blocks.js';
import { cssColor, declare } from '../../src/html/css.js';
import { writeNoteMark } from '../../src/html/inline.js';
import { styleAttribute } from '../../src/html/looks.js';
import { reflowableStyleSheet } from '../../src/html/style-sheet.js';
import { idAttribute, type Writer } from '../../src/html/writer.js';
import { blocksOfNote } from '../../src/layout/simplify/unpaged.js';
import type { Section } from '../../src/model/document.js';
import { nameChapter } from './chapters.js';
import type { Targets } from './links.js';
import type { BookFile } from './package.js';

/** What every page of a book says of itself. */
export interface PageHead {
  title: string;
  language: string;
  isRightToLeft: boolean;
}

const STYLE_SHEET = 'style.css';
/** Older readers know none of HTML5's elements, and would set them in the line. */
const BOOK_RULES = `section,aside,nav,figure,figcaption{display:block}
[role=doc-noteref]{text-decoration:none}
nav ol{list-style:none}
nav>ol{padding:0}
.cover{margin:0;text-align:center}
.cover img{max-width:100%;max-height:95vh}
`;
const LEADING_PARAGRAPH = /^<p(?: [^>]*)?>/;
/** They are not allowed in XML, not even as references. */
const NON_CHARACTERS = /[\ufffe\uffff]/g;

export function buildPage(name: string, body: string, { title, language }: PageHead, attributes = ''): BookFile {
  const content = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${language}" xml:lang="${language}">
<head>
<meta charset="utf-8"/>
<title>${escapeXml(title)}</title>
<link rel="stylesheet" type="text/css" href="${STYLE_SHEET}"/>
</head>
<body${attributes}>
${body.replace(NON_CHARACTERS, '')}</body>
</html>
`;
  return {
    name,
    mediaType: 'application/xhtml+xml',
    content,
    properties: body.includes('<math') ? 'mathml' : undefined,
  };
}

export function buildCoverPage({ name }: BookFile, head: PageHead): BookFile {
  const picture = `<img src="${name}" role="doc-cover"${attribute('alt', head.title)}/>`;
  return buildPage('cover.xhtml', `<section class="cover" epub:type="cover">${picture}</section>\n`, head);
}

export function buildChapter(
  { blocks, page }: Section,
  index: number,
  head: PageHead,
  targets: Targets,
  writer: Writer,
): BookFile {
  const text = writeBlocks(blocks, writer);
  const notes = targets.notes[index].map((id) => writeNote(id, writer)).join('');
  const closing = notes && `<section class="notes" epub:type="footnotes">\n${notes}</section>\n`;
  return buildPage(nameChapter(index), text + closing, head, writePageColors(page?.background, writer));
}

/** A page of another colour keeps the colour of its text too, which is otherwise the reader's choice. */
function writePageColors(given: string | undefined, { looks: { theme } }: Writer): string {
  const background = cssColor(given, theme);
  if (!background || background === '#ffffff') return '';
  return styleAttribute(declare('background', background) + declare('color', cssColor(theme.styles.body.color, theme)));
}

/** Only the first reference has an id, and lies in the note's own file. Reading systems pop up only what lies there. */
export function writeNoteReference(id: string, targets: Targets, writer: Writer): string {
  const number = writer.notes.noteNumber(id);
  const own = idAttribute(`fnref${number}`, writer);
  const address = `${own ? '' : targets.findNoteFile(id)}#fn${number}`;
  return `<a href="${address}"${own} epub:type="noteref" role="doc-noteref"><sup>${writeNoteMark(id, writer)}</sup></a>`;
}

/** It starts with its mark, which leads back to the text. */
function writeNote(id: string, writer: Writer): string {
  const number = writer.notes.noteNumber(id);
  const { note } = writer.notes.referenced[number - 1];
  const html = writeBlocks(blocksOfNote(note), writer);
  const back = `<a href="#fnref${number}" role="doc-backlink">${writeNoteMark(id, writer)}${note.mark ? '' : '.'}</a>`;
  const [start] = LEADING_PARAGRAPH.exec(html) ?? [];
  const content = start ? `${start}${back} ${html.slice(start.length)}` : `<p>${back}</p>\n${html}`;
  const kind = attribute('data-kind', note.kind === 'footnote' ? undefined : note.kind);
  return `<aside id="fn${number}" epub:type="footnote" role="doc-footnote"${kind}>\n${content}</aside>\n`;
}

/** It comes last, since it has rules for the named styles that the chapters have used. */
export function buildStyleSheet(fontFaces: string, { document, looks }: Writer): BookFile {
  return {
    name: STYLE_SHEET,
    mediaType: 'text/css',
    content: fontFaces + reflowableStyleSheet(document, looks) + BOOK_RULES,
  };
}
