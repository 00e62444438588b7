// Makes one paragraph of each label and its value, where the layout of a page has parted them.
import { BoxIndex } from '../box-index.js';
import { boxAround } from '../geometry.js';
import type { Line, Page } from '../page.js';
import { isText, linesOfPart, type PlacedPart, type TextPart } from '../parts.js';
import { gather, share, splitBefore } from '../statistics.js';
import { buildLine } from '../text/lines.js';
import { startsLowerCase } from '../text/markers.js';
import { isGridOfFields, splitIntoGroups } from './grids.js';
import {
  canBeLabel,
  findPairBeside,
  findStackedPair,
  isAmount,
  listRow,
  type Neighbourhood,
  type Pair,
  withoutLoneCaptions,
} from './pairs.js';

/** Characters. A paragraph with mostly longer lines is running text. */
const LONGEST_FORM_LINE = 45;
/** A value under a caption is at most an address. */
const MOST_VALUE_LINES = 6;

export function withFieldsJoined(parts: PlacedPart[], page: Page): PlacedPart[] {
  const around: Neighbourhood = {
    lines: new BoxIndex(gather(parts, linesOfPart)),
    rules: new BoxIndex(page.rules),
    width: page.width,
    bodySize: page.bodySize,
  };
  const opened = parts.flatMap((part): PlacedPart[] => {
    if (part.kind !== 'table') return [part];
    if (!isGridOfFields(part, around)) return splitIntoGroups(part);
    return part.rows.flat().flatMap(({ lines }) => (lines.length > 0 ? buildText(lines, page.number, part) : []));
  });
  const owners = new Map<Line, TextPart>();
  for (const part of opened) if (isText(part) && isTerse(part)) for (const line of part.lines) owners.set(line, part);
  const fields = findFields(owners, around);
  if (fields.size === 0) return opened;
  const taken = new Set([...fields.values()].flatMap(({ values }) => values));
  return opened.flatMap((part): PlacedPart[] => (isText(part) ? withFields(part, fields, taken) : [part]));
}

interface Field extends Pair {
  values: Line[];
}

function isTerse({ lines, role }: TextPart): boolean {
  return (
    (!role || role === 'marginal' || role === 'address') &&
    (lines.length < 3 || share(lines, ({ text }) => text.length <= LONGEST_FORM_LINE) > 1 / 2)
  );
}

/** By label. A caption is nearer to its value than a neighbour in the row is, so it is paired first. */
function findFields(owners: Map<Line, TextPart>, around: Neighbourhood): Map<Line, Field> {
  const labels = [...owners.keys()].filter(canBeLabel);
  const isOwned = (pair: Pair | undefined): pair is Pair => pair !== undefined && owners.has(pair.value);
  const stacked = withoutLoneCaptions(labels.map((label) => findStackedPair(label, around)).filter(isOwned));
  const beside = labels.map((label) => findPairBeside(label, around)).filter(isOwned);
  const used = new Set<Line>();
  // The end of a paragraph is no label, and a line in the middle of one is no value.
  const isFresh = (line: Line): boolean => {
    const lines = owners.get(line)?.lines ?? [];
    const before = lines[lines.indexOf(line) - 1];
    return !before || used.has(before) || !startsLowerCase(line.text);
  };
  const pairs = [...stacked, ...beside].filter(({ label, value }) => {
    if (used.has(label) || used.has(value) || !isFresh(label) || !isFresh(value)) return false;
    used.add(label).add(value);
    return true;
  });
  return new Map(pairs.map((pair) => [pair.label, { ...pair, values: listValueLines(pair, owners, used, around) }]));
}

/** A value goes on to the end of its paragraph, or to the next field. */
function listValueLines(
  { value, isStacked }: Pair,
  owners: Map<Line, TextPart>,
  used: Set<Line>,
  around: Neighbourhood,
): Line[] {
  const lines = owners.get(value)?.lines ?? [];
  const rest = lines.slice(lines.indexOf(value) + 1);
  const hasOwnLabel = (line: Line): boolean => isAmount(line) || (!isStacked && listRow(line, around)[0] !== line);
  const end = rest.findIndex((line) => used.has(line) || line.look !== value.look || hasOwnLabel(line));
  const more = end < 0 ? rest : rest.slice(0, end);
  return more.length < MOST_VALUE_LINES ? [value, ...more] : [value];
}

function withFields(part: TextPart, fields: Map<Line, Field>, taken: Set<Line>): TextPart[] {
  if (!part.lines.some((line) => fields.has(line) || taken.has(line))) return [part];
  const kept = part.lines.filter((line) => !taken.has(line));
  return splitBefore(kept, (line, previous) => fields.has(line) || fields.has(previous)).map((lines) => {
    const field = fields.get(lines[0]);
    if (!field) return { ...part, ...boxAround(lines), lines, look: lines[0].look };
    const label = field.isStacked ? withColon(field.label) : field.label;
    const joined = buildText([label, ...field.values], part.page, part.column);
    const isAddress = part.role === 'address' && field.values.length > 1;
    return { ...joined, look: field.value.look, role: isAddress ? 'address' : 'field' };
  });
}

/** In one line of text, only a colon shows where a caption ends. */
function withColon(label: Line): Line {
  if (/[:：?]$/.test(label.text)) return label;
  const last = label.words[label.words.length - 1];
  return buildLine([...label.words.slice(0, -1), { ...last, text: `${last.text}:` }]);
}

function buildText(lines: Line[], page: number, column: TextPart['column']): TextPart {
  return { kind: 'text', ...boxAround(lines), page, lines, look: lines[0].look, column: boxAround([column]) };
}
