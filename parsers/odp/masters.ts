// What a slide takes from its master page: its size, background, artwork, date, footer and number.
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { enforceLimit } from '../../src/contract/limits.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { collectPieces, type Piece } from '../../src/office/drawing/pieces.js';
import type { Background } from '../../src/office/drawing/scene.js';
import { readFill } from '../../src/office/opendocument/drawing/fills.js';
import { isDrawing, readShapes, type Scene } from '../../src/office/opendocument/drawing/index.js';
import { readFillPicture } from '../../src/office/opendocument/drawing/pictures.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { type Properties, readLength } from '../../src/office/opendocument/values.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';

interface MasterShapes {
  /** Its placeholders, by `presentation:class`. */
  patterns: Map<string, XmlElement>;
  artwork: XmlElement[];
}

/** 28 cm by 21, which LibreOffice takes where a file says nothing. */
const USUAL_SIZE = { width: 793.7, height: 595.28 };
/** By `presentation:class`, the switch that shows it, and whether that is on where a slide does not say. */
const FURNITURE = new Map<unknown, [property: string, usual: string]>([
  ['date-time', ['presentation:display-date-time', 'true']],
  ['footer', ['presentation:display-footer', 'true']],
  ['page-number', ['presentation:display-page-number', 'false']],
]);
/** The shapes that are only a pattern for the slide's own. */
const PROMPTS = new Set<unknown>(['title', 'subtitle', 'outline', 'notes', 'header']);
const FIELD = /:page-(number|name)$|^presentation:(header|footer|date-time)$/;
const PLACE = ['svg:x', 'svg:y', 'svg:width', 'svg:height'];
const STYLE = ['presentation:style-name'];
const BYTES_PER_ELEMENT = 200;

export class Masters {
  readonly #file: OpenDocumentFile;
  /** By their names. */
  readonly #pages: Map<string | undefined, XmlElement>;
  readonly #hiddenLayers: Set<string | undefined>;
  readonly #shapes = new Map<XmlElement, MasterShapes>();
  /** Those shapes that are the same on every slide with a certain background. */
  readonly #read = new Map<XmlElement, { ground: string; pieces: Piece[] }>();
  /** Roughly, in bytes. */
  #copied = 0;

  constructor(file: OpenDocumentFile) {
    this.#file = file;
    const pages = file.masterStyles.definitions('style:master-page');
    this.#pages = new Map(pages.map((page) => [page.attributes['style:name'], page]));
    const layers = file.masterStyles.definition('draw:layer-set')?.children ?? [];
    const hidden = layers.filter(({ attributes }) => attributes['draw:display'] === 'none');
    this.#hiddenLayers = new Set(hidden.flatMap(({ attributes }) => attributes['draw:name'] ?? []));
  }

  /** A slide that names none has the first. */
  find({ attributes }: XmlElement): XmlElement | undefined {
    return this.#pages.get(attributes['draw:master-page-name']) ?? this.#pages.values().next().value;
  }

  listUsed(slides: XmlElement[]): XmlElement[] {
    return [...new Set(slides.flatMap((slide) => this.find(slide) ?? []))];
  }

  isOnHiddenLayer({ attributes }: XmlElement): boolean {
    return this.#hiddenLayers.has(attributes['draw:layer']);
  }

  readBounds(master: XmlElement | undefined): Rectangle {
    const layout = this.#file.masterStyles.definition(
      'style:page-layout',
      master?.attributes['style:page-layout-name'],
    );
    const stated = child(layout, 'style:page-layout-properties')?.attributes;
    const [width = 0, height = 0] = [stated?.['fo:page-width'], stated?.['fo:page-height']].map(readLength);
    return { x: 0, y: 0, ...(width > 0 && height > 0 ? { width, height } : USUAL_SIZE) };
  }

  /** `own` are the slide's page properties. */
  readBackground(own: Properties, master: XmlElement | undefined, bounds: Rectangle, scene: Scene): Background {
    const hasOwn = (own['draw:fill'] ?? 'none') !== 'none' || own['presentation:background-visible'] === 'false';
    const properties = hasOwn
      ? own
      : this.#file.masterStyles.properties('drawing-page', master?.attributes['draw:style-name'], 'drawing-page');
    const picture = readFillPicture(properties, {}, bounds, scene);
    if (picture) return { picture: { ...picture, alt: '' }, color: PAPER };
    const fill = readFill(properties, 'none', bounds, scene.styles);
    return { fill, color: flatten(fill, PAPER) };
  }

  /** A placeholder that states no place or style has those of its like on the master page. */
  completePlaceholder(shape: XmlElement, master: XmlElement | undefined): XmlElement {
    const { 'presentation:class': kind, 'svg:width': width, 'draw:style-name': style } = shape.attributes;
    const pattern = kind && master && this.#survey(master).patterns.get(kind === 'subtitle' ? 'outline' : kind);
    if (!pattern) return shape;
    const inherited = [...(width === undefined ? PLACE : []), ...(style === undefined ? STYLE : [])];
    const lacking = Object.fromEntries(inherited.map((name) => [name, pattern.attributes[name]]));
    if (kind === 'subtitle') lacking[STYLE[0]] &&= `${master.attributes['style:name']}-subtitle`;
    return { ...shape, attributes: { ...lacking, ...shape.attributes } };
  }

  /** The date, footer and number that the slide's page properties ask for, unless they are among its `shapes`. */
  readFurniture(master: XmlElement | undefined, own: Properties, shapes: XmlElement[], scene: Scene): Piece[] {
    const present = new Set(
      shapes.filter((shape) => scene.slide?.isShown(shape)).map(({ attributes }) => attributes['presentation:class']),
    );
    const shown = (showsShapes(master, own) ? [...this.#survey(master).patterns] : []).flatMap(([kind, shape]) => {
      const [property, usual] = FURNITURE.get(kind) ?? [];
      return property !== undefined && (own[property] ?? usual) === 'true' && !present.has(kind) ? shape : [];
    });
    for (const shape of shown) this.#countCopy(shape);
    const pieces = collectPieces(readShapes(shown, { ...scene, styles: this.#file.masterStyles }));
    return pieces.filter(({ kind }) => kind === 'text');
  }

  /** Each shape is read once, unless it shows something of the slide. */
  readArtwork(master: XmlElement | undefined, own: Properties, scene: Scene): Piece[] {
    if (!showsShapes(master, own)) return [];
    const within = { ...scene, styles: this.#file.masterStyles };
    const ground = JSON.stringify(scene.slide?.background);
    return this.#survey(master).artwork.flatMap((shape) => {
      this.#countCopy(shape);
      const known = this.#read.get(shape);
      if (known?.ground === ground) return known.pieces;
      const pieces = collectPieces(readShapes([shape], within));
      if (!holdsField(shape)) this.#read.set(shape, { ground, pieces });
      return pieces;
    });
  }

  #survey(master: XmlElement): MasterShapes {
    let shapes = this.#shapes.get(master);
    if (shapes) return shapes;
    shapes = { patterns: new Map(), artwork: [] };
    for (const shape of master.children.filter(isDrawing)) {
      const kind = shape.attributes['presentation:class'] ?? '';
      if (!isPattern(shape, kind)) shapes.artwork.push(shape);
      else if (!shapes.patterns.has(kind)) shapes.patterns.set(kind, shape);
    }
    this.#shapes.set(master, shapes);
    return shapes;
  }

  /** Many slides on a crowded master page make far more than the file holds. */
  #countCopy(shape: XmlElement): void {
    this.#copied += weigh(shape);
    enforceLimit(this.#file.context.limits, 'inflatedBytes', this.#copied);
  }
}

/** PowerPoint also has prompts for objects, pictures, charts and tables, each a text in a frame of that class. */
function isPattern(shape: XmlElement, kind: string): boolean {
  return PROMPTS.has(kind) || FURNITURE.has(kind) || (kind !== '' && child(shape, 'draw:text-box') !== undefined);
}

function showsShapes(master: XmlElement | undefined, own: Properties): master is XmlElement {
  return master !== undefined && own['presentation:background-objects-visible'] !== 'false';
}

function holdsField({ name, children }: XmlElement): boolean {
  return FIELD.test(name) || children.some(holdsField);
}

/** Outlines and pictures are shared between the copies. */
function weigh({ name, text, tail, children }: XmlElement): number {
  if (name === 'draw:enhanced-geometry' || name === 'office:binary-data') return 0;
  return children.reduce((bytes, inner) => bytes + weigh(inner), BYTES_PER_ELEMENT + text.length + tail.length);
}
