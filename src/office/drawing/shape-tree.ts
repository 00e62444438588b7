// The shapes, pictures and groups of a slide, a sheet or a diagram, which differ only in their prefix.
import { child, childAt, isTrue, type XmlElement } from '../../codecs/xml/element.js';
import { chosenContent } from '../package/read.js';
import { type Framing, frameInPoints, groupFraming, readShapeFrame, type ShapeFrame } from './frames.js';
import { describeCharts } from './graphics.js';
import { checkChildren, localName } from './handled.js';
import { fitInto, type Group, type Member, type Piece } from './pieces.js';
import type { Scene } from './scene.js';
import { findIdentity, findPart, readPicture, readShapePieces, resolveHeritage } from './shape-pieces.js';

/** What a group hands down to its members. */
interface Surroundings {
  framing: Framing;
  /** The `grpSpPr` of each group, from the innermost. */
  groups: (XmlElement | undefined)[];
}

const NOWHERE: ShapeFrame = { x: 0, y: 0, width: 0, height: 0 };
const MEDIA = /^a:(video|audio|wavAudio|quickTime)File$/;

/** From the back to the front. Elements that are no shapes are passed over. */
export function readShapeTree(elements: XmlElement[], scene: Scene, framing: Framing = frameInPoints): Member[] {
  return readMembers(elements, { framing, groups: [] }, scene);
}

function readMembers(elements: XmlElement[], around: Surroundings, scene: Scene): Member[] {
  return elements.flatMap((element): Member[] => {
    if (isTrue(findIdentity(element)?.attributes.hidden)) return [];
    switch (localName(element)) {
      case 'sp':
      case 'cxnSp':
        return readShapePieces(element, resolveFrame(element, around, scene), around.groups, scene);
      case 'pic':
        if (findPart(element.children[0], 'nvPr')?.children.some(({ name }) => MEDIA.test(name))) {
          scene.graphics.skip('A film or sound', scene);
        }
        return [readPicture(element, resolveFrame(element, around, scene), scene)];
      case 'graphicFrame':
        return readGraphic(element, resolveFrame(element, around, scene), scene);
      case 'grpSp':
        return [readGroup(element, around, scene)];
      case 'AlternateContent':
        return readMembers(chosenContent(element), around, scene);
      case 'contentPart':
        scene.graphics.skip('Handwriting', scene);
        return [];
      default:
        return [];
    }
  });
}

function readOwnFrame(shape: XmlElement): ShapeFrame | undefined {
  const properties = findPart(shape, 'spPr') ?? findPart(shape, 'grpSpPr');
  return readShapeFrame(findPart(shape, 'xfrm') ?? child(properties, 'a:xfrm'));
}

function resolveFrame(shape: XmlElement, { framing }: Surroundings, scene: Scene): ShapeFrame {
  const own = readOwnFrame(shape);
  if (own || !scene.slide) return framing(own ?? NOWHERE);
  const inherited = resolveHeritage(shape, scene).shapes.map(readOwnFrame).find(Boolean);
  return inherited ? frameInPoints(inherited) : scene.slide.bounds;
}

function readGroup(group: XmlElement, outer: Surroundings, scene: Scene): Group {
  checkChildren(group, scene);
  const properties = findPart(group, 'grpSpPr');
  const framing = groupFraming(child(properties, 'a:xfrm'), outer.framing);
  return {
    frame: resolveFrame(group, outer, scene),
    members: readMembers(group.children, { framing, groups: [properties, ...outer.groups] }, scene),
  };
}

/** A table, a chart, a diagram or an embedded object. */
function readGraphic(holder: XmlElement, frame: ShapeFrame, scene: Scene): Piece[] {
  const data = childAt(holder, 'a:graphic', 'a:graphicData');
  if (!data?.children.length) return [];
  const own = scene.slide?.readGraphic(data, frame, scene);
  if (own) return own;
  const blocks = scene.graphics.blocks(data.children[0], scene, { ...frame, theme: scene.theme });
  describeCharts(blocks, findIdentity(holder));
  const [first] = blocks;
  if (!first) return [];
  if (first.type === 'box' && first.shape) return [{ kind: 'text', frame, block: first }];
  const look = { font: scene.theme.font('minor') ?? 'Calibri', color: scene.theme.schemeColor('tx1') ?? '#000000' };
  return [{ kind: 'text', frame, block: fitInto(frame, blocks, look) }];
}
