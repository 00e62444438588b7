import type { Fields } from '../../src/model/shape.js';

export type MarkdownRenderOptions = Record<never, never>;

export const markdownRenderOptions: Fields<MarkdownRenderOptions> = {};
