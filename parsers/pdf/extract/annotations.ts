// Links, filled form fields and comments, which lie over a page and not in its content.
import type { Link, Note } from '../../../src/model/document.js';
import { textParagraph } from '../../../src/model/nodes.js';
import { BoxIndex } from '../box-index.js';
import { boxHeight, boxWidth, centerX, centerY, transformedBox } from '../geometry.js';
import type { Box, Glyph, Matrix, Word } from '../page.js';
import { commonest, greatest } from '../statistics.js';
import { type LookPool, PLAIN_LOOK } from './fonts.js';
import { ASCENT, boxOfGlyphs, DESCENT, MIDDLE } from './glyphs.js';

/** The fields of a pdf.js annotation that are read here. */
export interface Annotation {
  id: string;
  subtype: string;
  rect: number[];
  annotationFlags: number;
  url?: string;
  unsafeUrl?: string;
  dest?: string | unknown[];
  fieldType?: string;
  fieldValue?: string | string[] | null;
  options?: { exportValue: string; displayValue: string }[];
  checkBox?: boolean;
  radioButton?: boolean;
  exportValue?: string;
  buttonValue?: string;
  password?: boolean;
  hasAppearance?: boolean;
  contentsObj?: { str: string };
  titleObj?: { str: string };
}

export interface LinkArea extends Box {
  link: Link;
}

/** The flags `Hidden` and `NoView`. */
const UNSEEN = 2 | 32;
/** Their appearance is part of what the page says. */
const DRAWN = new Set(['FreeText', 'Stamp', 'Watermark']);
const WITHOUT_REMARK = new Set(['Link', 'Widget', 'Popup', 'FreeText']);
/** Ems. A field's value has no glyphs to measure. */
const USUAL_LETTER_WIDTH = 0.5;
const LINE_PITCH = 1.2;

export function isSeen(annotation: Annotation): boolean {
  return (annotation.annotationFlags & UNSEEN) === 0;
}

export function isDrawn(annotation: Annotation): boolean {
  return DRAWN.has(annotation.subtype) && annotation.hasAppearance === true;
}

export function applyLinks(glyphs: Glyph[], areas: LinkArea[]): void {
  if (areas.length === 0) return;
  const index = new BoxIndex(areas);
  for (const glyph of glyphs) {
    const box = glyph.angle === 0 ? undefined : boxOfGlyphs(glyph, glyph);
    const x = box ? centerX(box) : (glyph.start + glyph.end) / 2;
    const y = box ? centerY(box) : glyph.baseline - glyph.look.size * MIDDLE;
    glyph.link = index.at(x, y)?.link;
  }
}

/** What the fields show, as words in their place. */
export function fieldWords(annotations: Annotation[], matrix: Matrix, words: Word[], looks: LookPool): Word[] {
  const filled = annotations.filter(shownValue);
  if (filled.length === 0) return [];
  const usual = words.length > 0 ? commonest(words, (word) => word.look) : PLAIN_LOOK;
  const look = looks.of({ ...usual, bold: false, italic: false });
  return filled.flatMap((annotation) => {
    const box = transformedBox(matrix, annotation.rect);
    const lines = shownValue(annotation)
      .split(/[\r\n]+/)
      .filter((line) => line.trim());
    const pitch = Math.min(look.size * LINE_PITCH, boxHeight(box) / lines.length);
    const first =
      boxHeight(box) < look.size * 3 && lines.length === 1 ? centerY(box) + look.size * MIDDLE : box.top + look.size;
    return lines.map((line, index): Word => {
      const baseline = first + index * Math.max(pitch, (look.size * LINE_PITCH) / 2);
      const text = line.trim().replace(/\s+/g, ' ');
      const right = box.left + Math.min(boxWidth(box) - 2, text.length * look.size * USUAL_LETTER_WIDTH + 2);
      const place = {
        left: box.left + 2,
        right,
        top: baseline - look.size * ASCENT,
        bottom: baseline + look.size * DESCENT,
      };
      return { ...place, text, baseline, look, order: -1, spaced: true, mark: undefined, isEntered: true };
    });
  });
}

function shownValue(annotation: Annotation): string {
  const { subtype, fieldType, fieldValue, options } = annotation;
  if (subtype === 'FreeText' && !isDrawn(annotation)) return annotation.contentsObj?.str ?? '';
  if (subtype !== 'Widget' || annotation.password) return '';
  if (annotation.checkBox || annotation.radioButton) {
    const isOn =
      fieldValue !== 'Off' &&
      Boolean(fieldValue) &&
      fieldValue === (annotation.checkBox ? annotation.exportValue : annotation.buttonValue);
    return isOn ? '☒' : '☐';
  }
  if (fieldType !== 'Tx' && fieldType !== 'Ch') return '';
  return [fieldValue ?? []]
    .flat()
    .map((value) => options?.find((option) => option.exportValue === value)?.displayValue ?? value)
    .join(', ');
}

export function readRemark({ subtype, contentsObj }: Annotation): string | undefined {
  return WITHOUT_REMARK.has(subtype) ? undefined : contentsObj?.str.trim();
}

/** Hangs each remark on the nearest word. */
export function attachComments(
  annotations: Annotation[],
  matrix: Matrix,
  words: Word[],
  notes: Record<string, Note>,
): void {
  for (const annotation of annotations) {
    const { id, titleObj, rect } = annotation;
    const text = readRemark(annotation);
    if (!text) continue;
    const box = transformedBox(matrix, rect);
    const word = greatest(
      words,
      (other) => -Math.abs(other.right - box.right) - 3 * Math.abs(centerY(other) - centerY(box)),
    );
    if (!word) continue;
    word.comments = [...(word.comments ?? []), `comment${id}`];
    notes[`comment${id}`] = {
      kind: 'comment',
      ...(titleObj?.str && { author: titleObj.str }),
      blocks: text.split(/[\r\n]+/).map(textParagraph),
    };
  }
}
