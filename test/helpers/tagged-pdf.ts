// Tagged A4 pages, whose tags may say something other than what is drawn.
import { drawnPdf, text } from './drawn-pdf.js';

/** Its children are tags, what `drawn-pdf` draws, and turns of the page. A role may end in attributes: `TD /ColSpan 2`. */
export const tag = (role, ...children) => ({ role, children: children.flat(Infinity) });

export const NEXT_PAGE = 1;
export const PREVIOUS_PAGE = -1;

/** A row with a cell for each text, at the given left edges. An empty text has no tag, as in a browser's PDF. */
export function taggedRow(edges, y, texts, role = 'TD') {
  const font = role === 'TH' ? 'bold' : 'regular';
  return tag(
    'TR',
    texts.flatMap((cell, column) => (cell ? [tag(role, text(edges[column], y, cell, { font }))] : [])),
  );
}

/** `untagged` is drawn on the first page, outside the tags. */
export function taggedPdf(tags, untagged = []) {
  const pages = [[]];
  const objects = {};
  let page = 0;
  const refer = (mark) => `<</Type/MCR /Pg @page${page + 1} /MCID ${mark}>>`;
  const write = (node) => {
    if (typeof node === 'number') {
      page += node;
      pages[page] ??= [];
      return '';
    }
    if (typeof node === 'string') {
      const mark = pages[page].length;
      pages[page].push(`/Span <</MCID ${mark}>> BDC ${node} EMC`);
      return refer(mark);
    }
    const [role, ...attributes] = node.role.split(' ');
    const marks = (node.marks ?? []).map((mark) => refer(mark));
    const kids = [...node.children.map(write), ...marks].join(' ');
    const name = `tag${Object.keys(objects).length}`;
    objects[name] = `<</Type/StructElem /S/${role} /A <</O/Table ${attributes.join(' ')}>> /K [${kids}]>>`;
    return `@${name}`;
  };
  const root = write(tag('Document', tags));
  pages[0].push(...untagged);
  return drawnPdf(pages, {
    catalog: '/MarkInfo <</Marked true>> /StructTreeRoot @tree',
    objects: { ...objects, tree: `<</Type/StructTreeRoot /K ${root}>>` },
  });
}
