// Gives widgets new appearances, so that a viewer need not draw them with fonts that lack the letters.

import type { Context } from '../../../contract/format.js';
import type { PdfCanvas } from '../../../pdf/file/canvas-types.js';
import type { ExistingPdf } from '../../../pdf/libpdf/read.js';
import { boxIn, dictionaryIn, numberIn, textIn } from '../../../pdf/lookup.js';
import type { PdfDictionary, PdfStream } from '../../../pdf/objects.js';
import { rotation } from '../../../pictures/geometry/plane.js';
import type { FontOptions } from '../../../text/fonts/options.js';
import { hasAppearance } from '../appearances.js';
import { type Overlay, typesetOverlays } from '../overlay.js';
import { readLook, type WidgetLook } from './looks.js';
import { writeComb, writeList, writeText } from './text.js';
import { type Field, formDictionary, hasFieldFlag, readChoices, readOnState, readTexts } from './tree.js';

interface Drawing extends Overlay {
  use(form: PdfStream): void;
}

/** A tick, in a square whose side is 1. */
const TICK = 'M0.2 0.52 L0.42 0.74 L0.8 0.28';

export async function redraw(file: ExistingPdf, fields: Field[], fonts: FontOptions, context: Context): Promise<void> {
  const form = formDictionary(file);
  const drawings = fields.flatMap((field) =>
    field.widgets.flatMap((widget) => drawWidget(field, widget, form, context)),
  );
  const forms = await typesetOverlays(drawings, fonts, context);
  for (const [index, drawing] of drawings.entries()) drawing.use(forms[index]);
}

function drawWidget(field: Field, widget: PdfDictionary, form: PdfDictionary, context: Context): Drawing[] {
  const box = boxIn(widget.Rect);
  const isToggle = field.type === 'checkbox' || field.type === 'radio';
  const keepsOwn = (isToggle || field.type === 'button') && hasAppearance(widget);
  if (!box || keepsOwn || field.type === 'signature') return [];
  const look = readLook(field, widget, form);
  const degrees = numberIn(dictionaryIn(widget.MK).R);
  const sides = [box[2] - box[0], box[3] - box[1]];
  const [width, height] = degrees % 180 === 0 ? sides : sides.reverse();

  function drawing(content: (canvas: PdfCanvas) => void, state?: string): Drawing {
    function use(appearance: PdfStream): void {
      appearance.value.Matrix = [...rotation(degrees)];
      const states = state === 'Off' ? dictionaryIn(dictionaryIn(widget.AP).N) : {};
      widget.AP = { N: state === undefined ? appearance : { ...states, [state]: appearance } };
    }
    return { width, height, use, draw: (canvas) => content(drawFrame(canvas, look)) };
  }
  if (!isToggle) return [drawing((canvas) => drawValue(canvas, field, widget, look, context))];
  const state = readOnState(widget);
  widget.AS ??= field.entries.V === state ? state : 'Off';
  return [drawing((canvas) => drawMark(canvas, field, look), state), drawing(() => undefined, 'Off')];
}

function drawFrame(canvas: PdfCanvas, { background, border, borderWidth, borderStyle }: WidgetLook): PdfCanvas {
  const { width, height } = canvas;
  if (background) canvas.rectangle(0, 0, width, height, { fill: background });
  if (!border || borderWidth <= 0) return canvas;
  const inset = borderWidth / 2;
  const line = { stroke: border, lineWidth: borderWidth, dash: borderStyle === 'D' ? [3] : undefined };
  if (borderStyle === 'U') return canvas.line(0, height - inset, width, height - inset, line);
  return canvas.rectangle(inset, inset, Math.max(0, width - borderWidth), Math.max(0, height - borderWidth), line);
}

function drawMark(canvas: PdfCanvas, field: Field, { text: { color } }: WidgetLook): void {
  const { width, height } = canvas;
  const side = Math.min(width, height);
  if (field.type === 'radio') canvas.circle(width / 2, height / 2, side / 4, { fill: color });
  else {
    const square = { translate: [(width - side) / 2, (height - side) / 2] as [number, number], scale: side };
    canvas.transform(square, () => canvas.path(TICK, { stroke: color, lineWidth: 0.12, cap: 'round', join: 'round' }));
  }
}

function drawValue(canvas: PdfCanvas, field: Field, widget: PdfDictionary, look: WidgetLook, context: Context): void {
  const { entries, type, name } = field;
  const values = readTexts(field);
  const choices = readChoices(field);
  if (type === 'list') {
    writeList(
      canvas,
      choices.map(({ value, label }) => ({ label, chosen: values.includes(value) })),
      look,
    );
    return;
  }
  const value = type === 'button' ? textIn(dictionaryIn(widget.MK).CA) : values[0];
  const label = choices.find((choice) => choice.value === value)?.label ?? value ?? '';
  const shown = type === 'text' && hasFieldFlag(entries, 'password') ? '•'.repeat([...label].length) : label;
  const cells = type === 'text' && hasFieldFlag(entries, 'comb') ? numberIn(entries.MaxLen) : 0;
  if (cells > 0) writeComb(canvas, shown, cells, look);
  else if (!writeText(canvas, shown, type === 'text' && hasFieldFlag(entries, 'multiline'), look)) {
    context.warn('FIELD_OVERFLOW', `The value of "${name}" is too long for its box, and shows only in part.`);
  }
}
