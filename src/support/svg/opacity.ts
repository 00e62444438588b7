import type { Ink, SceneNode } from './scene.js';

/** The children with the group's opacity worked in, unless they might show through each other. */
export function fadedAlone(children: SceneNode[], opacity: number): SceneNode[] | undefined {
  if (opacity === 1) return children;
  const [only] = children;
  if (children.length !== 1 || only.type !== 'shape' || (only.fill && only.stroke)) return undefined;
  const faded = <T extends Ink>(ink: T | undefined): T | undefined => ink && { ...ink, opacity: ink.opacity * opacity };
  return [{ ...only, fill: faded(only.fill), stroke: faded(only.stroke) }];
}
