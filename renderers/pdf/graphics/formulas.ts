import type { XmlElement } from '../../../src/codecs/xml/element.js';
import { errorMessage } from '../../../src/contract/errors.js';
import type { Context } from '../../../src/contract/format.js';
import type { MathLook } from '../../../src/layout/setting.js';
import type { PdfStream } from '../../../src/pdf/objects.js';
import { type Path, scaling } from '../../../src/pictures/geometry/plane.js';
import { createCascade } from '../../../src/pictures/svg/cascade.js';
import { readRoot, startReading } from '../../../src/pictures/svg/elements.js';
import type { ReadingTools } from '../../../src/pictures/svg/reading.js';
import type { LineSetter, PdfGraphic } from './graphic.js';
import { createTypesetter, EM, EX } from './mathjax.js';
import { paintForm, type VectorTools } from './vectors.js';

/** In pixels. */
interface Formula {
  svg: XmlElement;
  width: number;
  height: number;
  depth: number;
  /** By colour. */
  forms: Map<string, PdfStream>;
}

/** Glyphs are drawn on a grid of 1,000 to the em, and keep it in the form. */
const FORM_SCALE = 1000 / EM;
/** Slanted letters and `\rlap` reach beyond a formula's box. */
const OVERHANG = 10_000;
const QUOTED_LENGTH = 60;

/** Typesets the formulas of one document. */
export class Formulas {
  readonly #context: Context;
  readonly #typeset: ReturnType<typeof createTypesetter>;
  readonly #tools: ReadingTools & VectorTools;
  readonly #known = new Map<string, Formula | undefined>();

  constructor(setLine: LineSetter, context: Context) {
    this.#context = context;
    this.#typeset = createTypesetter(setLine);
    this.#tools = {
      context,
      measure: (text, font) => setLine(text, font).width,
      paths: new Map(),
      setLine,
      storeImage: () => undefined,
      sharedPaths: new Map<Path, PdfStream>(),
    };
  }

  /** To be called in the document's order, since a formula may define macros for later ones. */
  prepare(tex: string, display: boolean): Formula | undefined {
    const key = `${Number(display)}${tex}`;
    if (!this.#known.has(key)) this.#known.set(key, this.#read(tex, display));
    return this.#known.get(key);
  }

  graphic(tex: string, { display, size, color }: MathLook): PdfGraphic | undefined {
    const formula = this.prepare(tex, display);
    if (!formula) return undefined;
    const [across, down] = [formula.width * FORM_SCALE, formula.height * FORM_SCALE];
    return {
      width: (formula.width * size) / EM,
      height: (formula.height * size) / EM,
      depth: (formula.depth * size) / EM,
      draw: (content, x, y, width, height) => {
        if (!(across > 0 && down > 0)) return;
        content
          .save()
          .transform([width / across, 0, 0, height / down, x, y])
          .place(this.#drawForm(formula, color))
          .restore();
      },
    };
  }

  #read(tex: string, display: boolean): Formula | undefined {
    try {
      const svg = this.#typeset(display ? withRows(tex) : tex, display);
      if (measureDepth(svg) > this.#context.limits.nestingDepth) throw new Error('it is nested too deeply');
      return measured(svg);
    } catch (thrown) {
      const quoted = tex.length > QUOTED_LENGTH ? `${tex.slice(0, QUOTED_LENGTH)}…` : tex;
      const reason = errorMessage(thrown).replace(/\.$/, '');
      this.#context.warn('MATH_INVALID', `The formula "${quoted.replace(/\s+/g, ' ')}" is shown as TeX: ${reason}.`);
      return undefined;
    }
  }

  #drawForm({ svg, width, height, forms }: Formula, color: string): PdfStream {
    let form = forms.get(color);
    if (!form) {
      const root = {
        ...withPageRules(svg),
        attributes: { ...svg.attributes, color, width: `${width}`, height: `${height}` },
      };
      const reading = startReading(root, this.#tools);
      reading.cascade = createCascade('', root, reading);
      const box = [-OVERHANG, -OVERHANG, width * FORM_SCALE + OVERHANG, height * FORM_SCALE + OVERHANG];
      form = paintForm(readRoot(root, reading).root, scaling(FORM_SCALE, FORM_SCALE), box.map(Math.round), this.#tools);
      forms.set(color, form);
    }
    return form;
  }
}

/** Markdown's other renderers break a display at `\\` even outside an environment, and MathJax 3 does not. */
function withRows(tex: string): string {
  if (!tex.includes('\\\\') || tex.includes('\\begin')) return tex;
  const environment = /(?<!\\)&/.test(tex) ? 'align*' : 'gather*';
  return `\\begin{${environment}}${tex}\n\\end{${environment}}`;
}

function measureDepth({ children }: XmlElement): number {
  return 1 + children.reduce((deepest, child) => Math.max(deepest, measureDepth(child)), 0);
}

/** A formula with a number is as wide as its container. It gets the least width that holds both. */
function measured(svg: XmlElement): Formula {
  const { width, height, style = '' } = svg.attributes;
  const pixels = (length: string | undefined): number => (Number.parseFloat(length ?? '') || 0) * EX;
  return {
    svg,
    width: Math.max(0, pixels(/min-width:([^;]*)/.exec(style)?.[1] ?? width)),
    height: pixels(height),
    depth: -pixels(/vertical-align:([^;]*)/.exec(style)?.[1]),
    forms: new Map(),
  };
}

/** Adds what MathJax leaves to the style sheet that it adds to a page. */
function withPageRules(element: XmlElement): XmlElement {
  const { name, attributes, children } = element;
  const isTable = name === 'svg' && (attributes['data-table'] || attributes['data-labels']);
  const line = (attributes['data-line'] || attributes['data-frame']) && {
    fill: 'none',
    'stroke-width': attributes['stroke-thickness'] ?? '70',
    'stroke-dasharray': /dashed|dotted/.test(attributes.class ?? '') ? '140' : 'none',
  };
  const added = isTable ? { overflow: 'visible' } : line;
  return { ...element, attributes: { ...attributes, ...added }, children: children.map(withPageRules) };
}
