import type { ContentsPlace } from '../../src/layout/word-processor/contents.js';
import { attributesXml, element } from '../../src/office/opendocument/write/markup.js';
import { nextName, type OdtFile } from './file.js';

const STYLED_LEVELS = 6;
const PAGE_TAB = { 'style:type': 'right', 'style:leader-char': '.' };
const ENTRY =
  '<text:index-entry-link-start/><text:index-entry-chapter/><text:index-entry-text/>' +
  `${element('text:index-entry-tab-stop', PAGE_TAB)}<text:index-entry-page-number/><text:index-entry-link-end/>`;

/** Up to the first entry. It says how to make the entries anew. */
export function contentsStartXml({ switches, isTitle }: ContentsPlace, file: OdtFile): string {
  const { styles } = file;
  const depth = Math.min(STYLED_LEVELS, Number(/\\o\s*"\d-([1-9])"/.exec(switches)?.[1] ?? STYLED_LEVELS));
  const title = isTitle
    ? element('text:index-title-template', { 'text:style-name': styles.paragraph('TOC Heading').id }, 'Contents')
    : '';
  const entries = Array.from({ length: depth }, (_, index) => {
    const attributes = { 'text:outline-level': index + 1, 'text:style-name': styles.paragraph(`toc ${index + 1}`).id };
    return element('text:table-of-content-entry-template', attributes, ENTRY);
  });
  const source = element('text:table-of-content-source', { 'text:outline-level': depth }, title + entries.join(''));
  return `<text:table-of-content${attributesXml({ 'text:name': nextName(file, 'Contents') })}>${source}<text:index-body>`;
}

/** A list of figures or tables counts captions. As contents, an update would fill it with the headings. */
export function listsHeadings({ switches }: ContentsPlace): boolean {
  return !/\\[ca]\b/.test(switches);
}
