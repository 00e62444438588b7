// Lowers CSS boxes to the model's own styles, rows and placements, for the outputs that show looks but cannot lay a
// page out. The engine lays each section out on one strip, and all lengths are read from there.

import type { Abilities, Context } from '../../../contract/format.js';
import type { Viewport } from '../../../css/conditions.js';
import { hasCssBoxes, isMarginBox, withoutMarginBoxes } from '../../../model/boxed.js';
import type { CssBox } from '../../../model/css.js';
import type { Block, Document, Section } from '../../../model/document.js';
import type { BlockStyle, PageSetup } from '../../../model/looks.js';
import { resolveTheme } from '../../../model/theme.js';
import { POINTS_PER_PIXEL } from '../../../model/units.js';
import { FURNITURE_SLOTS } from '../../../model/walk.js';
import { openFonts } from '../../../text/fonts/font-set.js';
import { rootScope } from '../../boxes/looks.js';
import { planTag } from '../../items.js';
import type { Paper } from '../../pages/parts.js';
import { applyPageOptions, DEFAULT_PAGE, type PageOptions } from '../../pages/print-options.js';
import { type Setting, settle } from '../../setting.js';
import { visitFragments } from '../../web/fragment.js';
import { cascadePage } from '../../web/pages/sheets.js';
import { layOutStrip, type Strip } from '../../web/pages/strips.js';
import { buildTree, type Tree } from '../../web/tree.js';
import { withPlainNotes } from '../without-css.js';
import { readBox } from './boxes.js';
import { findBackdrop, PAPER } from './colors.js';
import { addFurniture, type Stage } from './furniture.js';
import { readBlockStyle } from './looks.js';
import { nameStyles, thinStyles } from './named-styles.js';
import { measureGraphics } from './pictures.js';
import { Scene } from './scene.js';
import { writeStack } from './stack.js';

interface Job {
  setting: Setting;
  context: Context;
  output: Abilities;
  page: PageOptions | undefined;
  /** The bodies that have been lowered, and the looks of the first one's root. */
  bodies: Block[][];
  usual?: BlockStyle;
}

/** `page` is the paper that the caller has asked for. */
export async function lowerCss(
  document: Document,
  output: Abilities,
  context: Context,
  page?: PageOptions,
): Promise<Document> {
  const job: Job = { setting: await prepare(document, context), context, output, page, bodies: [] };
  const sections: Section[] = [];
  for (const section of document.sections) {
    await context.checkpoint();
    sections.push(lowerSection(section, job));
  }
  const lowered = { ...withPlainNotes(document), sections };
  if (!job.usual) return lowered;
  const named = nameStyles(job.bodies.flat(), job.usual);
  for (const blocks of job.bodies) thinStyles(blocks, named);
  return { ...lowered, styles: { ...named, ...document.styles } };
}

/** The machine's fonts would change the result. What is amiss with fonts and pictures is for the renderer to report. */
async function prepare(document: Document, given: Context): Promise<Setting> {
  const context: Context = { ...given, warn: () => undefined, notice: () => undefined };
  const fonts = await openFonts(document, { systemFonts: false }, context);
  const graphics = measureGraphics(document.assets);
  return settle({ document, theme: resolveTheme(document), fonts, graphics, context }, false);
}

function lowerSection(given: Section, job: Job): Section {
  const paper = findPaper(job.page ? applyPageOptions(given.page, job.page) : given.page);
  const section = withoutMarginBoxes(given);
  for (const slot of FURNITURE_SLOTS) {
    const blocks = section[slot];
    if (!blocks) delete section[slot];
    else if (hasCssBoxes(blocks)) section[slot] = readBlocks({ blocks }, paper, job).blocks;
  }
  const hasMarginBoxes = [given.header, given.footer].some((blocks) => blocks?.some(isMarginBox));
  if (!hasCssBoxes(given.blocks) && !hasMarginBoxes && !given.page?.css) return section;
  const { blocks, stage, strip } = readBlocks(given, paper, job);
  job.bodies.push(blocks);
  job.usual ??= readBlockStyle(stage.tree.html.style, stage.surround);
  return addFurniture({ ...section, blocks }, stage, strip.fixed, job.output);
}

function findPaper({ width = DEFAULT_PAGE.width, height = DEFAULT_PAGE.height, margins }: PageSetup = {}): Paper {
  const { margin } = DEFAULT_PAGE;
  return { width, height, margins: { top: margin, right: margin, bottom: margin, left: margin, ...margins } };
}

function readBlocks(
  section: Section,
  paper: Paper,
  { setting, context }: Job,
): { blocks: Block[]; stage: Stage; strip: Strip } {
  const { top, right, bottom, left } = paper.margins;
  const { columns = 1, columnGap = DEFAULT_PAGE.columnGap } = section.page ?? {};
  const width = (paper.width - left - right - columnGap * (columns - 1)) / columns;
  const height = paper.height - top - bottom;
  const viewport = { width: Math.max(width / POINTS_PER_PIXEL, 1), height: Math.max(height / POINTS_PER_PIXEL, 1) };
  const { tree, strip } = layOut(section, paper, viewport, setting);
  const scene = new Scene(setting, { ...viewport, left, top }, context);
  scene.measure(strip.content, 0, 0);
  const surround = { scene, backdrop: findPaperColor(section, tree, scene), opacity: 1, node: undefined };
  const { blocks } = writeStack(readBox(tree.root, surround), { x: 0, y: 0, ...viewport }, scene);
  return { blocks, stage: { section, paper, tree, surround }, strip };
}

/** Container queries are answered from a first layout. */
function layOut(section: Section, paper: Paper, viewport: Viewport, setting: Setting): { tree: Tree; strip: Strip } {
  const frame = { ...paper, bodyHeight: viewport.height * POINTS_PER_PIXEL, number: '', count: '' };
  const convention = section.page?.css?.convention;
  const input = { scope: rootScope(setting), tag: planTag('Div', undefined), frame, viewport, convention };
  let tree = buildTree(section.blocks, input);
  if (tree.builder.hasQueries) {
    const containers = new Map<CssBox, Viewport>();
    visitFragments(
      layOutStrip(tree.root, viewport, tree.engine).content,
      0,
      0,
      ({ kind, box, width, height, edges }) => {
        if (kind === 'box' && box.source && box.style.containerType !== 'normal')
          containers.set(box.source, { width: width - edges.across, height: height - edges.down });
      },
    );
    tree = buildTree(section.blocks, { ...input, containers });
  }
  return { tree, strip: layOutStrip(tree.root, viewport, tree.engine) };
}

function findPaperColor({ page }: Section, { styles, html, canvas }: Tree, scene: Scene): string {
  if (page?.background?.startsWith('#')) return page.background.toLowerCase();
  const look = cascadePage(page?.css ?? { rules: [] }, { name: '', index: 2, isLeft: false, isBlank: false });
  const style = styles.derive(html.style, look);
  if (style.backgroundImage.some((image) => image?.kind === 'url')) scene.losses.reportPicture();
  const backdrop = findBackdrop(style, { backdrop: PAPER, opacity: 1 });
  return canvas ? findBackdrop(canvas.style, { backdrop, opacity: 1 }) : backdrop;
}
