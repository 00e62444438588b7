import type { Run } from '../../model/document.js';
import type { BlockStyle } from '../../model/looks.js';
import { startsRightToLeft } from '../../office/text/direction.js';
import { spellCaption } from './captions.js';
import { sideInset } from './looks.js';
import type { Line } from './markup.js';
import { spellRuns } from './runs.js';
import { availableWidth, type Scope, without } from './scope.js';
import type { Story, WordParagraph } from './story.js';
import type { ParagraphStyle } from './styles.js';

/** Writes the paragraph's runs, once its looks and width are known. */
type Content = (line: Line) => string;

/** Without a `role`, the paragraph takes the style of its container. */
export function writeRuns(
  runs: Run[],
  role: string | undefined,
  own: BlockStyle | undefined,
  scope: Scope,
  story: Story,
): WordParagraph {
  const style = styleFor(role, own, scope);
  const { markup, contentsPlaces } = scope.job;
  const spell = style.family.some(({ name }) => name === 'caption') ? spellCaption : spellRuns;
  const place = contentsPlaces.get(runs);
  const paragraph = writeParagraph(style, styleForRuns(runs, style, own, scope), scope, story, (line) =>
    place ? markup.contentsEntry(spell(runs, line), place) : spell(runs, line),
  );
  if (place) paragraph.contents = place;
  return paragraph;
}

export function styleFor(role: string | undefined, own: BlockStyle | undefined, scope: Scope): ParagraphStyle {
  const { styles } = scope.job;
  const isListStyle = scope.style.name.startsWith('List Paragraph');
  const container = isListStyle && own?.name !== undefined ? styles.paragraph('Normal') : scope.style;
  return styles.named(own?.name, role === undefined ? container : styles.paragraph(role));
}

export function writeParagraph(
  style: ParagraphStyle,
  own: BlockStyle | undefined,
  scope: Scope,
  story: Story,
  content: Content,
): WordParagraph {
  const direct = directLook(style, own, scope);
  const look = direct ? { ...style.look, ...direct } : style.look;
  // The scope already counts the insets of its own style.
  const container = style.family.includes(scope.style) ? scope.style.look : {};
  const sided = look.direction === 'rtl' ? withWordsSides(look, scope.job.looks.areOwn ? look : direct) : look;
  const left = scope.left + sideInset(sided, 'left') - sideInset(container, 'left');
  const right = scope.right + sideInset(sided, 'right') - sideInset(container, 'right');
  const width = Math.max(scope.width - left - right, availableWidth(scope) / 4);
  const paragraph: WordParagraph = { style, direct, left, right, content: content({ scope, look, direct, width }) };
  if (story.marker) {
    paragraph.numbering = story.marker;
    paragraph.first = story.marker.left + story.marker.first - left;
    story.marker = undefined;
  } else {
    paragraph.numbering = scope.item && scope.job.numbering.continuation(scope.item.level);
    paragraph.first = scope.item ? (own?.indentFirst ?? 0) : own?.indentFirst;
  }
  story.paragraph(paragraph);
  return paragraph;
}

/** In a right-to-left paragraph, Word's left indent is the one on the right. So is the theme's, but not a document's. */
function withWordsSides(look: BlockStyle, own: BlockStyle | undefined): BlockStyle {
  if (own?.indentLeft === undefined && own?.indentRight === undefined) return look;
  return { ...look, indentLeft: own.indentRight, indentRight: own.indentLeft };
}

/** What a container hands down ranks below the paragraph's own style. */
function directLook(style: ParagraphStyle, own: BlockStyle | undefined, scope: Scope): BlockStyle | undefined {
  if (!scope.inherited) return own;
  if (style === scope.style) return own ? { ...scope.inherited, ...own } : scope.inherited;
  const declared = style.family.filter((member) => !scope.style.family.includes(member));
  const open = declared.reduce<BlockStyle | undefined>((rest, member) => without(rest, member.own), scope.inherited);
  return open ? { ...open, ...own } : own;
}

/** Word finds no direction by itself, and cuts off a picture that is taller than an exact line. */
function styleForRuns(
  runs: Run[],
  style: ParagraphStyle,
  own: BlockStyle | undefined,
  scope: Scope,
): BlockStyle | undefined {
  let look = own;
  const direction = own?.direction ?? scope.inherited?.direction ?? style.look.direction;
  if (!direction && startsRightToLeft(runs)) look = { ...look, direction: 'rtl' };
  const height = own?.lineHeight ?? scope.inherited?.lineHeight ?? style.look.lineHeight;
  if (typeof height === 'object' && 'exact' in height && runs.some(({ type }) => type === 'image' || type === 'math')) {
    look = { ...look, lineHeight: { atLeast: height.exact } };
  }
  return look;
}
