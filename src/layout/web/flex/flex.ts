// Flex layout (CSS Flexbox 1, section 9).
import type { Place } from '../../../css/computed-values.js';
import { sum } from '../../../model/units.js';
import { alignShare, autoMarginShare, distribute, resolveGap } from '../alignment.js';
import type { Box } from '../box.js';
import type { Content, Engine, FormattingContext, Inside } from '../engine.js';
import { type Fragment, type Placed, placeholderFor } from '../fragment.js';
import { clamp, contribute, heightBounds, isLength, SLACK, settleHeight, transfer } from '../sizes.js';
import { stretchTo } from '../stretch.js';
import { type FlexItem, flexItems, startItem, stretchWidth } from './items.js';

interface FlexLine {
  items: FlexItem[];
  fragments: Fragment[];
  cross: number;
  /** From the start of the line to the baseline that its items share. */
  ascent: number;
}

export function listItems({ children }: Box): Box[] {
  return children.filter(({ flow }) => flow === 'in').sort((a, b) => a.style.order - b.style.order);
}

/** For the children that are out of the flow. */
export function listPlaceholders({ children }: Box, width: number, height: number): Placed[] {
  return children
    .filter(({ flow }) => flow === 'absolute')
    .map((child) => ({ fragment: placeholderFor(child, width, height), x: 0, y: 0 }));
}

export const flexContext: FormattingContext = {
  measure(box, engine) {
    const { flexDirection, flexWrap, columnGap } = box.style;
    const extents = listItems(box).map((item) => contribute(item, engine));
    const [mins, maxes] = [extents.map(({ min }) => min), extents.map(({ max }) => max)];
    const widest = (widths: number[]): number => widths.reduce((most, width) => Math.max(most, width), 0);
    if (flexDirection.startsWith('column')) return { min: widest(mins), max: widest(maxes) };
    const gaps = resolveGap(columnGap, 0) * Math.max(extents.length - 1, 0);
    return { min: flexWrap === 'nowrap' ? sum(mins) + gaps : widest(mins), max: sum(maxes) + gaps };
  },
  layOut: (box, inside, engine) => new FlexLayout(box, inside, engine).layOut(),
};

class FlexLayout {
  readonly #box: Box;
  readonly #inside: Inside;
  readonly #engine: Engine;
  readonly #isRow: boolean;
  readonly #mainGap: number;
  readonly #crossGap: number;

  constructor(box: Box, inside: Inside, engine: Engine) {
    this.#box = box;
    this.#inside = inside;
    this.#engine = engine;
    this.#isRow = box.style.flexDirection.startsWith('row');
    const gaps = [resolveGap(box.style.columnGap, inside.width), resolveGap(box.style.rowGap, inside.percentHeight)];
    [this.#mainGap, this.#crossGap] = this.#isRow ? gaps : gaps.reverse();
  }

  layOut(): Content {
    const [box, inside, isRow] = [this.#box, this.#inside, this.#isRow];
    const groups = this.#collectLines(listItems(box).map((item) => startItem(item, box.style, inside, this.#engine)));
    const naturalMain = groups.reduce((most, items) => Math.max(most, this.#measureMain(items)), 0);
    const main = isRow ? inside.width : settleHeight(inside, naturalMain);
    const lines = groups.map((items) => this.#layOutLine(items, main));
    const naturalCross = sum(lines.map(({ cross }) => cross)) + this.#crossGap * Math.max(lines.length - 1, 0);
    const cross = isRow ? settleHeight(inside, naturalCross) : inside.width;
    const children = this.#placeLines(lines, main, cross, naturalCross);
    const first = children[Math.max(lines[0]?.items.findIndex(({ align }) => isRow && align === 'baseline') ?? 0, 0)];
    const baseline = first && first.y + (first.fragment.baseline ?? first.fragment.height);
    children.push(...listPlaceholders(box, inside.width, isRow ? cross : main));
    return { children, height: isRow ? naturalCross : naturalMain, baseline, lastBaseline: baseline };
  }

  #measureMain(items: FlexItem[]): number {
    return items.reduce((total, item) => total + item.size + item.margins, this.#mainGap * (items.length - 1));
  }

  #collectLines(items: FlexItem[]): FlexItem[][] {
    if (items.length === 0) return [];
    if (this.#box.style.flexWrap === 'nowrap') return [items];
    const { width, height, maxHeight } = this.#inside;
    const room = this.#isRow ? width : (height ?? maxHeight);
    const lines: FlexItem[][] = [];
    let used = 0;
    for (const item of items) {
      used += this.#mainGap + item.size + item.margins;
      if (lines.length === 0 || used > room + SLACK) {
        lines.push([]);
        used = item.size + item.margins;
      }
      lines[lines.length - 1].push(item);
    }
    return lines;
  }

  #layOutLine(items: FlexItem[], main: number): FlexLine {
    flexItems(items, main - this.#mainGap * (items.length - 1));
    const fragments = items.map((item) => this.#layOutItem(item, this.#isRow ? item.size : findColumnWidth(item)));
    const line = { items, fragments, cross: 0, ascent: 0 };
    let descent = 0;
    for (const [index, item] of items.entries()) {
      const outer = this.#measureCross(fragments[index]);
      line.cross = Math.max(line.cross, outer);
      if (!this.#isRow || item.align !== 'baseline') continue;
      line.ascent = Math.max(line.ascent, measureAscent(fragments[index]));
      descent = Math.max(descent, outer - measureAscent(fragments[index]));
    }
    line.cross = Math.max(line.cross, line.ascent + descent);
    return line;
  }

  #measureCross({ width, height, edges }: Fragment): number {
    return this.#isRow ? height + edges.marginDown : width + edges.marginAcross;
  }

  #layOutItem({ box, size }: FlexItem, fixedWidth: number): Fragment {
    const { width, percentHeight: height } = this.#inside;
    if (this.#isRow) return this.#engine.layOut(box, { width, height, fixedWidth });
    const isIndefinite =
      height === undefined && typeof box.style.height !== 'number' && typeof box.style.flexBasis !== 'number';
    const space = { width, height, fixedWidth, isIndefinite };
    return stretchTo(this.#engine.layOut(box, { ...space, measuresContent: true }), size, space, this.#engine);
  }

  #stretch(item: FlexItem, fragment: Fragment, cross: number): Fragment {
    const { width, percentHeight: height } = this.#inside;
    if (!item.stretches) return fragment;
    if (this.#isRow) {
      const wanted = clamp(cross - item.edges.marginDown, heightBounds(item.box, height, item.edges));
      return stretchTo(fragment, wanted, { width, height, fixedWidth: item.size }, this.#engine);
    }
    const wanted = stretchWidth(item, cross, this.#inside, this.#engine);
    return Math.abs(wanted - fragment.width) < SLACK ? fragment : this.#layOutItem(item, wanted);
  }

  #placeLines(lines: FlexLine[], main: number, cross: number, naturalCross: number): Placed[] {
    const { flexWrap, alignContent } = this.#box.style;
    const fills =
      flexWrap === 'nowrap' || (cross > naturalCross && (alignContent === 'normal' || alignContent === 'stretch'));
    if (fills) for (const line of lines) line.cross += (cross - naturalCross) / lines.length;
    const place = toFlexRelative(alignContent, flexWrap === 'wrap-reverse');
    const { before, between } = distribute(place, fills ? 0 : cross - naturalCross, lines.length);
    let offset = before;
    return lines.flatMap((line) => {
      const placed = this.#placeLine(line, offset, main, cross);
      offset += line.cross + this.#crossGap + between;
      return placed;
    });
  }

  /** Offsets count from the start of each axis, and are mirrored where that is the right or the bottom. */
  #placeLine(line: FlexLine, lineOffset: number, main: number, cross: number): Placed[] {
    const { flexDirection, flexWrap, justifyContent, direction } = this.#box.style;
    const isRow = this.#isRow;
    const isReversed = flexDirection.endsWith('reverse');
    const mirrorsMain = isReversed !== (isRow && direction === 'rtl');
    const mirrorsCross = (flexWrap === 'wrap-reverse') !== (!isRow && direction === 'rtl');
    const autoMargins = line.items.map(({ box: { style } }) => {
      const flags = (isRow ? [style.marginLeft, style.marginRight] : [style.marginTop, style.marginBottom]).map(
        (margin) => Number(!isLength(margin)),
      );
      return mirrorsMain ? flags.reverse() : flags;
    });
    const free = main - this.#measureMain(line.items);
    const autoMargin = Math.max(free / sum(autoMargins.flat()), 0) % Infinity || 0;
    const justify = /^(left|right)$/.test(justifyContent)
      ? toFlexRelative(justifyContent, mirrorsMain)
      : toFlexRelative(justifyContent, isReversed);
    const { before, between } = distribute(justify, autoMargin > 0 ? 0 : free, line.items.length);
    let offset = before;
    return line.items.map((item, index) => {
      const fragment = this.#stretch(item, line.fragments[index], line.cross);
      const start = offset + autoMargins[index][0] * autoMargin;
      offset = start + item.size + item.margins + autoMargins[index][1] * autoMargin + this.#mainGap + between;
      const alongMain = mirrorsMain ? main - start - item.size - item.margins : start;
      const lineStart = mirrorsCross ? cross - lineOffset - line.cross : lineOffset;
      const alongCross = lineStart + this.#alignInLine(item, fragment, line, mirrorsCross);
      const [x, y] = isRow ? [alongMain, alongCross] : [alongCross, alongMain];
      return { fragment, x: x + item.edges.margin.left, y: y + item.edges.margin.top };
    });
  }

  /** From the line's top or left. */
  #alignInLine({ box: { style }, align }: FlexItem, fragment: Fragment, line: FlexLine, isMirrored: boolean): number {
    const free = line.cross - this.#measureCross(fragment);
    const byMargins = this.#isRow
      ? autoMarginShare(style.marginTop, style.marginBottom)
      : autoMarginShare(style.marginLeft, style.marginRight);
    if (byMargins !== undefined) return Math.max(free, 0) * byMargins;
    if (this.#isRow && align === 'baseline') return line.ascent - measureAscent(fragment);
    const share = alignShare(toFlexRelative(align, this.#box.style.flexWrap === 'wrap-reverse'));
    return free * (isMirrored ? 1 - share : share);
  }
}

/** A picture that has flexed keeps its shape. */
function findColumnWidth({ box, stretches, size, width, edges }: FlexItem): number {
  const followsHeight = box.replacement && !stretches && box.style.width === 'auto' && box.style.flexBasis !== 'auto';
  return (followsHeight ? transfer(box, size, 'height', edges) : undefined) ?? width;
}

function measureAscent({ baseline, height, edges }: Fragment): number {
  return edges.margin.top + (baseline ?? height);
}

/** `start` and `end` keep to the writing direction where an axis is reversed. */
function toFlexRelative(place: Place, isReversed: boolean): Place {
  if (!isReversed) return place;
  if (place === 'start' || place === 'left') return 'flex-end';
  return place === 'end' || place === 'right' ? 'flex-start' : place;
}
