// What a slide takes from its master: colours, background, artwork, and the places of its footer.
import {
  ART,
  bodyAt,
  numberProperty,
  readProperties,
  recordsIn,
  type ShapeProperties,
} from '../../src/office/binary/art.js';
import { ArtPaint } from '../../src/office/binary/art-paint.js';
import { flatten, PAPER } from '../../src/office/drawing/flat-colors.js';
import { collectPieces, type Piece } from '../../src/office/drawing/pieces.js';
import type { Background } from '../../src/office/drawing/scene.js';
import type { Master } from './deck.js';
import { RECORD, recordsOfType } from './records.js';
import { findFurnitureType, isPlaceholder, listShapes, readFillPicture, readShapes } from './shapes.js';
import type { Stage } from './slides.js';
import { readRgb } from './text-looks.js';

/** The bits that say what a slide leaves to its master. */
const FOLLOWS = { shapes: 1, scheme: 2, background: 4 };
const [MASTER_SHAPE, LAST_OF_SET] = [0x301, 0x3f];
const FLAGS_AT = 20;
const CURRENT_SCHEME = 1;
const COLOR_SIZE = 4;

/** The slide, and then each master that it follows in this. The last states it. */
function listFollowed(slide: Buffer | undefined, master: Master | undefined, bit: number): Buffer[] {
  if (!slide) return [];
  const follows = (bodyAt(slide, RECORD.slideInfo)?.[FLAGS_AT] ?? 0) & bit;
  return follows ? [slide, ...listFollowed(master?.body, master?.parent, bit)] : [slide];
}

/** Eight colours, which start with those of the background and the text. */
export function readScheme(slide: Buffer, master: Master): string[] {
  const owner = listFollowed(slide, master, FOLLOWS.scheme).at(-1);
  const scheme = recordsOfType(owner, RECORD.colorScheme).find(({ instance }) => instance === CURRENT_SCHEME)?.body;
  if (!scheme) return [];
  const length = Math.floor(scheme.length / COLOR_SIZE);
  return Array.from({ length }, (_, index) => readRgb(scheme.readUInt32LE(index * COLOR_SIZE)));
}

export function readBackground(slide: Buffer, stage: Stage): Background {
  const owner = listFollowed(slide, stage.master, FOLLOWS.background).at(-1);
  const properties = readProperties(recordsIn(bodyAt(owner, RECORD.drawing, ART.drawing, ART.shape)));
  const picture = readFillPicture(properties, stage);
  const { width, height } = stage.deck.bounds;
  if (picture) return { picture: { ...picture, width, height }, color: PAPER };
  const { fill } = new ArtPaint(properties, (index) => stage.scheme[index]).read({ filled: true, stroked: false });
  return { fill, color: flatten(fill, PAPER) };
}

/** The master's own date, footer and number, for a slide that has none. Those that it does not show have no text. */
export function readInheritedFurniture(stage: Stage): Piece[] {
  const shapes = listShapes(stage.master.body).filter(({ body }) => findFurnitureType(body));
  return collectPieces(readShapes(shapes, { ...stage, outline: new Map() }));
}

/** Reads the shapes of each master once. */
export class Masters {
  readonly #artwork = new Map<Master, Map<string, Piece[]>>();
  readonly #shapes = new Map<Master, Map<number, ShapeProperties>>();

  /** The placeholders are prompts, which no slide shows. */
  readArtwork(slide: Buffer, stage: Stage): Piece[] {
    const { master, scheme } = stage;
    if (listFollowed(slide, master, FOLLOWS.shapes).length < 2) return [];
    const shapes = listShapes(master.body).filter(({ body }) => !isPlaceholder(body));
    const showsNumber = shapes.some(({ body }) => bodyAt(body, ART.clientText, RECORD.slideNumber));
    const byColors = this.#artwork.get(master) ?? new Map<string, Piece[]>();
    const known = showsNumber ? undefined : byColors.get(scheme.join());
    const pieces = known ?? collectPieces(readShapes(shapes, { ...stage, outline: new Map() }));
    this.#artwork.set(master, byColors.set(scheme.join(), pieces));
    return pieces;
  }

  /** A shape's properties, with those of the master's shape that it names. */
  inherit(own: ShapeProperties, master: Master | undefined): ShapeProperties {
    const id = numberProperty(own, MASTER_SHAPE);
    if (!master || id === 0) return own;
    const named = this.#listProperties(master).get(id);
    return named ? overlay(this.inherit(named, master.parent), own) : this.inherit(own, master.parent);
  }

  #listProperties(master: Master): Map<number, ShapeProperties> {
    let shapes = this.#shapes.get(master);
    if (!shapes) {
      shapes = new Map();
      for (const { body } of listShapes(master.body)) {
        const header = bodyAt(body, ART.shapeHeader);
        if (header) shapes.set(header.readUInt32LE(0), readProperties(recordsIn(body)));
      }
      this.#shapes.set(master, shapes);
    }
    return shapes;
  }
}

/** The last property of each set holds flags, and its upper half says which of them are stated. */
function overlay(inherited: ShapeProperties, own: ShapeProperties): ShapeProperties {
  const properties = new Map([...inherited, ...own]);
  for (const [id, flags] of own) {
    if ((id & LAST_OF_SET) !== LAST_OF_SET || typeof flags !== 'number') continue;
    const stated = flags >>> 16;
    const mask = stated | (stated << 16);
    properties.set(id, (numberProperty(inherited, id) & ~mask) | (flags & mask));
  }
  return properties;
}
