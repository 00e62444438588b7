// Makes words of a tagged page's pictures, drawings and formulas, so that they can stand in a line.
import type { Asset } from '../../../src/model/document.js';
import { addTo, boxAround } from '../geometry.js';
import { redraw } from '../graphics/redraw.js';
import type { Look, Page, Path, Picture, Word } from '../page.js';
import { greatest } from '../statistics.js';
import { groupIntoLines, sharesLine } from '../text/lines.js';
import { wordOfPicture } from '../text/words.js';
import type { Owners } from './owners.js';
import type { Tag } from './tree.js';

export interface Drawing {
  /** For a graphic that has no text beside it. */
  look: Look;
  /** Given where pictures are wanted. */
  assets: Record<string, Asset> | undefined;
}

/** In a file of our own, the labels of a drawing are in it, and a formula's TeX is its description. */
export function withGraphics(
  words: Word[],
  page: Page,
  owners: Owners,
  { look, assets }: Drawing,
  isOwn: boolean,
): Word[] {
  const findTag = ({ mark }: Word | Picture | Path): Tag | undefined => owners.get(mark)?.graphic;
  const drawings = new Map<Tag | undefined, Path[]>();
  for (const path of page.paths) if (findTag(path)) addTo(drawings, findTag(path), path);
  const wordAt = (picture: Omit<Picture, 'image'> & Partial<Picture>): Word => {
    const beside = greatest(
      words.filter((word) => sharesLine(word, picture)),
      (word) => -Math.abs(word.left - picture.left),
    );
    return { ...wordOfPicture(picture, beside?.look ?? look, beside?.baseline), page: page.number };
  };
  const graphics: Word[] = [];
  const replaced = new Set<Tag | undefined>();
  for (const picture of page.pictures.filter(({ mark }) => owners.has(mark))) {
    const alt = findTag(picture)?.alt;
    graphics.push(wordAt({ ...picture, image: alt ? { ...picture.image, alt } : picture.image }));
    drawings.delete(findTag(picture));
  }
  for (const [tag, paths] of drawings) {
    const labels = words.filter((word) => findTag(word) === tag);
    const place = { ...boxAround([...paths, ...labels]), mark: paths[0].mark };
    const isFormula = tag?.role === 'Formula';
    if (isFormula && tag.alt && isOwn) graphics.push({ ...wordAt(place), formula: tag.alt });
    else if (!isFormula || labels.length === 0) {
      const image = { ...redraw(place, paths, groupIntoLines(labels), assets), ...(tag?.alt && { alt: tag.alt }) };
      graphics.push(wordAt({ ...place, image }));
    }
    if (isOwn && (isFormula || assets)) replaced.add(tag);
  }
  return [...graphics, ...words.filter((word) => !findTag(word) || !replaced.has(findTag(word)))];
}
