// Which of a family's faces serve a style.
import type { Face } from './face.js';
import { WEIGHT } from './metrics.js';

export type Bounds = [least: number, most: number];

export interface FontRequest {
  families: string[];
  bold: boolean;
  italic: boolean;
  /** From 1 to 1000. It wins over `bold`. */
  weight?: number;
  /** Values for a variable font's axes, as in `wdth=75,opsz=14`. */
  variations?: string;
  /** Passes over families that are not at hand, and falls back along the list, as a browser does. */
  likeBrowser?: boolean;
}

/** A face, with the style that it counts as. */
export interface FamilyMember {
  face: Face;
  bold: boolean;
  italic: boolean;
  /** The weights for which it is chosen. */
  weights: Bounds;
  /** The weights that a variable face may take. */
  reach: Bounds;
  /** The code points that it serves. Default: all that it has. */
  ranges?: Bounds[];
  /** Whether it came with weights or ranges, which only CSS's way of matching can honour. */
  isDescribed: boolean;
  origin: 'caller' | 'document';
}

/** More than any two weights lie apart, so that each step of the search ranks behind the one before. */
const STEP = WEIGHT.most;
const WRONG_SLANT = 3 * STEP;

export function resolveWeight({ weight, bold }: FontRequest): number {
  return weight ?? (bold ? WEIGHT.bold : WEIGHT.regular);
}

export function asksAsCss({ weight, variations, likeBrowser }: FontRequest): boolean {
  return weight !== undefined || Boolean(variations) || likeBrowser === true;
}

export function servesCodePoint({ ranges }: Pick<FamilyMember, 'ranges'>, codePoint: number): boolean {
  return !ranges || ranges.some(([first, last]) => codePoint >= first && codePoint <= last);
}

/** By CSS Fonts 4, 5.2. Equal faces share the characters: the caller's are asked first, and then the later ones. */
export function matchAsCss(members: FamilyMember[], request: FontRequest): FamilyMember[] {
  const wanted = resolveWeight(request);
  const ranks = members.map(
    ({ italic, weights }) => (italic === request.italic ? 0 : WRONG_SLANT) + rankWeights(weights, wanted),
  );
  const best = ranks.reduce((least, rank) => Math.min(least, rank));
  const equals = members.filter((_, index) => ranks[index] === best).reverse();
  return equals.sort((a, b) => Number(b.origin === 'caller') - Number(a.origin === 'caller'));
}

function rankWeights([least, most]: Bounds, wanted: number): number {
  if (wanted >= least && wanted <= most) return 0;
  const isHeavier = least > wanted;
  const distance = isHeavier ? least - wanted : wanted - most;
  if (wanted < WEIGHT.regular) return distance + (isHeavier ? STEP : 0);
  if (wanted > WEIGHT.medium) return distance + (isHeavier ? 0 : STEP);
  if (!isHeavier) return distance + STEP;
  return distance + (least > WEIGHT.medium ? 2 * STEP : 0);
}

/** Among an office family's four styles. One that is missing can be imitated, but one too many cannot be taken away. */
export function matchNearestStyle(members: FamilyMember[], { bold, italic }: FontRequest): FamilyMember {
  const miss = (has: boolean, wanted: boolean): number => (has === wanted ? 0 : 1 + 2 * Number(has));
  const distance = (member: FamilyMember): number => miss(member.bold, bold) + miss(member.italic, italic);
  return members.reduce((best, member) => (distance(member) < distance(best) ? member : best));
}
