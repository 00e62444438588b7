// Styled pages that grow in one way each.
import { formatMoney, joinEach, makeOrder } from './data.mjs';

const writePage = (sheet, body) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>Ledger</title>
<style>@page { size: A4; margin: 15mm } body { margin: 0; font: 9pt/1.4 Arial } ${sheet}</style>${body}`;

export function writeLedger(rows) {
  const sheet = `table { width: 100%; border-collapse: collapse } th { color: #fff; background: #0f5c6e; text-align: left }
    th, td { padding: 4px 8px; border-bottom: 1px solid #dbe3e8 } tr:nth-child(even) { background: #f3f7f8 }
    .number { text-align: right } td:last-child { font-weight: 700 }`;
  const writeRow = ({ date, reference, name, quantity, price, amount }) => {
    const numbers = [quantity, formatMoney(price), formatMoney(amount)].map((value) => `<td class="number">${value}`);
    return `<tr><td>${date}<td>${reference}<td>${name}${numbers.join('')}`;
  };
  const head = '<tr><th>Date<th>Reference<th>Item<th class="number">Qty<th class="number">Price<th class="number">Sum';
  return writePage(sheet, `<table><thead>${head}<tbody>${joinEach(makeOrder(0, rows).lines, writeRow)}</table>`);
}

/** Enough copies of a nest that laying them out outweighs what every conversion costs. */
const NESTS = 20;

const writeNests = (open, close, depth) => `${open.repeat(depth)}Innermost words${close.repeat(depth)}`.repeat(NESTS);

/** Rows and columns take turns, so that each level both measures its content and stretches it. */
export function writeNestedFlex(depth) {
  const sheet = `div { display: flex; flex: 1 1 auto; padding: 1px; border: 1px solid #9ab }
    .column { flex-direction: column }`;
  return writePage(sheet, writeNests('<div><b>a</b><div class="column"><b>b</b>', '</div></div>', depth / 2));
}

export function writeNestedTables(depth) {
  const sheet = 'table { border-spacing: 0; border: 1px solid #9ab } td { padding: 1px }';
  return writePage(sheet, writeNests('<table><tr><td>a<td>', '</table>', depth));
}
