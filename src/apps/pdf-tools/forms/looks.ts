// How a widget asks to be drawn (ISO 32000-1, 12.7.3.3 and 12.5.6.19).

import type { CanvasTextStyle } from '../../../pdf/file/canvas-types.js';
import { dictionaryIn, listIn, numberIn, numbersIn, textIn } from '../../../pdf/lookup.js';
import type { PdfDictionary } from '../../../pdf/objects.js';
import type { Field } from './tree.js';

export interface WidgetLook {
  /** Without a size, the text is to fit its box. */
  text: CanvasTextStyle;
  background: string | undefined;
  border: string | undefined;
  borderWidth: number;
  borderStyle: string;
}

const FONT_OPERATOR = /\/([^\s/]+)\s+([\d.]{1,12})\s+Tf/;
const FILL_OPERATOR = /((?:[\d.]{1,12}\s+){1,4})(?:g|rg|k)\b/;
const ALIGNMENTS = ['left', 'center', 'right'] as const;

export function readLook(field: Field, widget: PdfDictionary, form: PdfDictionary): WidgetLook {
  const operators = textIn(widget.DA ?? field.entries.DA) ?? '';
  const [, resource = '', size] = FONT_OPERATOR.exec(operators) ?? [];
  const font = textIn(dictionaryIn(dictionaryIn(dictionaryIn(form.DR).Font)[resource]).BaseFont) ?? resource;
  const ink = FILL_OPERATOR.exec(operators)?.[1].trim().split(/\s+/).map(Number) ?? [];
  const { BG, BC } = dictionaryIn(widget.MK);
  const { W = listIn(widget.Border)[2], S = 'S' } = dictionaryIn(widget.BS);
  return {
    text: {
      font: chooseFamily(font),
      bold: /bold|^(HeBo|TiBo|CoBo)$/i.test(font),
      italic: /italic|oblique/i.test(font),
      size: Number(size) || undefined,
      color: readColor(ink) ?? 'black',
      align: field.type === 'button' ? 'center' : (ALIGNMENTS[numberIn(widget.Q ?? field.entries.Q)] ?? 'left'),
    },
    background: readColor(numbersIn(BG)),
    border: readColor(numbersIn(BC)),
    borderWidth: numberIn(W, 1),
    borderStyle: String(S),
  };
}

/** Nearly every form uses one of the three standard families, for which fonts of the same widths are bundled. */
function chooseFamily(font: string): string {
  if (/cour|mono|^CoBo$/i.test(font)) return 'Courier New';
  return /times|^Ti(Ro|Bo|It)$/i.test(font) ? 'Times New Roman' : 'Arial';
}

/** Grey, RGB or CMYK, by the number of components. No components mean no colour. */
function readColor(components: number[]): string | undefined {
  const [first, , , black] = components;
  const byCount = new Map([
    [1, [first, first, first]],
    [3, components],
    [4, components.slice(0, 3).map((ink) => (1 - ink) * (1 - black))],
  ]);
  const channels = byCount.get(components.length);
  return channels && `rgb(${channels.map((share) => Math.round((share || 0) * 255)).join(', ')})`;
}
