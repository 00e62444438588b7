// What is settled for the whole document before any block is laid out.

import { linkAddress } from '../contract/addresses.js';
import type { Context } from '../contract/format.js';
import { hasCssBoxes, listLooks } from '../model/boxed.js';
import type { CssLook } from '../model/css.js';
import type { Block, Document, Heading, Link, Run, Section, Table } from '../model/document.js';
import type { Recoloring } from '../model/drawn-shape.js';
import { type HeadingEntry, hasOwnOutline, listHeadings } from '../model/headings.js';
import type { BlockStyle, ConventionName } from '../model/looks.js';
import { formatCount } from '../model/number-formats.js';
import { namedStyle, resolveColor, type Theme } from '../model/theme.js';
import type { Size } from '../model/units.js';
import { walk } from '../model/walk.js';
import { type Highlighter, loadHighlighter } from '../text/code/highlight.js';
import type { FontSet } from '../text/fonts/font-set.js';
import type { Hyphenator } from '../text/hyphenation.js';
import { loadTables, noteNeeds, type TableNeeds } from '../text/segments.js';
import type { Scope } from './boxes/looks.js';
import type { Flow } from './flow/flow.js';
import type { Extent } from './inline/pieces.js';
import type { Graphic, Item, TagPlan } from './items.js';
import { ComputedTexts } from './pages/computed-texts.js';
import { contentsTitle } from './pages/contents-title.js';
import { indexNotes, type NoteIndex, type PageCountUse } from './pages/note-index.js';
import type { Paper } from './pages/parts.js';

export interface MathLook {
  display: boolean;
  /** Of the text around the formula. */
  size: number;
  color: string;
}

/** The document's pictures and formulas, which the renderer has read. */
export interface Graphics {
  /** Gives nothing, and has warned, when the asset cannot be drawn. */
  picture(assetId: string, recolor?: Recoloring): Graphic | undefined;
  /** Gives nothing, and has warned, when the TeX is invalid. */
  math(tex: string, look: MathLook): Graphic | undefined;
  /** One picture of shapes and tiles, and groups of those. What only measures has no need of it. */
  compose?(items: Item[], size: Size): Graphic;
}

/** Lays out a section whose blocks do not simply follow each other. It gives nothing where they should after all. */
export type SectionLayout = (
  section: Section,
  paper: Paper,
  scope: Scope,
  parent: TagPlan,
) => { flow: Flow; paper: Paper } | undefined;

export interface Setting {
  document: Document;
  theme: Theme;
  fonts: FontSet;
  graphics: Graphics;
  context: Context;
  /** The document came with its own body style, and should look as its source did. */
  hasOwnLooks: boolean;
  /** A callback draws on the pages, so none is blank. */
  isDrawnOn: boolean;
  headings: Map<Heading, HeadingEntry>;
  /** Bookmarks make up the outline, and headings stay out of it. */
  hasOwnOutline: boolean;
  notes: NoteIndex;
  highlight: Highlighter;
  showsPageCount: PageCountUse;
  computedTexts: ComputedTexts;
  unsafeLinks: Set<Link>;
  families: Map<string, string[]>;
  /** A table inside a cell is built anew for each try, but measured once. */
  columnExtents: Map<Table, Extent[]>;
  /** Present when the document has CSS boxes. */
  web: typeof import('./web/index.js') | undefined;
  /** Present when the document has shapes. */
  drawing: typeof import('./drawing/index.js') | undefined;
  /** For the conventions that the document uses. */
  sectionLayouts: Partial<Record<ConventionName, SectionLayout>>;
  /** By language, for text with `hyphens: auto`. */
  hyphenators: Map<string, Hyphenator>;
}

export type Resources = Pick<Setting, 'document' | 'theme' | 'fonts' | 'graphics' | 'context'>;

interface Survey {
  needs: TableNeeds;
  unsafeLinks: Set<Link>;
  hasShapes: boolean;
}

/** Loads all that the document's text needs, so that layout never waits. */
export async function settle(resources: Resources, isDrawnOn: boolean): Promise<Setting> {
  const { document, theme } = resources;
  const survey: Survey = { needs: { breaks: false, bidi: false }, unsafeLinks: new Set(), hasShapes: false };
  walk(document, {
    block: (block) => surveyBlock(block, survey, resources),
    run: (run) => surveyRun(run, survey, resources),
  });
  for (const section of document.sections) surveySection(section, survey);
  noteNeeds(survey.needs, contentsTitle(document.metadata));
  // What a callback will write is not known yet.
  survey.needs.bidi ||= isDrawnOn;
  survey.needs.bidi ||= Object.values(theme.styles).some((style) => style.direction === 'rtl');
  const looks = hasCssBoxes(document) ? [...listLooks(document)] : undefined;
  for (const look of looks ?? []) {
    noteNeeds(survey.needs, look.content ?? '');
    survey.needs.bidi ||= look.direction === 'rtl';
  }
  const [highlight] = await Promise.all([loadHighlighter(document), loadTables(survey.needs)]);
  return {
    ...resources,
    ...indexNotes(document),
    computedTexts: new ComputedTexts(document),
    hasOwnLooks: document.styles?.body !== undefined,
    headings: new Map(listHeadings(document).map((entry) => [entry.heading, entry])),
    hasOwnOutline: hasOwnOutline(document),
    isDrawnOn,
    highlight,
    unsafeLinks: survey.unsafeLinks,
    families: new Map(),
    columnExtents: new Map(),
    web: looks && (await import('./web/index.js')),
    drawing: survey.hasShapes ? await import('./drawing/index.js') : undefined,
    sectionLayouts: await loadSectionLayouts(document),
    hyphenators: await loadHyphenators(looks ?? [], resources.context),
  };
}

async function loadSectionLayouts({ sections }: Document): Promise<Setting['sectionLayouts']> {
  const used = new Set(sections.map(({ convention }) => convention));
  return {
    slides: used.has('slides') ? (await import('./slide/index.js')).layOutSlide : undefined,
    sheets: used.has('sheets') ? (await import('./sheet/index.js')).layOutSheet : undefined,
  };
}

async function loadHyphenators(looks: CssLook[], context: Context): Promise<Map<string, Hyphenator>> {
  const hyphenators = new Map<string, Hyphenator>();
  if (!looks.some(({ hyphens }) => hyphens === 'auto')) return hyphenators;
  const { loadHyphenator } = await import('../text/hyphenation.js');
  for (const language of new Set(looks.flatMap((look) => look['-webkit-locale']?.slice(1, -1) || []))) {
    const hyphenator = await loadHyphenator(language);
    if (hyphenator) hyphenators.set(language, hyphenator);
    else
      context.notice('CSS_UNSUPPORTED', `There are no hyphenation patterns for "${language}". Its words stay whole.`);
  }
  return hyphenators;
}

function surveySection({ name = '', page, footnotes, endnotes, pageNumberFormat }: Section, { needs }: Survey): void {
  noteNeeds(needs, name + (page?.watermark?.text ?? ''));
  for (const format of [footnotes?.format, endnotes?.format, pageNumberFormat]) {
    if (format) noteNeeds(needs, formatCount(1, format));
  }
}

function surveyBlock(block: Block, survey: Survey, resources: Resources): void {
  const { needs } = survey;
  survey.hasShapes ||= block.type === 'box' && block.shape !== undefined;
  if ('style' in block && block.style) {
    needs.bidi ||= block.style.direction === 'rtl';
    checkNames(block.style, resources);
  }
  if (block.type === 'list') for (const item of block.items) noteNeeds(needs, item.label ?? '');
  if (block.type === 'code') noteNeeds(needs, block.text);
}

/** A misspelt name would otherwise change nothing, and give no hint why. */
function checkNames({ name, color, background }: BlockStyle, { theme, context }: Resources): void {
  if (name !== undefined && !namedStyle(theme, name)) {
    context.notice('STYLE_UNKNOWN', `Neither the document nor the theme has a style named "${name}".`);
  }
  for (const given of [color, background]) {
    if (given === undefined || resolveColor(theme, given)) continue;
    context.notice('COLOR_UNKNOWN', `The theme's palette has no colour named "${given}".`);
  }
}

function surveyRun(run: Run, survey: Survey, resources: Resources): void {
  if (run.type !== 'text' && run.type !== 'image') return;
  const { document, context } = resources;
  if (run.type === 'text' && run.style?.color) checkNames(run.style, resources);
  noteNeeds(survey.needs, run.type === 'text' ? run.text : (run.alt ?? ''));
  if (run.link?.url !== undefined && linkAddress(run.link, context) === undefined) survey.unsafeLinks.add(run.link);
  if (run.type !== 'image') return;
  survey.hasShapes ||= run.shape !== undefined;
  const isMissing = run.asset === undefined ? run.src !== undefined : !Object.hasOwn(document.assets, run.asset);
  if (isMissing) context.warn('IMAGE_MISSING', 'A picture that was not loaded is shown as its alt text.');
}
