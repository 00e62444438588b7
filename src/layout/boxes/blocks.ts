// Turns each kind of block into its flow.
import type { Block, Heading, PageBreak, Paragraph as ParagraphBlock, Rule, Run } from '../../model/document.js';
import { outlineEntry } from '../../model/headings.js';
import { type Flow, NO_EXTENT, WEIGHTLESS, withSpacing } from '../flow/flow.js';
import { framed, framedContainer } from '../flow/frame.js';
import { stackFlows } from '../flow/stack.js';
import { buildInlines } from '../inline/inlines.js';
import { Paragraph } from '../inline/paragraph.js';
import { type AnchorItem, planTag, type TagPlan } from '../items.js';
import { tableFlow } from '../table/table.js';
import { boxFlow } from './box.js';
import { codeFlow } from './code.js';
import { figureFlow, floatingPicture, mathFlow } from './figure.js';
import {
  addDecimalTab,
  buildDropCapital,
  buildMarker,
  hangFrame,
  type Label,
  unfoldFigure,
  unfoldRule,
} from './in-lines.js';
import { listFlow } from './list.js';
import { containerLook, type Look, type Scope, textLook } from './looks.js';
import { quoteFlow } from './quote.js';

const DEFAULT_RULE = { borders: { top: { width: 0.75, color: 'rule' } }, spaceBefore: 14, spaceAfter: 14 };
/** These hold a lone paragraph's text themselves, which halves the tags of a long table. */
const HOLDS_TEXT = new Set(['TD', 'TH', 'LBody']);

/** A `label` goes before the first block, which must be a paragraph. */
export function blocksFlow(blocks: Block[], scope: Scope, parent: TagPlan, label?: Label): Flow {
  const [first] = blocks;
  if (blocks.length === 1 && first.type === 'paragraph' && HOLDS_TEXT.has(parent.role)) {
    return textFlow(first.runs, textLook(scope, first.role ?? 'body', first.style), scope, parent, label);
  }
  return stackFlows(
    blocks.map((block, index) =>
      index === 0 && block.type === 'paragraph'
        ? paragraphFlow(block, scope, parent, label)
        : blockFlow(block, scope, parent),
    ),
  );
}

export function blockFlow(block: Block, scope: Scope, parent: TagPlan): Flow {
  switch (block.type) {
    case 'heading':
      return headingFlow(block, scope, parent);
    case 'paragraph':
      return paragraphFlow(block, scope, parent);
    case 'list':
      return listFlow(block, scope, parent);
    case 'quote':
      return quoteFlow(block, scope, parent);
    case 'code':
      return codeFlow(block, scope, parent);
    case 'table':
      return tableFlow(block, scope, parent);
    case 'figure':
      return scope.convention.setsAllInLines && !block.image.placement
        ? blocksFlow(unfoldFigure(block), scope, parent)
        : figureFlow(block, scope, parent);
    case 'mathBlock':
      return mathFlow(block, scope, parent);
    case 'rule':
      return scope.convention.setsAllInLines && block.style?.borders
        ? paragraphFlow(unfoldRule(block), scope, parent)
        : ruleFlow(block, scope);
    case 'pageBreak':
      return breakFlow(block, scope);
    case 'bookmark':
      return anchorFlow(block.id, outlineEntry(block));
    case 'box':
      return boxFlow(block, scope, parent);
  }
}

function isFloating(run: Run): boolean {
  return run.type === 'image' && run.placement !== undefined;
}

/** Floating pictures go first, so that the paragraph's own lines wrap round them. */
export function textFlow(all: Run[], look: Look, scope: Scope, tag: TagPlan, label?: Label): Flow {
  const { setting } = scope;
  const opening = label ? buildMarker(label, look, scope) : buildDropCapital(all[0], look, scope, tag);
  const runs = opening && !label ? all.slice(1) : addDecimalTab(all, look, tag);
  const floats = runs.some(isFloating)
    ? runs.map((run) => (run.type === 'image' ? floatingPicture(run, undefined, scope, tag) : undefined))
    : undefined;
  const inLine = floats ? runs.filter((_, index) => !floats[index]) : runs;
  const paragraph = new Paragraph({ look, tag, opening, inlines: (room) => buildInlines(inLine, look, setting, room) });
  const hangs = look.convention.hangsBorders && (look.style.borders || look.style.background);
  const flow = framed(paragraph, hangs ? { ...look, style: hangFrame(look.style, opening) } : look, setting.theme);
  return floats ? stackFlows([...floats.filter((float) => float !== undefined), flow]) : flow;
}

function paragraphFlow({ runs, role, style }: ParagraphBlock, scope: Scope, parent: TagPlan, label?: Label): Flow {
  const flow = textFlow(runs, textLook(scope, role ?? 'body', style), scope, planTag('P', parent), label);
  const isBlank = runs.length === 0 && scope.convention.avoidsPoorBreaks;
  return isBlank ? withSpacing(flow, { ...flow.spacing, isBlank }) : flow;
}

function headingFlow(heading: Heading, scope: Scope, parent: TagPlan): Flow {
  const look = textLook(scope, heading.role ?? `heading${heading.level}`, heading.style);
  const spacing = { ...look.spacing, keepWithNext: look.style.keepWithNext ?? scope.convention.avoidsPoorBreaks };
  const flow = textFlow(heading.runs, { ...look, spacing }, scope, planTag(`H${heading.level}`, parent));
  const entry = scope.setting.headings.get(heading);
  if (!entry) return flow;
  const outline = entry.text && !scope.setting.hasOwnOutline ? { title: entry.text, level: heading.level } : undefined;
  return stackFlows([anchorFlow(entry.id, outline), flow]);
}

export function anchorFlow(id: string, outline?: AnchorItem['outline']): Flow {
  return {
    spacing: WEIGHTLESS,
    extent: () => NO_EXTENT,
    place({ items, x, y }) {
      items.push({ kind: 'anchor', x, y, id, outline });
      return { bottom: y };
    },
  };
}

export function ruleFlow(rule: Rule, scope: Scope): Flow {
  return framedContainer(stackFlows([]), containerLook(scope, DEFAULT_RULE, rule.style), scope.setting.theme);
}

function breakFlow({ column }: PageBreak, { allowsBreaks }: Scope): Flow {
  const forced = column ? 'column' : 'page';
  return {
    spacing: WEIGHTLESS,
    extent: () => NO_EXTENT,
    place: ({ y, bottom }) => ({
      bottom: y,
      forced: allowsBreaks && (column || bottom !== Infinity) ? forced : undefined,
    }),
  };
}
