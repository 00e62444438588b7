// A page's set-up as the elements of `w:sectPr`, in the schema's order.

import { attributeXml } from '../../src/codecs/xml/write.js';
import { clamp, SIDES, twips } from '../../src/layout/word-processor/looks.js';
import type { SectionPart } from '../../src/layout/word-processor/markup.js';
import { furnitureDistances, type Page } from '../../src/layout/word-processor/page.js';
import type { LineNumbers, PageBorders } from '../../src/model/looks.js';
import { notePropertiesXml } from './notes.js';
import { type PropertyWriter, verticalAlignXml } from './properties.js';

const MOST_COLUMNS = 45;
const LARGEST_NUMBER = 32_767;
/** The unit of a grid's `w:charSpace`. */
const PARTS_OF_POINT = 4096;
const BORDERED_PAGES = { first: 'firstPage', notFirst: 'notFirstPage' };
const RESTARTS = { page: 'newPage', section: 'newSection', never: 'continuous' };

export function sectionXml(
  { section, page, isFirst, furniture }: SectionPart,
  hasFirstPage: boolean,
  looks: PropertyWriter,
): string {
  const start = page.startsOn ?? (section.continuous ? 'continuous' : 'nextPage');
  const opening = `${isFirst ? furniture : ''}${notePropertiesXml(section)}<w:type w:val="${isFirst ? start : 'continuous'}"/>`;
  return `<w:sectPr>${opening}${pageXml(page, isFirst && hasFirstPage, looks)}</w:sectPr>`;
}

/** From `w:pgSz` on. */
function pageXml(page: Page, hasFirstPage: boolean, looks: PropertyWriter): string {
  const { width, height } = page;
  return (
    `<w:pgSz w:w="${twips(width)}" w:h="${twips(height)}"${width > height ? ' w:orient="landscape"' : ''}/>` +
    marginsXml(page) +
    (page.borders ? bordersXml(page.borders, looks) : '') +
    (page.lineNumbers ? lineNumbersXml(page.lineNumbers) : '') +
    pageNumbersXml(page) +
    columnsXml(page) +
    verticalAlignXml(page.verticalAlign) +
    (hasFirstPage ? '<w:titlePg/>' : '') +
    gridXml(page)
  );
}

/** A negative margin is one that a tall header or footer does not push. */
function marginsXml(page: Page): string {
  const { margins, fixedMargins } = page;
  const distances = Object.entries({ ...margins, ...furnitureDistances(page), gutter: 0 }).map(([name, points]) => {
    const isFixed = fixedMargins?.some((edge) => edge === name);
    return ` w:${name}="${isFixed ? -twips(points) : twips(points)}"`;
  });
  return `<w:pgMar${distances.join('')}/>`;
}

function bordersXml({ lines, distances, from = 'text', pages }: PageBorders, looks: PropertyWriter): string {
  const sides = SIDES.map((side) => looks.border(side, lines[side], distances?.[side]));
  const display = attributeXml('w:display', pages && BORDERED_PAGES[pages]);
  return `<w:pgBorders${display} w:offsetFrom="${from}">${sides.join('')}</w:pgBorders>`;
}

/** Word stores the number before the first. */
function lineNumbersXml({ every = 1, start = 1, distance, restart = 'page' }: LineNumbers): string {
  const counts = `w:countBy="${clamp(every, 1, 100)}" w:start="${clamp(start - 1, 0, LARGEST_NUMBER)}"`;
  return `<w:lnNumType ${counts}${distance ? ` w:distance="${twips(distance)}"` : ''} w:restart="${RESTARTS[restart]}"/>`;
}

function pageNumbersXml({ numberFormat, firstNumber }: Page): string {
  const start = firstNumber === undefined ? '' : ` w:start="${clamp(firstNumber, 0, LARGEST_NUMBER)}"`;
  const attributes = attributeXml('w:fmt', numberFormat) + start;
  return attributes && `<w:pgNumType${attributes}/>`;
}

function columnsXml({ columns, columnGap, columnWidths, columnRule }: Page): string {
  const count = Math.min(columns, MOST_COLUMNS);
  const attributes = `w:num="${count}" w:space="${twips(columnGap)}"${columnRule ? ' w:sep="1"' : ''}`;
  if (columnWidths?.length !== count) return `<w:cols ${attributes}/>`;
  const listed = columnWidths.map(({ width, gap }) => `<w:col w:w="${twips(width)}" w:space="${twips(gap)}"/>`);
  return `<w:cols ${attributes} w:equalWidth="0">${listed.join('')}</w:cols>`;
}

function gridXml({ grid }: Page): string {
  const { linePitch, characterSpacing } = grid ?? {};
  if (!linePitch && !characterSpacing) return '';
  const pitch = linePitch ? ` w:linePitch="${twips(linePitch)}"` : '';
  if (!characterSpacing) return `<w:docGrid w:type="lines"${pitch}/>`;
  const spacing = Math.round(clamp(characterSpacing, -LARGEST_NUMBER, LARGEST_NUMBER) * PARTS_OF_POINT);
  return `<w:docGrid w:type="linesAndChars"${pitch} w:charSpace="${spacing}"/>`;
}
