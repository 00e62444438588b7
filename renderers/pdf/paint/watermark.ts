import type { Watermark } from '../../../src/model/looks.js';
import { resolveColor, type Theme } from '../../../src/model/theme.js';
import type { Page } from '../../../src/pdf/file/page.js';
import { rotation } from '../../../src/pictures/geometry/plane.js';
import type { LineSetter } from '../graphics/graphic.js';

const DEFAULTS = { color: '#808080', opacity: 0.18 };
/** The share of the page's width and height that the text may span. */
const REACH = 0.85;
/** Of capitals, as a share of the font size. */
const HEIGHT = 0.66;

/** It lies over the content, so that shading and pictures cannot hide it. */
export function drawWatermark(page: Page, watermark: Watermark, theme: Theme, setLine: LineSetter): void {
  const { text, opacity = DEFAULTS.opacity, angle = (Math.atan2(page.height, page.width) * 180) / Math.PI } = watermark;
  const length = setLine(text, { size: 1, bold: true }).width;
  if (length === 0) return;
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of((angle * Math.PI) / 180)));
  const fitting = REACH * Math.min(page.width / (length * cos + sin), page.height / (length * sin + cos));
  const size = watermark.size ?? fitting;
  const [x, y] = [page.width / 2, page.height / 2];
  page.markArtifact('Watermark');
  page.content
    .save()
    .opacity(opacity)
    .fillColor(resolveColor(theme, watermark.color) ?? DEFAULTS.color);
  page.content.transform(rotation(-angle, x, y));
  setLine(text, { size, bold: true }).draw(page.content, x - (length * size) / 2, y + (HEIGHT * size) / 2);
  page.content.restore();
}
