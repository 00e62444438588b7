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

interface Staged extends Stretch {
  stage: Stage;
}

export function keepWhole(stage: Stage): Part {
  const { startPage, endPage } = stage.tree.root;
  return { stage, pieces: stage.pieces, top: 0, pageName: startPage === endPage ? startPage : '' };
}

/** The section on each paper that its pages have. */
class Stagings {
  readonly stretches: Stretch[];
  readonly #usual: Stage;
  readonly #restage: (paper: Paper) => Stage;
  readonly #byPaper = new Map<string, { stage: Stage; stretches: Stretch[] }>();

  constructor(usual: Stage, restage: (paper: Paper) => Stage) {
    this.#usual = usual;
    this.#restage = restage;
    this.stretches = cutAtBreaks(usual.pieces);
    this.#byPaper.set(JSON.stringify(usual.paper), { stage: usual, stretches: this.stretches });
  }

  /** The first stretch is on the first page's paper if it ends on that page. */
  find(name: string, index: number): Staged {
    const cover = index === 0 ? this.#findOn({ ...USUAL_PAGE, name, index }, index) : undefined;
    return cover && fitsOnePage(cover) ? cover : this.#findOn({ ...USUAL_PAGE, name }, index);
  }

  #findOn(kind: PageKind, index: number): Staged {
    const paper = findPagePaper(this.#usual, kind);
    const { stage, stretches } = getOrCreate(this.#byPaper, JSON.stringify(paper), () => {
      const other = this.#restage(paper);
      return { stage: other, stretches: cutAtBreaks(other.pieces) };
    });
    // At another width, boxes may stand side by side that a break had parted.
    if (stretches.length !== this.stretches.length) return { stage: this.#usual, ...this.stretches[index] };
    return { stage, ...stretches[index] };
  }
}

/** `restage` lays the section out on another paper. */
export function partByPaper(usual: Stage, restage: (paper: Paper) => Stage): Part[] {
  const rules = usual.section.page?.css?.rules ?? [];
  if (rules.every(({ selector }) => !selector)) return [keepWhole(usual)];
  const stagings = new Stagings(usual, restage);
  const parts: Part[] = [];
  for (const [index, stretch] of stagings.stretches.entries()) {
    const pageName = stretch.opening?.pageName ?? usual.tree.root.startPage;
    const { stage, opening, pieces } = stagings.find(pageName, index);
    const last = parts.at(-1);
    if (opening && last?.stage === stage && last.pageName === pageName)
      last.pieces = last.pieces.concat(opening, pieces);
    else parts.push({ stage, pieces, top: opening?.area.y ?? 0, pageName });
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

function fitsOnePage({ pieces, stage: { surround } }: Staged): boolean {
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
