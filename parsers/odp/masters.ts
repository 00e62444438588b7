// What a slide takes from its master page: its size, background, artwork, date, footer and number.
import { child, type XmlElement } from '../../src/codecs/xml/element.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { collectPieces, type Piece } from '../../src/office/drawing/pieces.js';
import type { Background } from '../../src/office/drawing/scene.js';
import { readFill } from '../../src/office/opendocument/drawing/fills.js';
import { isDrawing, readShapes, type Scene } from '../../src/office/opendocument/drawing/index.js';
import { readFillPicture } from '../../src/office/opendocument/drawing/pictures.js';
import type { OpenDocumentFile } from '../../src/office/opendocument/file.js';
import { type Properties, readLength } from '../../src/office/opendocument/values.js';
import type { Rectangle } from '../../src/pictures/geometry/plane.js';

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

export class Masters {
  readonly #file: OpenDocumentFile;
  /** By their names. */
  readonly #pages: Map<string | undefined, XmlElement>;
  readonly #hiddenLayers: Set<string | undefined>;
  /** Those of a master's shapes that are the same on every slide with a certain background. */
  readonly #artwork = new Map<XmlElement, { ground: string; pieces: Piece[] }>();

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

  /** The date, footer and number that the slide's page properties ask for. */
  readFurniture(master: XmlElement | undefined, own: Properties, scene: Scene): Piece[] {
    const shown = listShapes(master, own).filter(({ attributes }) => {
      const [property, usual] = FURNITURE.get(attributes['presentation:class']) ?? [];
      return property !== undefined && (own[property] ?? usual) === 'true';
    });
    const pieces = collectPieces(readShapes(shown, { ...scene, styles: this.#file.masterStyles }));
    return pieces.filter(({ kind }) => kind === 'text');
  }

  readArtwork(master: XmlElement | undefined, own: Properties, scene: Scene): Piece[] {
    const within = { ...scene, styles: this.#file.masterStyles };
    return listShapes(master, own)
      .filter(({ attributes: { 'presentation:class': kind } }) => !PROMPTS.has(kind) && !FURNITURE.has(kind))
      .flatMap((shape) => this.#readOnce(shape, within));
  }

  #readOnce(shape: XmlElement, scene: Scene): Piece[] {
    const ground = JSON.stringify(scene.slide?.background);
    const known = this.#artwork.get(shape);
    if (known?.ground === ground) return known.pieces;
    const pieces = collectPieces(readShapes([shape], scene));
    if (!holdsField(shape)) this.#artwork.set(shape, { ground, pieces });
    return pieces;
  }
}

function listShapes(master: XmlElement | undefined, own: Properties): XmlElement[] {
  return own['presentation:background-objects-visible'] === 'false' ? [] : (master?.children.filter(isDrawing) ?? []);
}

function holdsField({ name, children }: XmlElement): boolean {
  return FIELD.test(name) || children.some(holdsField);
}
