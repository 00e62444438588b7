// For outputs without looks: what a page with CSS boxes says, without what only holds or parts its boxes.
import { parseCssColor } from '../../css/color.js';
import { walkBoxed } from '../../model/boxed.js';
import type { CssBox } from '../../model/css.js';
import type { Block, Document, List, Run, Section, TableCell, Text } from '../../model/document.js';
import type { TextStyle } from '../../model/looks.js';
import { map } from '../../model/map.js';
import { appendText } from '../../model/nodes.js';
import { isBlankRun, textOfBlocks } from '../../model/text.js';
import { walk } from '../../model/walk.js';

/** In characters. */
export const LONGEST_WATERMARK = 40;

const SEPARATOR = /^\s*[·•◦▪‣|/,]\s*$/;

export function withoutCss(document: Document): Document {
  const separators = findItemSeparators(document);
  const plain = map(document, { block: plainBlock, run: (run) => (separators.has(run) ? [] : run) });
  const sections = plain.sections.map((section) => ({ ...section, ...keepPlainRules(section) }));
  // A body style says that the document had looks of its own, in which empty lines part paragraphs.
  return { ...plain, sections, styles: { body: {}, ...document.styles } };
}

/** Notes are set in the theme's looks, wherever they were on the page. */
export function withPlainNotes(document: Document): Document {
  const { notes } = map({ ...document, sections: [] }, { block: plainBlock });
  const plain = { ...document, notes: structuredClone(notes) };
  walkBoxed({ ...plain, sections: [] }, (node) => delete node.css);
  return plain;
}

/** The bullets and dividers that a sheet generates around items. The output's own markers do their job. */
function findItemSeparators(document: Document): Set<Run> {
  const separators = new Set<Run>();
  const note = (block: Block | undefined, end: 0 | -1): void => {
    const run = block?.type === 'paragraph' ? block.runs.at(end) : undefined;
    if (run?.type === 'text' && run.css?.at(-1)?.tag?.startsWith('::') && SEPARATOR.test(run.text)) separators.add(run);
  };
  walk(document, {
    block: (block) => {
      for (const { blocks } of block.type === 'list' ? block.items : []) {
        note(blocks[0], 0);
        note(blocks.at(-1), -1);
      }
    },
  });
  return separators;
}

/** Of the margin boxes, those that most pages have. */
function keepPlainRules(section: Section): Pick<Section, 'header' | 'footer'> {
  const [header, footer] = [section.header, section.footer].map((blocks) =>
    blocks?.filter(({ css }) => !css?.[0]?.page),
  );
  return { header, footer };
}

function plainBlock(block: Block): Block | Block[] {
  if (!block.css) return block;
  if (isWatermark(block)) return [];
  if (block.type === 'box' && !block.role) return block.blocks;
  if (block.type === 'list') return withoutEmptyItems(block);
  if (block.type === 'table')
    return { ...block, rows: block.rows.map((row) => ({ ...row, cells: row.cells.map(withAlignment) })) };
  if (block.type !== 'paragraph' && block.type !== 'heading') return block;
  const runs = plainRuns(block.runs);
  const [only, more] = runs;
  if (block.type === 'paragraph' && only?.type === 'image' && !more) return { type: 'figure', image: only };
  return runs.every(isBlankRun) ? [] : { ...block, runs };
}

/** An empty bullet only took room or held an icon. A number counts. */
function withoutEmptyItems(list: List): List[] {
  const items = list.items.filter(
    ({ blocks, checked }) => list.ordered || checked !== undefined || blocks.some(({ type }) => type !== 'bookmark'),
  );
  return items.length > 0 ? [{ ...list, items }] : [];
}

/** A cell that spans columns cannot take its alignment from one of them. */
function withAlignment(cell: TableCell): TableCell {
  const align = cell.colSpan && cell.css?.at(-1)?.look['text-align'];
  return align === 'center' || align === 'right' ? { ...cell, style: { align, ...cell.style } } : cell;
}

function plainRuns(given: Run[]): Run[] {
  const runs: Run[] = [];
  for (const [index, run] of given.entries()) {
    if (followsLabel(run, given[index - 1])) appendText(runs, ' ');
    if (run.type === 'text') appendText(runs, run.text, withHighlight(run), run.link);
    else if (run.type !== 'lineBreak' || runs.length > 0) runs.push(run);
  }
  while (runs.at(-1)?.type === 'lineBreak') runs.pop();
  return runs;
}

/** An inline block of a set width parts its text from the next word, even without a space. */
function followsLabel(run: Run, last: Run | undefined): boolean {
  if (run.type !== 'text' || last?.type !== 'text' || !/^\S/.test(run.text) || !/\S$/.test(last.text)) return false;
  const isLabel = ({ look }: CssBox): boolean =>
    look.display === 'inline-block' && Boolean(look.width ?? look['min-width']);
  return last.css?.some((box, depth) => isLabel(box) && run.css?.[depth]?.id !== box.id) ?? false;
}

/** A few words that are turned and fixed to every page are a watermark, and no part of the text. */
function isWatermark(block: Block): boolean {
  const isTurnedFixed = ({ look }: CssBox): boolean => look.position === 'fixed' && /rotate/.test(look.transform ?? '');
  return block.css?.some(isTurnedFixed) === true && textOfBlocks([block]).length <= LONGEST_WATERMARK;
}

/** A colour behind a few words may be a marker pen. */
function withHighlight({ style, css = [] }: Text): TextStyle | undefined {
  const isPen = ({ look }: CssBox): boolean => Boolean(look['background-color']) && !look.display && !look.position;
  const written = css.findLast(isPen)?.look['background-color'];
  const color = parseCssColor(written ?? '');
  return color?.alpha === 1 ? { highlight: color.hex, ...style } : style;
}
