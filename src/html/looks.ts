import type { BlockStyle, TextStyle } from '../model/looks.js';
import { namedStyle, type Theme } from '../model/theme.js';
import { blockCss, letterCss } from './css.js';

/** Takes declarations from `css.ts`, which need no escaping. */
export function styleAttribute(css: string): string {
  return css && ` style="${css.slice(0, -1)}"`;
}

/** Turns styles into attributes, and remembers the named styles that the style sheet must hold. */
export class StyleAttributes {
  readonly theme: Theme;
  /** The class of each named style in use. */
  readonly classes: Map<string, string> = new Map();
  readonly #takenClasses = new Set<string>();
  readonly #hasNoSheet: boolean;
  /** Parsers share style objects between nodes, so most are met many times. */
  readonly #blockCss = new Map<BlockStyle, string>();
  readonly #runCss = new Map<TextStyle, string>();

  constructor(theme: Theme, hasNoSheet: boolean) {
    this.theme = theme;
    this.#hasNoSheet = hasNoSheet;
  }

  /** The `class` and `style` of a block. `more` holds further declarations, which win. */
  ofBlock(style: BlockStyle | undefined, role?: string, more = ''): string {
    const named = style && !this.#hasNoSheet ? this.#className(style.name) : undefined;
    const names = role && named ? `${role} ${named}` : (role ?? named);
    return (names ? ` class="${names}"` : '') + styleAttribute((style ? this.#toCss(style) : '') + more);
  }

  ofRun(style: TextStyle): string {
    let css = this.#runCss.get(style);
    if (css === undefined) {
      css = letterCss(style, this.theme);
      if (style.bold === false) css += 'font-weight:normal;';
      if (style.italic === false) css += 'font-style:normal;';
      this.#runCss.set(style, css);
    }
    return css;
  }

  #toCss(style: BlockStyle): string {
    let css = this.#blockCss.get(style);
    if (css === undefined) {
      const named = this.#hasNoSheet ? namedStyle(this.theme, style.name) : undefined;
      css = blockCss(named ? { ...named, ...style } : style, this.theme);
      this.#blockCss.set(style, css);
    }
    return css;
  }

  #className(name: string | undefined): string | undefined {
    if (name === undefined || !namedStyle(this.theme, name)) return undefined;
    if (!this.classes.has(name)) {
      let className = `style-${name.toLowerCase().replace(/[^a-z\d]+/g, '-')}`;
      while (this.#takenClasses.has(className)) className += `-${this.classes.size}`;
      this.#takenClasses.add(className);
      this.classes.set(name, className);
    }
    return this.classes.get(name);
  }
}
