// The looks of a chart's parts, with LibreOffice's where a style names none.
import { descendant, type XmlElement } from '../../../codecs/xml/element.js';
import type { ChartLayout, ChartNote, ChartPaint, ChartText } from '../../../model/chart.js';
import type { ShapeLine } from '../../../model/drawn-shape.js';
import type { Color } from '../../../model/looks.js';
import { compact } from '../../../model/nodes.js';
import type { Size } from '../../../model/units.js';
import { readFill } from '../drawing/fills.js';
import { readForm } from '../drawing/outlines.js';
import { readLine, readPaint } from '../drawing/paint.js';
import { ShapeStyle } from '../drawing/shape-style.js';
import { readDataStyle } from '../numbers/index.js';
import { layOver, type PropertyGroup, type StyleSheet } from '../styles.js';
import { isBold, isItalic, readFontName } from '../text-looks.js';
import { NO_PROPERTIES, type Properties, readColor, readLength } from '../values.js';

/** From the one that wins: a point, its series, the plot. */
export type Parts = (XmlElement | undefined)[];

export const RULE = '#b3b3b3';
export const INK = '#000000';

const SERIES_COLORS = '004586 ff420e ffd320 579d1c 7e0021 83caff 314004 aecf00 4b1f6f ff950e c5000b 0084d1'.split(' ');
const USUAL_TEXT = { font: 'Liberation Sans', size: 10 };
/** What a line without a width is drawn as. */
const HAIRLINE = 0.5;

export function findSeriesColor(index: number): Color {
  return `#${SERIES_COLORS[index % SERIES_COLORS.length]}`;
}

export class ChartStyle {
  readonly #styles: StyleSheet;
  /** The one that its places were stated for, which its frame may stretch. */
  readonly #size: Size;

  constructor(styles: StyleSheet, size: Size) {
    this.#styles = styles;
    this.#size = size;
  }

  properties(parts: Parts, group: PropertyGroup = 'chart'): Properties {
    return parts.reduceRight((lower, part) => {
      const style = this.#styles.find('chart', part?.attributes['chart:style-name']);
      return layOver(lower, style?.stated(group) ?? NO_PROPERTIES);
    }, NO_PROPERTIES);
  }

  /** The text in a property that is an element, such as `chart:label-separator`. */
  findElement(parts: Parts, name: string): XmlElement | undefined {
    const styles = parts.map((part) => this.#styles.find('chart', part?.attributes['chart:style-name']));
    return styles.map((style) => style?.propertyElement('chart', name)).find(Boolean);
  }

  /** An Excel number format. Gives nothing for the general one. */
  format(part: XmlElement | undefined, attribute = 'style:data-style-name'): string | undefined {
    const name = this.#styles.find('chart', part?.attributes['chart:style-name'])?.attribute(attribute);
    const code = readDataStyle(this.#styles, name)?.code;
    return code === 'General' || code === '@' ? undefined : code;
  }

  /** Without a usual colour, it has a fill or a line only where its style says so. */
  paint(parts: Parts, usualFill?: Color, usualLine?: Color): ChartPaint {
    const graphic: Properties = { 'draw:fill-color': usualFill ?? '#ffffff', ...this.properties(parts, 'graphic') };
    // A picture gives way to the usual fill, without which a bar would not show.
    const plain = graphic['draw:fill'] === 'bitmap' ? { ...graphic, 'draw:fill': undefined } : graphic;
    const fill = readFill(plain, usualFill ? 'solid' : 'none', this.#size, this.#styles);
    return compact({ fill, line: this.line(parts, usualLine) }) ?? {};
  }

  line(parts: Parts, usual?: Color): ShapeLine | undefined {
    const graphic = { 'svg:stroke-color': usual ?? RULE, ...this.properties(parts, 'graphic') };
    const line = readLine(graphic, usual ? 'solid' : 'none', this.#styles);
    return line && { ...line, width: line.width || HAIRLINE };
  }

  text(parts: Parts, usualSize: number = USUAL_TEXT.size): ChartText {
    const angle = readNumber(this.properties(parts.slice(0, 1))['style:rotation-angle']);
    const text = readText(this.properties(parts, 'text'), usualSize);
    // Angles run counter-clockwise here.
    return angle === undefined ? text : { ...text, rotation: (angle % 360 > 180 ? 360 : 0) - (angle % 360) };
  }

  /** A shape that was drawn over the chart, with the look of its first words. */
  overlay(element: XmlElement): Pick<ChartNote, 'layout' | 'shape'> & { text: ChartText } {
    const styles = this.#styles;
    const own = new ShapeStyle(element, styles);
    const { frame, describe } = readForm(element);
    const span = styles.find('text', descendant(element, 'text:span')?.attributes['text:style-name']);
    const { width, height } = this.#size;
    return {
      layout: { x: frame.x / width, y: frame.y / height, width: frame.width / width, height: frame.height / height },
      shape: { ...readPaint(element, own.graphic, frame, { styles }), ...describe() },
      text: readText(layOver(own.at('text', 0), span?.stated('text') ?? NO_PROPERTIES), USUAL_TEXT.size),
    };
  }

  /** Gives nothing for a part that states no place. */
  layout(part: XmlElement | undefined): ChartLayout | undefined {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
      readLength(part?.attributes[`svg:${name}`]),
    );
    if (x === undefined || y === undefined) return undefined;
    const corner = { x: x / this.#size.width, y: y / this.#size.height };
    if (!width || !height || width < 0 || height < 0) return corner;
    return { ...corner, width: width / this.#size.width, height: height / this.#size.height };
  }
}

function readText(properties: Properties, usualSize: number): ChartText {
  const size = readLength(properties['fo:font-size']) ?? 0;
  return {
    font: readFontName(properties) ?? USUAL_TEXT.font,
    size: size > 0 ? size : usualSize,
    color: readColor(properties['fo:color']) ?? INK,
    ...compact({ bold: isBold(properties) || undefined, italic: isItalic(properties) || undefined }),
  };
}

export function readNumber(value: string | undefined): number | undefined {
  const number = Number.parseFloat(value ?? '');
  return Number.isFinite(number) ? number : undefined;
}

export function readPositive(value: string | undefined): number | undefined {
  const number = readNumber(value);
  return number && number > 0 ? number : undefined;
}

/** The name of a kind of chart or series, without its prefix. */
export function readClass(element: XmlElement | undefined): string | undefined {
  return element?.attributes['chart:class']?.replace(/^.*:/, '');
}
