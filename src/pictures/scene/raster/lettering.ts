// The labels of a scene as outlines, in the bundled fonts.

import { DEFAULT_THEME, fontFamilies } from '../../../model/theme.js';
import type { Face } from '../../../text/fonts/face.js';
import { FontLibrary } from '../../../text/fonts/library.js';
import { shape } from '../../../text/fonts/shape.js';
import { type Path, transformPath } from '../../geometry/plane.js';
import type { Label, LabelFont } from '../scene.js';
import { glyphOutline } from './glyph-outlines.js';

/** Characters in one face and one direction. */
interface TextRun {
  text: string;
  face: Face;
  rightToLeft: boolean;
}

interface PlacedGlyph {
  face: Face;
  id: number;
  x: number;
  y: number;
}

const CLUSTER = /\P{M}[\p{M}\u200d]*/gu;
const RIGHT_TO_LEFT = /(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

export class Lettering {
  readonly #library = new FontLibrary({ systemFonts: false });

  measure(text: string, font: LabelFont): number {
    return this.#place(text, font).width;
  }

  traceOutline({ text, font, x, y }: Label): Path {
    return this.#place(text, font).glyphs.flatMap((glyph) => {
      const scale = font.size / glyph.face.unitsPerEm;
      return transformPath(glyphOutline(glyph.face, glyph.id), [scale, 0, 0, -scale, x + glyph.x, y - glyph.y]);
    });
  }

  #place(text: string, font: LabelFont): { glyphs: PlacedGlyph[]; width: number } {
    const glyphs: PlacedGlyph[] = [];
    let width = 0;
    for (const { text: characters, face, rightToLeft } of this.#splitIntoRuns(text, font)) {
      const scale = font.size / face.unitsPerEm;
      for (const { id, x, y, advance } of shape(face, characters, { rightToLeft, ligatures: !font.letterSpacing })) {
        glyphs.push({ face, id, x: width + x * scale, y: y * scale });
        width += advance * scale + (advance ? font.letterSpacing : 0);
      }
    }
    return { glyphs, width };
  }

  /** From left to right. A label is short, so its first letter's direction orders its runs. */
  #splitIntoRuns(text: string, { font, bold, italic }: LabelFont): TextRun[] {
    const families = fontFamilies(DEFAULT_THEME, font);
    const chosen = this.#library.choose(families, bold, italic);
    const runs: TextRun[] = [];
    for (const cluster of text.match(CLUSTER) ?? []) {
      const last = runs.at(-1);
      const follows = last && !LETTER_OR_DIGIT.test(cluster) && last.face.findGlyph(cluster.codePointAt(0) as number);
      const face = follows ? last.face : (this.#library.faceFor(cluster, families, bold, italic) ?? chosen);
      const rightToLeft = follows ? last.rightToLeft : RIGHT_TO_LEFT.test(cluster);
      if (last?.face === face && last.rightToLeft === rightToLeft) last.text += cluster;
      else runs.push({ text: cluster, face, rightToLeft });
    }
    return runs[0]?.rightToLeft ? runs.reverse() : runs;
  }
}
