// TeX between dollar signs, as extensions of marked.

import type { Tokens } from 'marked';
import { linesFrom } from './footnotes.js';

const OPENING = /^ {0,3}\$\$/;

interface Formula {
  tex: string;
  end: number;
}

/** Lines from one that starts with `$$` to one that ends with it. */
export function blockMath(source: string): Tokens.Generic | undefined {
  const opening = OPENING.exec(source);
  if (!opening) return undefined;
  const lines: string[] = [];
  for (const { line, end } of linesFrom(source, opening[0].length)) {
    const text = line.trim();
    if (!text && lines.length > 0) break;
    if (!text.includes('$$')) {
      lines.push(text);
      continue;
    }
    const tex = [...lines, text.slice(0, -2)].join('\n').trim();
    const isClosed = tex !== '' && text.indexOf('$$') === text.length - 2;
    return isClosed ? { type: 'mathBlock', raw: source.slice(0, end), text: tex } : undefined;
  }
  return undefined;
}

export function inlineMath(source: string): Tokens.Generic | undefined {
  const formula = source[0] === '$' ? formulaAt(source, 0) : undefined;
  return formula && { type: 'math', raw: source.slice(0, formula.end), text: formula.tex.replaceAll('\n', ' ').trim() };
}

function formulaAt(text: string, start: number): Formula | undefined {
  return text[start + 1] === '`' ? betweenBackticks(text, start) : betweenDollars(text, start);
}

/** GitHub's form for formulas that dollar signs alone cannot delimit. */
function betweenBackticks(text: string, start: number): Formula | undefined {
  let from = start + 1;
  while (text[from] === '`') from++;
  const fence = text.slice(start + 1, from);
  const close = text.indexOf(fence, from);
  if (close < 0 || text[close + fence.length] !== '$') return undefined;
  return { tex: text.slice(from, close), end: close + fence.length + 1 };
}

function betweenDollars(text: string, start: number): Formula | undefined {
  const width = text[start + 1] === '$' ? 2 : 1;
  let close = start + width;
  while (close < text.length && text[close] !== '$') close += text[close] === '\\' ? 2 : 1;
  const tex = text.slice(start + width, close);
  if (close >= text.length || !tex.trim() || tex.includes('`') || tex.includes('](')) return undefined;
  if (width === 2) return text[close + 1] === '$' ? { tex, end: close + 2 } : undefined;
  return isProse(tex, text[close + 1] ?? '') ? undefined : { tex, end: close + 1 };
}

/** Prices (`$5 or $6`, `$5-$6`) and shell variables (`$HOME/$USER`) are no formulas. */
function isProse(between: string, after: string): boolean {
  return between !== between.trim() || /\d/.test(after) || (/[a-z{]/i.test(after) && /[-/:.,=(]$/.test(between));
}
