import type { AlertKind, Block, Document, Run } from './document.js';

/** The words of a line, without marks. Pictures and note references give none. */
export function textOfRuns(runs: Run[]): string {
  let text = '';
  for (const run of runs) {
    if (run.type === 'text') text += run.text.includes('\n') ? run.text.replaceAll('\n', ' ') : run.text;
    else if (run.type === 'lineBreak') text += '\n';
    else if (run.type === 'math') text += run.tex;
    else if (run.type === 'field') text += run.text ?? '';
  }
  return text;
}

/** A line for each block of text, and a tab between the cells of a row. */
export function textOfBlocks(blocks: Block[]): string {
  if (blocks.length === 1) return textOfBlock(blocks[0]);
  return blocks.map(textOfBlock).filter(Boolean).join('\n');
}

/** The plain text of a document's body, of blocks, or of one block. */
export function textOf(content: Document | Block | Block[]): string {
  if (Array.isArray(content)) return textOfBlocks(content);
  return 'sections' in content
    ? textOfBlocks(content.sections.flatMap((section) => section.blocks))
    : textOfBlock(content);
}

function textOfBlock(block: Block): string {
  switch (block.type) {
    case 'heading':
    case 'paragraph':
      return textOfRuns(block.runs);
    case 'quote':
    case 'box':
      return textOfBlocks(block.blocks);
    case 'list':
      return textOfBlocks(block.items.flatMap((item) => item.blocks));
    case 'code':
      return block.text;
    case 'mathBlock':
      return block.tex;
    case 'figure':
      return textOfRuns(block.caption ?? []);
    case 'table': {
      const rows = block.rows.map((row) => row.cells.map((cell) => textOfBlocks(cell.blocks)).join('\t'));
      return (block.caption ? [textOfRuns(block.caption), ...rows] : rows).join('\n');
    }
    case 'rule':
    case 'pageBreak':
    case 'bookmark':
      return '';
  }
}

/** The word that heads an alert. */
export function alertLabel(kind: AlertKind): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

export function isBlankRun(run: Run): boolean {
  return run.type === 'lineBreak' || (run.type === 'text' && run.text.trim() === '');
}
