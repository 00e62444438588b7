// Sets a field's text inside its box.
import type { CanvasTextStyle, PdfCanvas } from '../../../pdf/file/canvas-types.js';
import type { WidgetLook } from './looks.js';

const USUAL_SIZE = 12;
/** Text that is too long shrinks, as far as it can still be read. */
const SMALLEST_SIZE = 4;
const SIZE_STEP = 0.5;
const LINE_HEIGHT = 1.15;
/** From the middle of a line down to its baseline, as a share of the font size. */
const BASELINE_DROP = 0.35;
/** The colour that Adobe's viewers put behind a chosen item. */
const CHOSEN_COLOR = '#99c1da';

const words = new Intl.Segmenter('und', { granularity: 'word' });
const letters = new Intl.Segmenter('und', { granularity: 'grapheme' });

function textPadding(look: WidgetLook): number {
  return Math.max(0, look.borderWidth) + 1;
}

function textAnchor(canvas: PdfCanvas, look: WidgetLook): number {
  const padding = textPadding(look);
  return { left: padding, center: canvas.width / 2, right: canvas.width - padding }[look.text.align ?? 'left'];
}

function chooseLineSize(canvas: PdfCanvas, look: WidgetLook): number {
  return look.text.size ?? Math.max(SMALLEST_SIZE, Math.min(USUAL_SIZE, (canvas.height - 2) / LINE_HEIGHT));
}

/** Gives whether the whole text fits. */
export function writeText(canvas: PdfCanvas, text: string, isMultiline: boolean, look: WidgetLook): boolean {
  const padding = textPadding(look);
  const [width, height] = [canvas.width - 2 * padding, canvas.height - 2 * padding];
  for (let size = Math.min(chooseLineSize(canvas, look), canvas.height); ; size -= SIZE_STEP) {
    const style = { ...look.text, size, lineHeight: LINE_HEIGHT };
    const lines = isMultiline
      ? text.split('\n').flatMap((line) => wrap(canvas, line, width, style))
      : [text.replaceAll('\n', ' ')];
    const isLowEnough = lines.length === 1 || lines.length * LINE_HEIGHT * size <= height;
    const fits = isLowEnough && canvas.textWidth(lines.join('\n'), style) <= width;
    if (!fits && size > SMALLEST_SIZE) continue;
    const middle = isMultiline ? Math.min(canvas.height / 2, padding + (LINE_HEIGHT * size) / 2) : canvas.height / 2;
    canvas.text(lines.join('\n'), textAnchor(canvas, look), middle + BASELINE_DROP * size, style);
    return fits || text === '';
  }
}

/** Lines end before a word, so that spaces and punctuation stay with the word that they follow. */
function wrap(canvas: PdfCanvas, text: string, width: number, style: CanvasTextStyle): string[] {
  const pieces: string[] = [];
  for (const { segment, isWordLike } of words.segment(text)) {
    if (isWordLike || pieces.length === 0) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  const lines = [''];
  for (const piece of pieces) {
    const line = lines[lines.length - 1];
    if (line && canvas.textWidth((line + piece).trimEnd(), style) > width) lines.push(piece);
    else lines[lines.length - 1] = line + piece;
  }
  return lines.map((line) => line.trimEnd());
}

/** One character to each of the box's equal cells. */
export function writeComb(canvas: PdfCanvas, text: string, cells: number, look: WidgetLook): void {
  const size = chooseLineSize(canvas, look);
  const characters = Array.from(letters.segment(text), ({ segment }) => segment);
  const spare = Math.max(0, cells - characters.length);
  const first = { left: 0, center: Math.floor(spare / 2), right: spare }[look.text.align ?? 'left'];
  for (const [index, character] of characters.entries()) {
    const x = ((first + index + 0.5) * canvas.width) / cells;
    canvas.text(character, x, canvas.height / 2 + BASELINE_DROP * size, { ...look.text, size, align: 'center' });
  }
}

/** Scrolled so that the first chosen item shows. */
export function writeList(canvas: PdfCanvas, items: { label: string; chosen: boolean }[], look: WidgetLook): void {
  const size = look.text.size ?? USUAL_SIZE;
  const [inset, step] = [textPadding(look) - 1, LINE_HEIGHT * size];
  const showing = Math.max(1, Math.floor((canvas.height - 2 * inset) / step));
  const first = Math.max(0, items.findIndex(({ chosen }) => chosen) - showing + 1);
  for (const [index, { label, chosen }] of items.slice(first, first + showing).entries()) {
    const top = inset + index * step;
    if (chosen) canvas.rectangle(inset, top, Math.max(0, canvas.width - 2 * inset), step, { fill: CHOSEN_COLOR });
    canvas.text(label, textAnchor(canvas, look), top + step / 2 + BASELINE_DROP * size, { ...look.text, size });
  }
}
