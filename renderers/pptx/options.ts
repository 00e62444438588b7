import { type Fields, integer, string } from '../../src/model/shape.js';
import { type ThemeOptions, themeOptions } from '../../src/model/theme.js';

export interface PptxRenderOptions {
  /** Its fonts and palette become those of the deck's master. */
  theme?: ThemeOptions;
  /** The deepest level of heading that starts a slide. Default: 3, or else the highest level in the document. */
  slideLevel?: number;
  /** Text at the foot of each slide, in which `{page}`, `{pages}` and `{title}` are filled in. */
  footer?: string;
}

export const pptxRenderOptions: Fields<PptxRenderOptions> = {
  theme: themeOptions,
  slideLevel: integer(1, 6),
  footer: string,
};
