import { declareNamespaces, lookUpNamespace } from '../../src/codecs/xml/namespaces.js';
import { COMMENT_BOX, type Comment } from '../../src/layout/workbook/floating.js';
import { LINE_HEIGHT } from '../../src/layout/workbook/sizes.js';
import type { PackageWriter, Part } from '../../src/office/package/write.js';
import { cellAddress } from '../../src/office/sheets/addresses.js';
import { escapeText, textXml } from './strings.js';

const VML_TYPE = 'application/vnd.openxmlformats-officedocument.vmlDrawing';
/** Each drawing numbers its shapes from a multiple of this. */
const SHAPES_PER_BLOCK = 1024;

/** Excel shows a comment only if an old-style drawing has a box for it. Gives the sheet's reference to that. */
export function addComments(comments: Comment[], number: number, sheet: Part, office: PackageWriter): string {
  if (comments.length === 0) return '';
  sheet.relate('comments', office.part(`xl/comments${number}.xml`, 'spreadsheetml.comments', listXml(comments)));
  const drawing = office.binaryPart(
    `xl/drawings/vmlDrawing${number}.vml`,
    VML_TYPE,
    Buffer.from(boxesXml(comments, number)),
  );
  return `<legacyDrawing r:id="${sheet.relate('vmlDrawing', drawing)}"/>`;
}

function listXml(comments: Comment[]): string {
  const authors = new Map([...new Set(comments.map(({ author }) => author))].map((name, id) => [name, id]));
  const names = Array.from(authors.keys(), (name) => `<author>${escapeText(name)}</author>`);
  const entries = comments.map(({ row, column, author, text }) => {
    const attributes = `ref="${cellAddress(row, column)}" authorId="${authors.get(author)}"`;
    return `<comment ${attributes}><text>${textXml(text)}</text></comment>`;
  });
  const lists = `<authors>${names.join('')}</authors><commentList>${entries.join('')}</commentList>`;
  return `<comments xmlns="${lookUpNamespace('x')}">${lists}</comments>`;
}

function boxesXml(comments: Comment[], number: number): string {
  const boxes = comments.map((comment, index) => boxXml(comment, number * SHAPES_PER_BLOCK + index + 1));
  return (
    `<xml${declareNamespaces('v', 'o')} xmlns:x="urn:schemas-microsoft-com:office:excel">` +
    `<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="${number}"/></o:shapelayout>` +
    '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"/>' +
    `${boxes.join('')}</xml>`
  );
}

function boxXml({ row, column, height }: Comment, id: number): string {
  const anchor = [column + 1, 8, row, 2, column + 1 + COMMENT_BOX.columns, 8, row + Math.ceil(height / LINE_HEIGHT), 2];
  return (
    `<v:shape id="_x0000_s${id}" type="#_x0000_t202" fillcolor="#ffffe1" o:insetmode="auto" ` +
    `style="position:absolute;width:${COMMENT_BOX.points}pt;height:${height}pt;visibility:hidden"><v:textbox/>` +
    `<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Anchor>${anchor.join(', ')}</x:Anchor>` +
    `<x:AutoFill>False</x:AutoFill><x:Row>${row}</x:Row><x:Column>${column}</x:Column></x:ClientData></v:shape>`
  );
}
