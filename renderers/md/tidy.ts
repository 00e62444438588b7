// Reduces a line to what Markdown can tell apart, so that the same meaning is always written the same way.

import { linkAddress } from '../../src/contract/addresses.js';
import type { Link, Run } from '../../src/model/document.js';
import type { TextStyle } from '../../src/model/looks.js';
import { appendText, textRun } from '../../src/model/nodes.js';
import type { Writer } from './writer.js';

const CONTROLS = /[^\t\n -~\xa0-\u2027\u202a-\uffff]/g;
const MAYBE_UNTIDY = /[^ -~\xa0-\u2027\u202a-\uffff]/;

/** Whether text holds a line end, a tab or a control. */
export function isUntidy(text: string): boolean {
  return MAYBE_UNTIDY.test(text);
}

export function withoutControls(text: string): string {
  return text.replace(CONTROLS, (control) => (/[\s\x85]/.test(control) ? ' ' : ''));
}

export function oneLine(text: string): string {
  return withoutControls(text).replace(/\s+/g, ' ').trim();
}

/**
 * Drops looks and what is not written, merges what is then alike, and gives the white space at the edges of text runs
 * of its own, since emphasis cannot start or end with it. Every link is left with just a `url` and a `tooltip`.
 */
export function tidyRuns(runs: Run[], writer: Writer, keepsSoftBreaks: boolean): Run[] {
  const merged: Run[] = [];
  for (const run of runs) {
    if (run.type === 'text' || run.type === 'field') {
      const link = run.type === 'text' ? writtenLink(run.link, writer) : undefined;
      const text = cleaned(run.text ?? '', keepsSoftBreaks && !run.style?.code);
      appendText(merged, text, pickMeaningfulMarks(run.style, link), link);
    } else if (isWritten(run, writer)) {
      merged.push(run.type === 'image' && run.link ? { ...run, link: writtenLink(run.link, writer) } : run);
    }
  }
  return splitSpaces(merged);
}

function cleaned(text: string, keepsSoftBreaks: boolean): string {
  if (!isUntidy(text)) return text;
  return keepsSoftBreaks ? withoutControls(text) : withoutControls(text).replaceAll('\n', ' ');
}

function isWritten(run: Run, writer: Writer): boolean {
  if (run.type === 'anchor') return writer.targets.keeps(run.id);
  if (run.type === 'image') return Boolean(run.alt?.trim() || writer.pictures.resolveAddress(run));
  return run.type !== 'math' || run.tex.trim() !== '';
}

function writtenLink(link: Link | undefined, writer: Writer): Link | undefined {
  const url = link && linkAddress(writer.targets.resolve(link), writer.context);
  return url === undefined ? undefined : { url, tooltip: link?.tooltip || undefined };
}

function pickMeaningfulMarks(style: TextStyle | undefined, link: Link | undefined): TextStyle | undefined {
  if (!style) return undefined;
  const underline = (style.underline && !link) || undefined;
  const { bold, italic, strike, code, script, highlight } = style;
  if (!(bold || italic || strike || code || script || highlight || underline)) return undefined;
  return {
    bold: bold || undefined,
    italic: italic || undefined,
    strike: strike || undefined,
    code: code || undefined,
    highlight: highlight ? 'mark' : undefined,
    script,
    underline,
  };
}

/** White space and line breaks that wait for the next visible run. Those at either end of the line are dropped. */
interface Gap {
  spaces: string;
  breaks: number;
  link: Link | undefined;
}

function splitSpaces(runs: Run[]): Run[] {
  const split: Run[] = [];
  const gap: Gap = { spaces: '', breaks: 0, link: undefined };
  for (const run of runs) {
    if (run.type === 'lineBreak') gap.breaks++;
    else if (run.type !== 'text' || run.style?.code) addVisible(split, gap, run);
    else {
      const text = run.text.trim();
      const start = text ? run.text.indexOf(text[0]) : run.text.length;
      widen(gap, run.text.slice(0, start), run.link);
      if (!text) continue;
      addVisible(split, gap, textRun(joinLines(text), run.style, run.link));
      widen(gap, run.text.slice(start + text.length), run.link);
    }
  }
  return split;
}

function widen(gap: Gap, spaces: string, link: Link | undefined): void {
  if (!spaces) return;
  gap.link = gap.spaces && !gap.link ? undefined : link;
  gap.spaces += spaces;
}

function addVisible(split: Run[], gap: Gap, run: Run): void {
  if (split.length > 0) {
    for (let count = 0; count < gap.breaks; count++) split.push({ type: 'lineBreak' });
    if (gap.breaks === 0 && gap.spaces)
      split.push(textRun(gap.spaces.includes('\n') ? '\n' : gap.spaces, undefined, gap.link));
  }
  gap.spaces = '';
  gap.breaks = 0;
  split.push(run);
}

/** Spaces around a soft line end would make it a hard one, or the next line code; an empty line would end the block. */
function joinLines(text: string): string {
  if (!text.includes('\n')) return text;
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}
