import type {
  Block,
  Code,
  Figure,
  Heading,
  MathBlock,
  PageBreak,
  Paragraph,
  Quote,
  Rule,
  Run,
  Text,
} from '../../model/document.js';
import type { BlockStyle } from '../../model/looks.js';
import { textRun } from '../../model/nodes.js';
import { alertLabel, textOfRuns } from '../../model/text.js';
import { placeBookmark } from './bookmarks.js';
import { writeBox } from './boxes.js';
import { writeList } from './lists.js';
import { sideInset, USUAL_SIZE } from './looks.js';
import type { Line } from './markup.js';
import { styleFor, writeParagraph, writeRuns } from './paragraphs.js';
import { fillsPage, spellEquation, spellPicture } from './runs.js';
import { indented, inherit, type Scope, without } from './scope.js';
import { adjust, Story } from './story.js';
import { DEEPEST_QUOTE, quoteStyleName, roleStyleName } from './style-catalog.js';
import { writeTable } from './tables.js';

/** Code of up to this many lines stays on one page. */
const SHORT_CODE_LINES = 12;
const MOST_DROP_LINES = 10;

type Writer<T> = (block: T, scope: Scope, story: Story) => void;

const WRITERS: { [T in Block as T['type']]: Writer<T> } = {
  paragraph: writeText,
  heading: writeHeading,
  list: writeList,
  quote: writeQuote,
  code: writeCode,
  table: writeTable,
  figure: writeFigure,
  mathBlock: writeEquation,
  rule: writeRule,
  pageBreak: writePageBreak,
  bookmark: ({ id }, scope, story) => story.between(placeBookmark(id, '', scope.job)),
  box: writeBox,
};

/** Blocks that make a story of their own. `lead` is runs to start its first paragraph with. */
export function spellStory(blocks: Block[], scope: Scope, lead = ''): string {
  const story = new Story(scope);
  story.lead = lead;
  writeBlocks(blocks, scope, story);
  return story.finish(scope.style);
}

export function writeBlocks(blocks: Block[], scope: Scope, story: Story): void {
  for (const block of blocks) writeBlock(block, scope, story);
}

export function writeBlock(block: Block, scope: Scope, story: Story): void {
  (WRITERS[block.type] as Writer<Block>)(block, scope, story);
}

function writeText(paragraph: Paragraph, scope: Scope, story: Story): void {
  const { runs, role, style } = paragraph;
  if (role) writeRuns(runs, roleStyleName(paragraph), withBar(style, scope), barScope(style, scope), story);
  else {
    const count = story.marker || scope.cellDepth > 0 ? 0 : countDroppedRuns(runs);
    if (count > 0) writeWithDropCapital(paragraph, count, scope, story);
    else writeRuns(runs, undefined, style, scope, story);
  }
}

function findDropLines(run: Run | undefined): number {
  return (run?.type === 'text' && run.style?.dropLines) || 0;
}

function countDroppedRuns(runs: Run[]): number {
  return Math.max(
    0,
    runs.findIndex((run) => !findDropLines(run)),
  );
}

/** In Word, a drop capital is a framed paragraph of its own. Elsewhere, the program works out its size. */
function writeWithDropCapital({ runs, style }: Paragraph, count: number, scope: Scope, story: Story): void {
  const { markup, looks } = scope.job;
  const lines = Math.min(Math.round(findDropLines(runs[0])), MOST_DROP_LINES);
  const [dropped, rest] = [runs.slice(0, count) as Text[], runs.slice(count)];
  if (!markup.traits.framesDropCapitals) {
    const letters = dropped.map((run) => ({ ...run, style: { ...run.style, size: undefined, raise: undefined } }));
    const paragraph = writeRuns([...letters, ...rest], undefined, style, scope, story);
    paragraph.dropped = { lines, length: textOfRuns(dropped).length };
    return;
  }
  const own = { ...style, spaceAfter: 0, indentFirst: 0, keepWithNext: true };
  const capital = writeRuns(dropped, undefined, own, scope, story);
  const { font, size = USUAL_SIZE } = { ...capital.style.look, ...capital.direct };
  capital.dropLines = lines;
  adjust(capital, { lineHeight: { exact: lines * size * looks.fonts.measureLineSpacing(font) } });
  writeRuns(rest, undefined, style, scope, story);
}

function writeHeading(heading: Heading, scope: Scope, story: Story): void {
  const role = roleStyleName(heading);
  const { style } = heading;
  const paragraph = writeRuns(heading.runs, role, withBar(style, scope), barScope(style, scope), story);
  for (const id of scope.job.bookmarks.headingIds(heading).toReversed()) {
    paragraph.content = placeBookmark(id, paragraph.content, scope.job);
  }
}

/** The bar beside a quote goes on beside the blocks in it that have a style of their own. */
function withBar(own: BlockStyle | undefined, scope: Scope): BlockStyle | undefined {
  if (!takesBar(own, scope)) return own;
  const { borders, padding } = scope.style.look;
  return { ...own, borders: { left: borders?.left }, padding: { left: padding?.left } };
}

function barScope(own: BlockStyle | undefined, scope: Scope): Scope {
  if (!takesBar(own, scope)) return scope;
  const { borders, padding } = scope.style.look;
  return { ...scope, left: scope.left - sideInset({ borders, padding }, 'left') };
}

function takesBar(own: BlockStyle | undefined, scope: Scope): boolean {
  return (
    scope.quoteDepth > 0 && !scope.item && !own?.borders && !own?.padding && Boolean(scope.style.look.borders?.left)
  );
}

function writeQuote({ blocks, alert, style: own }: Quote, outer: Scope, story: Story): void {
  const { styles } = outer.job;
  const depth = Math.min(outer.quoteDepth + 1, DEEPEST_QUOTE);
  const name = alert ? `Alert ${alertLabel(alert)}` : quoteStyleName(depth);
  const style = styles.adapted(styles.named(own?.name, styles.paragraph(name)), own);
  const step = { ...styles.paragraph(alert ? name : 'Quote').look, ...own };
  const scope = { ...indented(outer, sideInset(step, 'left'), sideInset(step, 'right')), style, quoteDepth: depth };
  scope.inherited = inherit(without(outer.inherited, style.own), own);
  // Word draws one bar beside neighbours that have the same style.
  if (story.last?.style === style) story.spacer(0);
  story.leave(own?.spaceBefore);
  if (alert)
    writeRuns(
      [textRun(alertLabel(alert))],
      `${name} Title`,
      undefined,
      { ...scope, style: styles.paragraph(name) },
      story,
    );
  if (blocks.length === 0 && !alert) writeRuns([], undefined, undefined, scope, story);
  writeBlocks(blocks, scope, story);
  story.leave(own?.spaceAfter);
}

function writeCode(code: Code, scope: Scope, story: Story): void {
  const { styles } = scope.job;
  const base = styleFor('Source Code', code.style, scope);
  const style = code.language ? styles.variant(base, code.language) : base;
  const isShort = code.text.split('\n', SHORT_CODE_LINES + 1).length <= SHORT_CODE_LINES;
  // Word draws one frame round neighbours that have the same borders.
  if (story.last?.style.family.includes(styles.paragraph('Source Code'))) story.spacer(0);
  const own = isShort ? { keepTogether: true, ...code.style } : code.style;
  writeParagraph(style, own, scope, story, (line) => spellCode(code, line));
}

function spellCode(code: Code, line: Line): string {
  const { materials, markup } = line.scope.job;
  let content = '';
  for (const { text, color } of materials.highlight(code))
    content += markup.code(text, color ? { color } : undefined, line);
  return content;
}

function writeFigure({ image, caption, style }: Figure, scope: Scope, story: Story): void {
  const isFloating = image.placement !== undefined && !caption?.length;
  // One of a stack of drawings takes no line of its own, which would move those after it.
  const isStacked = isFloating && image.placement?.order !== undefined && !/^(note|textBox)$/.test(scope.story);
  const anchored = isStacked ? spellPicture(image, scope, scope.width) : undefined;
  if (anchored) {
    story.lead += anchored;
    return;
  }
  const picture = writeRuns(
    [isFloating ? image : { ...image, placement: undefined }],
    'Figure',
    withBar(style, scope),
    barScope(style, scope),
    story,
  );
  if (isFloating) adjust(picture, { spaceBefore: 0, spaceAfter: 0, lineHeight: { exact: 1 } });
  if (fillsPage(image, scope)) adjust(picture, { spaceBefore: 0, spaceAfter: 0 });
  if (!caption?.length) return;
  adjust(picture, { keepWithNext: true, spaceAfter: 0 });
  const own = style?.align && { align: style.align };
  writeRuns(caption, 'Image Caption', withBar(own, scope), barScope(own, scope), story);
  story.leave(style?.spaceAfter);
}

function writeEquation({ tex }: MathBlock, scope: Scope, story: Story): void {
  const style = scope.job.styles.paragraph('Equation');
  writeParagraph(style, withBar(undefined, scope), barScope(undefined, scope), story, (line) =>
    spellEquation(tex, true, line),
  );
}

function writeRule({ style }: Rule, scope: Scope, story: Story): void {
  const line = style?.borders?.top;
  const own = style && { ...style, borders: line && { bottom: line }, lineHeight: undefined };
  if (story.last?.style.name === 'Horizontal Rule') story.spacer(0);
  writeRuns([], 'Horizontal Rule', own, scope, story);
}

/** Cells, notes and headers have no pages of their own to end. */
function writePageBreak({ column }: PageBreak, scope: Scope, story: Story): void {
  if (!scope.setColumns) return;
  const { styles, markup } = scope.job;
  const ends = column ? 'column' : 'page';
  story.paragraph({ style: styles.paragraph('Spacer'), left: 0, right: 0, ends, content: markup.pageBreak(ends) });
}
