import { type PrintOptions, printOptions } from '../../src/layout/pages/print-options.js';
import { type FlowOptions, flowOptions } from '../../src/layout/simplify/unpaged.js';
import { boolean, type Fields } from '../../src/model/shape.js';

export interface HtmlRenderOptions extends FlowOptions, Pick<PrintOptions, 'theme' | 'toc'> {
  /** Writes only the content, without a head or style sheet, to go inside a page of your own. Default: false. */
  fragment?: boolean;
  /** Gives links to other sites `target="_blank" rel="noopener noreferrer"`. Default: true. */
  linksInNewTab?: boolean;
  /** Marks the tokens of code blocks, with the class names that Prism's themes use. Default: true. */
  highlight?: boolean;
}

export const htmlRenderOptions: Fields<HtmlRenderOptions> = {
  ...flowOptions,
  theme: printOptions.theme,
  toc: printOptions.toc,
  fragment: boolean,
  linksInNewTab: boolean,
  highlight: boolean,
};
