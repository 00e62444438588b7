import type { Block, List, ListItem } from '../../model/document.js';
import { sameFields } from '../../model/nodes.js';
import { formatNumber, itemLabel } from '../../model/numbering.js';
import { bulletOfLevel } from '../../office/text/write.js';
import { writeBlock } from './blocks.js';
import {
  DEEPEST_LEVEL,
  isCountable,
  LEVEL_INDENT,
  type Level,
  type ListInstance,
  MARKER_ROOM,
  type Marker,
  referenceTo,
} from './numbering.js';
import { writeRuns } from './paragraphs.js';
import { indented, inherit, type Scope } from './scope.js';
import { adjust, type Story, type WordParagraph } from './story.js';

/** The width of one character of a label, as a share of the font size. */
const LABEL_CHARACTER = 0.5;
const LONGEST_LABEL = 200;
/** Word writes the 27th letter as `aa` and the 28th as `bb`, where others write `ab`. */
const LAST_COMMON_LETTER = 27;
/** The blocks that start with a paragraph, which can carry the item's marker. */
const CARRIERS = new Set(['paragraph', 'heading', 'figure', 'mathBlock', 'bookmark']);

/** Where a list's markers and text stand. */
interface Layout {
  level: number;
  left: number;
  first: number;
}

export function writeList(list: List, outer: Scope, story: Story): void {
  if (list.items.length === 0) return;
  const { scope, layout } = scopeOfList(list, outer);
  const isChecklist = !list.ordered && list.items.every((item) => item.checked !== undefined);
  if (!outer.item) separate(story, list.style?.spaceBefore);
  let instance: ListInstance | undefined;
  let previous: Level | undefined;
  for (const [index, item] of list.items.entries()) {
    const level = list.ordered
      ? numberedLevel(list, index, outer, layout)
      : bulletLevel(list, item, isChecklist, layout);
    if (!instance || level.text !== previous?.text || level.format !== previous.format) {
      instance = instanceFor(level, layout.level, outer);
    }
    previous = level;
    if (!list.loose && (index > 0 || outer.item)) tighten(story, scope);
    story.marker = { ...referenceTo(instance, layout.level), marker: describeMarker(list, index, level) };
    if (item.checked !== undefined) story.lead += outer.job.markup.checkBox(item.checked, isChecklist);
    const numbers = [...numbersOutside(instance, outer), formatNumber((list.start ?? 1) + index, list.numbering)];
    writeItem(item, { ...scope, item: { instance, level: layout.level, numbers } }, story);
  }
  if (!outer.item) separate(story, list.style?.spaceAfter);
}

function describeMarker(list: List, index: number, { text, start }: Level): Marker {
  return { label: list.ordered ? itemLabel(list, index) : text, value: start, startsList: index === 0 };
}

function numbersOutside(instance: ListInstance, { item }: Scope): string[] {
  return item?.instance === instance ? item.numbers : [];
}

function scopeOfList(list: List, outer: Scope): { scope: Scope; layout: Layout } {
  const { styles } = outer.job;
  const inherited = inherit(outer.inherited, list.style);
  const size = inherited?.size ?? outer.style.look.size ?? 11;
  const longest = list.ordered
    ? list.items.reduce((most, _, index) => Math.max(most, itemLabel(list, index).length), 0)
    : 1;
  const room = Math.max(MARKER_ROOM, Math.min(longest + 1, 12) * size * LABEL_CHARACTER);
  const { indentLeft = room + LEVEL_INDENT - MARKER_ROOM, indentFirst = -Math.min(room, indentLeft) } =
    list.style ?? {};
  const scope = indented(outer, indentLeft, list.style?.indentRight);
  scope.inherited = inherited;
  scope.listDepth++;
  if (outer.style.name === 'Normal' || outer.style.name.startsWith('List Paragraph')) {
    scope.style = styles.paragraph(list.loose ? 'List Paragraph Loose' : 'List Paragraph');
  }
  const level = Math.min(outer.item ? outer.item.level + 1 : 0, DEEPEST_LEVEL);
  // The bar of a quote is drawn beside the marker, so the marker starts where the quote's text does.
  const first = outer.style.look.borders?.left && !outer.item ? outer.left - scope.left : indentFirst;
  return { scope, layout: { level, left: scope.left, first } };
}

function bulletLevel(list: List, { label }: ListItem, isChecklist: boolean, { level, left, first }: Layout): Level {
  const text = isChecklist ? '' : (label ?? list.bullet ?? bulletOfLevel(level));
  return { format: 'bullet', text: literal(text), start: 1, left, first: text || isChecklist ? first : 0 };
}

/** A label such as `2.1` or `Article 4` becomes a pattern, so that Word goes on counting. */
function numberedLevel(list: List, index: number, outer: Scope, { level, left, first }: Layout): Level {
  const { numbering: format = 'decimal' } = list;
  const start = (list.start ?? 1) + index;
  const label = itemLabel(list, index);
  const number = formatNumber(start, format);
  const at = label.lastIndexOf(number);
  const isWordsOwn =
    isCountable(start) &&
    (format === 'decimal' || start > 0) &&
    !(format.endsWith('Letter') && start > LAST_COMMON_LETTER);
  if (at < 0 || !isWordsOwn) return { format: 'decimal', text: literal(label), start, left, first };
  const text = `${patternBefore(label.slice(0, at), outer, level)}%${level + 1}${literal(label.slice(at + number.length))}`;
  return { format, text, start, left, first };
}

function patternBefore(prefix: string, outer: Scope, level: number): string {
  const numbers = outer.item?.numbers ?? [];
  if (numbers.length !== level || level === 0 || prefix !== `${numbers.join('.')}.`) return literal(prefix);
  return numbers.map((_, index) => `%${index + 1}.`).join('');
}

/** A word joiner keeps `%1` in a label from being read as a number's place. */
function literal(text: string): string {
  return text.slice(0, LONGEST_LABEL).replace(/%(?=\d|$)/g, '%\u2060');
}

/** A list joins the one that it lies in, where that has no other use for the level. */
function instanceFor(definition: Level, level: number, outer: Scope): ListInstance {
  const { item } = outer;
  const usesOuterNumbers = level > 0 && definition.text.startsWith('%1.');
  if (item && !item.hasList && item.level < level) {
    const taken = item.instance.levels[level];
    item.hasList = true;
    if (!taken || sameFields(taken, definition)) {
      item.instance.levels[level] = definition;
      return item.instance;
    }
  }
  const text = usesOuterNumbers ? spelledOut(definition.text, item?.numbers ?? []) : definition.text;
  return outer.job.numbering.start(level, { ...definition, text }, outer.listDepth);
}

function spelledOut(pattern: string, numbers: string[]): string {
  return pattern.replace(/%(\d)/g, (place, digit: string) => numbers[Number(digit) - 1] ?? place);
}

function writeItem(item: ListItem, scope: Scope, story: Story): void {
  for (const block of item.blocks) {
    if (story.marker && !carriesMarker(block))
      adjust(writeRuns([], undefined, undefined, scope, story), { keepWithNext: true });
    // Two paragraphs of one item stay apart, however tight the list.
    if (!story.marker && block.type === 'paragraph') separate(story);
    writeBlock(block, scope, story);
    const last = story.last;
    if (last?.style.name === 'List Paragraph' && hasOwnSpacing(last)) last.contextualSpacing = false;
  }
  if (story.marker) writeRuns([], undefined, undefined, scope, story);
}

function carriesMarker(block: Block | undefined): boolean {
  if (block?.type !== 'box') return block !== undefined && CARRIERS.has(block.type);
  const { layout, columns, placement, style } = block;
  const isPlain = !(layout ?? columns ?? placement ?? style?.background ?? style?.borders ?? style?.name);
  return isPlain && carriesMarker(block.blocks.find(({ type }) => type !== 'bookmark'));
}

function hasOwnSpacing({ direct }: WordParagraph): boolean {
  return direct?.spaceAfter !== undefined || direct?.spaceBefore !== undefined;
}

/** Closes the gap after the item before, where its style does not, and where it has no spacing of its own. */
function tighten(story: Story, scope: Scope): void {
  const { last } = story;
  if (last?.style !== scope.style || scope.style.name === 'List Paragraph') return;
  if (last.direct?.spaceAfter === undefined) story.closeUp();
}

function separate(story: Story, space?: number): void {
  if (story.last?.style.name === 'List Paragraph') story.last.contextualSpacing = false;
  story.leave(space);
}
