// Embedded objects. Formulas and charts are read, and any other is never opened.
import { child, childrenNamed, descendants, type XmlElement } from '../../../codecs/xml/element.js';
import type { Block } from '../../../model/document.js';
import type { Size } from '../../../model/units.js';
import type { readChart } from '../charts/index.js';
import type { EmbeddedObject, OpenDocumentFile } from '../file.js';
import { readInteger } from '../values.js';
import type { readFormula } from './formulas.js';
import type { Scene } from './scene.js';

/** Each is loaded only for a file that needs it. */
export interface ObjectReaders {
  formula?: typeof readFormula;
  chart?: typeof readChart;
}

const MATH_ROOT = /^(\w+:)?math$/;
/** In points: LibreOffice's, for a formula that states none. */
const USUAL_FORMULA_SIZE = 12;

/** Await it before the shapes in `roots` are read. */
export async function loadObjectReaders(file: OpenDocumentFile, roots: XmlElement[]): Promise<ObjectReaders> {
  const readers: ObjectReaders = {};
  for (const element of roots.flatMap((root) => descendants(root, 'draw:object'))) {
    await file.context.checkpoint();
    const object = file.object(element);
    if (findMath(object)) readers.formula ??= (await import('./formulas.js')).readFormula;
    else if (isChartObject(object)) readers.chart ??= (await import('../charts/index.js')).readChart;
  }
  return readers;
}

/** Takes a `draw:frame`. */
export function holdsChart(frame: XmlElement, file: OpenDocumentFile): boolean {
  return childrenNamed(frame, 'draw:object').some((element) => isChartObject(file.object(element)));
}

function isChartObject(object: EmbeddedObject | undefined): boolean {
  return object?.content.name === 'office:chart';
}

function findMath(object: EmbeddedObject | undefined): XmlElement | undefined {
  return object && [object.content, ...object.content.children].find(({ name }) => MATH_ROOT.test(name));
}

/** Takes a `draw:object`. Gives nothing for what is neither a formula nor a chart. */
export function readObject(element: XmlElement, size: Size, scene: Scene): Block[] | undefined {
  const { file, readers, place, cells } = scene;
  const object = file.object(element);
  const math = findMath(object);
  if (math && readers.formula) {
    const tex = readers.formula(math, file.context, place);
    return tex ? [{ type: 'mathBlock', tex }] : [];
  }
  if (!object || !isChartObject(object)) return undefined;
  return readers.chart?.(object, { width: size.width, height: size.height, cells }, file.context, place);
}

/** The size of the letters of the formula in a `draw:frame`. */
export function readFormulaSize(frame: XmlElement, { file }: Scene): number {
  const element = child(frame, 'draw:object');
  const size = readInteger(element && file.object(element)?.file.setting('BaseFontHeight')) ?? 0;
  return size > 0 ? size : USUAL_FORMULA_SIZE;
}
