// Makes words of what Tesseract recognises, so that they go the same way as those of a PDF.
import type { Line as ReadLine, Word as ReadWord } from 'tesseract.js';
import { asSeen } from '../extract/characters.js';
import { type LookPool, PLAIN_LOOK } from '../extract/fonts.js';
import { ASCENT, DESCENT } from '../extract/glyphs.js';
import type { Word } from '../page.js';
import { median, sum } from '../statistics.js';

/** From 0 to 100. In a line below this, Tesseract has read shapes into a picture. */
const LEAST_CONFIDENCE = 30;
/** Shares of the font size that capitals and small letters reach. */
const CAPITAL_HEIGHT = 0.72;
const SMALL_HEIGHT = 0.5;
/** Measured sizes scatter. Those within this share of a commoner one are that size. */
const SCATTER = 0.13;
/** Tesseract knows no bullet, and reads one as these. The wide gap after it tells. */
const MISREAD_BULLET = /^[eo¢«°©®*+=]$/;

/** `scale` is in pixels for each point. */
export function wordsOfScan(read: ReadLine[], scale: number, looks: LookPool, known: number[]): Word[] {
  const lines = read.filter((line) => line.confidence >= LEAST_CONFIDENCE && line.text.trim());
  const sizes = settledSizes(lines, scale, known);
  let order = 0;
  return lines.flatMap((line, index) => {
    const look = looks.of({ ...PLAIN_LOOK, size: sizes[index] });
    const baseline = (line.baseline.y0 + line.baseline.y1) / 2 / scale;
    const [top, bottom] = [baseline - look.size * ASCENT, baseline + look.size * DESCENT];
    const words = line.words
      .filter((word) => word.text.trim() && word.text !== '|')
      .toSorted((a, b) => a.bbox.x0 - b.bbox.x0);
    return words.map(({ text, bbox }, at): Word => {
      const isBullet = at === 0 && MISREAD_BULLET.test(text) && words[1]?.bbox.x0 - bbox.x1 > look.size * scale * 0.45;
      const seen = isBullet ? '•' : asSeen(text);
      order += text.length + 1;
      return {
        left: bbox.x0 / scale,
        right: bbox.x1 / scale,
        top,
        bottom,
        text: seen,
        baseline,
        look,
        order,
        spaced: true,
        mark: undefined,
      };
    });
  });
}

function estimateSize({ text, bbox }: ReadWord, { baseline }: ReadLine): number {
  const along = ((bbox.x0 + bbox.x1) / 2 - baseline.x0) / (baseline.x1 - baseline.x0 || 1);
  const height = baseline.y0 + (baseline.y1 - baseline.y0) * along - bbox.y0;
  return height / (/^[acegmnopqrsuvwxyz.,-]+$/.test(text) ? SMALL_HEIGHT : CAPITAL_HEIGHT);
}

/** `known` holds the sizes of earlier pages, and gains those of this one. */
function settledSizes(lines: ReadLine[], scale: number, known: number[]): number[] {
  const measured = lines.map((line) => Math.max(1, median(line.words.map((word) => estimateSize(word, line))) / scale));
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= b * SCATTER;
  const support = measured.map((size) =>
    sum(lines, (line, index) => (Math.abs(measured[index] - size) < size * 0.04 ? line.text.length : 0)),
  );
  for (const index of [...measured.keys()].sort((a, b) => support[b] - support[a])) {
    if (!known.some((size) => isNear(measured[index], size))) known.push(measured[index]);
  }
  return measured.map((size) => known.find((other) => isNear(size, other)) ?? size);
}
