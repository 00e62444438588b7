// Tells the text that a page holds but does not show.
import { BoxIndex } from '../box-index.js';
import { isWhite } from '../colors.js';
import { boxAround, boxHeight, encloses, grown } from '../geometry.js';
import type { Box, Glyph, Path } from '../page.js';
import { splitBefore, sum } from '../statistics.js';

/** The glyphs of one text-showing operator. */
export interface Showing extends Box {
  glyphs: Glyph[];
  ink: 'none' | 'white' | 'coloured';
  /** It lies wholly outside the clipping path or the page. */
  isClipped: boolean;
}

/** A rectangle that hides what was drawn before it. */
export interface Cover extends Box {
  showingsBefore: number;
}

export interface Backdrop {
  paths: Path[];
  pictures: (Box & { glyphsBefore: number })[];
  /** What is painted in other ways, such as gradients, patterns and broad strokes. */
  patches: Box[];
  covers: Cover[];
}

/** How many numbers pdf.js gives for a rectangle, and the fewest that it gives for a few letters. */
export const RECTANGLE_LENGTH = 16;
const LETTERING_LENGTH = 100;
/** The share of a line's height, at its top and at its foot, that may stick out from under a cover. */
const COVER_MARGIN = 0.1;
/** Blocks, discs and squares, on which a white figure or letter may be set. */
const SOLID_SIGN = /[█■●◆⬛⬤⚫]/;
/** Ems by which the pieces of one word may miss each other. */
const WIDEST_KERN = 0.13;

export function findUnseen(all: Showing[], backdrop: Backdrop): Showing[] {
  const showings = all.filter(({ isClipped }) => !isClipped);
  const unpainted = showings.filter(({ ink }) => ink === 'none');
  const white = showings.filter(({ ink }) => ink === 'white');
  const paths = new BoxIndex(unpainted.length + white.length > 0 ? backdrop.paths : []);
  const scans = new BoxIndex(unpainted.length > 0 ? findScans(backdrop, showings) : []);
  const grounds = new BoxIndex(
    white.length > 0 ? [...backdrop.pictures, ...backdrop.patches, ...showings.filter(isSolidSign)] : [],
  );
  // A scan may be laid over its recognised text.
  const overlays = new BoxIndex(backdrop.pictures.filter(({ glyphsBefore }) => glyphsBefore > 0));
  return [
    ...(showings.length < all.length ? findClipped(all) : []),
    ...unpainted.filter((text) => !touchesAny(text, scans) && !isOutlined(text, paths)),
    ...white.filter((text) => !touchesAny(text, grounds) && !hasColourBehind(text, paths)),
    ...findCovered(all, backdrop.covers).filter((text) => !touchesAny(text, overlays)),
  ];
}

/** A word that is partly clipped, as in a narrow cell, is kept whole, though each of its glyphs be shown by itself. */
function findClipped(showings: Showing[]): Showing[] {
  return splitBefore(showings, (text, previous) => !goesOnWith(previous, text))
    .filter((word) => word.every(({ isClipped }) => isClipped))
    .flat();
}

function goesOnWith(previous: Showing, { glyphs: [first] }: Showing): boolean {
  const last = previous.glyphs[previous.glyphs.length - 1];
  const miss = Math.hypot(first.start - last.end, first.baseline - last.baseline);
  return first.look === last.look && first.text !== ' ' && last.text !== ' ' && miss < first.look.size * WIDEST_KERN;
}

function touchesAny(text: Box, boxes: BoxIndex<Box>): boolean {
  return boxes.within(text).length > 0;
}

function isSolidSign({ ink, glyphs }: Showing): boolean {
  return ink === 'coloured' && glyphs.some(({ text }) => SOLID_SIGN.test(text));
}

/** Some programs paint a scan as a pattern. */
function findScans({ pictures, patches }: Backdrop, showings: Showing[]): Box[] {
  const texts = new BoxIndex(showings);
  return [...pictures, ...(patches.length > 0 ? [boxAround(patches)] : [])].filter((box) => isScan(box, texts));
}

/** Unpainted text over a picture says what that shows, unless it is the background to more text that is painted. */
function isScan(picture: Box, texts: BoxIndex<Showing>): boolean {
  return sum(texts.heldBy(picture), ({ ink, glyphs }) => (ink === 'none' ? glyphs.length : -glyphs.length)) >= 0;
}

/** Some programs draw letters as shapes, and lay unpainted text over them so that it can be searched. */
function isOutlined(text: Box, paths: BoxIndex<Path>): boolean {
  return paths
    .within(text)
    .some((path) => path.data.length > (boxHeight(path) < boxHeight(text) * 2 ? RECTANGLE_LENGTH : LETTERING_LENGTH));
}

function hasColourBehind(text: Box, paths: BoxIndex<Path>): boolean {
  return paths.within(text).some(({ fill }) => fill !== undefined && !isWhite(fill));
}

function findCovered(showings: Showing[], covers: Cover[]): Showing[] {
  if (covers.length === 0) return [];
  const index = new BoxIndex(covers);
  return showings.filter((text, at) => {
    if (text.ink === 'none') return false;
    const core = grown(text, -boxHeight(text) * COVER_MARGIN);
    return index.within(core).some((cover) => cover.showingsBefore > at && encloses(cover, core));
  });
}
