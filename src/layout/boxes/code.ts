import type { Code } from '../../model/document.js';
import { type Flow, once } from '../flow/flow.js';
import { framed } from '../flow/frame.js';
import type { Inlines } from '../inline/inlines.js';
import { Paragraph } from '../inline/paragraph.js';
import type { Ink } from '../inline/pieces.js';
import { planTag, type TagPlan } from '../items.js';
import type { Setting } from '../setting.js';
import { type Look, resolveInk, type Scope, textLook } from './looks.js';

const TAB_COLUMNS = 4;

/** Code keeps its spaces, and a line that is too long wraps further in than it starts. */
export function codeFlow(code: Code, scope: Scope, parent: TagPlan): Flow {
  const { setting } = scope;
  const given = textLook(scope, 'code', code.style);
  const look: Look = { ...given, align: code.style?.align ?? 'left', style: { ...given.style, direction: 'ltr' } };
  const tag = planTag('Code', planTag('P', parent), { title: code.language });
  const inlines = once(() => inlinesOfCode(code, look, setting));
  return framed(new Paragraph({ look, tag, inlines, hangs: true }), look, setting.theme);
}

function inlinesOfCode(code: Code, look: Look, setting: Setting): Inlines {
  const inks = new Map<string | undefined, Ink>([[undefined, look.ink]]);
  return setting.highlight({ ...code, text: expandTabs(code.text) }).map(({ text, color }) => {
    const ink = inks.get(color) ?? resolveInk(setting, look.style, { color }, undefined);
    inks.set(color, ink);
    return { ink, text };
  });
}

function expandTabs(text: string): string {
  if (!text.includes('\t')) return text;
  const pad = (field: string): string => field + ' '.repeat(TAB_COLUMNS - (field.length % TAB_COLUMNS));
  const expand = (line: string): string =>
    line
      .split('\t')
      .map((field, index, all) => (index < all.length - 1 ? pad(field) : field))
      .join('');
  return text.split('\n').map(expand).join('\n');
}
