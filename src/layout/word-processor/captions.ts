import type { Run } from '../../model/document.js';
import type { Line } from './markup.js';
import { spellRuns } from './runs.js';

/** A label in any language, and a plain number: `Table 3`, `Abbildung 12`, but not `Table 2.1`. */
const NUMBERED = /^(\p{L}+)[ \u00a0](\d+)(?![.-]?[\p{L}\d])/u;

/** A number that goes on from the caption before becomes a field, so that Word renumbers and lists the captions. */
export function spellCaption(runs: Run[], line: Line): string {
  const { captionCounts, markup } = line.scope.job;
  const at = runs.findIndex(({ type }) => type !== 'anchor');
  const first = runs[at];
  const [whole, label, number] = (first?.type === 'text' && !first.link && NUMBERED.exec(first.text)) || [];
  const isNext = label !== undefined && number === String((captionCounts.get(label) ?? 0) + 1);
  if (first?.type !== 'text' || !whole || !isNext || line.scope.story !== 'body') return spellRuns(runs, line);
  captionCounts.set(label, Number(number));
  return (
    spellRuns([...runs.slice(0, at), { ...first, text: whole.slice(0, -number.length) }], line) +
    markup.sequence(label, { ...first, text: number }, line) +
    spellRuns([{ ...first, text: first.text.slice(whole.length) }, ...runs.slice(at + 1)], line)
  );
}
