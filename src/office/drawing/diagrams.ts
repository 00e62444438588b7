// A SmartArt diagram as Office last drew it. Its shapes hold the text, and know their places in its outline.
import { child, childrenNamed, type XmlElement } from '../../codecs/xml/element.js';
import type { Box } from '../../model/document.js';
import type { Size } from '../../model/units.js';
import { checkChildren } from './handled.js';
import { collectPieces, groupPieces, type Piece } from './pieces.js';
import type { Scene } from './scene.js';
import { readShapeTree } from './shape-tree.js';
import { listNodes, type OutlineNode, plainText } from './smart-art.js';

/** Gives nothing where the drawing lacks some of the text, as after a program changed only the data. */
export function drawDiagram(model: XmlElement, drawing: XmlElement, size: Size, scene: Scene): Box | undefined {
  const tree = child(drawing, 'dsp:spTree');
  const nodes = listNodes(model);
  if (!tree || !showsAll(tree, nodes)) return undefined;
  checkChildren(tree, scene);
  const firstShown = indexByShape(model, nodes);
  const ranks: number[] = [];
  const pieces: Piece[] = [];
  for (const element of tree.children) {
    const rank = firstShown.get(element.attributes.modelId) ?? nodes.length;
    for (const piece of collectPieces(readShapeTree([element], scene))) {
      if (piece.block.type === 'box') piece.block.outlineLevel = nodes[rank]?.depth ?? 0;
      pieces.push(piece);
      ranks.push(rank);
    }
  }
  if (pieces.length === 0 && nodes.length > 0) return undefined;
  const group = groupPieces(pieces, size);
  const inOutlineOrder = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]).map((index) => group.blocks[index]);
  return { ...group, blocks: inOutlineOrder, convention: 'slides' };
}

function showsAll(tree: XmlElement, nodes: OutlineNode[]): boolean {
  const lines = (text: string): string[] => text.split('\n').map((line) => line.trim());
  const shown = new Set(['', ...lines(plainText(tree))]);
  return nodes.every(({ text }) => lines(text).every((line) => shown.has(line)));
}

/** The index of the first node that each shape presents, by the shape's id. */
function indexByShape(model: XmlElement, nodes: OutlineNode[]): Map<string | undefined, number> {
  const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
  const firstShown = new Map(indexes);
  for (const { attributes } of childrenNamed(child(model, 'dgm:cxnLst'), 'dgm:cxn')) {
    const index = attributes.type === 'presOf' ? indexes.get(attributes.srcId) : undefined;
    if (index !== undefined)
      firstShown.set(attributes.destId, Math.min(index, firstShown.get(attributes.destId) ?? index));
  }
  return firstShown;
}
