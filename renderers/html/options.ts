import type { Fields } from '../../src/model/shape.js';

export type HtmlRenderOptions = Record<never, never>;

export const htmlRenderOptions: Fields<HtmlRenderOptions> = {};
