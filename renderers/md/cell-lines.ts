// A cell between pipes can hold only lines of runs.
import type { Block, Run } from '../../src/model/document.js';
import { runsOfLines, textRun } from '../../src/model/nodes.js';
import { itemLabel } from '../../src/model/numbering.js';

export function runsOfCell(blocks: Block[]): Run[] {
  const [first] = blocks;
  const isOneLine = blocks.every(
    (block, index) => block.type === 'paragraph' && (index === 0 || block.runs.length === 0),
  );
  return isOneLine && first?.type === 'paragraph' ? first.runs : joined(blocks.flatMap(splitIntoLines));
}

export function joined(lines: Run[][], separator: Run = { type: 'lineBreak' }): Run[] {
  const filled = lines.filter((runs) => runs.length > 0);
  const followsText = (index: number): boolean => index > 0 && filled[index - 1].some((run) => run.type !== 'anchor');
  return filled.flatMap((runs, index) => (followsText(index) ? [separator, ...runs] : runs));
}

function splitIntoLines(block: Block): Run[][] {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return [block.runs];
    case 'quote':
    case 'box':
      return block.blocks.flatMap(splitIntoLines);
    case 'list':
      return block.items.map((item, index) => {
        const marker = block.ordered ? itemLabel(block, index) : '•';
        const box = item.checked === undefined ? '' : `[${item.checked ? 'x' : ' '}] `;
        return [textRun(`${marker} ${box}`), ...joined(item.blocks.flatMap(splitIntoLines))];
      });
    case 'table': {
      const rows = block.rows.map(({ cells }) => cells.map((cell) => joined(cell.blocks.flatMap(splitIntoLines))));
      return [block.caption ?? [], ...rows.map((cells) => joined(cells, textRun('; ')))];
    }
    case 'code':
      return [runsOfLines(block.text, { code: true })];
    case 'figure':
      return [[block.image], block.caption ?? []];
    case 'mathBlock':
      return [[{ type: 'math', tex: block.tex }]];
    case 'bookmark':
      return [[{ type: 'anchor', id: block.id }]];
    case 'rule':
    case 'pageBreak':
      return [];
  }
}
