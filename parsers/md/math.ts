// TeX between dollar signs, as rules for markdown-it.
import type { StateBlock, StateInline } from 'markdown-it';

const CODE_INDENT = 4;

interface Formula {
  tex: string;
  end: number;
}

/** Lines from one that starts with `$$` to one that ends with it. */
export function blockMath(state: StateBlock, first: number, endLine: number, isProbe: boolean): boolean {
  const start = state.bMarks[first] + state.tShift[first];
  if (!state.src.startsWith('$$', start) || state.sCount[first] - state.blkIndent >= CODE_INDENT) return false;
  const lines: string[] = [];
  for (let line = first; line < endLine && !state.isEmpty(line) && state.sCount[line] >= state.blkIndent; line++) {
    const from = line === first ? start + 2 : state.bMarks[line] + state.tShift[line];
    const text = state.src.slice(from, state.eMarks[line]).trimEnd();
    if (!text.includes('$$')) {
      lines.push(text);
      continue;
    }
    const tex = [...lines, text.slice(0, -2)].join('\n').trim();
    if (!tex || text.indexOf('$$') !== text.length - 2) return false;
    if (isProbe) return true;
    state.push('math_block', '', 0).content = tex;
    state.line = line + 1;
    return true;
  }
  return false;
}

export function inlineMath(state: StateInline, isProbe: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== '$') return false;
  const formula = src[pos + 1] === '`' ? betweenBackticks(src, pos) : betweenDollars(src, pos);
  if (!formula || formula.end > state.posMax) return false;
  if (!isProbe) state.push('math', '', 0).content = formula.tex.replaceAll('\n', ' ').trim();
  state.pos = formula.end;
  return true;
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
