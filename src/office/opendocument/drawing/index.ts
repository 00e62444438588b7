// What the readers of texts, sheets and slides use for every `draw:` element.
import type { XmlElement } from '../../../codecs/xml/element.js';
import { collectPieces, type Piece } from '../../drawing/pieces.js';
import { type Drawing, emptyBox } from '../../word/pieces.js';
import type { Scene } from './scene.js';
import { readShapes } from './shapes.js';
import { encloseFrames } from './transforms.js';

export { holdsChart, loadObjectReaders, type ObjectReaders } from './objects.js';
export type { Scene } from './scene.js';
export { isDrawing, readShapes } from './shapes.js';

/** One element of a text document as a whole. `x` and `y` lead from its anchor to the corner that its pieces count from. */
export function readDrawing(element: XmlElement, scene: Scene): Drawing & { x: number; y: number } {
  const members = readShapes([element], scene);
  const pieces = collectPieces(members);
  const frames = (element.name === 'draw:g' || pieces.length === 0 ? members : pieces).map(({ frame }) => frame);
  // A shape that stands alone turns about the middle of its own frame.
  const { x, y, width, height } = frames.length === 1 ? frames[0] : encloseFrames(frames);
  const moved = pieces.map((piece): Drawing['pieces'][number] => {
    const item = toItem(piece);
    const { frame } = piece;
    if (item.type === 'mathBlock') return { item };
    return { item, frame: { x: frame.x - x, y: frame.y - y, width: frame.width, height: frame.height } };
  });
  return { x, y, width, height, pieces: moved };
}

/** A formula or a chart needs no box in a text. */
function toItem({ block, frame }: Piece): Drawing['pieces'][number]['item'] {
  if (block.type === 'figure') {
    const { image } = block;
    const isShapeAlone = image.alt === '' && (image.asset ?? image.src) === undefined;
    return isShapeAlone && image.shape ? emptyBox(image.shape, frame) : image;
  }
  const [first] = block.blocks;
  const isObject = block.blocks.length === 1 && (first.type === 'mathBlock' || (first.type === 'table' && first.chart));
  return isObject ? first : { ...block, role: 'textBox' };
}
