// Embedded objects and controls are never opened. PowerPoint keeps a picture of each, which stands in.
import { child, childAt, descendant, descendants, type XmlElement } from '../../src/codecs/xml/element.js';
import type { ShapeFrame } from '../../src/office/drawing/frames.js';
import { unlessDamaged } from '../../src/office/drawing/graphics.js';
import type { Member, Piece } from '../../src/office/drawing/pieces.js';
import type { Scene } from '../../src/office/drawing/scene.js';
import { readPicture } from '../../src/office/drawing/shape-pieces.js';
import { readShapeTree } from '../../src/office/drawing/shape-tree.js';
import type { OfficePackage } from '../../src/office/package/read.js';

/** Takes the `a:graphicData` that holds a `p:oleObj`. */
export function readObject(data: XmlElement, frame: ShapeFrame, office: OfficePackage, scene: Scene): Piece[] {
  const picture = descendant(data, 'p:pic');
  const preview = picture ? readPicture(picture, frame, scene) : readLegacyPreview(data, frame, office, scene);
  scene.graphics.reportObject(preview !== undefined, scene);
  return preview ? [preview] : [];
}

/** PowerPoint 2007 keeps the picture in a VML part. */
function readLegacyPreview(
  data: XmlElement,
  frame: ShapeFrame,
  office: OfficePackage,
  scene: Scene,
): Piece | undefined {
  const id = descendant(data, 'p:oleObj')?.attributes.spid;
  const part = office.related(scene.part, 'vmlDrawing');
  if (!id || !part) return undefined;
  const shapes = descendants(
    unlessDamaged(() => office.xml(part)),
    'v:shape',
  );
  const shape = shapes.find(({ attributes }) => attributes.id === id || attributes['o:spid'] === id);
  const stated = child(shape, 'v:imagedata')?.attributes;
  if (!stated) return undefined;
  const image = scene.graphics.image(stated['o:relid'] ?? stated['r:id'], { ...scene, part });
  if (frame.width > 0 && frame.height > 0) [image.width, image.height] = [frame.width, frame.height];
  return { kind: 'picture', frame, block: { type: 'figure', image } };
}

/** Takes a `p:sld`. */
export function readControls(slide: XmlElement, scene: Scene): Member[] {
  const controls = childAt(slide, 'p:cSld', 'p:controls')?.children ?? [];
  return controls.flatMap((control) => {
    const picture = descendant(control, 'p:pic');
    scene.graphics.reportObject(picture !== undefined, scene);
    return picture ? readShapeTree([picture], scene) : [];
  });
}
