// What a slide shows behind its own shapes: its background, and the shapes of its master and layout.
import { child, childAt, descendants, isTrue, type XmlElement } from '../../src/codecs/xml/element.js';
import type { Block } from '../../src/model/document.js';
import type { Size } from '../../src/model/units.js';
import { framePicture } from '../../src/office/drawing/drawn-shapes.js';
import { readRecoloring } from '../../src/office/drawing/effects.js';
import { findFill, readFill, readReferencedFill } from '../../src/office/drawing/fills.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { checkChildren } from '../../src/office/drawing/handled.js';
import { collectPieces, type Piece } from '../../src/office/drawing/pieces.js';
import type { Background, Scene } from '../../src/office/drawing/scene.js';
import { readShapeTree } from '../../src/office/drawing/shape-tree.js';
import type { DrawingTheme } from '../../src/office/drawing/theme.js';
import { placeArtwork } from '../../src/office/slides/arrangement.js';
import type { Stage } from './deck.js';
import { findPlaceholder, findShapeTree, type Layout, type Template } from './layouts.js';

export function readBackground(slide: Template, { own, master }: Layout, size: Size, scene: Scene): Background {
  const { theme } = scene;
  const owner = [slide, own].find(({ root }) => childAt(root, 'p:cSld', 'p:bg')) ?? master;
  const stated = childAt(owner.root, 'p:cSld', 'p:bg');
  const reference = child(stated, 'p:bgRef');
  const element = reference ? theme.referencedStyle(reference) : findFill(child(stated, 'p:bgPr'));
  const plain = stated ? PAPER : (theme.schemeColor('bg1') ?? PAPER);
  if (element?.name !== 'a:blipFill') {
    const fill = reference ? readReferencedFill(reference, theme) : readFill(element, theme);
    return { fill, color: flatten(fill, plain) };
  }
  const recolor = readRecoloring(child(element, 'a:blip'), theme, theme.paint(reference));
  const image = scene.graphics.picture(element, { ...scene, part: reference ? master.themePart : owner.part });
  return { picture: framePicture({ ...image, alt: '' }, element, {}, size, recolor), color: plain };
}

/** Reads each shape of a master or layout once for each set of colours. */
export class Artwork {
  readonly #read = new Map<DrawingTheme, Map<XmlElement, Piece[]>>();

  async behind(slide: Template, layout: Layout, stage: Stage): Promise<Block[]> {
    const pieces: Piece[] = [];
    for (const { part, root } of listShownTemplates(slide, layout)) {
      await stage.graphics.prepare(part);
      const scene = { ...stage, part };
      checkChildren(findShapeTree(root), scene);
      for (const element of findShapeTree(root)?.children ?? []) pieces.push(...this.#readOnce(element, scene));
    }
    return placeArtwork(stage.slide.background, stage.slide.bounds, pieces);
  }

  /** A placeholder is a prompt, which no slide shows. */
  #readOnce(element: XmlElement, scene: Scene): Piece[] {
    const known = this.#read.get(scene.theme) ?? new Map<XmlElement, Piece[]>();
    this.#read.set(scene.theme, known);
    let pieces = known.get(element);
    if (pieces) return pieces;
    pieces = findPlaceholder(element) ? [] : collectPieces(readShapeTree([element], scene));
    if (pieces.length === 0 || !differsBySlide(element)) known.set(element, pieces);
    return pieces;
  }
}

function differsBySlide(element: XmlElement): boolean {
  const showsBackground = [element, ...descendants(element, 'p:sp')].some(({ attributes }) => attributes.useBgFill);
  return showsBackground || descendants(element, 'a:fld').some(({ attributes }) => attributes.type === 'slidenum');
}

function listShownTemplates(slide: Template, { own, master }: Layout): Template[] {
  const showsInherited = ({ root }: Template): boolean => isTrue(root?.attributes.showMasterSp ?? 'true');
  if (!showsInherited(slide)) return [];
  return showsInherited(own) ? [master, own] : [own];
}
