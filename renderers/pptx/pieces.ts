// Nothing nests on a slide, so blocks are first made into a flat row of pieces.

import type { NumberedNote } from '../../src/layout/simplify/unpaged.js';
import type { Block, Image, Run, Table, Text } from '../../src/model/document.js';
import type { Alignment, Color, TextLook } from '../../src/model/looks.js';

/** The first mark of a note carries it, so that the note lands on the same slide. */
export type Span = Exclude<Run, Image | Text | { type: 'noteReference' }> | (Text & { note?: NumberedNote });

/** A text box with a look of its own. Neighbouring paragraphs that have the same one share the box. */
export interface Panel {
  background?: Color;
  /** The colour of a bar at its side. */
  bar?: Color;
  across: number;
  down: number;
}

export type Marker =
  | { type: 'bullet'; character: string }
  /** `scheme` is PowerPoint's name for the form of the number. */
  | { type: 'number'; scheme: string; number: number; list: object };

export interface TextPiece extends TextLook {
  type: 'text';
  runs: Span[];
  font: 'text' | 'heading' | 'code';
  size: number;
  align?: Alignment;
  isReversed?: boolean;
  /** In a list, from 0. */
  level: number;
  indent: number;
  /** How far the first line starts before the others. */
  hanging: number;
  marker?: Marker;
  /** As a share of `size`. */
  spaceBefore: number;
  keepWithNext?: boolean;
  isEquation?: boolean;
  panel?: Panel;
}

/** Pictures side by side. */
export interface PicturesPiece {
  type: 'pictures';
  images: Image[];
  caption?: TextPiece;
}

/** What a cell can hold. */
export type CellPiece = TextPiece | PicturesPiece;

export interface TablePiece {
  type: 'table';
  /** Each of its cells is a `FlatCell`. */
  table: Table;
}

/** Set side by side where they fit on one slide, and else one after another. */
export interface LanesPiece {
  type: 'lanes';
  lanes: Piece[][];
}

/** It takes no room, and belongs to the slide that it falls on. */
export type Aside = { type: 'target'; id: string } | { type: 'speakerNotes'; blocks: Block[] };

export type Piece = CellPiece | TablePiece | LanesPiece | Aside | { type: 'break' };

export function isAside(piece: Piece): piece is Aside {
  return piece.type === 'target' || piece.type === 'speakerNotes';
}
