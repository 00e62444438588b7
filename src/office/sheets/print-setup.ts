import type { Block, Run, Section } from '../../model/document.js';
import { appendText } from '../../model/nodes.js';
import { paperSize } from '../../model/units.js';
import type { PrintSetup } from './sheet.js';

const PAPERS = new Map([
  [1, 'letter'],
  [3, 'tabloid'],
  [5, 'legal'],
  [8, 'a3'],
  [9, 'a4'],
  [11, 'a5'],
]);
/** A font, a colour, a size or a one-letter code; or else text. */
const TOKEN = /&(?:"[^"]*"|K[\dA-F+-]{6}|\d+|.)|[^&\n]+|\n/gis;
const PARTS = { L: 'left', C: 'center', R: 'right' } as const;

type Part = keyof typeof PARTS;

export function applyPrintSetup(section: Section, { header, footer, paper, landscape }: PrintSetup): void {
  const size = paperSize(PAPERS.get(paper ?? 0) ?? (landscape ? 'a4' : ''));
  if (size) section.page = landscape ? { width: size.height, height: size.width } : size;
  for (const [slot, code] of [['header', header] as const, ['footer', footer] as const]) {
    const blocks = readFurniture(code ?? '', section.name ?? '');
    if (blocks.length > 0) section[slot] = blocks;
  }
}

/** The date, time and file name that a code may ask for belong to a printing, not to the workbook. */
function addToken(runs: Run[], token: string, sheetName: string): void {
  if (token === '&P' || token === '&N') runs.push({ type: 'field', field: token === '&P' ? 'page' : 'pageCount' });
  else if (token === '&A') appendText(runs, sheetName);
  else if (token === '&&') appendText(runs, '&');
  else if (token === '\n') runs.push({ type: 'lineBreak' });
  else if (!token.startsWith('&')) appendText(runs, token);
}

function readFurniture(code: string, sheetName: string): Block[] {
  const parts: Record<Part, Run[]> = { L: [], C: [], R: [] };
  let runs = parts.C;
  for (const [token] of code.matchAll(TOKEN)) {
    if (token === '&L' || token === '&C' || token === '&R') runs = parts[token[1] as Part];
    else addToken(runs, token, sheetName);
  }
  const used = (Object.keys(PARTS) as Part[]).filter((part) => parts[part].length > 0);
  function buildParagraph(part: Part): Block {
    return { type: 'paragraph', runs: parts[part], style: { align: PARTS[part] } };
  }
  if (used.length < 2) return used.map(buildParagraph);
  const columns: Part[] = used.includes('C') ? ['L', 'C', 'R'] : used;
  const width = `${Math.floor(100 / columns.length)}%` as const;
  const blocks = columns.map((part): Block => ({ type: 'box', blocks: [buildParagraph(part)], style: { width } }));
  return [{ type: 'box', layout: 'row', blocks, style: { justify: 'between' } }];
}
