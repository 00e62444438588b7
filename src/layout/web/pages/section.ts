// Pours a section with CSS boxes into pages.
import { LimitError } from '../../../contract/errors.js';
import type { Viewport } from '../../../css/conditions.js';
import type { CssBox, CssLook, CssPages } from '../../../model/css.js';
import type { Section } from '../../../model/document.js';
import { getOrCreate } from '../../../model/maps.js';
import { POINTS_PER_PIXEL, type Size } from '../../../model/units.js';
import type { Scope } from '../../boxes/looks.js';
import type { Flow, PageFrame } from '../../flow/flow.js';
import type { TagPlan } from '../../items.js';
import type { Paper } from '../../pages/parts.js';
import { Box, type ForcedBreak, type PageValues } from '../box.js';
import { findForced } from '../breaks/forced.js';
import { resolveEdges } from '../edges.js';
import { type Fragment, type Placed, visitFragments } from '../fragment.js';
import type { Waiting } from '../positioned.js';
import { SLACK } from '../sizes.js';
import type { Style } from '../style.js';
import { buildTree, type Tree } from '../tree.js';
import { Footnotes } from './footnotes.js';
import { cascadePage, findPaper, type PageKind } from './sheets.js';
import { layOutStrip, measureReach, Strips } from './strips.js';
import { PageSurvey } from './survey.js';

/** A page with its rules worked out. */
export interface Sheet {
  kind: PageKind;
  style: Style;
  paper: Paper;
  /** The room for content, in points from the corner of the paper. */
  left: number;
  top: number;
  /** In the content's own pixels. */
  area: Size;
}

export interface WebPage extends Sheet {
  content: Fragment | undefined;
  notes: Placed | undefined;
}

export interface SectionInput {
  section: Section;
  paper: Paper;
  scope: Scope;
  tag: TagPlan;
  /** In the theme's looks: a table of contents, and the notes that follow the body. */
  before: Flow[];
  after: Flow[];
  firstNumber: number;
  /** Of the whole document's pages, where it has other sections. */
  count: number | undefined;
  /** How far a header and a footer in the model's own fields reach into a page, in points. */
  findFurnitureRoom(index: number, paper: Paper): [top: number, bottom: number];
}

/** Content that is wider than the page is shrunk to fit, as browsers do, but by no more than this. */
const MOST_SHRINKING = 1.5;
/** Page numbers in the text can move the pages that they name, but seldom more than once. */
const MOST_PASSES = 3;

/** A few bytes of CSS can claim the height of millions. */
const MOST_PAGES = 100_000;

export class WebSection {
  readonly input: SectionInput;
  tree!: Tree;
  pages: WebPage[] = [];
  fixed: Waiting[] = [];
  survey: PageSurvey = new PageSurvey();
  /** By how much the content is laid out larger than the page, and shown smaller. */
  zoom = 1;
  /** Whether content may lie in the page's margins. */
  bleeds = false;
  readonly #rules: CssPages;
  readonly #looks = new Map<string, CssLook>();

  constructor(input: SectionInput) {
    this.input = input;
    this.#rules = input.section.page?.css ?? { rules: [] };
    this.#build(new Map());
    if (this.tree.builder.hasQueries) this.#answerQueries();
    this.#shrinkToFit();
    for (let pass = 1; ; pass++) {
      const known = this.#describeValues();
      this.#paginate();
      if (!this.tree.root.isDynamic || pass === MOST_PASSES || known === this.#describeValues()) break;
    }
  }

  /** `index` is that of the page whose margins are being filled. */
  findValues(index?: number): PageValues {
    const { survey, pages, input } = this;
    return {
      page: (box) => input.firstNumber + (index ?? survey.counters.get(box) ?? 0),
      pages: input.count ?? Math.max(pages.length, 1),
      target: (id) => (survey.anchors.has(id) ? input.firstNumber + (survey.anchors.get(id) as number) : undefined),
      string: (name, which) => survey.strings.find(name, which, index ?? 0) ?? '',
    };
  }

  #describeValues(): string {
    const { anchors, counters } = this.survey;
    return [this.pages.length, ...anchors.values(), ...counters.values()].join();
  }

  #build(containers: Map<CssBox, Viewport>): void {
    const { section, paper, scope, tag, before, after } = this.input;
    const { left, right, top, bottom } = paper.margins;
    const frame: PageFrame = { ...paper, bodyHeight: paper.height - top - bottom, number: '', count: '' };
    const viewport = this.#toPixels(paper.width - left - right, frame.bodyHeight);
    this.tree = buildTree(section.blocks, {
      scope,
      tag,
      frame,
      viewport,
      containers,
      convention: this.#rules.convention,
      before,
      after,
      page: section.page,
    });
  }

  /** A container's size does not depend on its content, but may on that of a container around it. */
  #answerQueries(): void {
    let containers = new Map<CssBox, Viewport>();
    for (let pass = 0, known = ''; pass < MOST_PASSES; pass++) {
      containers = new Map();
      visitFragments(
        layOutStrip(this.tree.root, this.#findFirst().area, this.tree.engine).content,
        0,
        0,
        ({ kind, box, width, height, edges }) => {
          const isContainer = kind === 'box' && box.source && box.style.containerType !== 'normal';
          if (isContainer)
            containers.set(box.source as CssBox, { width: width - edges.across, height: height - edges.down });
        },
      );
      const widths = Array.from(containers.values(), ({ width }) => width).join();
      if (widths === known) return;
      known = widths;
      this.#build(containers);
    }
  }

  #shrinkToFit(): void {
    this.bleeds = this.#rules.convention === 'pagedMedia';
    const { area, left, paper } = this.#findFirst();
    const { content } = layOutStrip(this.tree.root, area, this.tree.engine);
    const { reach, bleeds } = measureReach(content, {
      left: -left / POINTS_PER_PIXEL,
      right: (paper.width - left) / POINTS_PER_PIXEL,
    });
    const hasOtherWidths = this.#rules.rules.some(({ selector, look }) => selector && look.size);
    if (!this.bleeds && !hasOtherWidths && reach > area.width + 1)
      this.zoom = Math.min(reach / area.width, MOST_SHRINKING);
    this.bleeds ||= bleeds;
  }

  #toPixels(width: number, height: number): Size {
    const round = (points: number): number => {
      const pixels = (points / POINTS_PER_PIXEL) * this.zoom;
      return Math.max(this.#rules.convention === 'pagedMedia' ? pixels : Math.ceil(pixels - SLACK), 1);
    };
    return { width: round(width), height: round(height) };
  }

  #findFirst(): Sheet {
    return this.#findSheet(this.tree.root.startPage, 0, false);
  }

  #findSheet(name: string, index: number, isBlank: boolean): Sheet {
    const { html, styles } = this.tree;
    const kind = { name, index, isBlank, isLeft: (index % 2 === 1) === (html.style.direction === 'ltr') };
    const cascaded = cascadePage(this.#rules, kind);
    const look = getOrCreate(this.#looks, JSON.stringify(cascaded), () => cascaded);
    const style = styles.derive(html.style, look);
    const paper = findPaper(look, style, this.input.paper);
    const { inset } = resolveEdges(new Box('block', style), paper.width / POINTS_PER_PIXEL);
    const [above, below] = this.input.findFurnitureRoom(index, paper);
    const left = paper.margins.left + inset.left * POINTS_PER_PIXEL;
    const top = Math.max(paper.margins.top + inset.top * POINTS_PER_PIXEL, above);
    const right = paper.margins.right + inset.right * POINTS_PER_PIXEL;
    const bottom = Math.max(paper.margins.bottom + inset.bottom * POINTS_PER_PIXEL, below);
    return {
      kind,
      style,
      paper,
      left,
      top,
      area: this.#toPixels(paper.width - left - right, paper.height - top - bottom),
    };
  }

  #paginate(): void {
    const { root, engine, builder, html } = this.tree;
    engine.values = this.findValues();
    const first = this.#findFirst();
    const strips = new Strips((width) => layOutStrip(root, { width, height: first.area.height }, engine));
    const footnotes = new Footnotes(html, this.input.tag, builder, engine);
    const pages: WebPage[] = [];
    let [name, breaks] = [root.startPage, 0];
    let rest: Fragment | undefined;
    for (let isFresh = true; isFresh || rest || footnotes.carried; ) {
      if (pages.length >= MOST_PAGES)
        throw new LimitError('LIMIT_EXCEEDED', `The HTML fills more than ${MOST_PAGES} pages.`);
      const sheet = this.#findSheet(name, pages.length, false);
      if (isFresh) rest = this.#startSegment(sheet, breaks, strips, rest);
      const forced = rest && findForced(rest, sheet.area.height, 'page');
      const { cut, notes } = footnotes.fillPage(rest, sheet.area.width, sheet.area.height);
      pages.push({ ...sheet, content: cut?.head, notes });
      rest = cut?.tail;
      isFresh = cut?.forced !== undefined && rest !== undefined;
      if (!isFresh || !forced) continue;
      breaks++;
      name = (forced.path.at(-1) as Placed).fragment.box.startPage;
      const next = this.#findSheet(name, pages.length, true);
      if (isWrongSide(cut?.forced, next.kind)) pages.push({ ...next, content: undefined, notes: undefined });
    }
    this.fixed = strips.fixed;
    this.pages = pages;
    this.survey = new PageSurvey();
    const { section, before, count } = this.input;
    const isAsked = root.isDynamic || before.length > 0 || count !== undefined || section.header || section.footer;
    for (const [index, { content }] of pages.entries()) if (content && isAsked) this.survey.addPage(content, index);
  }

  /** All pages up to the next forced break share one strip, which must fit the narrower of them. */
  #startSegment(
    { kind, area }: Sheet,
    breaks: number,
    strips: Strips,
    rest: Fragment | undefined,
  ): Fragment | undefined {
    const strip = rest?.width === area.width ? rest : strips.findAfter(breaks, area.width);
    const later = this.#findSheet(kind.name, kind.index + 1, false).area.width;
    const goesOn = strip && strip.reach > area.height + SLACK && !findForced(strip, area.height, 'page');
    return goesOn && later < area.width ? strips.findAfter(breaks, later) : strip;
  }
}

function isWrongSide(forced: ForcedBreak | undefined, { isLeft }: PageKind): boolean {
  return forced === (isLeft ? 'right' : 'left');
}
