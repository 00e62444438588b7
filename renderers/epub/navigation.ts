// The table of contents, as the navigation document of EPUB 3 and as the NCX that older readers look for.
import { escapeXml, XML_DECLARATION } from '../../src/codecs/xml/write.js';
import type { Block, Document } from '../../src/model/document.js';
import { hasOwnOutline } from '../../src/model/headings.js';
import { textOfRuns } from '../../src/model/text.js';
import { walk } from '../../src/model/walk.js';
import { nameChapter } from './chapters.js';
import type { Target, Targets } from './links.js';
import { cleanText } from './metadata.js';
import type { Description } from './package.js';

export interface NavigationPoint {
  title: string;
  address: string;
  children: NavigationPoint[];
}

interface Listed {
  title: string;
  level: number;
  id: string;
}

/** Lists this many levels of headings, or a book's own contents whole. */
export function buildContents(document: Document, targets: Targets, depth: number): NavigationPoint[] {
  const isOwn = hasOwnOutline(document);
  const roots: NavigationPoint[] = [];
  const open: [level: number, point: NavigationPoint][] = [];
  const seen = new Set<string>();
  for (const entry of listEntries(document, isOwn)) {
    while (open.length > 0 && open[open.length - 1][0] >= entry.level) open.pop();
    // The NCX must not name a place twice, or out of order, as an id that two headings share would make it.
    if ((open.length >= depth && !isOwn) || seen.has(entry.id)) continue;
    seen.add(entry.id);
    const { file, id } = targets.find(entry.id) as Target;
    const point = { title: entry.title, address: `${file}#${id}`, children: [] };
    (open.at(-1)?.[1].children ?? roots).push(point);
    open.push([entry.level, point]);
  }
  return roots;
}

/** For a document without headings, since the contents must not be empty. */
export function leadToStart(title: string): NavigationPoint {
  return { title, address: nameChapter(0), children: [] };
}

function listEntries({ sections }: Document, isOwn: boolean): Listed[] {
  const entries: Listed[] = [];
  function add(text: string, level: number, id: string | undefined): void {
    const title = cleanText(text);
    if (title && id) entries.push({ title, level, id });
  }
  function block(node: Block): void {
    if (isOwn && node.type === 'bookmark' && node.level) add(node.title ?? '', node.level, node.id);
    // The title stands beside the chapters, and not above them.
    else if (!isOwn && node.type === 'heading')
      add(textOfRuns(node.runs), node.role ? Number.POSITIVE_INFINITY : node.level, node.id);
  }
  for (const { blocks } of sections) walk(blocks, { block });
  return entries;
}

/** The body of the navigation document. Its heading is the book's title, which needs no translation. */
export function writeNavigation(points: NavigationPoint[], title: string, coverPage: string | undefined): string {
  const cover = coverPage && `<li><a epub:type="cover" href="${coverPage}">Cover</a></li>\n`;
  return `<nav epub:type="toc" role="doc-toc" id="toc">
<h1>${escapeXml(title)}</h1>
${writeList(points)}</nav>
<nav epub:type="landmarks" hidden="hidden">
<ol>
${cover ?? ''}<li><a epub:type="bodymatter" href="${nameChapter(0)}">Start</a></li>
</ol>
</nav>
`;
}

function writeList(points: NavigationPoint[]): string {
  const items = points.map(({ title, address, children }) => {
    return `<li><a href="${address}">${escapeXml(title)}</a>${children.length > 0 ? `\n${writeList(children)}` : ''}</li>\n`;
  });
  return `<ol>\n${items.join('')}</ol>\n`;
}

export function writeNcx(points: NavigationPoint[], { title, identifier, language }: Description): string {
  let count = 0;
  let depth = 0;
  function writePoints(siblings: NavigationPoint[], level: number): string {
    let xml = '';
    for (const point of siblings) {
      depth = Math.max(depth, level);
      count++;
      xml += `<navPoint id="point-${count}" playOrder="${count}"><navLabel><text>${escapeXml(point.title)}</text></navLabel>`;
      xml += `<content src="${point.address}"/>\n${writePoints(point.children, level + 1)}</navPoint>\n`;
    }
    return xml;
  }
  const map = writePoints(points, 1);
  return `${XML_DECLARATION}<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1" xml:lang="${language}">
<head>
<meta name="dtb:uid" content="${escapeXml(identifier)}"/>
<meta name="dtb:depth" content="${depth}"/>
<meta name="dtb:totalPageCount" content="0"/>
<meta name="dtb:maxPageNumber" content="0"/>
</head>
<docTitle><text>${escapeXml(title)}</text></docTitle>
<navMap>
${map}</navMap>
</ncx>
`;
}
