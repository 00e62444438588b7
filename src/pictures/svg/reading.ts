// The state of reading one SVG file.

import type { XmlElement } from '../../codecs/xml/element.js';
import type { Context } from '../../contract/format.js';
import type { Asset } from '../../model/document.js';
import { listOutlines, measureBounds } from '../geometry/flatten.js';
import type { Path, Rectangle } from '../geometry/plane.js';
import type { Size } from '../raster/bitmap.js';
import { UnsupportedPicture } from '../report.js';
import type { Measure, Scene, SceneNode } from '../scene/scene.js';
import type { Cascade } from './styles.js';
import { computeStyle, type Declarations, INITIAL_STYLE, type Style } from './styles.js';
import { parseLength, parseReference } from './values.js';

/** Where an element is drawn. */
export interface Place {
  style: Style;
  /** What percentages are of. */
  viewport: Size;
}

export interface ReadingTools {
  context: Context;
  measure: Measure;
  /** Path data that is already read. Pictures that share the map share their paths. */
  paths?: Map<string, Path>;
  /** The work done so far. A picture shares it with those inside it. */
  account?: { spent: number };
}

/** An SVG picture inside another, with the work that each showing of it costs. */
export interface InnerScene extends Scene {
  cost: number;
}

/** Draws an element's children. Paints, clips and markers are given it, since they hold elements too. */
export type ChildReader = (parent: XmlElement, place: Place, reading: Reading) => SceneNode[];

/** Ten `use` elements on each of nine levels ask for a billion shapes. A detailed map needs a tenth of this. */
const BUDGET = 1_000_000;
/** An element's properties are read anew wherever it is used. So many characters of them cost as much as an element. */
const CHARACTERS_PER_STYLE = 100;

export class Reading {
  readonly context: Context;
  readonly measure: Measure;
  readonly paths: Map<string, Path>;
  readonly readChildren: ChildReader;
  readonly elements: XmlElement[] = [];
  readonly parents: Map<XmlElement, XmlElement> = new Map();
  /** What each `image` element shows. */
  readonly pictures: Map<XmlElement, Asset | InnerScene> = new Map();
  cascade: Cascade | undefined;
  readonly #ids = new Map<string, XmlElement>();
  readonly #open = new Set<XmlElement>();
  readonly #standing = new Map<XmlElement, Style>();
  readonly #account: { spent: number };

  constructor(root: XmlElement, tools: ReadingTools, readChildren: ChildReader) {
    this.context = tools.context;
    this.measure = tools.measure;
    this.paths = tools.paths ?? new Map();
    this.readChildren = readChildren;
    this.#account = tools.account ?? { spent: 0 };
    this.#index(root);
  }

  /** The element that `url(#id)` names. */
  referenced(value: string | undefined): XmlElement | undefined {
    return this.#ids.get(parseReference(value) ?? '');
  }

  /** The element that this one's `href` names. */
  linked(element: XmlElement): XmlElement | undefined {
    const address = readAddress(element);
    return address.startsWith('#') ? this.#ids.get(address.slice(1)) : undefined;
  }

  computeStyle(element: XmlElement, parent: Style): Style {
    const style = computeStyle(element, parent, this.cascade);
    this.spend(1 + (textLength(style.own) + textLength(style.inherited)) / CHARACTERS_PER_STYLE);
    return style;
  }

  /** Gradients, clips and markers inherit from where they stand, not from what uses them. */
  styleWhereItStands(element: XmlElement): Style {
    let style = this.#standing.get(element);
    if (!style) {
      const parent = this.parents.get(element);
      style = this.computeStyle(element, parent ? this.styleWhereItStands(parent) : INITIAL_STYLE);
      this.#standing.set(element, style);
    }
    return style;
  }

  /** Gives nothing for an element that is met again inside itself. */
  within<T>(element: XmlElement, read: () => T): T | undefined {
    if (this.#open.has(element)) return undefined;
    if (this.#open.size > this.context.limits.nestingDepth) throw new Error('its references are nested too deeply');
    this.#open.add(element);
    const result = read();
    this.#open.delete(element);
    return result;
  }

  /** Nested elements may each ask for the box of the same content, so it is paid for each time. */
  measureBounds(node: SceneNode): Rectangle {
    for (const [path] of listOutlines(node)) this.spend(path.length);
    return measureBounds(node);
  }

  /** Counted in elements. */
  spend(amount: number): void {
    this.#account.spent += amount;
    if (this.#account.spent > BUDGET) throw new UnsupportedPicture('it has too many parts');
  }

  #index(element: XmlElement): void {
    const { id } = element.attributes;
    if (id && !this.#ids.has(id)) this.#ids.set(id, element);
    this.elements.push(element);
    for (const child of element.children) {
      this.parents.set(child, element);
      this.#index(child);
    }
  }
}

/** Path data and embedded pictures are read only once. */
function textLength(declarations: Declarations): number {
  let length = 0;
  for (const name in declarations) {
    if (name !== 'd' && !name.endsWith('href')) length += name.length + (declarations[name]?.length ?? 0);
  }
  return length;
}

/** Pictures cut out of HTML pages often declare no namespace. */
export function svgName(element: XmlElement): string {
  return element.name.startsWith('svg:') ? element.name.slice('svg:'.length) : element.name;
}

export function readAddress(element: XmlElement): string {
  return (element.attributes.href ?? element.attributes['xlink:href'] ?? '').trim();
}

export function lengthAcross(value: string | undefined, { style, viewport }: Place): number | undefined {
  return parseLength(value, viewport.width, style.fontSize);
}

export function lengthDown(value: string | undefined, { style, viewport }: Place): number | undefined {
  return parseLength(value, viewport.height, style.fontSize);
}

/** For radii and line widths, which have no direction. */
export function lengthAround(value: string | undefined, { style, viewport }: Place): number | undefined {
  return parseLength(value, Math.hypot(viewport.width, viewport.height) / Math.SQRT2, style.fontSize);
}
