// The looks of a web page, as its style sheets give them. Layout resolves them, and a node's `style` wins over them.

/**
 * The value that the cascade gave each longhand property, such as `{ 'margin-top': '2em' }`. Custom properties are filled
 * in, nothing is inherited yet, and `url()` holds the id of an asset. Equal looks share one object.
 */
export type CssLook = Record<string, string>;

/** An element or pseudo-element. */
export interface CssBox {
  /** Neighbouring nodes lie in the same box where their boxes agree in this and in `tag`. */
  id: number;
  /** Such as `div`, `::before` or `@top-left`. */
  tag: string;
  look: CssLook;
  /** White space beside the box, which the text of its neighbours may not hold. */
  space?: 'before' | 'after' | 'both';
  /** The bullet or number of a list item. */
  marker?: { text: string; look: CssLook };
  firstLetter?: CssLook;
  /** Each is laid over `look` where its container query holds. */
  variants?: { container: string; look: CssLook }[];
  /** For a margin box: the selector of its `@page` rule. */
  page?: string;
}

export interface Boxed {
  /**
   * The CSS boxes that the node lies in, within those of the node that holds it. The outermost comes first. A box
   * without content is held by a `Box` without blocks or a `Text` without text.
   */
  css?: CssBox[];
}

export interface CssPages {
  /** The `@page` rules, weakest first. Their margin boxes lie in the section's `header` and `footer`. */
  rules: { selector: string; look: CssLook }[];
  /**
   * Whose habits to follow where CSS leaves a choice. `quirks` is a browser's for a page without a modern doctype, and
   * `pagedMedia` is for style sheets that use what only print formatters have. Default: a browser's.
   */
  convention?: 'quirks' | 'pagedMedia';
}
