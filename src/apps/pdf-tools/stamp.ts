import { naming, OptionError } from '../../contract/errors.js';
import type { Context } from '../../contract/format.js';
import { type PageRanges, pageRanges, selectPages } from '../../contract/page-ranges.js';
import type { Input } from '../../core/input.js';
import type { ConvertResult } from '../../core/result.js';
import { cssColor, parseCssColor } from '../../css/color.js';
import { boolean, bytes, choice, type Fields, number, positive, satisfying, string } from '../../model/shape.js';
import { type Length, length, toPoints } from '../../model/units.js';
import type { PdfCanvas } from '../../pdf/file/canvas-types.js';
import { importPagesAsForms, type PageView, readView } from '../../pdf/libpdf/import.js';
import type { ExistingPdf } from '../../pdf/libpdf/read.js';
import type { PdfNode } from '../../pdf/lookup.js';
import type { PdfStream } from '../../pdf/objects.js';
import { IDENTITY, invert, multiply } from '../../pictures/geometry/plane.js';
import type { FontOptions } from '../../text/fonts/options.js';
import { fontOptions } from '../../text/fonts/options.js';
import { changePdf, openInput, type PdfToolOptions, toolOptions } from './job.js';
import { type Overlay, typesetOverlays } from './overlay.js';
import { buildForm, drawBehind, drawOnTop } from './page-content.js';

export type StampPosition = 'center' | 'top' | 'top-left' | 'top-right' | 'bottom' | 'bottom-left' | 'bottom-right';

export interface StampOptions extends PdfToolOptions, FontOptions {
  /** `{page}` and `{pages}` are filled in. */
  text?: string;
  /** A PDF whose pages are drawn on the chosen ones, in order. Its last page repeats. */
  pdf?: Uint8Array;
  pages?: PageRanges;
  /** Default: `bottom` for text with `{page}`, and else `center`, where text is set as a watermark. */
  position?: StampPosition;
  /** From the page's edges. Default: 24 points for text, and none for a PDF. */
  margin?: Length;
  /** In points. Default: 10, or for a watermark as large as fits. */
  size?: number;
  /** As in CSS. */
  color?: string;
  /** From 0 to 1. Default: faint for a watermark, and else 1. */
  opacity?: number;
  /** Of a watermark, in degrees counter-clockwise. Default: along the page's diagonal. */
  angle?: number;
  /** Draws under the page's own content. */
  behind?: boolean;
}

/** A stamp for one page, with its size. */
interface Mark {
  form: PdfStream;
  width: number;
  height: number;
}

const TEXT_MARGIN = 24;
const TEXT_SIZE = 10;
const LINE_HEIGHT = 1.2;
/** Of capitals, as a share of the font size. */
const CAP_HEIGHT = 0.7;

const stampOptions: Fields<StampOptions> = {
  ...toolOptions,
  ...fontOptions,
  text: string,
  pdf: bytes,
  pages: pageRanges,
  position: choice('center', 'top', 'top-left', 'top-right', 'bottom', 'bottom-left', 'bottom-right'),
  margin: length,
  size: positive,
  color: cssColor,
  opacity: satisfying('a number from 0 to 1', (value) => typeof value === 'number' && value >= 0 && value <= 1),
  angle: number,
  behind: boolean,
};

/** Draws text, page numbers or another PDF on the pages, upright however they are turned. */
export function stamp(input: Input, options: StampOptions): Promise<ConvertResult> {
  return changePdf(input, stampOptions, options, async (file, context, job) => {
    const { text, pdf } = options;
    if (!text === !pdf) throw new OptionError('A stamp is either "text" (--text) or "pdf" (--pdf). Give one of them.');
    const numbers = selectPages(options.pages, file.pages.length);
    const source =
      pdf && (await openInput(pdf, options.password, job).catch((error) => Promise.reject(naming('The stamp', error))));
    const marks = source ? importPagesAsForms(source) : await typesetMarks(file, numbers, options, context);
    for (const [index, page] of numbers.entries()) {
      await context.checkpoint();
      place(marks[Math.min(index, marks.length - 1)], file, file.pages[page - 1], options);
    }
  });
}

function resolvePosition({ position, text }: StampOptions): StampPosition {
  return position ?? (text?.includes('{page}') ? 'bottom' : 'center');
}

/** Each is as large as its page. */
async function typesetMarks(
  file: ExistingPdf,
  numbers: number[],
  options: StampOptions,
  context: Context,
): Promise<Mark[]> {
  const overlays = numbers.map((page): Overlay => {
    const { width, height } = readView(file.pages[page - 1]);
    const text = (options.text ?? '')
      .replaceAll('{page}', String(page))
      .replaceAll('{pages}', String(file.pages.length));
    if (resolvePosition(options) !== 'center')
      return { width, height, draw: (canvas) => writeAtEdge(canvas, text, options) };
    const { size, angle, opacity, color } = options;
    return { width, height, watermark: { text, size, angle, opacity, color: color && parseCssColor(color)?.hex } };
  });
  const forms = await typesetOverlays(overlays, options, context);
  return overlays.map(({ width, height }, index) => ({ form: forms[index], width, height }));
}

function writeAtEdge(canvas: PdfCanvas, text: string, options: StampOptions): void {
  const { size = TEXT_SIZE, color } = options;
  const margin = toPoints(options.margin ?? TEXT_MARGIN) ?? 0;
  const [edge, align = 'center'] = resolvePosition(options).split('-') as [string, ('left' | 'right' | 'center')?];
  const x = { left: margin, center: canvas.width / 2, right: canvas.width - margin }[align];
  const linesBelow = (text.split('\n').length - 1) * LINE_HEIGHT * size;
  const y = edge === 'top' ? margin + CAP_HEIGHT * size : canvas.height - margin - linesBelow;
  canvas.text(text, x, y, { size, color, align, lineHeight: LINE_HEIGHT });
}

function place(mark: Mark, file: ExistingPdf, page: PdfNode, options: StampOptions): void {
  const view = readView(page);
  const isWatermark = !options.pdf && resolvePosition(options) === 'center';
  const form = options.opacity === undefined || isWatermark ? mark.form : faded(mark, options.opacity);
  const matrix = multiply(invert(view.upright) ?? IDENTITY, options.pdf ? fitted(mark, view, options) : IDENTITY);
  if (options.behind) drawBehind(page, [{ form, matrix }]);
  else drawOnTop(file, page, [{ form, matrix }]);
}

/** A smaller stamp keeps its size, and a larger one shrinks to fit. */
function fitted(mark: Mark, page: PageView, options: StampOptions): [number, number, number, number, number, number] {
  const margin = toPoints(options.margin ?? 0) ?? 0;
  const [width, height] = [page.width - 2 * margin, page.height - 2 * margin];
  const scale = Math.min(1, width / mark.width, height / mark.height);
  const position = resolvePosition(options);
  const share = (low: string, high: string): number =>
    (1 - Number(position.includes(low)) + Number(position.includes(high))) / 2;
  const x = margin + (width - mark.width * scale) * share('left', 'right');
  const y = margin + (height - mark.height * scale) * share('bottom', 'top');
  return [scale, 0, 0, scale, x, y];
}

/** As a group, so that the stamp's parts do not show through each other. */
function faded({ form, width, height }: Mark, opacity: number): PdfStream {
  form.value.Group ??= { S: 'Transparency' };
  const Resources = { XObject: { Stamp: form }, ExtGState: { Faint: { ca: opacity, CA: opacity } } };
  return buildForm('/Faint gs /Stamp Do', { BBox: [0, 0, width, height], Resources });
}
