// A section has one paper and one set of headers, so pages with `@page` rules of their own become further sections.
import type { CssLook } from '../../../model/css.js';
import { getOrCreate } from '../../../model/maps.js';
import type { Paper } from '../../pages/parts.js';
import { cascadePage, findPaper, type PageKind } from '../../web/pages/sheets.js';
import { bottomEdge, TOLERANCE } from './areas.js';
import { isPageBreak, type MarkPiece, type Piece, toLane } from './pieces.js';
import { type Stage, USUAL_PAGE } from './stage.js';

/** Pages in a row that follow the same rules. */
export interface Part {
  stage: Stage;
  pieces: Piece[];
  /** Where it starts on its strip. */
  top: number;
  pageName: string;
}

/** What lies between two page breaks. */
interface Stretch {
  opening: MarkPiece | undefined;
  pieces: Piece[];
}

export function keepWhole(stage: Stage): Part {
  const { startPage, endPage } = stage.tree.root;
  return { stage, pieces: stage.pieces, top: 0, pageName: startPage === endPage ? startPage : '' };
}

/** `restage` lays the section out on another paper. */
export function partByPaper(usual: Stage, restage: (paper: Paper) => Stage): Part[] {
  const rules = usual.section.page?.css?.rules ?? [];
  if (rules.every(({ selector }) => !selector)) return [keepWhole(usual)];
  const stages = new Map([[JSON.stringify(usual.paper), { stage: usual, stretches: cutAtBreaks(usual.pieces) }]]);
  const [{ stretches }] = stages.values();
  function stageFor(kind: PageKind, index: number): { stage: Stage; stretch: Stretch } {
    const paper = findPagePaper(usual, kind);
    const found = getOrCreate(stages, JSON.stringify(paper), () => {
      const stage = restage(paper);
      return { stage, stretches: cutAtBreaks(stage.pieces) };
    });
    // At another width, boxes may stand side by side that a break had parted.
    const isAlike = found.stretches.length === stretches.length;
    return isAlike
      ? { stage: found.stage, stretch: found.stretches[index] }
      : { stage: usual, stretch: stretches[index] };
  }
  const parts: Part[] = [];
  for (const [index, { opening }] of stretches.entries()) {
    const pageName = opening?.pageName ?? usual.tree.root.startPage;
    const first = index === 0 ? stageFor({ ...USUAL_PAGE, name: pageName, index }, index) : undefined;
    const isCover = first !== undefined && fitsOnePage(first.stretch, first.stage);
    const { stage, stretch } = isCover ? first : stageFor({ ...USUAL_PAGE, name: pageName }, index);
    const last = parts.at(-1);
    if (stretch.opening && last?.stage === stage && last.pageName === pageName)
      last.pieces = last.pieces.concat(stretch.opening, stretch.pieces);
    else parts.push({ stage, pieces: stretch.pieces, top: stretch.opening?.area.y ?? 0, pageName });
  }
  reportRest(usual, parts[0]);
  return parts;
}

function findPagePaper({ section, tree, paper }: Stage, kind: PageKind): Paper {
  const { rules = [] } = section.page?.css ?? {};
  const look = cascadePage({ rules: rules.filter(({ selector }) => !dependsOnSide(selector)) }, kind);
  return findPaper(look, tree.styles.derive(tree.html.style, look), paper);
}

function dependsOnSide(selector: string): boolean {
  return /:(left|right|nth)/.test(selector);
}

function cutAtBreaks(pieces: Piece[]): Stretch[] {
  const stretches: Stretch[] = [{ opening: undefined, pieces: [] }];
  for (const piece of pieces) {
    const startsPage = piece.kind === 'mark' && isPageBreak(piece) && piece.pageName !== undefined;
    if (startsPage) stretches.push({ opening: piece, pieces: [] });
    else stretches[stretches.length - 1].pieces.push(piece);
  }
  return stretches;
}

function fitsOnePage({ pieces }: Stretch, { surround }: Stage): boolean {
  const lane = toLane(pieces);
  return !lane || bottomEdge(lane.area) < surround.scene.page.height + TOLERANCE;
}

function setsPaper(look: CssLook): boolean {
  return Object.keys(look).some((property) => /^(size|margin)/.test(property));
}

function reportRest(usual: Stage, { stage, pageName }: Part): void {
  const { section, surround } = usual;
  const { losses } = surround.scene;
  const first = { ...USUAL_PAGE, name: pageName, index: 0 };
  const hasFirstPaper = JSON.stringify(findPagePaper(usual, first)) === JSON.stringify(stage.paper);
  const rules = section.page?.css?.rules ?? [];
  if (!hasFirstPaper || rules.some(({ selector, look }) => dependsOnSide(selector) && setsPaper(look)))
    losses.report('paper');
  if (rules.some(({ selector, look }) => selector && look['background-color'])) losses.report('paperColor');
}
