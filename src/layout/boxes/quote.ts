import type { AlertKind, Quote } from '../../model/document.js';
import type { BlockStyle } from '../../model/looks.js';
import { textParagraph } from '../../model/nodes.js';
import { namedStyle } from '../../model/theme.js';
import type { Flow } from '../flow/flow.js';
import { framedContainer } from '../flow/frame.js';
import { stackFlows } from '../flow/stack.js';
import { planTag, type TagPlan } from '../items.js';
import { blockFlow, blocksFlow } from './blocks.js';
import { containerLook, merge, mirrored, runsRightToLeft, type Scope, scopeWithin } from './looks.js';

export function quoteFlow({ blocks, alert, style }: Quote, scope: Scope, parent: TagPlan): Flow {
  const { theme } = scope.setting;
  const role = merge<BlockStyle>(namedStyle(theme, 'quote'), alert && alertStyle(alert, scope));
  const rightToLeft = runsRightToLeft(blocks[0], style?.direction ?? scope.inherited.direction);
  const look = containerLook(scope, rightToLeft ? mirrored(role) : role, style);
  const inner = scopeWithin(scope, look.style);
  const tag = planTag(alert ? `Alert${alertName(alert)}` : 'BlockQuote', parent);
  const content = blocksFlow(blocks, inner, tag);
  return framedContainer(alert ? stackFlows([alertTitle(alert, inner, tag), content]) : content, look, theme);
}

function alertName(alert: AlertKind): Capitalize<AlertKind> {
  return (alert[0].toUpperCase() + alert.slice(1)) as Capitalize<AlertKind>;
}

function alertStyle(alert: AlertKind, scope: Scope): BlockStyle {
  return {
    color: scope.inherited.color,
    background: 'shade',
    borders: { left: { width: 3, color: alert } },
    padding: { top: 7, right: 12, bottom: 7, left: 12 },
  };
}

function alertTitle(alert: AlertKind, scope: Scope, tag: TagPlan): Flow {
  const style = { bold: true, color: alert, spaceAfter: 1, keepWithNext: true };
  return blockFlow({ ...textParagraph(alertName(alert)), style }, scope, tag);
}
