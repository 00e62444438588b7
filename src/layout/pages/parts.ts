// Each section as a flow, with the measures of its pages.
import { hasCssBoxes, withoutMarginBoxes } from '../../model/boxed.js';
import type { Block, Section } from '../../model/document.js';
import type { Sides } from '../../model/looks.js';
import { textRun } from '../../model/nodes.js';
import { blockFlow } from '../boxes/blocks.js';
import { type Scope, scopeOfSection } from '../boxes/looks.js';
import { findConvention, resolveConvention } from '../conventions/convention.js';
import { Columns } from '../flow/columns.js';
import type { Flow } from '../flow/flow.js';
import { stackFlows } from '../flow/stack.js';
import type { TagPlan } from '../items.js';
import { widthNeededBy } from '../table/table.js';
import type { SectionInput } from '../web/pages/section.js';
import { addContents } from './contents.js';
import { closingNotes } from './notes.js';
import { buildFurniture, DEFAULT_PAGE } from './print-options.js';

export interface Paper {
  width: number;
  height: number;
  margins: Required<Sides<number>>;
}

export interface Part {
  section: Section;
  /** Of the section, in the document. */
  index: number;
  paper: Paper;
  flow: Flow;
  /** It goes on where the one before it ended. */
  continues: boolean;
  /** For a section with CSS boxes, which makes its own pages and has an empty flow. */
  web?: Pick<SectionInput, 'section' | 'before' | 'after'>;
}

/** The bounds that PDF readers keep to. */
const [SMALLEST_PAGE, LARGEST_PAGE] = [3, 14_400];
/** Margins leave at least this share of the page to the body. */
const LEAST_BODY = 0.1;
const MARGIN_OF_WIDE_TABLES = 36;
/** A table that would shrink below this turns its page. */
const TURNS_BELOW = 0.85;

export function splitIntoParts(scope: Scope, root: TagPlan, toc: boolean | number | undefined): Part[] {
  const { document } = scope.setting;
  const sections = document.sections.length > 0 ? document.sections : [{ blocks: [] }];
  const papers = sections.map((section) => resolvePaper(section, scope));
  const continues = (index: number): boolean =>
    sections[index]?.continuous === true &&
    sections[index].page?.startsOn === undefined &&
    papers[index - 1]?.width === papers[index].width &&
    papers[index - 1].height === papers[index].height;

  const parts: Part[] = [];
  /** The flows of the sections that share the columns of the last part. */
  let open: Flow[] = [];
  for (const [index, section] of sections.entries()) {
    const after = closingNotes(scope, root, index);
    const contents = index === 0 ? toc : undefined;
    if (scope.setting.web && hasCssBoxes(section.blocks)) {
      const before: Flow[] = [];
      if (contents) addContents(before, [], contents, scope, root);
      parts.push({ ...startWebPart({ section, before, after }, papers[index], toc), index });
      open = [];
      continue;
    }
    const { flows, blocks, paper } = flowSection(section, papers[index], scope, root);
    if (contents) addContents(flows, blocks, contents, scope, root);
    flows.push(...after);
    const isShared = open.length > 0 && goesOnInColumns(section, sections[index - 1]);
    open = isShared ? addInNextColumn(open, flows, scope, root) : flows;
    const own = { section: numbered(section, toc), index, paper, continues: continues(index) };
    const part = (isShared && parts.pop()) || own;
    parts.push({ ...part, flow: inColumns(stackFlows(open), part.section, continues(index + 1)) });
  }
  return parts;
}

function goesOnInColumns({ page }: Section, previous: Section): boolean {
  return page?.startsOn === 'nextColumn' && (page.columns ?? 1) > 1 && page.columns === previous.page?.columns;
}

function addInNextColumn(open: Flow[], flows: Flow[], scope: Scope, root: TagPlan): Flow[] {
  open.push(blockFlow({ type: 'pageBreak', column: true }, scope, root));
  for (const flow of flows) open.push(flow);
  return open;
}

/** For the page with this number. */
export function findMargins({ section, paper: { margins } }: Part, number: number): Paper['margins'] {
  const isMirrored = section.page?.mirrorMargins && number % 2 === 0;
  return isMirrored ? { ...margins, left: margins.right, right: margins.left } : margins;
}

/** `blocks` are those that have a flow each. */
function flowSection(
  section: Section,
  paper: Paper,
  outer: Scope,
  root: TagPlan,
): { flows: Flow[]; blocks: Block[]; paper: Paper } {
  const scope = { ...scopeOfSection(outer, section), convention: resolveConvention(section), looks: new Map() };
  const layOut = section.convention && scope.setting.sectionLayouts[section.convention];
  const own = layOut?.(section, paper, scope, root);
  if (own) return { flows: [own.flow], blocks: [], paper: own.paper };
  const blocks = scope.setting.document.sections.length > 1 ? withName(section) : section.blocks;
  return { flows: blocks.map((block) => blockFlow(block, scope, root)), blocks, paper };
}

function inColumns(flow: Flow, { page, convention }: Section, balances: boolean): Flow {
  const { columns = 1, columnGap = DEFAULT_PAGE.columnGap, columnWidths, columnDirection, columnRule } = page ?? {};
  const startAtTop = findConvention(convention).spaceAtTop !== undefined;
  return columns > 1
    ? new Columns(flow, columns, columnGap, balances, { columnWidths, columnDirection, columnRule, startAtTop })
    : flow;
}

function startWebPart(
  web: NonNullable<Part['web']>,
  paper: Paper,
  toc: boolean | number | undefined,
): Omit<Part, 'index'> {
  const section = withoutMarginBoxes(numbered(web.section, toc));
  return { section, paper, flow: stackFlows([]), continues: false, web };
}

function withName({ kind, name, blocks }: Section): Block[] {
  return kind !== 'slide' && name ? [{ type: 'heading', level: 2, runs: [textRun(name)] }, ...blocks] : blocks;
}

/** A table of contents is of no use unless the pages show their numbers. */
function numbered(section: Section, toc: boolean | number | undefined): Section {
  return !toc || section.header || section.footer ? section : { ...section, footer: buildFurniture('{page}', '') };
}

function resolvePaper(section: Section, scope: Scope): Paper {
  const { page = {} } = section;
  const bounded = (length: number): number => Math.min(LARGEST_PAGE, Math.max(SMALLEST_PAGE, length));
  let [width, height] = [bounded(page.width ?? DEFAULT_PAGE.width), bounded(page.height ?? DEFAULT_PAGE.height)];
  // A label or a card cannot spare the margins of a full sheet.
  let margin = Math.min(DEFAULT_PAGE.margin, Math.min(width, height) / 8);
  const needed = page.margins || section.sheet ? 0 : widthOfTables(section, scope);
  if (needed > width - 2 * margin) {
    margin = Math.min(margin, MARGIN_OF_WIDE_TABLES);
    if (page.width === undefined && needed * TURNS_BELOW > width - 2 * margin) [width, height] = [height, width];
  }
  const [left, right] = fitMargins(page.margins?.left ?? margin, page.margins?.right ?? margin, width);
  const [top, bottom] = fitMargins(page.margins?.top ?? margin, page.margins?.bottom ?? margin, height);
  return { width, height, margins: { top, right, bottom, left } };
}

/** Only a section that is there for its tables, such as a sheet, changes its page for them. */
function widthOfTables({ kind, blocks }: Section, scope: Scope): number {
  const tables = blocks.filter((block) => block.type === 'table');
  const isData = kind === 'sheet' || (!scope.setting.hasOwnLooks && blocks.length <= 3 * tables.length);
  return isData ? tables.reduce((most, table) => Math.max(most, widthNeededBy(table, scope)), 0) : 0;
}

function fitMargins(first: number, second: number, length: number): [number, number] {
  const [start, end] = [Math.max(0, first), Math.max(0, second)];
  const share = Math.min(1, (length * (1 - LEAST_BODY)) / (start + end));
  return [start * share, end * share];
}
