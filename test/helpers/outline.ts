// What a document means, as lines that two documents can be compared by. Looks and the amount of white space are left out.
const MARKS = ['bold', 'italic', 'strike', 'code'];

const squeezed = (text = '') => text.replace(/\s+/g, ' ').trim();

function marksOf({ style = {}, link }) {
  return [...MARKS.filter((mark) => style[mark]), style.script, link?.url].filter(Boolean).join();
}

/** White space shows no marks, so each word carries its own. */
function wordsOf(run, document) {
  switch (run.type) {
    case 'text':
    case 'field':
      return run.text.replace(/\S+/g, (word) => `⟦${marksOf(run)}⟧${word}`);
    case 'lineBreak':
      return ' ⏎ ';
    case 'image':
      return `⟦picture⟧${squeezed(run.alt).replaceAll(' ', '·')}:${document.assets[run.asset]?.bytes.length}`;
    case 'math':
      return `⟦math⟧${run.tex.replace(/[\s{}]/g, '')}`;
    case 'noteReference':
      return `⟦note ${outlineOf(document, document.notes[run.note].blocks).join(' ')}⟧`;
    default:
      return '';
  }
}

function lineOf(runs = [], document) {
  const words = squeezed(runs.map((run) => wordsOf(run, document)).join('')).split(' ');
  const merged = words.map((word) => {
    let open = '⟦⟧';
    return word.replace(/⟦[^⟦⟧]*⟧/g, (marks) => {
      const isRepeat = marks === open;
      open = marks;
      return isRepeat ? '' : marks;
    });
  });
  return merged.join(' ').replace(/^(?:⏎ ?)+|(?: ?⏎)+$/g, '');
}

function linesOf(block, document) {
  const paragraph = (runs) => [lineOf(runs, document)].filter(Boolean);
  const under = (label, blocks) => [label, ...outlineOf(document, blocks).map((line) => `  ${line}`)];
  switch (block.type) {
    case 'paragraph':
      return paragraph(block.runs);
    case 'heading':
      return [`heading ${block.level}: ${lineOf(block.runs, document)}`];
    case 'list':
      return block.items.flatMap(({ blocks, checked }, index) =>
        under(`item ${block.ordered ? (block.start ?? 1) + index : '•'} ${checked ?? ''}`, blocks),
      );
    case 'quote':
      return under(`quote ${block.alert ?? ''}`, block.blocks);
    case 'box':
      return outlineOf(document, block.blocks);
    case 'code':
      return [`code ${block.language ?? ''}: ${JSON.stringify(block.text.replace(/^\n+|\s+$/g, ''))}`];
    case 'table': {
      const cells = block.rows.flatMap((row, index) =>
        row.cells.flatMap(({ blocks }) => under(`cell ${index}`, blocks)),
      );
      return [...paragraph(block.caption), ...cells];
    }
    case 'figure':
      return [...paragraph([block.image]), ...paragraph(block.caption)];
    case 'mathBlock':
      return paragraph([{ type: 'math', tex: block.tex }]);
    case 'rule':
      return ['rule'];
    default:
      return [];
  }
}

export function outlineOf(document, blocks = document.sections.flatMap((section) => section.blocks)) {
  return blocks.flatMap((block) => linesOf(block, document));
}
