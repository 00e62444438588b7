// The table of contents.
import type { Block } from '../../model/document.js';
import { contentsEntries, type HeadingEntry } from '../../model/headings.js';
import { textRun } from '../../model/nodes.js';
import { textFlow } from '../boxes/blocks.js';
import { type Scope, textLook } from '../boxes/looks.js';
import { type Flow, withSpacing } from '../flow/flow.js';
import { framed } from '../flow/frame.js';
import { stackFlows } from '../flow/stack.js';
import type { Inlines } from '../inline/inlines.js';
import { Paragraph } from '../inline/paragraph.js';
import { OBJECT_SIGN } from '../inline/pieces.js';
import { planTag, type TagPlan } from '../items.js';
import { contentsTitle } from './contents-title.js';

const INDENT_PER_LEVEL = 14;
/** Room for a page number, in ems. */
const NUMBER_WIDTH = 1.6;
/** Beyond any margin, and so on it. */
const RIGHT_TAB = { position: 1e6, align: 'right', leader: 'dot' } as const;
/** A list this long gets its pages to itself. */
const LONG_LIST = 20;

/** It goes below the document's title, if that comes first. `flows` has one flow for each block. */
export function addContents(flows: Flow[], blocks: Block[], toc: boolean | number, scope: Scope, root: TagPlan): void {
  const headings = [...scope.setting.headings.values()];
  const [first] = blocks;
  const isOnlyTopHeading = headings.every(({ heading }) => heading === first || heading.level > 1);
  const hasTitle = first?.type === 'heading' && (first.role === 'title' || (first.level === 1 && isOnlyTopHeading));
  const entries = contentsEntries(headings, toc).filter(({ heading }) => !hasTitle || heading !== first);
  if (entries.length === 0) return;
  let position = Number(hasTitle);
  for (let next = blocks[position]; next?.type === 'paragraph' && next.role === 'subtitle'; next = blocks[position])
    position++;

  const highest = entries.reduce((level, { heading }) => Math.min(level, heading.level), 6);
  const name = contentsTitle(scope.setting.document.metadata);
  const title = textFlow([textRun(name)], textLook(scope, 'heading2', undefined), scope, planTag('P', root));
  const tag = planTag('TOC', root);
  const list = stackFlows([
    title,
    ...entries.map((entry) => entryFlow(entry, entry.heading.level - highest, scope, tag)),
  ]);
  const following = flows[position];
  if (following && entries.length > LONG_LIST)
    flows[position] = withSpacing(following, { ...following.spacing, breakBefore: true });
  flows.splice(position, 0, withSpacing(list, { ...list.spacing, after: 20 }));
}

function entryFlow({ id, text }: HeadingEntry, depth: number, scope: Scope, parent: TagPlan): Flow {
  const spacing = { spaceBefore: depth === 0 ? 4 : 0, spaceAfter: 1 };
  const look = textLook(scope, 'body', {
    ...spacing,
    indentLeft: depth * INDENT_PER_LEVEL,
    indentFirst: 0,
    align: 'left',
    tabs: [RIGHT_TAB],
  });
  const ink = { ...look.ink, link: { anchor: id } };
  const inlines = (): Inlines => [
    { ink, text: `${text}\t` },
    {
      ink,
      text: OBJECT_SIGN,
      object: { width: NUMBER_WIDTH * ink.size, ascent: 0, descent: 0, content: { kind: 'pageOf', id } },
    },
  ];
  return framed(
    new Paragraph({ look, tag: planTag('P', planTag('TOCI', parent)), inlines }),
    look,
    scope.setting.theme,
  );
}
